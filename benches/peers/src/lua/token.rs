//! The example's patterns and callbacks, for logos.

use logos::{Lexer, Logos};

use super::lexical::{long_bracket, numeral_ends};

#[derive(Clone, Copy, Logos, PartialEq)]
#[logos(subpattern space = r"[ \t\r\n\v\f]")]
#[logos(subpattern hex = r"[0-9A-Fa-f]")]
#[logos(subpattern byte = r"[01][0-9][0-9]|2[0-4][0-9]|25[0-5]|x(?&hex){2}")]
#[logos(subpattern point = r"u\{0*((?&hex){1,7}|[1-7](?&hex){7})\}")]
#[logos(subpattern escape = r#"\\([abfnrtv\\"']|\r\n?|\n\r?|z(?&space)*|(?&byte)|(?&point))"#)]
#[logos(subpattern brief = r"(\\[0-9]{1,2})*")]
#[logos(skip r"(?&space)+")]
#[logos(skip(r"--\[=*\[", |lexer| long(lexer).then_some(()).ok_or(())))]
#[logos(skip(r"--((\[=*[^=\[\r\n]|[^\[\r\n])[^\r\n]*|\[=*)?", allow_greedy = true))]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([Ee][+-]?[0-9]+)?", numeral)]
    #[regex(r"0[Xx]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([Pp][+-]?[0-9]+)?", numeral)]
    Numeral,
    #[regex(r#""([0-9]|(?&brief)([^0-9"\\\r\n]|(?&escape)))*(?&brief)""#)]
    #[regex(r#"'([0-9]|(?&brief)([^0-9'\\\r\n]|(?&escape)))*(?&brief)'"#)]
    #[regex(r"\[=*\[", long)]
    String,
    #[token("and")] And,
    #[token("break")] Break,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("elseif")] Elseif,
    #[token("end")] End,
    #[token("false")] False,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] In,
    #[token("local")] Local,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("repeat")] Repeat,
    #[token("return")] Return,
    #[token("then")] Then,
    #[token("true")] True,
    #[token("until")] Until,
    #[token("while")] While,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("#")] Hash,
    #[token("&")] Ampersand,
    #[token("~")] Tilde,
    #[token("|")] Bar,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("==")] Equal,
    #[token("~=")] NotEqual,
    #[token("<=")] LessOrEqual,
    #[token(">=")] GreaterOrEqual,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("=")] Assign,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("::")] ColonColon,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("..")] Concat,
    #[token("...")] Dots,
    Invalid,
    EndOfInput,
}

fn long(lexer: &mut Lexer<Token>) -> bool {
    let rest = lexer.remainder();
    let more = long_bracket(lexer.slice(), rest).filter(|&more| more <= rest.len());
    more.map(|more| lexer.bump(more)).is_some()
}

fn numeral(lexer: &mut Lexer<Token>) -> bool {
    numeral_ends(lexer.slice(), lexer.remainder()).is_some()
}
