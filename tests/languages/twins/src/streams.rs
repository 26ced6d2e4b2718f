//! The files of a corpus, joined into one stream, give the same results however it is cut. Those are
//! the results that the example's own grammar gives for each file.

use crate::corpus::{self, File};
use crate::grammars::{json, lua, toml};
use fastrand::Rng;
use ll1::{Error, ErrorKind, Lines, Span, Stream};

/// It ends an `item`, and no file has it.
const SEPARATOR: &[u8] = b"\x1d\x1e";

/// A value's `Debug` and its span.
type Outcome = Result<(String, Span), Error>;

struct Language {
    whole: fn(&str) -> Outcome,
    next: fn(&mut Stream) -> Option<Outcome>,
}

macro_rules! language {
    ($whole:path, $span:path, $next:path) => {
        Language {
            whole: |text| Ok((format!("{:?}", $whole(text)?), $span(text)?)),
            next: |stream| {
                let item = $next(stream).transpose()?;
                Some(item.map(|item| (format!("{:?}", item.value), item.span)))
            },
        }
    };
}

impl Language {
    fn stream(&self, mut input: &[u8], mut size: impl FnMut() -> usize) -> Vec<Outcome> {
        let (mut stream, mut outcomes) = (Stream::new(), Vec::new());
        while !input.is_empty() {
            stream.feed(input.split_off(..size().min(input.len())).unwrap());
            if input.is_empty() {
                stream.close();
            }
            while let Some(outcome) = (self.next)(&mut stream) {
                if outcome.is_err() {
                    stream.skip_past(SEPARATOR);
                }
                outcomes.push(outcome);
            }
        }
        outcomes
    }

    fn check(&self, mut files: Vec<File>) {
        // A line break keeps a comment on the last line from taking the separator.
        files.iter_mut().for_each(|file| file.bytes.push(b'\n'));
        self.cuts_make_no_difference(&joined(&files));
        files.retain(|file| self.stands_alone(file));
        self.items_are_the_files(&files);
    }

    fn cuts_make_no_difference(&self, input: &[u8]) {
        let (whole, mut random) = (self.stream(input, || usize::MAX), Rng::with_seed(1));
        for most in [1, 10, 300, 20_000] {
            let outcomes = self.stream(input, || random.usize(1..=most));
            assert_eq!(outcomes.len(), whole.len(), "in chunks of up to {most}");
            for (outcome, expected) in outcomes.iter().zip(&whole) {
                assert_eq!(outcome, expected, "in chunks of up to {most}");
                let is_incomplete = |it: &Outcome| it.as_ref().is_err_and(Error::is_incomplete);
                assert_eq!(is_incomplete(outcome), is_incomplete(expected), "{outcome:?}");
            }
        }
    }

    /// Only a stream's start may have a byte-order mark, and Lua's open long bracket would take the
    /// next files too.
    fn stands_alone(&self, file: &File) -> bool {
        let text = String::from_utf8_lossy(&file.bytes);
        let is_open =
            |error: Error| error.is_incomplete() && text[error.span().start..].contains('[');
        !text.starts_with('\u{feff}') && !(self.whole)(&text).is_err_and(is_open)
    }

    fn items_are_the_files(&self, files: &[File]) {
        let input = joined(files);
        let outcomes = self.stream(&input, || 4096);
        assert_eq!(outcomes.len(), files.len());
        let (mut start, mut first_line, mut counts) = (0, 1, [0, 0]);
        for (File { name, bytes }, outcome) in files.iter().zip(&outcomes) {
            match (outcome, str::from_utf8(bytes).map(self.whole)) {
                (Ok((value, span)), Ok(Ok((expected, within)))) => {
                    assert!(*value == expected, "{name} has another value");
                    assert_eq!(
                        *span,
                        Span::new(start + within.start, start + within.end),
                        "{name}"
                    );
                }
                (Err(error), Ok(Err(expected))) => {
                    assert_eq!(error.span().start, start + expected.span().start, "{name}");
                    let line = |error: &Error| error.location().unwrap().line;
                    assert_eq!(line(error), first_line + line(&expected) - 1, "{name}");
                    // Where the file ends, the stream has the separator.
                    let is_end = expected.kind() == ErrorKind::UnexpectedEnd;
                    assert!(is_end || error.kind() == expected.kind(), "{name}: {error}");
                }
                (Err(error), Err(not_utf8)) => {
                    assert!((start..=start + not_utf8.valid_up_to()).contains(&error.span().start));
                }
                (outcome, expected) => panic!("{name}: {outcome:?}, and alone {expected:?}"),
            }
            let text = String::from_utf8_lossy(bytes);
            first_line += Lines::new(&text).location(text.len()).line - 1;
            start += bytes.len() + SEPARATOR.len();
            counts[usize::from(outcome.is_err())] += 1;
        }
        println!("items, errors: {counts:?}");
        assert!(counts.iter().all(|&count| count > 30));
    }
}

fn joined(files: &[File]) -> Vec<u8> {
    files.iter().flat_map(|file| [&file.bytes, SEPARATOR].concat()).collect()
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn json() {
    language!(json::grammar::Json::value, json::text::Json::file, json::stream::Json::item_next)
        .check(corpus::files(corpus::JSON, "json"));
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn toml() {
    language!(toml::grammar::Toml::toml, toml::text::Toml::file, toml::stream::Toml::item_next)
        .check(corpus::files(corpus::TOML, "toml"));
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn lua() {
    language!(lua::grammar::Lua::chunk, lua::text::Lua::file, lua::stream::Lua::item_next)
        .check(corpus::files(corpus::LUA, "lua"));
}
