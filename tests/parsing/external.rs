use crate::support::fails_at;
use ll1::{ErrorKind, Span, ll1};
use logos::Logos;

/// Not `Clone`.
#[derive(Debug, Logos, PartialEq)]
#[logos(skip " ")]
enum Token<'a> {
    #[token("if")]
    If,
    #[token("get")]
    Get,
    #[regex("[-+=(),]", |lexer| lexer.slice().chars().next())]
    Mark(char),
    #[regex("[a-z]+")]
    Name(&'a str),
    #[regex("[0-9]+", |lexer| lexer.slice().to_owned())]
    Number(String),
    #[token("#")]
    Unused,
}

ll1! {
    #[rewrite]
    grammar G;

    extern Token<'a> {
        "if" = Token::If;
        "get" = Token::Get;
        "+" = Token::Mark('+');
        "-" = Token::Mark('-');
        "=" = Token::Mark('=');
        "(" = Token::Mark('(');
        ")" = Token::Mark(')');
        NAME = Token::Name(name) => name;
        NUMBER = Token::Number(digits) => digits;
    }
    soft "get" => NAME;

    #[lookahead(2)]
    pub statement -> String ::= name:NAME "=" e:expr { format!("{name}={e}") }
                              | "get" name:NAME { format!("get:{name}") }
                              | "if" e:@expr { format!("if {}..{}", e.span.start, e.span.end) }
                              | expr;
    pub expr -> String ::= #[left(1)] a:expr op:("+" | "-") b:expr { format!("({a}{op}{b})") }
                         | NUMBER
                         | name:NAME { name.into() }
                         | "(" expr ")";
    pub name -> &'a str ::= NAME;
}

fn statement(text: &str) -> Result<String, ll1::Error> {
    G::statement(Token::lexer(text).spanned())
}

#[test]
fn logos_tokens_are_taken_by_value() {
    assert_eq!(statement("a = 1 - b + (22)").unwrap(), "a=((1-b)+22)");
    assert_eq!(statement("if 1 + 2").unwrap(), "if 3..8");
}

#[test]
fn plain_tokens_need_no_result() {
    assert_eq!(G::name([(Token::Name("x"), 0..1)]).unwrap(), "x");
}

#[test]
fn soft_keywords_and_lookahead_compose() {
    assert_eq!(statement("get x").unwrap(), "get:x");
    assert_eq!(statement("get = get").unwrap(), "get=get");
    assert_eq!(statement("get + 1").unwrap(), "(get+1)");
    fails_at(statement("get )"), 4, "= NAME + - $");
    fails_at(statement("a )"), 2, "= + - $");
}

#[test]
fn errors_have_spans_and_no_location() {
    let error = statement("a = ?").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, Span { start: 4, end: 5 }));
    assert_eq!(error.location(), None);
    assert_eq!(statement("a = #").unwrap_err().kind(), ErrorKind::UnexpectedToken);
    let error = statement("a = ").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, Span { start: 3, end: 3 }));
}

#[test]
fn a_lexers_message_is_kept() {
    let error = G::name([(Err::<Token, _>("bad indentation"), 0..2)]).unwrap_err();
    assert!(error.to_string().starts_with("bad indentation"), "{error}");
}

#[test]
fn tokens_with_the_same_span_are_told_apart() {
    let tokens = [Token::Name("a"), Token::Mark('+'), Token::If].map(|token| (token, 0..0));
    fails_at(G::expr(tokens), 0, "NUMBER NAME (");
}

#[test]
fn the_depth_limit_holds() {
    let brackets = (0..).map(|at| (Token::Mark('('), at..at + 1));
    assert_eq!(G::expr(brackets).unwrap_err().kind(), ErrorKind::TooDeep);
}
