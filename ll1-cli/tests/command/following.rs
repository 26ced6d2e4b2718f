//! Each command on grammars with contextual tokens, `#[no_skip]`, a pattern's context and `indent`.

use crate::support::{items, json, ll1, text};
use serde_json::Value;

const DIVISION: &str = r#"grammar G; skip " "; token ID = "[a-z]+";
    #[contextual] token RE = "/[^/]+/";
    pub e ::= t ("/" t)*; t ::= ID | RE;"#;

const CALLS: &str = r##"grammar G; skip r"\s+"; token ID = "[a-z]+"; token NUM = "[0-9]+";
    token CALLED = r"[A-Z]+(?=\()"; token DIRECTIVE = "^#[a-z]+";
    pub s ::= (item ";")+; item ::= path | CALLED "(" s ")" | DIRECTIVE NUM;
    #[no_skip] path ::= ID ("." ID | "[" sum "]")*; sum ::= NUM ("+" NUM)*;"##;

const BLOCKS: &str = r#"grammar G; skip " "; indent NEWLINE INDENT DEDENT; token ID = "[a-z]+";
    pub file ::= line+; line ::= ID ("(" ID* ")")? (":" NEWLINE INDENT line+ DEDENT | NEWLINE);"#;

const INI: &str = r#"#[contextual] grammar G; skip " "; token KEY = "[a-z]+"; token REST = r"[^\n]+";
    soft "set" => KEY; pub file ::= ("!" "set"? "?" | KEY "=" REST "\n")+;"#;

fn field<'a>(list: &'a Value, name: &str) -> Vec<&'a str> {
    items(list).iter().map(|item| text(&item[name])).collect()
}

#[test]
fn tokens_are_those_that_the_parser_sees() {
    let seen = json("tokens", DIVISION, &["--text", "a / b / /c/"]);
    assert_eq!(field(&seen["tokens"], "text"), ["a", "/", "b", "/", "/c/"]);
    ll1("tokens", DIVISION, &["--text", "a a / b /"]).says(0, "only up to its first error");

    let seen = json("tokens", BLOCKS, &["--text", "a:\n  b"]);
    let names = ["ID", "\":\"", "NEWLINE", "INDENT", "ID", "NEWLINE", "DEDENT"];
    assert_eq!(field(&seen["tokens"], "name"), names);
    let conflicting = BLOCKS.replace("line+;", "line+ ID?;");
    assert_eq!(json("tokens", conflicting, &["--text", "a:\n  b"]), seen);
    ll1("tokens", BLOCKS, &["--text", "a:\n  b\n c"]).says(1, "indentation");
}

#[test]
fn without_a_parser_the_longest_match_wins_with_a_note() {
    let conflicting = DIVISION.replace("ID | RE", "ID | ID RE | RE");
    let output = ll1("tokens", conflicting, &["--text", "a / b / c", "--json"]);
    output.says(0, "the longest match among all tokens wins");
    assert_eq!(field(&output.json()["tokens"], "text"), ["a", "/ b /", "c"]);
}

#[test]
fn every_strategy_takes_each_token_once() {
    let cases =
        [(DIVISION, "a / b / /c/", 5), (CALLS, "a.b[1 + 2];", 9), (BLOCKS, "a:\n b:\n  c", 12)];
    for (grammar, input, count) in cases {
        for strategy in ["ll1", "backtrack", "shift-reduce"] {
            let options = ["--text", input, "--strategy", strategy];
            let trace = json("trace", grammar, &options);
            assert_eq!(trace["outcome"], "accepted", "{input:?} by {strategy}");
            assert_eq!(items(&trace["input"]).len(), count);
            let takes = |step: &&Value| step["action"] == "match" || step["action"] == "shift";
            let taken = items(&trace["steps"]).iter().filter(takes);
            let mut positions: Vec<_> =
                taken.map(|step| step["position"].as_u64().unwrap()).collect();
            positions.dedup();
            assert_eq!(positions, Vec::from_iter(0..count as u64), "{input:?} by {strategy}");
            ll1("report", grammar, &options).says(0, "derivation");
        }
    }
    ll1("trace", BLOCKS, &["--text", "a:\n b"]).says(0, "a : NEWLINE INDENT b NEWLINE DEDENT $");
}

#[test]
fn every_strategy_refuses_a_blank_where_none_is_skipped() {
    for strategy in ["ll1", "backtrack", "shift-reduce"] {
        for input in ["a .b;", "a. b;", "a[1 ];"] {
            let trace = json("trace", CALLS, &["--text", input, "--strategy", strategy]);
            assert_eq!(trace["outcome"], "rejected", "{input:?} by {strategy}");
        }
    }
}

#[test]
fn generated_sentences_parse_and_cover_the_grammar() {
    for grammar in [DIVISION, CALLS, BLOCKS, INI] {
        for options in [&["--cover"][..], &["--count", "5"]] {
            let output = ll1("generate", grammar, &[options, &["--json"]].concat());
            output.says(0, "\"uncovered\":[]");
            for sentence in field(&output.json()["sentences"], "text") {
                assert_eq!(ll1("parse", grammar, &["--text", sentence]).status, 0, "{sentence:?}");
            }
        }
    }
    ll1("generate", BLOCKS, &["--cover"]).says(0, "x :\n    x\n");
    let first_has_no_text = BLOCKS.replace("pub file", "pub one ::= line NEWLINE; pub file");
    let answer = json("generate", first_has_no_text, &["--cover"]);
    assert_eq!(answer["uncovered"], serde_json::json!(["one → line NEWLINE"]));
    ll1("generate", CALLS, &["--cover"]).says(0, "x[1 + 1] ;");
}

#[test]
fn import_keeps_the_attributes_and_rewrite_says_that_it_does_not() {
    for (grammar, input) in [(DIVISION, "a / b / c"), (CALLS, "a[1 + 1];"), (BLOCKS, "a:\n b")] {
        let imported = ll1("import", grammar, &[]).out;
        assert_eq!(
            json("parse", imported, &["--text", input]),
            json("parse", grammar, &["--text", input])
        );
        ll1("rewrite", grammar, &[]).says(0, "have no form in plain BNF");
    }
}

#[test]
fn the_report_shows_which_tokens_follow_the_parser() {
    ll1("report", DIVISION, &[]).says(0, "RE (contextual)");
    ll1("report", INI, &[]).says(0, "KEY or REST");
    ll1("report", BLOCKS, &[]).says(0, "made by the lines");
}

#[test]
fn the_example_of_a_conflict_is_spaced_as_input_would_be() {
    let lines =
        r#"grammar G; indent NL IN OUT; pub s ::= "a" ":" NL IN t OUT; t ::= "b" NL | "b" "c" NL;"#;
    ll1("check", lines, &[]).says(1, "a: NL IN • bc NL OUT");
    let tight = r#"grammar G; skip " "; pub s ::= "(" p t; #[no_skip] p ::= "a" "." "b"; t ::= "c" | "c" ")";"#;
    ll1("check", tight, &[]).says(1, "( a.b • c )");
}
