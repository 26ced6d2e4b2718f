//! A descent tuned for JSON alone: the position travels by value, runs of bytes go sixteen at a
//! time, each value is built where it is pushed, and slices are unchecked.

use super::Value;
use crate::MAX_DEPTH;

pub fn parse(text: &str) -> Option<Value<'_>> {
    let mut root = None;
    let end = value(text, 0, MAX_DEPTH, |value| root = Some(value))?;
    root.filter(|_| next(text, end).0 == text.len())
}

#[inline(always)]
fn value<'a>(text: &'a str, at: usize, depth: u32, put: impl FnOnce(Value<'a>)) -> Option<usize> {
    let (at, first) = next(text, at);
    let word = |word: &[u8]| text.as_bytes()[at..].starts_with(word).then_some(at + word.len());
    let end;
    match first {
        b'"' => {
            end = string(text, at + 1)?;
            put(Value::String(slice(text, at, end)));
        }
        b'-' | b'0'..=b'9' => {
            end = number(text, at + usize::from(first == b'-'))?;
            put(Value::Number(slice(text, at, end)));
        }
        b'[' => {
            let mut items = Vec::new();
            end = array(text, at + 1, depth.checked_sub(1)?, &mut items)?;
            put(Value::Array(items));
        }
        b'{' => {
            let mut members = Vec::new();
            end = object(text, at + 1, depth.checked_sub(1)?, &mut members)?;
            put(Value::Object(members));
        }
        b't' => {
            end = word(b"true")?;
            put(Value::Bool(true));
        }
        b'f' => {
            end = word(b"false")?;
            put(Value::Bool(false));
        }
        b'n' => {
            end = word(b"null")?;
            put(Value::Null);
        }
        _ => return None,
    }
    Some(end)
}

fn array<'a>(text: &'a str, at: usize, depth: u32, out: &mut Vec<Value<'a>>) -> Option<usize> {
    let (mut at, first) = next(text, at);
    if first == b']' {
        return Some(at + 1);
    }
    *out = Vec::with_capacity(4);
    loop {
        at = value(text, at, depth, |item| out.push(item))?;
        match next(text, at) {
            (comma, b',') => at = comma + 1,
            (close, b']') => return Some(close + 1),
            _ => return None,
        }
    }
}

fn object<'a>(
    text: &'a str,
    at: usize,
    depth: u32,
    out: &mut Vec<(&'a str, Value<'a>)>,
) -> Option<usize> {
    let (mut at, mut first) = next(text, at);
    if first == b'}' {
        return Some(at + 1);
    }
    *out = Vec::with_capacity(4);
    while first == b'"' {
        let end = string(text, at + 1)?;
        let key = slice(text, at, end);
        let (colon, b':') = next(text, end) else { return None };
        let end = value(text, colon + 1, depth, |value| out.push((key, value)))?;
        match next(text, end) {
            (comma, b',') => (at, first) = next(text, comma + 1),
            (close, b'}') => return Some(close + 1),
            _ => return None,
        }
    }
    None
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

/// The place and first byte of the next token. No blank and one blank are the common cases.
#[inline(always)]
fn next(text: &str, at: usize) -> (usize, u8) {
    let first = byte(text, at);
    if first > b' ' {
        return (at, first);
    }
    let second = byte(text, at + 1);
    if first == b' ' && second > b' ' {
        return (at + 1, second);
    }
    let at = run(text, at, Run::Blanks);
    (at, byte(text, at))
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
