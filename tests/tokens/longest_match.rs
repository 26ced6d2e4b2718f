//! Plain tokens, through the macro.

use crate::checks::fails;
use ll1::ErrorKind::{InvalidToken, UnexpectedEnd, UnexpectedToken};
use ll1::ll1;

#[test]
fn a_keyword_is_a_whole_word() {
    ll1! {
        grammar Let;
        skip " +";
        token ID = "[a-z]+";
        pub s -> &'input str ::= "let" ID;
    }
    assert_eq!(Let::s("let letter").unwrap(), "letter");
    fails(Let::s("letx"), UnexpectedToken, 0..4, &["\"let\""]);
    fails(Let::s("let let"), UnexpectedToken, 4..7, &["ID"]);
}

#[test]
fn long_keywords_are_compared_whole() {
    ll1! {
        grammar Long;
        token ID = r"[a-zA-Z_\x00]+";
        pub s -> u8 ::= ID { 0 } | "synchron" { 1 } | "synchronized" { 2 } | "synchronised"i { 3 }
                      | "a_b"i { 4 };
    }
    let cases = [
        ("synchro", 0),
        ("synchron", 1),
        ("synchron\0", 0),
        ("synchroni", 0),
        ("synchronized", 2),
        ("synchronizeD", 0),
        ("synchronizeds", 0),
        ("SynchronisED", 3),
        ("A_b", 4),
        ("a_b\0", 0),
    ];
    for (text, kind) in cases {
        assert_eq!(Long::s(text).unwrap(), kind, "{text:?}");
    }
}

#[test]
fn the_scanner_falls_back_to_the_last_match() {
    ll1! {
        grammar Numbers;
        token NUM = r"[0-9]+(\.[0-9]+)?(e[0-9]+)?";
        token ID = "[a-z]+";
        pub all -> Vec<&'input str> ::= (NUM | ID | "." | "..")*;
    }
    assert_eq!(Numbers::all("7.5e").unwrap(), ["7.5", "e"]);
    assert_eq!(Numbers::all("1.e").unwrap(), ["1", ".", "e"]);
    assert_eq!(Numbers::all("1..2").unwrap(), ["1", "..", "2"]);
}

#[test]
fn spans_hold_whole_characters() {
    ll1! { grammar X; pub s ::= "x"; }
    ll1! { grammar Any; token ANY = "."; pub s -> ll1::Span ::= ANY { span!() }; }
    let error = fails(X::s("€"), InvalidToken, 0..3, &["\"x\""]);
    assert_eq!(error.found(), Some("€"));
    assert!(error.render("€").to_string().contains('€'));
    assert_eq!(Any::s("𝄞").unwrap(), (0..4).into());
}

#[test]
fn literals_that_differ_only_beyond_ascii_keep_their_first_bytes() {
    ll1! { grammar Wide; pub s -> u8 ::= "aé" { 1 } | "bé" { 2 } | "c" { 3 }; }
    assert_eq!([Wide::s("aé").unwrap(), Wide::s("bé").unwrap()], [1, 2]);
    fails(Wide::s("bè"), InvalidToken, 0..1, &["\"aé\"", "\"bé\"", "\"c\""]);
}

ll1! {
    grammar Text;
    skip r"[ \t\n]+";
    skip r"//[^\n]*";
    token ID = r"[\p{XID_Start}_]\p{XID_Continue}*";
    token STRING = r#""([^"\\]|\\.)*""#;
    pub one -> ll1::Span ::= (ID | STRING) { span!() };
    pub two ::= ID ID;
}

#[test]
fn an_unknown_character_has_its_column() {
    let error = fails(Text::two("a\t\t?"), InvalidToken, 3..4, &["ID"]);
    assert_eq!(error.location().map(|location| location.column), Some(4));
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start() {
    assert_eq!(Text::one("\u{FEFF}a").unwrap(), (3..4).into());
    fails(Text::one("\u{FEFF}"), UnexpectedEnd, 3..3, &["ID", "STRING"]);
    fails(Text::one(" \u{FEFF}a"), InvalidToken, 1..4, &["ID", "STRING"]);
}

#[test]
fn an_unfinished_token_is_named_and_all_that_could_come_is_expected() {
    let error = fails(Text::one(" \"ab"), InvalidToken, 1..4, &["ID", "STRING"]);
    assert!(error.to_string().contains("unfinished STRING"), "{error}");
}

#[test]
fn long_tokens_and_many_skips_need_no_stack() {
    let string = format!("\"{}\"", "abcdef\\\"é".repeat(1_000_000));
    assert_eq!(Text::one(&string).unwrap().end, 10_000_002);
    let comments = "// é\n".repeat(1_000_000) + "a";
    assert_eq!(Text::one(&comments).unwrap().start, 6_000_000);
}

/// Each input is an allocation of its own length, so that valgrind sees any read past it.
#[test]
fn tokens_end_at_every_offset_of_a_block() {
    for (blanks, length) in (0..35).flat_map(|blanks| (1..35).map(move |length| (blanks, length))) {
        let (before, word) = (" ".repeat(blanks), "a".repeat(length));
        let span = |text: String| Text::one(&text.into_boxed_str()).unwrap_or_else(|e| e.span());
        assert_eq!(span(format!("{before}{word}")), (blanks..blanks + length).into());
        assert_eq!(span(format!("{word}{before}")), (0..length).into());
        assert_eq!(span(format!("{before}\"{word}\"")), (blanks..blanks + length + 2).into());
        assert_eq!(span(format!("{before}\"{word}")), (blanks..blanks + length + 1).into());
    }
}

/// It would take hours if every token read to the end of the input.
#[test]
fn rescanning_is_linear() {
    ll1! {
        grammar Row(count: &mut usize);
        token AB = "a*b";
        token CD = "c(c*d)?";
        pub all ::= (("a" | AB | CD) { *count += 1 })*;
    }
    for (letter, length) in [("a", 1_000_000), ("c", 500_000)] {
        let mut count = 0;
        Row::all(&letter.repeat(length), &mut count).unwrap();
        assert_eq!(count, length);
    }
}
