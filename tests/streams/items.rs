//! A stream gives the same items, places and errors however its input is cut.

use crate::feeding::{bulk, drain, however_cut, in_chunks, nested_comment};
use crate::shown;
use ll1::{Span, Spanned, Stream, ll1};

ll1! {
    pub grammar Values;
    skip r"\s+";
    skip r"\(\*" => nested_comment;
    token NUM = r"[0-9]+(\.[0-9]+)?";
    token STR = r#""([^"\\\n]|\\")*""#;

    #[stream] pub value -> &str ::= (NUM | STR | "[" value* % "," "]") { text!() };
    #[stream] pub placed -> (Span, Spanned<&str>, Span) ::= a:({ span!() }) "[" n:@NUM "]" { (a, n, span!()) };
    #[stream] pub byte -> u8 ::= n:NUM { n.parse()? };
    #[stream] pub numbers -> Vec<&str> ::= NUM* % ",";
}

#[test]
fn items_come_in_order() {
    let given =
        however_cut("\u{feff}1 2.5[[3],\"é€😀\"](* (* *) *)\"\" 10 ", shown!(Values::value_next));
    assert_eq!(given, ["\"1\"", "\"2.5\"", r#""[[3],\"é€😀\"]""#, r#""\"\"""#, "\"10\""]);
    assert_eq!(however_cut(" \n (**) ", shown!(Values::value_next)), [""; 0]);
}

#[test]
fn spans_count_from_the_start_of_the_stream() {
    let given = however_cut("[1]\n  [ 23 ]", shown!(Values::placed_next));
    let number = |text, span| format!("Spanned {{ value: \"{text}\", span: {span} }}");
    let expected = [
        format!("(0..0, {}, 0..3)", number(1, "1..2")),
        format!("(6..6, {}, 6..12)", number(23, "8..10")),
    ];
    assert_eq!(given, expected);
}

#[test]
fn an_error_has_its_true_place_and_parsing_goes_on_after_it() {
    let given = however_cut(
        "\u{feff}]\n1\r\n\"é\" [2 345]\n\"a\\x\" 5\r\n\r6 [",
        shown!(Values::value_next),
    );
    let expected = [
        r#"UnexpectedToken 3..4: expected NUM, STR or "[", found "]" at line 1, column 1"#,
        "\"1\"",
        r#""\"é\"""#,
        r#"UnexpectedToken 16..19: expected "," or "]", found NUM at line 3, column 8"#,
        r#"InvalidToken 21..24: expected NUM, STR or "[", found malformed STR at line 4, column 1"#,
        "\"6\"",
    ];
    assert_eq!(given[..6], expected);
    assert!(
        given[6].starts_with("UnexpectedEnd 34..34, incomplete")
            && given[6].ends_with("line 6, column 4")
    );
    assert_eq!(given.len(), 7);
}

#[test]
fn each_action_runs_once() {
    ll1! {
        grammar Logged<L>(log: &mut L) where L: Extend<String>;
        skip " ";
        token ID = "[a-z]+";
        #[stream] pub list ::= "(" (w:ID { log.extend([w.to_owned()]) } | list)* ")";
    }
    for size in 1..20 {
        let (mut stream, mut log) = (Stream::new(), Vec::new());
        for chunk in b"(ab (cd) ef)(gh ij ?)".chunks(size) {
            stream.feed(chunk);
            while let Ok(Some(())) = Logged::list_next(&mut stream, &mut log) {}
        }
        assert!(Logged::list_next(&mut stream, &mut log).is_err());
        assert_eq!(log, ["ab", "cd", "ef", "gh", "ij"]);
    }
}

#[test]
fn invalid_utf8_is_an_error_at_its_place() {
    let given = however_cut(
        b"1\xff\n[\"a\xe9\"]\n[2 3\xff\n \xc3\n4 \"\xe2\x82",
        shown!(Values::value_next),
    );
    let invalid = |span: &str, byte: &str, place: &str| {
        format!("InvalidToken {span}: invalid UTF-8, from the byte \\x{byte} on at {place}")
    };
    let expected = [
        "\"1\"".to_owned(),
        invalid("1..2", "ff", "line 1, column 2"),
        invalid("6..7", "e9", "line 2, column 4"),
        r#"UnexpectedToken 13..14: expected "," or "]", found NUM at line 3, column 4"#.to_owned(),
        invalid("17..18", "c3", "line 4, column 2"),
        "\"4\"".to_owned(),
        invalid("22..23, incomplete", "e2", "line 5, column 4"),
    ];
    assert_eq!(given, expected);
}

#[test]
fn a_rule_that_can_match_nothing_gives_no_empty_item() {
    let given = however_cut("1,2 3 [ 4\n5 ", shown!(Values::numbers_next));
    let error =
        r#"UnexpectedToken 6..7: expected NUM or end of input, found "[" at line 1, column 7"#;
    assert_eq!(given, [r#"["1", "2"]"#, r#"["3"]"#, error, r#"["5"]"#]);
}

#[test]
fn only_the_stream_has_a_byte_order_mark_and_a_first_line() {
    ll1! {
        grammar Marks;
        skip r"[ \r\n]";
        token HEAD = "^#";
        token HASH = "#";
        #[stream] pub mark -> u8 ::= HEAD { 1 } | HASH { 2 };
    }
    let given = however_cut("\u{feff}## #\n#\r\n#\r##\u{feff}", shown!(Marks::mark_next));
    assert_eq!(given[..7], ["1", "2", "2", "1", "1", "1", "2"]);
    assert!(given[7].starts_with("InvalidToken 15..18"), "{given:?}");
}

#[test]
fn modes_indentation_and_guards_work_across_chunks() {
    ll1! {
        grammar Blocks;
        skip " +";
        skip "#.*";
        indent NEWLINE INDENT DEDENT;
        token ID = "[a-z]+";
        token OPEN = "'" => push(text);
        mode text { token TEXT = "[^']+"; token CLOSE = "'" => pop; }
        #[stream] pub line -> &str ::= (word+ NEWLINE | "if" NEWLINE INDENT line+ DEDENT) { text!() };
        word ::= ID | OPEN TEXT CLOSE | "(" word* ")";
    }
    let given = however_cut(
        "a 'b\nc'\r\n\n# d\nif\n  e (\nf)\n\n  if\n    g\nh",
        shown!(Blocks::line_next),
    );
    let expected =
        ["a 'b\nc'\r\n", "if\n  e (\nf)\n\n  if\n    g\n", "h"].map(|it| format!("{it:?}"));
    assert_eq!(given, expected);

    ll1! {
        #[lookahead]
        grammar Calls;
        skip r"\s+";
        token ID = "[a-z]+";
        #[stream] pub s -> &str ::= e { text!() };
        e ::= ID (#[same_line] "(" ID* ")")? | "(" ID* ")" | "(" ID* ")" "=>" e;
    }
    let given = however_cut("f (a) g\n(b c d e f) (h) => i j", shown!(Calls::s_next));
    assert_eq!(given, ["f (a)", "g", "(b c d e f)", "(h) => i", "j"].map(|it| format!("{it:?}")));
}

ll1! {
    #[bytes]
    pub grammar Resp;
    token BULK = r"\$[0-9]+\r\n" => bulk;
    token LINE = r"\+[^\r\n]*\r\n";
    #[stream] pub value -> usize ::= b:(BULK | LINE) { b.len() };
}

#[test]
fn a_stream_of_bytes_counts_columns_in_bytes() {
    let given = however_cut(
        b"$3\r\n\xff\r\n\r\n+\xa9\xa9\r\n$2\r\n\xa9\xa9\r\n\xef\xbb\xbf\n+\r\n",
        shown!(Resp::value_next),
    );
    let error = r#"InvalidToken 22..23: expected BULK or LINE, found invalid text "\xef" at line 7, column 1"#;
    assert_eq!(given, ["9", "5", "8", error, "3"]);
}

#[test]
fn a_callback_may_take_all_that_there_is() {
    fn rest_of_line(_: &str, rest: &str) -> Option<usize> {
        Some(rest.find('\n').unwrap_or(rest.len()))
    }
    ll1! {
        grammar Notes;
        skip "\n";
        token NOTE = "#" => rest_of_line;
        #[stream] pub note -> &str ::= NOTE;
    }
    assert_eq!(
        however_cut("#é b\n#\n#cd", shown!(Notes::note_next)),
        ["\"#é b\"", "\"#\"", "\"#cd\""]
    );
}

#[test]
fn skipped_text_may_switch_the_mode_of_the_first_token() {
    ll1! {
        grammar Template;
        skip "<" => push(tag);
        mode tag { skip " +"; token NAME = "[a-z]+>" => pop; }
        #[stream] pub tag -> &str ::= NAME;
    }
    assert_eq!(however_cut("<a><   bc>", shown!(Template::tag_next)), ["\"a>\"", "\"bc>\""]);
}

#[test]
fn a_line_feed_ends_only_the_items_that_cannot_go_past_it() {
    ll1! {
        grammar Lines;
        token WORD = "[a-z]+";
        token END = r"\r?\n";
        #[stream] pub line -> usize ::= w:WORD END { w.len() } | "!" { 0 };
        #[stream] pub pair -> usize ::= a:line b:line { a + b };
        #[stream] pub marked -> usize ::= a:line m:"?"? { a + usize::from(m.is_some()) };
        #[stream] pub nested -> usize ::= "(" n:nested ")" { n + 1 } | END { 0 };
    }
    let error = r#"UnexpectedToken 8..9: expected WORD or "!", found END at line 3, column 2"#;
    assert_eq!(
        however_cut("ab\r\ncd\n!\nefg\n", shown!(Lines::line_next)),
        ["2", "2", "0", error, "3"]
    );
    assert_eq!(however_cut("a\nbc\n!d\n", shown!(Lines::pair_next)), ["3", "1"]);
    assert_eq!(however_cut("a\n?bc\n", shown!(Lines::marked_next)), ["2", "2"]);
    assert_eq!(however_cut("((\n))\n", shown!(Lines::nested_next)), ["2", "0"]);
    let given = crate::feeding::however_cut_within(3, "ab\nabc\nd\n", shown!(Lines::line_next));
    assert!(
        given[0] == "2" && given[1].starts_with("TooLarge 3..6") && given[2] == "1",
        "{given:?}"
    );
}

#[test]
fn rules_and_grammars_can_take_turns() {
    let mut stream = Stream::new();
    stream.feed(b"[1");
    assert_eq!(Values::value_next(&mut stream), Ok(None));
    stream.feed(b"]$1\r\n\xff\r\n 7 ");
    assert_eq!(Values::placed_next(&mut stream).unwrap().unwrap().2, Span::new(0, 3));
    assert_eq!(Resp::value_next(&mut stream), Ok(Some(7)));
    assert_eq!(Values::byte_next(&mut stream), Ok(Some(7)));
}

#[test]
fn a_stream_can_move_between_threads_and_be_opened_again() {
    fn shareable<T: Send + Sync + Default + std::fmt::Debug + 'static>() {}
    shareable::<Stream>();
    let (mut stream, next): (_, crate::feeding::Next<'_>) =
        (Stream::new(), shown!(Values::byte_next));
    stream.feed(b"1 ");
    stream.close();
    assert_eq!(drain(&mut stream, next), ["1"]);
    assert_eq!(in_chunks(stream, [&b"2"[..], b"3"], next), ["23"]);
}

#[test]
fn a_callback_that_would_take_any_one_more_character_is_waited_for() {
    fn marks(_: &str, rest: &str) -> Option<usize> {
        Some(rest.len() - rest.trim_start_matches(['!', '°']).len())
    }
    ll1! {
        grammar Shouts;
        token WORD = "a" => marks;
        #[stream] pub word -> usize ::= w:WORD { w.len() };
    }
    assert_eq!(however_cut("a!!aa°", shown!(Shouts::word_next)), ["3", "1", "3"]);
}

#[test]
fn a_guard_may_look_over_an_indented_block_that_is_not_there_yet() {
    ll1! {
        grammar Blocks;
        skip " ";
        indent NEWLINE INDENT DEDENT;
        #[stream] pub lines ::= line+;
        line ::= "a" NEWLINE
            | "(" "a" ")" NEWLINE
            | #[not_ahead("b" NEWLINE INDENT line+ DEDENT)] #[new_line] "b" NEWLINE INDENT line+ DEDENT;
    }
    let given = however_cut("(a)\n\nb\r\n  ( a\r\n )\r\n", shown!(Blocks::lines_next));
    assert!(given[0].starts_with("UnexpectedToken 5..6"), "{given:?}");
}
