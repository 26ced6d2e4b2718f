//! `#[stream]`: every way of cutting gives what one prefix after another gives, and gives it soon.

use super::findings::{Fault, Findings};
use super::{Input, prefixes};
use crate::cases::Case;
use crate::cases::grammar::Flags;
use crate::cases::reference::Reference;
use crate::scratch::Printed;
use fastrand::Rng;

/// In the order of the driver's transcripts.
const WAYS: [&str; 6] =
    ["closed", "by bytes", "whole", "in tiny chunks", "in small chunks", "in larger chunks"];

/// A stream has no `#[when]` to read them.
const FLAGS: Flags = [false; 2];

#[derive(Clone, Debug)]
pub struct Feed {
    pub text: String,
    limit: Option<usize>,
    /// A byte that is no UTF-8 there, and the offset at which it is put in.
    pub stray: Option<(usize, u8)>,
    /// What is skipped past after an error.
    delimiter: &'static str,
}

/// An item or an error, after a number that the driver explains.
type Entry<'p> = (usize, &'p str);

fn entries(transcript: &str) -> Vec<Entry<'_>> {
    let halves = transcript.split_terminator('\u{1}').map(|entry| entry.split_once(' ').unwrap());
    halves.map(|(number, given)| (number.parse().unwrap(), given)).collect()
}

/// Half of them have neither a limit nor a stray byte.
pub fn draw(case: &Case, count: usize, rng: &mut Rng) -> Vec<Feed> {
    let indents = case.grammar.as_ref().is_some_and(|it| it.scanner.indent);
    let one = |index| {
        let mut text = String::new();
        for _ in 0..rng.usize(1..5) {
            text += &prefixes::item(case, rng).text;
            let gaps = if indents { ["", "", "", "\n", " "] } else { [" ", " ", " ", "", "\n"] };
            text += gaps[rng.usize(..5)];
        }
        let stray = (rng.usize(..=text.len()), [0xff, 0xce, 0xe2, 0x80][rng.usize(..4)]);
        Feed {
            limit: matches!(index % 8, 1 | 3 | 5).then(|| rng.usize(..text.len().min(30) + 1)),
            stray: matches!(index % 8, 5 | 7).then_some(stray),
            delimiter: [" ", " ", "\n", ";", "a ", "\r\n"][rng.usize(..6)],
            text,
        }
    };
    (0..count).map(one).collect()
}

/// Hides the place of each empty span in `start..=first`, as a stream need not keep what it skips there.
fn without_leading_places(given: &str, start: usize, first: usize) -> String {
    (start..=first).fold(given.to_owned(), |text, at| text.replace(&format!("@{at}..{at} "), "@ "))
}

impl Feed {
    pub fn request(&self) -> Input {
        let Feed { text, delimiter, .. } = self;
        let stray = self.stray.map_or("\u{1}".into(), |(at, byte)| format!("{at}\u{1}{byte}"));
        let limit = self.limit.unwrap_or(usize::MAX);
        (format!("{limit}\u{1}{stray}\u{1}{delimiter}\u{1}{text}"), FLAGS)
    }

    fn fails(&self, kind: &'static str, details: String) -> Option<Fault> {
        let Feed { limit, stray, delimiter, text } = self;
        Fault::new(
            kind,
            text,
            format!("limit {limit:?}, stray {stray:?}, past {delimiter:?}\n  {details}"),
        )
    }

    /// `printed` has the transcripts of the stream, and that of the prefixes.
    pub fn fault(
        &self,
        case: &Case,
        reference: Option<&Reference>,
        printed: &Printed,
        findings: &mut Findings,
    ) -> Option<Fault> {
        if printed.iter().any(|(_, it)| it == "a panic") {
            return self.fails("a stream panics", String::new());
        }
        let all = Vec::from_iter(printed[0].1.split_terminator('\u{2}').map(entries));
        assert_eq!(all.len(), WAYS.len());
        for (way, other) in WAYS.iter().zip(&all) {
            let both = |at| [&all[0], other].map(|it| it.get(at).map(|entry: &Entry| entry.1));
            let count = all[0].len().max(other.len());
            if let Some((at, [closed, cut])) =
                (0..count).map(both).enumerate().find(|(_, [a, b])| a != b)
            {
                let details = format!("entry {at}\n  closed: {closed:?}\n  {way}: {cut:?}");
                return self.fails("the cutting matters", details);
            }
        }
        findings.count("streams", true);
        for pair in all[0].windows(2) {
            let [a, b] = [0, 1].map(|at| pair[at].1.starts_with("error"));
            findings.count("items after an item", !a && !b);
            findings.count("items after an error", a && !b);
        }
        for (_, given) in &all[0] {
            findings.count("items that are too large", given.starts_with("error TooLarge"));
            findings.count("errors of encoding", given.contains("invalid UTF-8"));
            findings.count("items that the end cuts short", given.contains(" incomplete "));
        }
        if self.limit.is_some() || self.stray.is_some() {
            return None;
        }
        self.against_prefixes(case, reference?, &all[1], &entries(&printed[1].1), findings)
    }

    /// The `stream` was fed a byte at a time.
    fn against_prefixes(
        &self,
        case: &Case,
        reference: &Reference,
        stream: &[Entry],
        prefixes: &[Entry],
        findings: &mut Findings,
    ) -> Option<Fault> {
        let scanner = &case.grammar.as_ref()?.scanner;
        let minds_lines = scanner.indent || scanner.declared.iter().any(|it| it.starts_line);
        for (at, &(start, wanted)) in prefixes.iter().enumerate() {
            let (before, rest) = self.text.split_at(start);
            // A prefix takes the start of its text for that of a file.
            let starts_line =
                before.ends_with('\n') || (before.ends_with('\r') && !rest.starts_with('\n'));
            if start > 0 && (rest.starts_with('\u{feff}') || (minds_lines && !starts_line)) {
                return None;
            }
            let found = stream.get(at).map(|entry| entry.1);
            let details =
                || format!("entry {at}, from {start}\n  stream: {found:?}\n  prefix: {wanted:?}");
            let Some(first) = reference.progress(rest, FLAGS)?.first else {
                return found.and_then(|_| self.fails("skipped text gives something", details()));
            };
            if wanted.starts_with("nothing") {
                let is_error = found.is_some_and(|it| it.starts_with("error"));
                return if is_error {
                    None
                } else {
                    self.fails("an item takes no token", details())
                };
            }
            let plain = |given| without_leading_places(given, start, start + first);
            if found.map(plain) != Some(plain(wanted)) {
                return self.fails("a stream differs from prefixes", details());
            }
            findings.count("items that equal a prefix", !wanted.starts_with("error"));
            findings.count("errors that equal that of a prefix", wanted.starts_with("error"));
            let settled =
                reference.settled_length(rest, FLAGS).filter(|_| !wanted.starts_with("error"));
            if let Some(length) = settled {
                let (fed, due) = (stream[at].0, start + length);
                findings.count("items that are due before the end", true);
                if fed > due && stream[..at].last().is_none_or(|previous| previous.0 < fed) {
                    let details = format!("due at {due}, given at {fed}, {}", details());
                    return self.fails("an item is held back", details);
                }
            }
        }
        let extra = stream.get(prefixes.len())?;
        self.fails("a stream gives more than prefixes", format!("{extra:?}"))
    }
}
