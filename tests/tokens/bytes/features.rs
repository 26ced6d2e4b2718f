//! The other features of tokens and choices, with bytes that are no text.

use crate::checks::fails;
use ll1::ErrorKind::{InvalidToken, UnexpectedToken};
use ll1::ll1;

/// As many bytes as the last one of the match says.
fn counted(matched: &[u8], rest: &[u8]) -> Option<usize> {
    Some(usize::from(*matched.last()?)).filter(|&length| length <= rest.len())
}

ll1! {
    #[bytes]
    grammar Frames;
    skip r"(?s)\xfe." => counted;
    token FRAME = r"(?s)\xff." => counted;
    pub frames -> Vec<&'input [u8]> ::= (frame:FRAME { &frame[2..] })*;
}

#[test]
fn a_callback_may_end_at_any_byte() {
    let input = b"\xff\x01\xc3\xfe\x02\xff\xff\xff\0\xff\x03\xa9\0\x80";
    assert_eq!(Frames::frames(input).unwrap(), [&b"\xc3"[..], b"", b"\xa9\0\x80"]);
    fails(Frames::frames(b"\xff\0\xff\x02a"), InvalidToken, 2..4, &["FRAME", "end of input"]);
}

ll1! {
    #[bytes]
    grammar Escaped;
    skip r"\x00";
    token OPEN = r"\xab" => push(inside);
    mode inside {
        token PLAIN = r"[^\xff\xbb]+";
        token ESCAPE = r"(?s)\xff.";
        token SHUT = r"\xbb" => pop;
    }
    pub strings -> Vec<Vec<u8>> ::= (_:OPEN parts:(PLAIN | it:ESCAPE { &it[1..] })* _:SHUT { parts.concat() })*;
}

#[test]
fn modes_switch_at_bytes() {
    let strings = Escaped::strings(b"\0\xab\0\xab\xff\xbb\xff\xff\xbb\0\xab\xbb").unwrap();
    assert_eq!(strings, [&b"\0\xab\xbb\xff"[..], b""]);
}

ll1! {
    #[bytes]
    #[contextual]
    grammar Fields;
    skip " ";
    token KEY = r"[a-z\xe0-\xff]+";
    token REST = r"[^\n ][^\n]*";
    pub field -> (&'input [u8], &'input [u8]) ::= KEY b"\xf7" REST;
    pub setting -> &'input [u8] ::= ("let" | b"\xe9") REST { text!() };
    #[no_skip]
    pub tight ::= b"\x80" b"\x81";
}

#[test]
fn contextual_tokens_follow_the_parser() {
    let field = Fields::field(b"\xe9a \xf7\xf7 a\0\xff").unwrap();
    assert_eq!(field, (&b"\xe9a"[..], &b"\xf7 a\0\xff"[..]));
    assert_eq!(Fields::tight(b"\x80\x81"), Ok(()));
    assert_eq!(Fields::tight(b"\x80 \x81").unwrap_err().span().start, 1);
}

#[test]
fn only_ascii_goes_on_a_word() {
    for input in [&b"let\xe9"[..], b"let\xc3\xa9", b"let\xff", b"let\0", b"let a", b"\xe9a"] {
        assert_eq!(Fields::setting(input), Ok(input));
    }
    for input in [b"leta", b"letZ", b"let_", b"let0"] {
        assert_eq!(Fields::setting(input).unwrap_err().span().start, 0);
    }
}

ll1! {
    #[bytes]
    grammar Angles;
    skip " ";
    token NAME = r"[a-z\xe0-\xef]+";
    soft b"\xe9t\xe9" "if" => NAME;
    split b"\xbb\xbb" b"\xbb\xff\0" "→→";
    pub ty -> Vec<&'input [u8]> ::= NAME inner:(b"\xab" ty b"\xbb")? {
        [inner.unwrap_or_default(), vec![text!()]].concat()
    };
    pub ended ::= ty b"\xff\0";
    pub arrows -> (&'input [u8], &'input [u8]) ::= a:"→" b:"→" { (a, b) };
    pub season -> &'input [u8] ::= (b"\xe9t\xe9" | "if") name:NAME { name };
}

