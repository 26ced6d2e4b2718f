//! lalrpop over the logos lexer, which is much faster than its own.

use logos::Logos;

use super::Value;
use super::with_logos::Token;

lalrpop_util::lalrpop_mod!(grammar, "/json/grammar.rs");

pub fn parse(text: &str) -> Option<Value<'_>> {
    let tokens = Token::lexer(text).spanned().map(|(token, at)| Ok((at.start, token?, at.end)));
    grammar::ValueParser::new().parse(text, tokens).ok()
}
