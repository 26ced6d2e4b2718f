use crate::__private::*;
use crate::{Error, ErrorKind, Lines, Location, Span};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::error::Error as _;
use core::num::ParseIntError;

const NAMES: &[&str] = &["end of input", "\",\"", "\"}\"", "STRING", "NUM", "skip"];
const PLAIN: Vocabulary<'_> =
    Vocabulary { names: NAMES, labels: &[], literals: &[0b110], skips: &[0b10_0000] };

fn error_at(source: &str, start: usize, end: usize) -> Error {
    syntax_error(&PLAIN, &[0b110], Found::Token(3), Span { start, end }, Some(source.into()))
}

/// The source line and the caret line, without the margin.
fn excerpt(source: &str, start: usize, end: usize) -> Vec<String> {
    let text = error_at(source, start, end).render(source).to_string();
    text.lines().skip(2).map(|line| line.split_once('|').unwrap().1.to_string()).collect()
}

#[test]
fn an_error_is_one_pointer_and_crosses_threads() {
    fn shareable<T: Send + Sync + Clone + Eq + core::error::Error + 'static>() {}
    shareable::<Error>();
    assert_eq!(size_of::<Result<(), Error>>(), size_of::<usize>());
}

#[test]
fn a_syntax_error_says_what_and_where() {
    let source = r#"{"a": 1 "b"}"#;
    let error = error_at(source, 8, 11);
    let line = r#"expected "," or "}", found STRING at line 1, column 9"#;
    assert_eq!(error.to_string(), line);
    assert_eq!(format!("{error:?}"), format!("{line} (UnexpectedToken, 8..11)"));
    assert_eq!(error.found(), Some("\"b\""));
    let drawn = format!("error: {line}\n  |\n1 | {source}\n  |         ^^^");
    assert_eq!(error.render(source).to_string(), drawn);
}

