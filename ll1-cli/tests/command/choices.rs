//! Unbounded lookahead, order and guards in each command.

use crate::support::{brackets, items, json, ll1, reading, text};

const TOKENS: &str = r#"skip r"\s+"; token ID = "[a-z]";"#;
const BETWEEN: &str =
    r#"#[ordered] pub e ::= #[left(1)] e "and" e | #[left(3)] e "between" e "and" e | ID;"#;
const GUARDED: &str = r#"pub s ::= item+; item ::= #[ahead(key "=")] ID "=" ID | call;
    call ::= ID (#[adjacent] "(" ")" | #[new_line] "." ID)? | "(" ")" | "."; key ::= ID;"#;

fn grammar(rules: &str) -> String {
    format!("grammar G; {TOKENS} {rules}")
}

fn tree(rules: &str, input: &str) -> String {
    let parse = json("parse", grammar(rules), &["--text", input]);
    assert!(items(&parse["errors"]).is_empty(), "{parse}");
    brackets(&parse["tree"])
}

#[test]
fn check_notes_each_place_where_order_picks_a_tree() {
    let source = grammar(r#"#[ordered] pub s ::= "if" s ("else" s)? | ID+ "!" | ID+ "?" | ";";"#);
    ll1("check", &source, &[]).says(0, "`if if ; else ;` has two trees");
    let check = json("check", &source, &[]);
    assert!(check["passed"] == true && items(&check["diagnostics"]).is_empty());
    let [note] = items(&check["notes"]) else { panic!("{check}") };
    assert_eq!(note["severity"], "note");
    assert!(text(&note["notes"][1]["text"]).ends_with(r#"takes `"else" s`"#), "{note}");
}

#[test]
fn parse_runs_guards() {
    assert_eq!(tree(GUARDED, "a = b c"), "(s (item a = b) (item (call c)))");
    assert_eq!(tree(GUARDED, "f()"), "(s (item (call f ( ))))");
    assert_eq!(tree(GUARDED, "f ()"), "(s (item (call f)) (item (call ( ))))");
    assert_eq!(tree(GUARDED, "f\n.g"), "(s (item (call f . g)))");
    assert_eq!(tree(GUARDED, "f."), "(s (item (call f)) (item (call .)))");
}

#[test]
fn a_guard_is_still_tested_beside_a_condition() {
    let rules = |condition| {
        format!(
            r#"pub s ::= #[when({condition})] #[ahead(ID ID)] a | #[ahead(ID ID ID)] b | c;
            a ::= ID+; b ::= ID+; c ::= ID+;"#
        )
    };
    assert_eq!(tree(&rules(true), "x y z"), "(s (a x y z))");
    assert_eq!(tree(&rules(true), "x"), "(s (c x))");
    assert_eq!(tree(&rules(false), "x y z"), "(s (b x y z))");
    assert_eq!(tree(&rules(false), "x y"), "(s (c x y))");
}

#[test]
fn the_first_and_closes_between() {
    let expected = "(e (e (e a) between (e b) and (e c)) and (e d))";
    assert_eq!(tree(BETWEEN, "a between b and c and d"), expected);
}

#[test]
fn analyses_show_only_the_rules_that_were_written() {
    assert_eq!(reading(grammar(BETWEEN)), "e = e and e; e = e between e and e; e = ID");
    for (rules, names) in [(BETWEEN, &["e"][..]), (GUARDED, &["s", "item", "call", "key"])] {
        let sets = json("sets", grammar(rules), &[]);
        let found: Vec<&str> = items(&sets["rules"]).iter().map(|it| text(&it["name"])).collect();
        assert_eq!(found, names);
        let report = ll1("report", grammar(rules), &[]).out;
        assert_eq!(report.matches("<article class=card").count(), names.len());
    }
    assert_eq!(json("classify", grammar(BETWEEN), &[])["ambiguous"], true);
    let rewritten = ll1("rewrite", grammar(GUARDED), &[]);
    rewritten.says(0, "guards have no form in plain BNF");
    assert!(!rewritten.out.contains("ahead"), "{rewritten:#?}");
}

#[test]
fn other_strategies_say_that_they_ignore_guards() {
    let options = ["--text", "a = b", "--strategy", "backtrack"];
    ll1("trace", grammar(GUARDED), &options).says(0, "ignores guards");
    ll1("trace", grammar(BETWEEN), &["--text", "a between b and c"]).says(0, "accept");
}

#[test]
fn generated_sentences_have_the_gaps_that_guards_ask_for() {
    for rules in [GUARDED, BETWEEN] {
        let cover = json("generate", grammar(rules), &["--cover"]);
        assert!(items(&cover["uncovered"]).is_empty(), "{cover}");
    }
    let rules = r#"pub s ::= "a" (#[adjacent] "+") "b" (#[new_line] "-");"#;
    let one = json("generate", grammar(rules), &["--count", "1"]);
    assert_eq!(one["sentences"][0]["text"], "a+ b\n-");
}

#[test]
fn import_adds_the_cheapest_attribute_that_passes() {
    let far = ll1("import", "S -> A x | B y\nA -> ( A ) | a\nB -> ( B ) | ( ) | a a", &[]);
    far.says(0, "#[lookahead]");
    assert!(!far.out.contains("#[ordered]"), "{far:#?}");
    let ordered = ll1("import", "S -> i S E | a\nE -> e S | ε", &[]);
    ordered.says(0, "#[ordered]\n");
    assert_eq!(ll1("check", &ordered.out, &[]).status, 0);
}
