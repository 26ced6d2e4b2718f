//! Limits from both sides. Those of reading and of patterns are tested beside their code.

use crate::support::{Output, json, ll1};

fn many(count: usize, between: &str, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect::<Vec<_>>().join(between)
}

/// A rule that is any one of `count` literals.
fn one_of(name: &str, count: usize) -> String {
    format!("{name} ::= {};", many(count, " | ", |n| format!("\"t{n}\"")))
}

fn run(name: &str, rules: &str, options: &[&str]) -> Output {
    ll1(name, format!("grammar G; {rules}"), options)
}

/// The grammar that `rules` makes of `within` passes, and that of `past` is refused.
#[track_caller]
fn holds_between([within, past]: [usize; 2], refusal: &str, rules: impl Fn(usize) -> String) {
    run("check", &rules(within), &[]).says(0, "ok: G");
    run("check", &rules(past), &[]).says(1, refusal);
}

#[test]
fn numbers_in_attributes() {
    holds_between([4, 5], "from 1 to 4", |k| format!("#[lookahead({k})] pub s ::= 'a';"));
    holds_between([1_000_000, 1_000_001], "from 0 to 1000000", |level| {
        format!("pub e ::= #[left({level})] e '+' e | 'x';")
    });
}

#[test]
fn points_of_one_lookahead_decision() {
    let rules = |shared: &str, count| {
        format!("#[lookahead(3)] pub s ::= {shared} 'p' | {shared} 'q'; {}", one_of("x", count))
    };
    holds_between([2000, 2001], "more than 2000", |count| rules("x", count));
    // 44 + 44² is 1,980.
    holds_between([44, 45], "more than 2000", |count| rules("x x", count));
}

#[test]
fn steps_of_rewriting() {
    holds_between([50, 400], "400 steps", |length| {
        let chain = many(length, " ", |n| format!("r{n} ::= r{};", n + 1));
        format!("#[rewrite] pub s ::= r0 'x' | 'a' 'y'; {chain} r{length} ::= 'a';")
    });
}

#[test]
fn choices_inside_one_another_after_rewriting() {
    holds_between([96, 99], "96 choices", |depth| {
        format!("#[rewrite] pub s ::= {};", many(depth, " | ", |n| "'a' ".repeat(n) + "'b'"))
    });
}

#[test]
fn entries_of_the_scanners_table() {
    // Each character is a state and a class of its own, and 1,414² is 2,000,000.
    let rules = |length| format!("pub s ::= \"{}\";", ('一'..).take(length).collect::<String>());
    holds_between([1400, 1420], "more than 2000000 entries", rules);
    run("check", &rules(1420), &[]).says(1, "…` makes the scanner too large");
}

#[test]
fn members_of_a_subtraction() {
    let check = |count| {
        let members = many(count, " | ", |n| format!("#x{:X}", 0x100 + n));
        ll1("check", format!("s ::= A\nA ::= ({members}) - 'x'"), &["--notation", "w3c"])
    };
    check(497).says(0, "ok: ");
    check(498).says(1, "more than 500 parts");
}

#[test]
fn productions_of_a_generated_sentence() {
    let generate = |count: usize| {
        run("generate", &format!("pub s ::= {}; a ::= 'a';", "a ".repeat(count - 1)), &["--cover"])
    };
    generate(4000).says(0, &"a".repeat(3999));
    generate(4001).says(1, "found no sentence");
}

#[test]
fn what_a_report_shows_of_an_input() {
    let shows = |text: String, words: &str| {
        let report = run("report", "pub s ::= ('a' | 'b' 'c' 'd' 'e')*;", &["--text", &text]);
        assert!(report.out.contains("</html>"), "{}", report.err);
        report.out.contains(words)
    };
    assert!(!shows("a".repeat(2999), "over 3000 nodes"));
    assert!(shows("a".repeat(3000), "over 3000 nodes"));
    assert!(!shows("a".repeat(900), "after 2000 steps"));
    assert!(shows("a".repeat(1000), "after 2000 steps"));
    assert!(!shows("bcde?bcde".repeat(50), "left out"));
    assert!(shows("bcde?bcde".repeat(52), "2 errors more are left out"));
}

#[test]
fn what_a_report_shows_of_the_scanner() {
    let shows = |moves: usize, words: &str| {
        let report = run("report", &format!("pub s ::= T; token T = \"a{{{moves}}}\";"), &[]);
        assert_eq!(report.status, 0, "{}", report.err);
        report.out.contains(words)
    };
    assert!(shows(160, "A double ring") && !shows(161, "A double ring"));
    assert!(!shows(1999, "left out") && shows(2001, "2 states more are left out"));
}

#[test]
#[ignore = "takes half a minute unoptimised"]
fn searches_of_classify() {
    let undecided = |rules: String| {
        json("classify", format!("grammar G; {rules}"), &[])["undecided"].to_string()
    };
    let prefix = |count| format!("pub s ::= x x x x 'p' | x x x x 'q'; {}", one_of("x", count));
    assert_eq!(undecided(prefix(10)), "[]");
    assert_eq!(undecided(prefix(70)), r#"["least_k"]"#);
    let row = |count| format!("pub s ::= {}; {}", "x ".repeat(count), one_of("x", count));
    assert_eq!(undecided(row(100)), "[]");
    assert_eq!(undecided(row(1700)), r#"["lr0","slr1","lalr1","lr1"]"#);
}

/// Each opening adds a branch that an action holds up. Unless that work counts, this takes half a minute.
#[test]
fn rewriting_gives_up_on_ever_more_branches() {
    let rules = "#[rewrite] pub s -> u8 ::= x:'a' (y:s y:s { y } | { 1 }) { 2 } | { 3 };";
    run("check", rules, &[]).says(1, "error[L20");
}
