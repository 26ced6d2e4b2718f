//! Modes, with `push` and `pop`.

use crate::checks::fails;
use ll1::ErrorKind::{InvalidToken, UnexpectedEnd, UnexpectedToken};
use ll1::ll1;

ll1! {
    #[max_depth(6)]
    grammar Template;
    skip " +";
    skip "/[*]" => push(comment);
    token ID = "[a-z]+";
    token OPEN = "'" => push(text);
    token END_CODE = r"\}" => pop;
    mode text {
        token CHARS = "[^'{]+";
        token CODE = r"\{" => push(main);
        token CLOSE = "'" => pop;
    }
    mode comment {
        skip "/[*]" => push(comment);
        skip "[*]/" => pop;
        skip "[^*/]+|[*/]";
    }

    pub value -> String ::= n:ID { n.to_uppercase() } | _:OPEN parts:part* _:CLOSE { parts.concat() };
    part -> String ::= c:CHARS { c.to_owned() } | _:CODE value _:END_CODE;

    #[lookahead(4)]
    pub entry -> u8 ::= OPEN CHARS CLOSE ":" { 1 } | OPEN CHARS CLOSE ID { 2 }
                      | OPEN CHARS CODE ID END_CODE CLOSE { 3 };
}

#[test]
fn each_mode_has_its_own_tokens_and_skips() {
    assert_eq!(Template::value(" ' a { b } /* c } ' ").unwrap(), " a B /* c } ");
    assert_eq!(Template::value("'a{'b{c}{''}'}d'").unwrap(), "abCd");
    assert_eq!(Template::value("/* ' /* } */ * / */ '{/**/a/*}*/}'").unwrap(), "A");
}

#[test]
fn errors_are_scanned_in_their_mode() {
    fails(Template::value("'a b"), UnexpectedEnd, 4..4, &["CHARS", "CLOSE", "CODE"]);
    fails(Template::value("'{a b c}'"), UnexpectedToken, 4..5, &["END_CODE"]);
    fails(Template::value("'{}'"), UnexpectedToken, 2..3, &["ID", "OPEN"]);
    fails(Template::value("'{{"), InvalidToken, 2..3, &["ID", "OPEN"]);
    fails(Template::entry("'a{b} c d'"), UnexpectedToken, 5..9, &["CLOSE"]);
}

#[test]
fn a_pop_with_nothing_pushed_is_an_error() {
    fails(Template::value("'{a}' }"), InvalidToken, 6..7, &["end of input"]);
    ll1! { grammar Lone; token POP = "x" => pop; pub s ::= POP; }
    fails(Lone::s("x"), InvalidToken, 0..1, &["POP"]);
}

#[test]
fn lookahead_follows_the_modes() {
    let entries = ["': ' :", "': ' /* : */ a", "': { a }'"];
    assert_eq!(entries.map(|text| Template::entry(text).unwrap()), [1, 2, 3]);
    fails(Template::entry("'a' 'b'"), UnexpectedToken, 4..5, &["\":\"", "ID"]);
    fails(Template::entry("'a' }"), InvalidToken, 4..5, &["\":\"", "ID"]);
    fails(Template::entry("' a "), UnexpectedEnd, 4..4, &["CLOSE", "CODE"]);
}

#[test]
fn only_the_parser_has_a_depth_limit() {
    let nested = |n| "'{".repeat(n) + "a" + &"}'".repeat(n);
    assert_eq!(Template::value(&nested(3)).unwrap(), "A");
    assert_eq!(Template::value(&nested(100_000)).unwrap_err().kind(), ll1::ErrorKind::TooDeep);
    let comment = "/*".repeat(100_000) + &" */".repeat(100_000);
    assert_eq!(Template::value(&(comment + "a")).unwrap(), "A");
}

#[test]
fn the_list_of_tokens_follows_the_modes() {
    let tokens = Template::GRAMMAR.tokens("a /* b */ ' c{d}'").map(Result::unwrap);
    let tokens: Vec<_> = tokens.map(|token| format!("{} {}", token.name(), token.text())).collect();
    assert_eq!(tokens, ["ID a", "OPEN '", "CHARS  c", "CODE {", "ID d", "END_CODE }", "CLOSE '"]);
}
