//! Characters that do not show, or that act on a terminal, in every place that prints users' text.

use crate::support::{Output, command, finish, json, ll1, scratch};

/// A no-break space, a right-to-left override, a zero-width space and joiner, a Hangul filler
/// (which counts as a letter), a tag from beyond the basic plane, and a C1 control.
const HIDDEN: [char; 7] =
    ['\u{a0}', '\u{202e}', '\u{200b}', '\u{200d}', '\u{3164}', '\u{e0041}', '\u{85}'];

const ANY_TEXT: &str = r#"grammar G; skip " "; token T = r"<[^>]*>"; pub s ::= T*;"#;

#[track_caller]
fn assert_escaped(output: &Output, c: char) {
    let both = format!("{}{}", output.out, output.err);
    assert!(!both.contains(c), "{c:?} is raw in {output:#?}");
    assert!(both.contains(&c.escape_unicode().to_string()), "no {c:?} in {output:#?}");
}

#[test]
fn an_input_is_escaped_as_a_token_and_as_an_error() {
    let runs: [(&str, &[&str]); 6] = [
        ("tokens", &[]),
        ("parse", &[]),
        ("trace", &[]),
        ("trace", &["--strategy", "backtrack"]),
        ("trace", &["--strategy", "shift-reduce"]),
        ("report", &[]),
    ];
    for c in HIDDEN.into_iter().chain(['\u{1b}']) {
        for input in [format!("<a{c}>"), format!("<a> {c} <b>")] {
            for (name, options) in runs {
                assert_escaped(&ll1(name, ANY_TEXT, &[options, &["--text", &input]].concat()), c);
            }
        }
    }
}

#[test]
fn a_grammar_is_escaped_in_names_terminals_and_quoted_lines() {
    for c in HIDDEN.into_iter().filter(|&c| c != '\u{85}') {
        let name = if c.is_whitespace() { "S".into() } else { format!("S{c}x") };
        let grammar = format!("{name} -> {name} {name} | 'a{c}'");
        for name in ["check", "sets", "table", "classify", "rewrite", "report"] {
            assert_escaped(&ll1(name, &grammar, &[]), c);
        }
        let options = ["--strategy", "shift-reduce", "--text", &format!("a{c}")];
        assert_escaped(&ll1("trace", &grammar, &options), c);
    }
}

#[test]
fn a_caret_stays_under_its_place() {
    let output = ll1("check", "grammar G; pub s ::= \"\u{a0}\u{202e}\" wrong;", &[]);
    let column = |text| output.out.lines().skip(1).find_map(|line| line.find(text)).unwrap();
    assert_eq!(column("^^^^^"), column("wrong;"), "{}", output.out);
}

#[test]
fn names_of_files_and_arguments_are_escaped() {
    let file = scratch("a\u{202e}b.txt", "S -> a | a");
    for arguments in [&["check", &file][..], &["check", "no\u{202e}file"], &["sets", "-", &file]] {
        assert_escaped(&finish(command().args(arguments), b""), '\u{202e}');
    }
}

#[test]
fn json_has_its_own_escapes_and_the_same_values() {
    let input = format!("<{}>", String::from_iter(HIDDEN));
    let output = ll1("tokens", ANY_TEXT, &["--text", &input, "--json"]);
    assert!(output.out.is_ascii(), "{output:?}");
    assert_eq!(output.json()["tokens"][0]["text"], input);
}

#[test]
fn output_for_another_program_keeps_its_meaning() {
    let grammar = "S -> S 'a\u{202e}' | '\\u{41}'";
    assert_eq!(ll1("generate", "S -> 'a\u{202e}'", &["--count", "1"]).out, "a\u{202e}\n");
    let rewritten = ll1("rewrite", grammar, &[]).out;
    let parsed = json("parse", rewritten, &["--text", "\\u{41}a\u{202e}"]);
    assert_eq!(parsed["errors"], serde_json::json!([]));
}
