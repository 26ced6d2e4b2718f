//! nom on bytes, with an empty error, and a `match` on the first byte in place of `alt`.

use nom::bytes::complete::{tag, take_while, take_while_m_n};
use nom::character::complete::{char, digit1, multispace0, one_of};
use nom::combinator::{all_consuming, opt, recognize};
use nom::multi::{many0_count, separated_list0};
use nom::sequence::{delimited, separated_pair, terminated};
use nom::{AsChar, Parser};

use super::Value;

type Result<'a, T> = nom::IResult<&'a [u8], T, ()>;

pub fn parse(text: &str) -> Option<Value<'_>> {
    let mut document = all_consuming(delimited(multispace0, value, multispace0));
    document.parse_complete(text.as_bytes()).ok().map(|(_, value)| value)
}

fn value(input: &[u8]) -> Result<'_, Value<'_>> {
    match input.first() {
        Some(b'"') => string.map(Value::String).parse_complete(input),
        Some(b'-' | b'0'..=b'9') => number.map(Value::Number).parse_complete(input),
        Some(b'[') => array.map(Value::Array).parse_complete(input),
        Some(b'{') => object.map(Value::Object).parse_complete(input),
        Some(b't') => tag("true").map(|_| Value::Bool(true)).parse_complete(input),
        Some(b'f') => tag("false").map(|_| Value::Bool(false)).parse_complete(input),
        Some(b'n') => tag("null").map(|_| Value::Null).parse_complete(input),
        _ => Err(nom::Err::Error(())),
    }
}

fn array(input: &[u8]) -> Result<'_, Vec<Value<'_>>> {
    let items = separated_list0((char(','), multispace0), terminated(value, multispace0));
    delimited((char('['), multispace0), items, char(']')).parse_complete(input)
}

fn object(input: &[u8]) -> Result<'_, Vec<(&str, Value<'_>)>> {
    let member = separated_pair(string, (multispace0, char(':'), multispace0), value);
    let members = separated_list0((char(','), multispace0), terminated(member, multispace0));
    delimited((char('{'), multispace0), members, char('}')).parse_complete(input)
}

fn string(input: &[u8]) -> Result<'_, &str> {
    let plain = || take_while(|byte| !matches!(byte, b'"' | b'\\' | 0..0x20));
    let unicode = (char('u'), take_while_m_n(4, 4, AsChar::is_hex_digit)).map(|_| 'u');
    let escapes = many0_count((char('\\'), one_of("\"\\/bfnrt").or(unicode), plain()));
    recognize((char('"'), plain(), escapes, char('"'))).map(token_text).parse_complete(input)
}

fn number(input: &[u8]) -> Result<'_, &str> {
    let exponent = (char('e').or(char('E')), opt(one_of("+-")), digit1);
    recognize((opt(char('-')), tag("0").or(digit1), opt((char('.'), digit1)), opt(exponent)))
        .map(token_text)
        .parse_complete(input)
}

fn token_text(bytes: &[u8]) -> &str {
    // SAFETY: the input came from a `str`, and a token begins and ends with an ASCII byte.
    unsafe { str::from_utf8_unchecked(bytes) }
}
