//! Patterns that fail compilation.

use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::limits::{PATTERN_DEPTH, SCANNER_STATES};

fn refusals(declarations: &str) -> Vec<Diagnostic> {
    let (grammar, earlier) =
        ll1_read::text(&format!("grammar G; {declarations} pub s ::= \"if\";"));
    assert!(!earlier.iter().any(Diagnostic::is_error), "{earlier:#?}");
    ll1_lexicon::build(&grammar).1
}

/// The one refusal has this code, and its text has each of `parts`.
#[track_caller]
fn refused(declarations: &str, code: Code, parts: &[&str]) {
    let refusals = refusals(declarations);
    let [refusal] = &refusals[..] else { panic!("{refusals:#?}") };
    let notes = refusal.notes.iter().map(|(_, note)| note.as_str());
    let text = [refusal.message.as_str()].into_iter().chain(notes).collect::<Vec<_>>().join("\n");
    assert_eq!(refusal.code, code, "{text}");
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part:?} in:\n{text}"));
}

#[test]
fn a_bad_regex_has_a_caret() {
    refused(r#"token T = "é[z-a]";"#, Code::BadRegex, &["token `T`", "\n    é[z-a]\n      ^^^"]);
    refused(r#"token T = "a(";"#, Code::BadRegex, &["\n    a(\n     ^", r"write `\(`"]);
    refused(r#"token T = r"\p{Nope}";"#, Code::BadRegex, &["Unicode property", "^^^^^^^^"]);
    refused(r#"token T = r"(?-u)\xFF";"#, Code::BadRegex, &["invalid UTF-8"]);
    refused("token T = \"(?x)a\n\tb{2,1}\nc\";", Code::BadRegex, &[":\n     b{2,1}\n      ^^^^^"]);
    refused(r#"token T = "(?&)";"#, Code::BadRegex, &["(?&NAME)"]);
}

#[test]
fn the_caret_counts_references_as_they_are_written() {
    let declarations = r#"fragment LONG_NAME = "a"; skip "(?&LONG_NAME)$";"#;
    refused(declarations, Code::BadRegex, &["(?&LONG_NAME)$\n                 ^", r"`\$`"]);
}

#[test]
fn a_long_pattern_is_cut_around_the_caret() {
    let side = "a".repeat(1000);
    let shown = format!("    …{}^{}…\n{}^", &side[..40], &side[..39], " ".repeat(45));
    refused(&format!(r#"token T = "{side}^{side}";"#), Code::BadRegex, &[&shown]);
}

#[test]
fn anchors_and_look_around_are_refused() {
    for anchor in ["^", "$", r"\B", r"\A", r"\z", r"\<"] {
        refused(&format!(r#"token T = r"a{anchor}";"#), Code::BadRegex, &["anchor", anchor]);
    }
    for pattern in ["a(?=b)c", "a|c(?!b)", "a(?!b)(?!c)", "(a(?=b))", "a(?<=b)", "a(?<!b)", "(?=b)"]
    {
        refused(&format!(r#"token T = "{pattern}";"#), Code::BadRegex, &["look ahead or behind"]);
    }
    for pattern in [r"\ba", r"a|b\b", r"a\b(?!b)", "^a|b", "(^a)"] {
        refused(&format!(r#"token T = r"{pattern}";"#), Code::BadRegex, &["anchor", "here"]);
    }
    for pattern in ["a(?=bc)", "a(?!b+)", "a(?=)"] {
        refused(&format!(r#"token T = "{pattern}";"#), Code::BadRegex, &["one character only"]);
    }
    refused(r#"fragment F = "^a"; token T = "(?&F)";"#, Code::BadRegex, &["a fragment cannot"]);
    refused(r#"token T = r"^\b";"#, Code::EmptyToken, &["empty text"]);
}

#[test]
fn a_fault_in_a_fragment_is_reported_there_and_once() {
    let declarations = r#"fragment F = "a)"; token A = "(?&F)x"; token B = "(?i)(?&F)y";"#;
    refused(declarations, Code::BadRegex, &["fragment `F`:\n    a)\n     ^"]);
    refused(r#"fragment UNUSED = "[";"#, Code::BadRegex, &["fragment `UNUSED`"]);
}

#[test]
fn an_unknown_fragment_gets_a_hint() {
    refused(r#"fragment DIGIT = "1"; token T = "(?&DIGT)";"#, Code::UndefinedName, &["`DIGIT`?"]);
    refused(r#"token A = "a"; token T = "-(?&A)";"#, Code::UndefinedName, &["`A` is a token"]);
}

#[test]
fn fragments_cannot_refer_to_themselves() {
    refused(r#"fragment A = "a(?&A)?";"#, Code::FragmentCycle, &["A -> A"]);
    let two = r#"token T = "(?&A)"; fragment A = "(?&B)"; fragment B = "b(?&A)";"#;
    refused(two, Code::FragmentCycle, &["A -> B -> A"]);
}

#[test]
fn a_token_cannot_be_empty() {
    refused(r#"token T = "a*|b";"#, Code::EmptyToken, &["token `T`"]);
    refused(r#"fragment F = " ?"; skip "(?&F)+";"#, Code::EmptyToken, &["`skip`"]);
}

#[test]
fn a_hidden_token_names_its_hider_and_a_text() {
    let late = r#"token ID = "[a-z]+"; token KW = "do|end";"#;
    refused(late, Code::HiddenToken, &["`KW` can never win", "\"do\" scans as token `ID`"]);
    refused(r#"token IF = "if";"#, Code::HiddenToken, &["\"if\" scans as the literal"]);
    let shared = r#"token A = "a"; token B = "b"; token AB = "[ab]";"#;
    refused(shared, Code::HiddenToken, &["\"a\" scans as token `A`", "\"b\" scans as token `B`"]);
    refused(r#"token T = r"a[^\s\S]";"#, Code::HiddenToken, &["never match"]);
    assert!(refusals(r#"token A = "a" => push(m); mode m { token B = "a"; }"#).is_empty());
}

#[test]
fn every_faulty_pattern_is_reported() {
    let all = refusals(r#"token A = "("; token B = "b*"; token C = "if"; skip "(?&X)(?&Y)";"#);
    let codes: Vec<Code> = all.iter().map(|refusal| refusal.code).collect();
    let unknown = Code::UndefinedName;
    assert_eq!(codes, [Code::BadRegex, Code::EmptyToken, Code::HiddenToken, unknown, unknown]);
}

#[test]
fn a_pattern_that_explodes_is_named() {
    let too_large = |declarations: &str, limit: &str| {
        let declarations = format!(r#"token ID = "[a-z]+"; {declarations} token N = "[0-9]+";"#);
        refused(&declarations, Code::ScannerTooLarge, &["token `BIG`", limit]);
    };
    too_large(r#"token BIG = "[ab]*a[ab]{30}!";"#, "more than");
    too_large(&format!(r#"token BIG = "!{{{SCANNER_STATES}}}";"#), "20000 states");
    too_large(r#"token BIG = "((!{1000}){1000}){4000000000}";"#, "200000 parts");
    too_large(r#"token BIG = "(!?){5000}=";"#, "steps");

    let double = |n| format!(r#"fragment F{n} = "(?&F{0})(?&F{0})";"#, n + 1);
    let doubling: String = (0..80).map(double).collect();
    too_large(&format!(r#"token BIG = "(?&F0)"; {doubling} fragment F80 = "!";"#), "parts");

    assert!(refusals(&format!(r#"token BIG = "!{{{}}}";"#, SCANNER_STATES - 10)).is_empty());
}

#[test]
fn deep_patterns_are_refused_before_the_stack_ends() {
    // What opens and closes a round, and how many levels a round is.
    let shapes = [("(", ")", 1), ("(a", ")", 1), ("(?:b|a", "c)", 1), ("a(b|c", ")?", 2)];
    for (open, close, levels) in shapes {
        let nested = |rounds| format!("{}[a-c&&b]{}", open.repeat(rounds), close.repeat(rounds));
        let token = |rounds| format!(r#"token T = "{}";"#, nested(rounds));
        let most = PATTERN_DEPTH / levels;
        assert!(refusals(&token(most)).is_empty(), "{open}");
        refused(&token(most + 1), Code::ScannerTooLarge, &["200 levels"]);
        refused(&token(10_000), Code::ScannerTooLarge, &["200 levels"]);

        // A fragment is one level, whether or not another pattern has read it before.
        for before in ["", r#"token U = "!(?&F)";"#] {
            let through = |groups| {
                let (fragment, open, close) =
                    (nested(most / 2), "(".repeat(groups), ")".repeat(groups));
                format!(r#"{before} token T = "{open}(?&F){close}"; fragment F = "{fragment}";"#)
            };
            assert!(refusals(&through(PATTERN_DEPTH / 2 - 1)).is_empty(), "{open}");
            refused(&through(PATTERN_DEPTH / 2), Code::ScannerTooLarge, &["200 levels"]);
        }
    }

    let chain = |length: usize| {
        let link = |n| format!(r#"fragment F{n} = "b|a(?&F{})";"#, n + 1);
        let links: String = (1..length).map(link).collect();
        format!(r#"token T = "(?&F1)"; {links} fragment F{length} = "a";"#)
    };
    assert!(refusals(&chain(PATTERN_DEPTH)).is_empty());
    refused(&chain(PATTERN_DEPTH + 1), Code::ScannerTooLarge, &["200 levels"]);
    refused(&chain(3000), Code::ScannerTooLarge, &["200 levels"]);
}

#[test]
fn the_caret_counts_an_escape_as_it_is_shown() {
    let drawn = "\n    \\u{a0}\\u{202e}(\n                  ^";
    refused(r#"token T = "\u{a0}\u{202e}(";"#, Code::BadRegex, &[drawn]);
}

/// Parsers and the compiler share one list, which is written out.
#[test]
fn messages_escape_what_unicode_calls_blank_or_ignorable() {
    use regex_syntax::hir::{Class, HirKind};

    // Controls and blanks but the space; what Unicode shows as nothing, which includes all that changes
    // direction; the blank Braille pattern; and the marks of annotations and layout.
    let hidden = concat!(
        r"[\p{Cc}\p{White_Space}\p{Default_Ignorable_Code_Point}",
        r"\u2800\uFFF9-\uFFFC\u{13430}-\u{1343F}--\x20]",
    );
    let HirKind::Class(Class::Unicode(class)) = regex_syntax::parse(hidden).unwrap().into_kind()
    else {
        panic!("not a class of Unicode characters");
    };
    let expected = class.iter().flat_map(|range| range.start()..=range.end());
    let escaped = ('\0'..=char::MAX).filter(|&c| ll1_model::visible::needs_escape(c));
    assert_eq!(Vec::from_iter(escaped), Vec::from_iter(expected));
}
