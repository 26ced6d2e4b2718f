//! A descent tuned for JSON alone: the position travels by value, runs of bytes go sixteen at a
//! time, each value is built where it is pushed, and slices are unchecked.

use super::Value;
use crate::{MAX_DEPTH, push};

pub fn parse(text: &str) -> Option<Value<'_>> {
    let (root, end) = value(text, skip(text, 0), MAX_DEPTH)?;
    (end == text.len()).then_some(root)
}

/// Like `array` and `object`, it starts at a token and gives the start of the next.
#[inline(always)]
fn value(text: &str, at: usize, depth: u32) -> Option<(Value<'_>, usize)> {
    let follows = |word: &[u8]| text.as_bytes()[at..].starts_with(word);
    Some(match byte(text, at) {
        b'"' => {
            let end = string(text, at + 1)?;
            (Value::String(slice(text, at, end)), skip(text, end))
        }
        first @ (b'-' | b'0'..=b'9') => {
            let end = number(text, at + usize::from(first == b'-'))?;
            (Value::Number(slice(text, at, end)), skip(text, end))
        }
        b'[' => {
            let (items, next) = array(text, at, depth.checked_sub(1)?)?;
            (Value::Array(items), next)
        }
        b'{' => {
            let (members, next) = object(text, at, depth.checked_sub(1)?)?;
            (Value::Object(members), next)
        }
        b't' if follows(b"true") => (Value::Bool(true), skip(text, at + 4)),
        b'f' if follows(b"false") => (Value::Bool(false), skip(text, at + 5)),
        b'n' if follows(b"null") => (Value::Null, skip(text, at + 4)),
        _ => return None,
    })
}

#[inline(never)]
fn array(text: &str, at: usize, depth: u32) -> Option<(Vec<Value<'_>>, usize)> {
    list(text, at, b']', |at| value(text, at, depth))
}

type Member<'a> = (&'a str, Value<'a>);

#[inline(never)]
fn object(text: &str, at: usize, depth: u32) -> Option<(Vec<Member<'_>>, usize)> {
    list(text, at, b'}', |at| {
        let b'"' = byte(text, at) else { return None };
        let end = string(text, at + 1)?;
        let colon = skip(text, end);
        let b':' = byte(text, colon) else { return None };
        let (value, next) = value(text, skip(text, colon + 1), depth)?;
        Some(((slice(text, at, end), value), next))
    })
}

#[inline(always)]
fn list<T>(
    text: &str,
    open: usize,
    close: u8,
    item: impl Fn(usize) -> Option<(T, usize)>,
) -> Option<(Vec<T>, usize)> {
    let mut at = skip(text, open + 1);
    if byte(text, at) == close {
        return Some((Vec::new(), skip(text, at + 1)));
    }
    let mut items = Vec::with_capacity(4);
    loop {
        let (item, next) = item(at)?;
        push(&mut items, item);
        match byte(text, next) {
            b',' => at = skip(text, next + 1),
            other if other == close => return Some((items, skip(text, next + 1))),
            _ => return None,
        }
    }
}

/// From just after the opening quote to just after the closing one.
#[inline(always)]
fn string(text: &str, mut at: usize) -> Option<usize> {
    loop {
        at = run(text, at, Run::Plain);
        match byte(text, at) {
            b'"' => return Some(at + 1),
            b'\\' => at = escape(text, at + 1)?,
            _ => return None,
        }
    }
}

fn escape(text: &str, at: usize) -> Option<usize> {
    match byte(text, at) {
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Some(at + 1),
        b'u' if (1..=4).all(|digit| byte(text, at + digit).is_ascii_hexdigit()) => Some(at + 5),
        _ => None,
    }
}

/// From just after the sign.
#[inline(always)]
fn number(text: &str, mut at: usize) -> Option<usize> {
    let digits = |at| Some(run(text, at, Run::Digits)).filter(|&end| end > at);
    at = if byte(text, at) == b'0' { at + 1 } else { digits(at)? };
    if byte(text, at) == b'.' {
        at = digits(at + 1)?;
    }
    if byte(text, at) | 0x20 == b'e' {
        at = digits(at + 1 + usize::from(matches!(byte(text, at + 1), b'+' | b'-')))?;
    }
    Some(at)
}

/// No blank and one blank are the common cases.
#[inline(always)]
fn skip(text: &str, at: usize) -> usize {
    match byte(text, at) {
        b'!'.. => at,
        b' ' if byte(text, at + 1) > b' ' => at + 1,
        _ => run(text, at, Run::Blanks),
    }
}

/// Zero past the end, where it is as wrong as a real zero.
#[inline(always)]
fn byte(text: &str, at: usize) -> u8 {
    text.as_bytes().get(at).copied().unwrap_or(0)
}

#[inline(always)]
fn slice(text: &str, start: usize, end: usize) -> &str {
    // SAFETY: every token that is sliced begins and ends with an ASCII byte of the text.
    unsafe { text.get_unchecked(start..end) }
}

#[derive(Clone, Copy)]
enum Run {
    Blanks,
    Digits,
    /// What a string holds without an escape.
    Plain,
}

#[inline(always)]
fn run(text: &str, mut at: usize, run: Run) -> usize {
    #[cfg(target_arch = "x86_64")]
    while at + 16 <= text.len() {
        use std::arch::x86_64::*;
        // SAFETY: x86-64 always has SSE2, and sixteen bytes are left.
        let stops = unsafe {
            let block = _mm_loadu_si128(text.as_ptr().add(at).cast());
            let is = |byte: u8| _mm_cmpeq_epi8(block, _mm_set1_epi8(byte as i8));
            let within = |low: u8, high: u8| {
                let offset = _mm_sub_epi8(block, _mm_set1_epi8(low as i8));
                _mm_cmpeq_epi8(_mm_min_epu8(offset, _mm_set1_epi8((high - low) as i8)), offset)
            };
            let any = |a, b, c| _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(a, b), c));
            match run {
                Run::Blanks => any(is(b' '), within(b'\t', b'\n'), is(b'\r')) ^ 0xFFFF,
                Run::Digits => _mm_movemask_epi8(within(b'0', b'9')) ^ 0xFFFF,
                Run::Plain => any(is(b'"'), is(b'\\'), within(0, 0x1F)),
            }
        };
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 16;
    }
    while match run {
        Run::Blanks => matches!(byte(text, at), b' ' | b'\t' | b'\n' | b'\r'),
        Run::Digits => byte(text, at).is_ascii_digit(),
        Run::Plain => !matches!(byte(text, at), b'"' | b'\\' | 0..0x20),
    } {
        at += 1;
    }
    at
}
