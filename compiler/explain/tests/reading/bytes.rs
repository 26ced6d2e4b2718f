//! `#[bytes]`: its literals, and how messages show its texts.

use crate::{one_fault, only_fault, sound};
use ll1_model::{Grammar, TokenId, bytes, print};

fn over_bytes(items: &str) -> Grammar {
    sound(&format!("#[bytes] grammar G; {items}"))
}

fn names(grammar: &Grammar) -> Vec<&str> {
    grammar.tokens[1..].iter().map(|token| token.name.as_str()).collect()
}

/// All that the compiler says about a grammar over bytes.
fn messages(items: &str) -> String {
    let (grammar, diagnostics) = ll1_read::text(&format!("#[bytes] {items}"));
    let mut all = String::new();
    for diagnostic in ll1_explain::compile(grammar, diagnostics).diagnostics {
        all += &diagnostic.message;
        all.extend(diagnostic.notes.iter().map(|(_, note)| format!("\n{note}")));
    }
    all
}

#[test]
fn a_literal_is_its_bytes_however_it_is_written() {
    let grammar = over_bytes(r#"pub a ::= b"+" "+" b'+' br"+" "é" b"\xc3\xa9" 'é' b'\xe9';"#);
    assert_eq!(names(&grammar), [r#""+""#, r#""é""#, r#"b"\xe9""#]);
    let texts = grammar.tokens[1..].iter().map(|token| bytes::raw(token.literal().unwrap()));
    assert_eq!(texts.collect::<Vec<_>>(), [&b"+"[..], b"\xc3\xa9", b"\xe9"]);
}

#[test]
fn only_ascii_letters_have_a_case() {
    let grammar = over_bytes(r#"pub a ::= b"k\xe9"i b"K\xe9"i b"k\xc9"i b"\xff"i b"\xff";"#);
    assert_eq!(names(&grammar), [r#"b"k\xe9""#, r#"b"k\xc9""#, r#"b"\xff""#]);
}

#[test]
fn a_printed_grammar_reads_back() {
    let grammar = over_bytes(
        r#"token ID = b"[a-z\x80-\xfe]+"; soft b"g\xe9t"i => ID; split b"\xff\xff";
        pub a ::= ID b"\xff" b"\"'\\\0\n\x80" "é" b"\0";"#,
    );
    let printed = print::grammar(&grammar);
    assert!(printed.contains(r#"token ID = r"[a-z\x80-\xfe]+";"#), "{printed}");
    let again = sound(&printed);
    assert_eq!(print::grammar(&again), printed);
    let texts = |it: &Grammar| -> Vec<_> {
        it.tokens.iter().map(|token| token.literal().map(bytes::raw)).collect()
    };
    assert_eq!(texts(&again), texts(&grammar));
}

#[test]
fn cuts_are_counted_in_bytes_of_input() {
    let grammar = over_bytes(r#"pub a ::= b"\xff\xfe" | b"\xff\xfe\xfd"; split b"\xff\xfe\xfd";"#);
    let splits = grammar.splits();
    assert_eq!(splits[0].1.iter().map(|&(_, length)| length).collect::<Vec<_>>(), [2]);
}

#[test]
fn the_fixed_text_of_a_pattern_is_bytes() {
    for (pattern, text) in [
        (r"\xe9", &b"\xe9"[..]),
        (r"é\u00e9", b"\xc3\xa9\xc3\xa9"),
        (r"(?u:\xe9)\xe9", b"\xc3\xa9\xe9"),
        (r"((?u)(?&É))(?&É)", b"\xc3\xa9\xe9"),
        (r"(\x00a)(\x01b)", b"\0a\x01b"),
    ] {
        let items = format!(r#"token T = r"{pattern}"; fragment É = r"\xe9"; pub a ::= T;"#);
        let found = over_bytes(&items)[TokenId::new(1)].only_text().map(bytes::raw);
        assert_eq!(found.as_deref(), Some(text), "{pattern}");
    }
}

#[test]
fn bytes_need_the_attribute_and_a_scanner() {
    one_fault(r#"pub a ::= b"x" b'y';"#, "L017", r#"b"x""#, "`#[bytes]`");
    one_fault(r#"token T = br"x"; pub a ::= T;"#, "L017", r#"br"x""#, "`#[bytes]`");
    only_fault("#[bytes] grammar G; pub a ::= 0x0A;", "L001", "0x0A", r"`b'\x0a'`");
    let lexed = r#"#[bytes] grammar G; extern T { "x" = T::X; } pub a ::= "x";"#;
    only_fault(lexed, "L012", "G", "`#[bytes]`");
}

#[test]
fn messages_show_bytes_as_escapes() {
    for (items, says) in [
        (r#"grammar G; pub a ::= b"\xe9\0" "x" | b"\xe9\0" "y";"#, r"• \xe9\x00x"),
        (r#"grammar G; token T = r"\xff"; pub a ::= T "x" | T "y";"#, r"• \xffx"),
        (
            r#"grammar G; token A = r"[\xe0-\xff]"; token B = r"\xe9"; pub a ::= A B;"#,
            r#"b"\xe9" scans as token `A`"#,
        ),
        (r#"grammar G; token T = r"\xe9.*|\xab.*?\xbb"; pub a ::= T;"#, r#"it takes only b"\xe9""#),
        (r#"grammar G; token T = r"\xe9.*|\xab.*?\xbb"; pub a ::= T;"#, r"\xab[^\xbb\n]*\xbb"),
        (
            r#"grammar G; token KEY = r"[\xe0-\xef]+"; token REST = r"[^\n]+";
            pub a ::= KEY b"\xff" REST;"#,
            r"`\xe0\xff",
        ),
        (
            r#"grammar G; token OPEN = "<" => push(m); mode m { token SHUT = ">" => pop; }
            pub a ::= OPEN b"\xff" SHUT;"#,
            r#"= r"\xff";"#,
        ),
    ] {
        let all = messages(items);
        assert!(all.contains(says), "{says} is not in:\n{all}");
        assert!(!all.contains(|c| ('\u{80}'..='\u{ff}').contains(&c)), "{all}");
    }
}
