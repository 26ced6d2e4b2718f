use logos::Logos;

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
pub enum Token {
    #[allow(clippy::upper_case_acronyms, reason = "lelwel asks for this name")]
    EOF,
    Error,
    #[regex(r"[ \t\r\n]+")]
    Blank,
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
