//! What literals and patterns match.

use crate::checks::fails;
use ll1::ErrorKind::{InvalidToken, UnexpectedEnd, UnexpectedToken};
use ll1::ll1;

ll1! {
    #[bytes]
    grammar Latin;
    skip r"\s+";
    token WORD = r"[a-z\xe0-\xff]+";
    token QUOTED = br"\xab[^\xbb]*\xbb";
    pub words -> Vec<&'input [u8]> ::= (WORD | QUOTED)*;
    pub whole -> &'input [u8] ::= WORD WORD { text!() };
}

#[test]
fn latin_1_is_parsed_as_it_is() {
    let words = Latin::words(b"caf\xe9 \xab\0 \xff\xbb\xff\xe0").unwrap();
    assert_eq!(words, [&b"caf\xe9"[..], b"\xab\0 \xff\xbb", b"\xff\xe0"]);
    assert_eq!(Latin::whole(b" \xe9 \xff ").unwrap(), b"\xe9 \xff");
    // In Unicode these two are blanks.
    for input in [b"a\xa0", b"a\x85"] {
        fails(Latin::words(input), InvalidToken, 1..2, &["QUOTED", "WORD", "end of input"]);
    }
}

#[test]
fn a_byte_order_mark_is_not_skipped() {
    // Its first byte is a `WORD`, and its second is nothing.
    let error = Latin::whole(b"\xef\xbb\xbfa b").unwrap_err();
    assert_eq!((error.kind(), error.span().start), (InvalidToken, 1));
    assert_eq!(error.location().unwrap().column, 2);
    assert_eq!(Binary::marked(b"\xef\xbb\xbf\0").unwrap(), b"\xef\xbb\xbf");
    fails(Binary::marked(b""), UnexpectedEnd, 0..0, &[r#"b"\xef\xbb\xbf""#]);
}

ll1! {
    #[bytes]
    grammar Binary;
    pub marked -> &'input [u8] ::= mark:b"\xef\xbb\xbf" b'\0' { mark };
    pub codes -> Vec<u8> ::= (
        b"\x89PNG\r\n" { 1 } | b'\0' { 2 } | b"\0\0\xff" { 3 } | b'\xff' { 4 } | b"\xff\xff" { 5 }
        | "é" { 6 } | b"\xe9k"i { 7 } | br"\x" { 8 }
    )*;
    pub accent ::= b"\xc3\xa9";
}

#[test]
fn literals_hold_any_bytes() {
    let input = b"\0\x89PNG\r\n\0\0\0\xff\xff\xff\xff\xc3\xa9\\x\0\0";
    assert_eq!(Binary::codes(input).unwrap(), [2, 1, 2, 3, 5, 4, 6, 8, 2, 2]);
    assert_eq!(Binary::accent("é".as_bytes()), Ok(()));
    let error = fails(Binary::accent(b"\xff"), UnexpectedToken, 0..1, &["\"é\""]);
    assert_eq!(error.to_string(), r#"expected "é", found b"\xff" at line 1, column 1"#);
}

ll1! {
    #[bytes]
    #[ignore_case]
    grammar Caseless;
    skip " ";
    token NAME = r"\w+";
    token HIGH = r"(?i)[\xe0-\xe5]";
    pub kinds -> String ::= all:("ask" { 'k' } | NAME { 'n' } | HIGH { 'h' } | "ſ" { 's' })* {
        all.into_iter().collect()
    };
}

#[test]
fn case_and_words_are_ascii() {
    assert_eq!(Binary::codes(b"\xe9k\xe9K").unwrap(), [7, 7]);
    assert!(Binary::codes(b"\xc9k").is_err());
    assert_eq!(Caseless::kinds(b"ASK aSk\xe0asks\xe5_1").unwrap(), "kkhnhn");
    assert_eq!(Caseless::kinds("aſk".as_bytes()).unwrap(), "nsn");
    assert!(Caseless::kinds(b"\xc0").is_err());
}

ll1! {
    #[bytes]
    grammar Mixed;
    fragment LETTER = r"\w";
    token WORD = r"(?u:(?&LETTER)+)";
    token TAG = r"#(?&LETTER)+";
    token ARROWS = "→+";
    token ONE = r"=(?u:.)";
    token OTHER = "(?s).";
    pub pieces -> Vec<&'input [u8]> ::= (WORD | TAG | ARROWS | ONE | OTHER)*;
}

#[test]
fn unicode_can_be_turned_on() {
    let input = "aéλ字→→#aé=𝄞".as_bytes();
    let expected = ["aéλ字", "→→", "#a", "é", "=𝄞"].map(str::as_bytes);
    assert_eq!(Mixed::pieces(input).unwrap(), expected);
    // A cut character, an overlong one and a surrogate are no UTF-8.
    for broken in [&b"=\xc3"[..], b"=\xc0\x80", b"=\xed\xa0\x80"] {
        assert_eq!(Mixed::pieces(broken).unwrap(), broken.chunks(1).collect::<Vec<_>>());
    }
}

ll1! {
    #[bytes]
    grammar Around;
    token FIRST = r"^\xfe";
    token NUM = r"[0-9]+\b";
    token BEFORE = r"x(?=\xff)";
    token APART = r"y(?![\x80-\xfe])";
    token OTHER = "(?s).";
    pub kinds -> String ::= all:(FIRST { '^' } | NUM { 'n' } | BEFORE { 'x' } | APART { 'y' } | OTHER { '.' })* {
        all.into_iter().collect()
    };
}

#[test]
fn a_context_looks_at_one_byte() {
    assert_eq!(Around::kinds(b"\xfe\xfe\n\xfe\x85\xfe").unwrap(), "^..^..");
    assert_eq!(Around::kinds(b"12\xe912a").unwrap(), "n....");
    assert_eq!(Around::kinds(b"x\xffx\xfex").unwrap(), "x....");
    assert_eq!(Around::kinds(b"y\xffy\xfey\0y").unwrap(), "y...y.y");
}

ll1! {
    #[bytes]
    grammar Lines;
    token LINE = r"[^\n]+";
    pub lines -> Vec<&'input [u8]> ::= LINE* %% "\n";
}

#[test]
fn a_run_passes_every_byte() {
    let all: Vec<u8> = (0..=255).filter(|&byte| byte != b'\n').collect();
    for cut in 1..all.len() {
        let (first, second) = all.split_at(cut);
        assert_eq!(Lines::lines(&[second, b"\n", first].concat()).unwrap(), [second, first]);
    }
}