#[test]
fn what_was_found_is_named() {
    let cases = [
        (Found::Token(0), 2..2, ErrorKind::UnexpectedEnd, "end of input"),
        (Found::Token(6), 1..2, ErrorKind::InvalidToken, r#"invalid text "\u{1b}""#),
        (Found::Unfinished(3), 0..2, ErrorKind::InvalidToken, "unfinished STRING"),
        (Found::Unclosed(5), 0..2, ErrorKind::InvalidToken, "unfinished comment"),
    ];
    for (found, span, kind, words) in cases {
        let error = syntax_error(&PLAIN, &[0b10011], found, span.into(), Some("\"\x1b".into()));
        let start = format!("expected \",\", NUM or end of input, found {words} at line 1");
        assert!(error.to_string().starts_with(&start), "{error}");
        assert_eq!(error.kind(), kind);
    }
}

#[test]
fn the_outermost_label_shortens_only_the_message() {
    let labels = [
        MessageLabel { text: "a value", tokens: &[0b11000], of_token: false },
        MessageLabel { text: "an atom", tokens: &[0b11000], of_token: false },
        MessageLabel { text: "a number", tokens: &[0b10000], of_token: true },
    ];
    let vocabulary = Vocabulary { labels: &labels, ..PLAIN };
    let cases = [
        (0b1101_1100, r#"a value or "}""#),
        (0b1001_1100, r#"an atom or "}""#),
        (0b0001_1100, r#"a number, "}" or STRING"#),
    ];
    for (bits, words) in cases {
        let error = syntax_error(&vocabulary, &[bits], Found::Token(1), (4..5).into(), None);
        assert_eq!(error.to_string(), format!("expected {words}, found \",\" at offset 4"));
        assert_eq!(error.expected().collect::<Vec<_>>(), ["\"}\"", "STRING", "NUM"]);
        assert_eq!((error.found(), error.location()), (None, None));
    }
}

#[test]
fn an_action_error_keeps_its_cause() {
    let cause = || "300".parse::<u8>().unwrap_err();
    let plain = action_error(cause().into(), (0..2).into(), Some("é\né".into()));
    let moved = action_error(Error::at(4..99, cause()).into(), (0..2).into(), Some("é\né".into()));
    assert_eq!((plain.span(), moved.span()), ((0..2).into(), (3..5).into()));
    assert_eq!(moved.to_string(), format!("{} at line 2, column 1", cause()));
    for error in [plain, moved] {
        assert_eq!(error.source().unwrap().downcast_ref::<ParseIntError>(), Some(&cause()));
    }
}

#[test]
fn without_its_source_an_error_says_its_cause_once() {
    let cause = "300".parse::<u8>().unwrap_err();
    let error = action_error(cause.clone().into(), (0..3).into(), Some("300".into()));
    let bare = error.clone().without_source();
    assert_eq!(bare.to_string(), format!("{cause} at line 1, column 1"));
    assert!(bare == error && bare.source().is_none() && error.source().is_some());
}

#[test]
fn an_index_of_lines_places_an_error_that_has_no_location() {
    let source = format!("{}é?", "a\r\n".repeat(500));
    let shown = Error::at(1502..1503, "no").render_with(&Lines::new(&source)).to_string();
    assert_eq!(shown, "error: no at line 501, column 2\n    |\n501 | é?\n    |  ^");
}

#[test]
fn a_nested_parsers_error_keeps_the_outer_span() {
    let inner = error_at("inner text", 6, 10);
    let outer = action_error(inner.clone().into(), (0..1).into(), Some("x".into()));
    assert_eq!(outer.span(), (0..1).into());
    assert_eq!(outer.source().unwrap().downcast_ref::<Error>(), Some(&inner));
}

#[test]
fn the_caret_stands_under_the_span() {
    assert_eq!(excerpt("a\t\t?", 3, 4), [" a        ?", "          ^"]);
    assert_eq!(excerpt("日本 語x", 7, 10), [" 日本 語x", "      ^^"]);
    assert_eq!(excerpt("e\u{301} ?", 4, 5), [" e\u{301} ?", "   ^"]);
    assert_eq!(excerpt("\x1b[0m?", 4, 5), [r" \u{1b}[0m?", "          ^"]);
    assert_eq!(excerpt("\u{feff}a?", 4, 5), [" a?", "  ^"]);
    assert_eq!(excerpt("a\rbc\r\nd", 3, 7), [" bc", "  ^"]);
    assert_eq!(excerpt("a\n", 2, 2), ["", " ^"]);
}

#[test]
fn a_long_line_is_cut_around_the_span() {
    let source = format!("{0}?{0}", "é".repeat(100_000));
    let side = "é".repeat(59);
    let expected = [format!(" ...é{side}?{side}..."), format!(" {}^", " ".repeat(63))];
    assert_eq!(excerpt(&source, 200_000, 200_001), expected);
}

#[test]
fn another_text_gives_only_the_message() {
    let error = error_at("abc", 1, 2);
    for other in ["", "€", "xyz"] {
        assert_eq!(error.render(other).to_string(), format!("error: {error}"));
    }
}

#[test]
fn lines_agree_with_counting_characters() {
    let pieces = ["a", "é", "𝄞", "\n", "\r", "\r\n"];
    let mut source: String = (0..2000usize).map(|n| pieces[n * n / 7 % 6]).collect();
    // These lines are longer than the blocks in which they are counted.
    source.extend((3..6).map(|end| "aé".repeat(200) + pieces[end]));
    let mut expected = vec![];
    let (mut line, mut column) = (1, 1);
    for (at, c) in source.char_indices() {
        expected.resize(at + c.len_utf8(), Location { line, column });
        let ends_line = c == '\n' || c == '\r' && !source[at..].starts_with("\r\n");
        (line, column) = if ends_line { (line + 1, 1) } else { (line, column + 1) };
    }
    expected.extend([Location { line, column }; 3]);
    let lines = Lines::new(&source);
    assert_eq!((0..expected.len()).map(|at| lines.location(at)).collect::<Vec<_>>(), expected);
    for (at, _) in source.char_indices().skip(2000) {
        assert_eq!(Location::of(source.as_str().into(), at), expected[at]);
    }
    assert_eq!(Lines::new("\u{feff}a").location(3), Location { line: 1, column: 1 });
}
