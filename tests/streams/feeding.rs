//! Feeds a stream, and writes down what comes out.

use ll1::{Error, Stream};

/// Gives the next item as text.
pub type Next<'a> = &'a dyn Fn(&mut Stream) -> Result<Option<String>, Error>;

/// Makes a [`Next`] of an entry point whose value has `Debug`.
#[macro_export]
macro_rules! shown {
    ($function:path) => {
        &|stream: &mut ll1::Stream| Ok($function(stream)?.map(|item| format!("{item:?}")))
    };
}

/// All that the stream gives now. After an error it skips to the next line.
pub fn drain(stream: &mut Stream, next: Next<'_>) -> Vec<String> {
    let mut given = Vec::new();
    loop {
        match next(stream) {
            Ok(None) => return given,
            Ok(Some(item)) => given.push(item),
            Err(error) => {
                let more = if error.is_incomplete() { ", incomplete" } else { "" };
                given.push(format!("{:?} {}{more}: {error}", error.kind(), error.span()));
                stream.skip_past(b"\n");
            }
        }
    }
}

pub fn in_chunks<'a>(
    mut stream: Stream,
    chunks: impl IntoIterator<Item = &'a [u8]>,
    next: Next<'_>,
) -> Vec<String> {
    let mut given = Vec::new();
    for chunk in chunks {
        stream.feed(chunk);
        given.append(&mut drain(&mut stream, next));
    }
    stream.close();
    given.append(&mut drain(&mut stream, next));
    given
}

/// What `input` gives, which must be the same for chunks of each size and for each single cut.
#[track_caller]
pub fn however_cut_within(limit: usize, input: impl AsRef<[u8]>, next: Next<'_>) -> Vec<String> {
    let (input, mut closed) = (input.as_ref(), Stream::with_limit(limit));
    closed.feed(input);
    closed.close();
    let whole = drain(&mut closed, next);
    for size in (1..=input.len()).filter(|&size| size <= 64 || size % 997 == 0) {
        let given = in_chunks(Stream::with_limit(limit), input.chunks(size), next);
        assert_eq!(given, whole, "in chunks of {size}");
        let given = in_chunks(Stream::with_limit(limit), [&input[..size], &input[size..]], next);
        assert_eq!(given, whole, "cut at {size}");
    }
    whole
}

#[track_caller]
pub fn however_cut(input: impl AsRef<[u8]>, next: Next<'_>) -> Vec<String> {
    however_cut_within(usize::MAX, input, next)
}

/// What a stream that is still open gives for `input`, whether that is fed whole or a byte at a time.
#[track_caller]
pub fn so_far(input: impl AsRef<[u8]>, next: Next<'_>) -> Vec<String> {
    let (mut whole, mut slow, mut given) = (Stream::new(), Stream::new(), Vec::new());
    for byte in input.as_ref().chunks(1) {
        slow.feed(byte);
        given.append(&mut drain(&mut slow, next));
    }
    whole.feed(input.as_ref());
    assert_eq!(drain(&mut whole, next), given, "fed whole");
    given
}

/// A callback for a comment that nests, after its `(*`.
pub fn nested_comment(_: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        match rest.as_bytes().get(at..at + 2) {
            None => return Some(rest.len() + 1),
            Some(b"(*") => (depth, at) = (depth + 1, at + 2),
            Some(b"*)") => (depth, at) = (depth - 1, at + 2),
            Some(_) => at += 1,
        }
    }
    Some(at)
}

/// A callback for `$3\r\nabc\r\n`, after its first line.
pub fn bulk(head: &[u8], rest: &[u8]) -> Option<usize> {
    let length: usize = str::from_utf8(&head[1..head.len() - 2]).ok()?.parse().ok()?;
    let after = rest.get(length..).unwrap_or_default();
    b"\r\n".starts_with(&after[..after.len().min(2)]).then_some(length.checked_add(2)?)
}
