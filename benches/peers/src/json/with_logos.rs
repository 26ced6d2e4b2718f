//! A logos lexer under a hand-written descent. Tokens are one byte wide, each is read once, and
//! each value is built where it is pushed.

use logos::{Lexer, Logos};

use super::Value;
use crate::{MAX_DEPTH, push};

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    String,
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
}

pub fn parse(text: &str) -> Option<Value<'_>> {
    let mut lexer = Token::lexer(text);
    let mut root = None;
    let first = next(&mut lexer)?;
    value(&mut lexer, first, MAX_DEPTH, |value| root = Some(value))?;
    root.filter(|_| lexer.next().is_none())
}

#[inline(always)]
fn next(lexer: &mut Lexer<Token>) -> Option<Token> {
    lexer.next()?.ok()
}

#[inline(always)]
fn value<'a>(
    lexer: &mut Lexer<'a, Token>,
    first: Token,
    depth: u32,
    put: impl FnOnce(Value<'a>),
) -> Option<()> {
    match first {
        Token::Null => put(Value::Null),
        Token::True => put(Value::Bool(true)),
        Token::False => put(Value::Bool(false)),
        Token::Number => put(Value::Number(lexer.slice())),
        Token::String => put(Value::String(lexer.slice())),
        Token::OpenArray => put(Value::Array(array(lexer, depth.checked_sub(1)?)?)),
        Token::OpenObject => put(Value::Object(object(lexer, depth.checked_sub(1)?)?)),
        _ => return None,
    }
    Some(())
}

fn array<'a>(lexer: &mut Lexer<'a, Token>, depth: u32) -> Option<Vec<Value<'a>>> {
    let mut first = next(lexer)?;
    if first == Token::CloseArray {
        return Some(Vec::new());
    }
    let mut items = Vec::with_capacity(4);
    loop {
        value(lexer, first, depth, |item| push(&mut items, item))?;
        match next(lexer)? {
            Token::Comma => first = next(lexer)?,
            Token::CloseArray => return Some(items),
            _ => return None,
        }
    }
}

fn object<'a>(lexer: &mut Lexer<'a, Token>, depth: u32) -> Option<Vec<(&'a str, Value<'a>)>> {
    let mut first = next(lexer)?;
    if first == Token::CloseObject {
        return Some(Vec::new());
    }
    let mut members = Vec::with_capacity(4);
    while first == Token::String {
        let key = lexer.slice();
        let Token::Colon = next(lexer)? else { return None };
        first = next(lexer)?;
        value(lexer, first, depth, |value| push(&mut members, (key, value)))?;
        match next(lexer)? {
            Token::Comma => first = next(lexer)?,
            Token::CloseObject => return Some(members),
            _ => return None,
        }
    }
    None
}
