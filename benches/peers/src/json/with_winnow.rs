//! As winnow's performance page advises: bytes, `dispatch!`, the `simd` feature and an empty error.

use winnow::combinator::{alt, delimited, dispatch, empty, fail, opt, peek, repeat, separated};
use winnow::combinator::{separated_pair, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::AsChar;
use winnow::token::{any, one_of, take_while};

use super::Value;

type Result<T> = winnow::Result<T, EmptyError>;

pub fn parse(text: &str) -> Option<Value<'_>> {
    delimited(blanks, value, blanks).parse(text.as_bytes()).ok()
}

fn value<'a>(input: &mut &'a [u8]) -> Result<Value<'a>> {
    dispatch! { peek(any);
        b'"' => string.map(Value::String),
        b'-' | b'0'..=b'9' => number.map(Value::Number),
        b'[' => array.map(Value::Array),
        b'{' => object.map(Value::Object),
        b't' => b"true".map(|_| Value::Bool(true)),
        b'f' => b"false".map(|_| Value::Bool(false)),
        b'n' => b"null".map(|_| Value::Null),
        _ => fail,
    }
    .parse_next(input)
}

fn array<'a>(input: &mut &'a [u8]) -> Result<Vec<Value<'a>>> {
    let items = separated(0.., terminated(value, blanks), (b',', blanks));
    delimited((b'[', blanks), items, b']').parse_next(input)
}

fn object<'a>(input: &mut &'a [u8]) -> Result<Vec<(&'a str, Value<'a>)>> {
    let member = separated_pair(string, (blanks, b':', blanks), value);
    let members = separated(0.., terminated(member, blanks), (b',', blanks));
    delimited((b'{', blanks), members, b'}').parse_next(input)
}

fn string<'a>(input: &mut &'a [u8]) -> Result<&'a str> {
    let plain = || take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | 0..0x20));
    let escape = dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    };
    let escapes = repeat::<_, _, (), _, _>(0.., (b'\\', escape, plain()));
    (b'"', plain(), escapes, b'"').take().map(token_text).parse_next(input)
}

fn number<'a>(input: &mut &'a [u8]) -> Result<&'a str> {
    let digits = || take_while(1.., b'0'..=b'9');
    let whole = alt((b'0'.void(), digits().void()));
    let exponent = (one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digits());
    (opt(b'-'), whole, opt((b'.', digits())), opt(exponent))
        .take()
        .map(token_text)
        .parse_next(input)
}

fn blanks(input: &mut &[u8]) -> Result<()> {
    take_while(0.., |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')).void().parse_next(input)
}

fn token_text(bytes: &[u8]) -> &str {
    // SAFETY: the input came from a `str`, and a token begins and ends with an ASCII byte.
    unsafe { str::from_utf8_unchecked(bytes) }
}
