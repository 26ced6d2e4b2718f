//! The frames of RESP2, the protocol of Redis.
//!
//! A string says how long it is, which a callback can follow. An array says how many values come
//! after it, which no rule can count, so its first line is a frame of its own.

use ll1::ll1;

/// The longest bulk string that the protocol allows.
pub const MAX_BULK: usize = 512 << 20;

#[derive(Debug, PartialEq)]
pub enum Frame<'a> {
    Simple(&'a [u8]),
    Error(&'a [u8]),
    Integer(i64),
    Bulk(&'a [u8]),
    Null,
    /// This many values follow.
    Array(u64),
}

ll1! {
    #[bytes]
    pub grammar Resp;

    #[label("a simple string")]
    token SIMPLE = r"\+[^\r\n]*\r\n";
    #[label("an error")]
    token ERROR = r"-[^\r\n]*\r\n";
    #[label("an integer")]
    token INTEGER = r":[+-]?[0-9]+\r\n";
    #[label("a bulk string")]
    token BULK = r"\$[0-9]+\r\n" => bulk;
    #[label("a null")]
    token NULL = r"[$*]-1\r\n";
    #[label("an array")]
    token ARRAY = r"\*[0-9]+\r\n";

    #[stream]
    #[label("a value")]
    pub frame -> Frame<'input>
        ::= line:SIMPLE  { Frame::Simple(content(line)) }
          | line:ERROR   { Frame::Error(content(line)) }
          | line:INTEGER { Frame::Integer(str::from_utf8(content(line))?.parse()?) }
          | lines:BULK   { Frame::Bulk(payload(lines)) }
          | NULL         { Frame::Null }
          | line:ARRAY   { Frame::Array(str::from_utf8(content(line))?.parse()?) };
}

/// How far a bulk string goes after its first line. A length past the end of `rest` says that the
/// string is incomplete, and `None` that it is wrong.
fn bulk(line: &[u8], rest: &[u8]) -> Option<usize> {
    let digits = str::from_utf8(content(line)).ok()?;
    let length = digits.parse().ok().filter(|&length| length <= MAX_BULK)?;
    let ends_well = rest.iter().skip(length).zip(b"\r\n").all(|(found, wanted)| found == wanted);
    ends_well.then_some(length + 2)
}

/// A line without its first byte and its line break.
fn content(line: &[u8]) -> &[u8] {
    &line[1..line.len() - 2]
}

fn payload(lines: &[u8]) -> &[u8] {
    let start = lines.iter().take_while(|&&byte| byte != b'\n').count() + 1;
    &lines[start..lines.len() - 2]
}
