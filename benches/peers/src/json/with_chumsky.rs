//! chumsky on bytes, with its empty error and without `stacker`. The parser is built once.

use chumsky::prelude::*;

use super::Value;

pub fn parser<'a>() -> Box<dyn Fn(&'a str) -> Option<Value<'a>> + 'a> {
    let document = document();
    Box::new(move |text| document.parse(text.as_bytes()).into_output())
}

fn document<'a>() -> impl Parser<'a, &'a [u8], Value<'a>> {
    let blanks = any().filter(|b: &u8| matches!(b, b' ' | b'\t' | b'\n' | b'\r')).repeated();
    let mark = move |mark: u8| just(mark).then_ignore(blanks);

    let digits = any().filter(u8::is_ascii_digit).repeated().at_least(1);
    let exponent = just(b'e').or(just(b'E')).then(one_of(b"+-").or_not()).then(digits);
    let number = just(b'-')
        .or_not()
        .then(just(b'0').ignored().or(digits))
        .then(just(b'.').then(digits).or_not())
        .then(exponent.or_not())
        .to_slice()
        .map(token_text);

    let plain = any().filter(|b: &u8| !matches!(b, b'"' | b'\\' | 0..0x20)).repeated();
    let hex = any().filter(u8::is_ascii_hexdigit);
    let unicode = just(b'u').then_ignore(hex.repeated().exactly(4));
    let escapes = just(b'\\').then(one_of(b"\"\\/bfnrt").or(unicode)).then(plain).repeated();
    let string = just(b'"').then(plain).then(escapes).then(just(b'"')).to_slice().map(token_text);

    let value = recursive(move |value| {
        let member = string.then_ignore(blanks).then_ignore(mark(b':')).then(value.clone());
        let items = value.separated_by(mark(b',')).collect();
        let members = member.separated_by(mark(b',')).collect();
        choice((
            string.map(Value::String),
            number.map(Value::Number),
            items.delimited_by(mark(b'['), just(b']')).map(Value::Array),
            members.delimited_by(mark(b'{'), just(b'}')).map(Value::Object),
            just(b"null").map(|_| Value::Null),
            just(b"true").map(|_| Value::Bool(true)),
            just(b"false").map(|_| Value::Bool(false)),
        ))
        .then_ignore(blanks)
    });
    blanks.ignore_then(value)
}

fn token_text(bytes: &[u8]) -> &str {
    // SAFETY: the input came from a `str`, and a token begins and ends with an ASCII byte.
    unsafe { str::from_utf8_unchecked(bytes) }
}
