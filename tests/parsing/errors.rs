use crate::support::fails_at;
use ll1::{ErrorKind, Span, ll1};

ll1! {
    grammar G;
    skip r"\s+";
    token ID = r"[a-z]+";
    token STRING = r#""[^"\n]*""#;

    pub binding ::= "let" ID;
    pub two ::= ID ID;
    pub context ::= v ";" | "[" v "]";
    v ::= ID "!"?;
    pub object ::= "{" (STRING ":" value)* % "," "}";
    #[label("a value")]
    value ::= STRING | ID | "[" value* "]";
    pub maybe ::= "(" maybe_string ")";
    maybe_string ::= STRING?;
}

#[test]
fn the_longest_token_wins_whatever_the_parser_wants() {
    G::binding("let letter").unwrap();
    fails_at(G::binding("letx"), 0, "let");
    fails_at(G::binding("let let"), 4, "ID");
}

#[test]
fn expected_is_exact_and_not_follow() {
    fails_at(G::context("a"), 1, "! ;");
    fails_at(G::context("[a"), 2, "! ]");
    fails_at(G::context("a!"), 2, ";");
    fails_at(G::context("a; b"), 3, "$");
    fails_at(G::context(""), 0, "ID [");
}

#[test]
fn an_invalid_token_expects_what_a_wrong_one_would() {
    fails_at(G::object(r#"{"a"#), 1, "STRING }");
    fails_at(G::object(r#"{"a": ["b"#), 7, "STRING ID [ ]");
    fails_at(G::maybe(r#"("a"#), 1, "STRING )");
    ll1! {
        grammar Deferred;
        token STRING = r#""[^"]*""#;
        pub list ::= "[" item* "]";
        item ::= STRING | "(" list ")";
    }
    fails_at(Deferred::list(r#"["a"#), 1, "STRING ( ]");
    assert!(Deferred::list(r#"["a"#).unwrap_err().to_string().contains("unfinished STRING"));
}

#[test]
fn kinds_and_spans() {
    let error = G::binding("€").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, Span { start: 0, end: 3 }));
    assert_eq!(G::binding("let ").unwrap_err().kind(), ErrorKind::UnexpectedEnd);
    let error = G::binding("let ;").unwrap_err();
    assert_eq!((error.kind(), error.found()), (ErrorKind::UnexpectedToken, Some(";")));
}

#[test]
fn the_message_is_one_line() {
    let error = G::object(r#"{"a": b "c"}"#).unwrap_err();
    assert_eq!(error.to_string(), r#"expected "," or "}", found STRING at line 1, column 9"#);
}

#[test]
fn a_label_shortens_the_message_only() {
    let error = G::object(r#"{"a": }"#).unwrap_err();
    assert_eq!(error.to_string(), r#"expected a value, found "}" at line 1, column 7"#);
    assert_eq!(error.expected().count(), 3);
    let error = G::object(r#"{"a": [ }"#).unwrap_err();
    assert!(error.to_string().starts_with(r#"expected a value or "]", found"#), "{error}");
    let error = G::object("{ ]").unwrap_err();
    assert!(error.to_string().starts_with(r#"expected STRING or "}", found"#), "{error}");
}

#[test]
fn columns_count_characters() {
    assert_eq!(G::two("a\t\t?").unwrap_err().location().unwrap().column, 4);
}

#[test]
fn offsets_count_the_byte_order_mark() {
    G::two("\u{feff}a b").unwrap();
    fails_at(G::two("\u{feff}a ;"), 5, "ID");
}