#[test]
fn a_split_token_is_cut_between_bytes() {
    let input = b"a\xabb\xab\xe9\xbb\xbb";
    assert_eq!(Angles::ty(input).unwrap(), [&b"\xe9"[..], b"b\xab\xe9\xbb", input]);
    assert_eq!(Angles::ended(b"a\xabb\xbb\xff\0"), Ok(()));
    assert_eq!(Angles::arrows("→→".as_bytes()).unwrap(), ("→".as_bytes(), "→".as_bytes()));
    fails(Angles::ty(b"a\xabb\xbb\xbb"), UnexpectedToken, 4..5, &["end of input"]);
}

#[test]
fn a_soft_keyword_is_also_a_name() {
    assert_eq!(Angles::season(b"\xe9t\xe9 \xe9t\xe9").unwrap(), b"\xe9t\xe9");
    assert_eq!(Angles::season(b"if if\xe9").unwrap(), b"if\xe9");
    assert_eq!(Angles::season(b"\xe9t\xe9s a").unwrap_err().span(), (0..4).into());
}

ll1! {
    #[bytes]
    grammar Outline;
    skip " +";
    indent NEWLINE INDENT DEDENT;
    token WORD = r"[\x00a-z\x80-\xff]+";
    pub file -> Vec<u8> ::= items:item* { items.join(&b' ') };
    item -> Vec<u8> ::= word:WORD ("(" WORD* ")")? NEWLINE inner:(_:INDENT file _:DEDENT)? {
        inner.map_or(word.to_vec(), |inner| [word, b"<", &inner, b">"].concat())
    };
}

#[test]
fn margins_open_and_close_blocks() {
    let outline = Outline::file(b"\xef\xbb\xbf\n \xa0 (\xff\n)\r\n  \x85\n \0\n\xff").unwrap();
    assert_eq!(outline, b"\xef\xbb\xbf<\xa0<\x85> \0> \xff");
    assert_eq!(Outline::file(b"\xff\n  \xff\n \xff").unwrap_err().location().unwrap().line, 3);
}

ll1! {
    #[bytes]
    grammar Far;
    skip r"[\n\xa0]";
    token HIGH = r"[\xe0-\xff]";
    #[lookahead(3)]
    pub near -> u8 ::= HIGH HIGH b"\0" { 1 } | HIGH HIGH b"\x80" { 2 };
    #[lookahead]
    pub far -> u8 ::= group b"\0" { 1 } | group b"\x80" { 2 };
    group ::= b"\x81(" (HIGH | group)* ")";
    pub guarded -> u8 ::= HIGH it:(
        #[ahead(HIGH+ b"\0")] HIGH+ b"\0" { 1 } | #[adjacent] HIGH { 2 } | #[new_line] HIGH { 3 } | HIGH { 4 }
    ) { it };
}

#[test]
fn choices_look_ahead() {
    let expected = [r#""\0""#, r#"b"\x80""#];
    assert_eq!((Far::near(b"\xff\xe0\0"), Far::near(b"\xff\xa0\xe0\x80")), (Ok(1), Ok(2)));
    fails(Far::near(b"\xff\xff\xff"), UnexpectedToken, 2..3, &expected);
    let group = [&b"\x81(\xff".repeat(40)[..], &b")".repeat(40)].concat();
    let after_group = |last: &[u8]| Far::far(&[&group, last].concat());
    assert_eq!((after_group(b"\0"), after_group(b"\x80")), (Ok(1), Ok(2)));
    assert_eq!(after_group(b"\xff").unwrap_err().span(), (160..161).into());
    let inputs = [&b"\xff\xff\xff\0"[..], b"\xff\xff", b"\xff\n\xff", b"\xff\xa0\xff"];
    assert_eq!(inputs.map(Far::guarded), [Ok(1), Ok(2), Ok(3), Ok(4)]);
}
