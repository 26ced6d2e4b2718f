//! Limits from both sides. Those of reading and of patterns are tested beside their code.

use crate::support::{Output, items, json, ll1, scratch, words};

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
fn lookahead_has_no_state_for_each_token_of_a_wide_choice() {
    let rules = format!("#[lookahead(3)] pub s ::= x x 'p' | x x 'q'; {}", one_of("x", 2001));
    ll1("check", format!("grammar G; {rules}"), &[]).says(0, "passes");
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
    assert!(!shows("bcde?bcde".repeat(50), "Left out"));
    assert!(shows("bcde?bcde".repeat(51), "Left out: 1 more error."));
}

#[test]
fn what_a_report_shows_of_the_scanner() {
    let shows = |moves: usize, words: &str| {
        let report = run("report", &format!("pub s ::= T; token T = \"a{{{moves}}}\";"), &[]);
        assert_eq!(report.status, 0, "{}", report.err);
        report.out.contains(words)
    };
    assert!(shows(160, "A double ring") && !shows(161, "A double ring"));
    assert!(!shows(1999, "Left out") && shows(2000, "Left out: 1 more state."));
}

fn undecided(rules: &str) -> String {
    words(&json("classify", format!("grammar G; {rules}"), &[])["undecided"])
}

#[test]
fn strings_to_test_one_k() {
    // 67⁴ is just over 20,000,000.
    let prefix = |count| format!("pub s ::= x x x x 'p' | x x x x 'q'; {}", one_of("x", count));
    assert_eq!([10, 67].map(|count| undecided(&prefix(count))), ["", "least_k"]);
}

#[test]
#[ignore = "reaching the limit is slow"]
fn items_of_an_lr_automaton() {
    // With 7,700 tokens an item counts 16 times. Before each `x`, 400 are looked at twice.
    let row = |count| {
        let (x, others) = (one_of("x", 400), one_of("_others", 7700));
        format!("pub s ::= {}; {x} {others}", "x ".repeat(count))
    };
    assert_eq!([380, 400].map(|count| undecided(&row(count))), ["", "lr0 slr1 lalr1 lr1"]);
    let trace = run("trace", &row(400), &["--strategy", "shift-reduce", "--text", "t0"]);
    trace.says(1, "too large to build");
}

#[test]
fn steps_of_the_search_for_an_ambiguity() {
    // Only 2ⁿ tokens show it, and the two sides have no rule in common.
    let ambiguous = |depth: usize| {
        let side = |name| {
            let rule = |n| format!("{name}{} ::= {name}{n} {name}{n};", n + 1);
            format!("{name}0 ::= 'a'; {}", many(depth, " ", rule))
        };
        let rules =
            format!("grammar G; pub s ::= x{depth} | y{depth}; {} {}", side("x"), side("y"));
        json("classify", rules, &[])["ambiguous"].as_bool()
    };
    assert_eq!([4, 20].map(ambiguous), [Some(true), None]);
}

#[test]
fn bytes_of_a_file() {
    let tokens = |bytes| {
        let input = scratch("large-input.txt", vec![b'a'; bytes]);
        run("tokens", r#"token A = "a+"; pub s ::= A;"#, &[&input])
    };
    tokens(16 << 20).says(0, "1:1  A");
    tokens((16 << 20) + 1).says(2, "larger than 16 MiB");
}

#[test]
#[ignore = "reaching the limit is slow"]
fn steps_of_a_trace() {
    // An expansion, a match for each token, and the end.
    let outcome = |tokens: usize, options: &[&str]| {
        let (grammar, text) = (format!("S -> {}", "a ".repeat(tokens)), "a".repeat(tokens));
        let trace = json("trace", grammar, &[options, &["--text", &text]].concat());
        (trace["outcome"].as_str().unwrap().to_owned(), items(&trace["steps"]).len())
    };
    assert_eq!(outcome(9998, &[]), ("accepted".into(), 10_000));
    assert_eq!(outcome(9999, &[]), ("stopped".into(), 10_000));
    for strategy in ["ll1", "backtrack", "shift-reduce"] {
        let options = ["--strategy", strategy, "--max-steps", "5"];
        assert_eq!(outcome(3, &options), ("accepted".into(), 5));
        assert_eq!(outcome(4, &options), ("stopped".into(), 5));
    }
}

/// A chain of `count` rules with the same 1,000 tokens in FIRST, and the end in FOLLOW.
fn chain_of_wide_rules(count: usize) -> String {
    let chain = many(count - 1, " ", |n| format!("r{n} ::= r{};", n + 1));
    format!("pub {chain} {}", one_of(&format!("r{}", count - 1), 1000))
}

#[test]
fn entries_of_the_sets() {
    run("sets", &chain_of_wide_rules(1998), &["--json"]).says(0, "r1997");
    run("sets", &chain_of_wide_rules(1999), &[]).says(1, "more than 2000000 entries");
}

#[test]
#[ignore = "reaching the limit is slow"]
fn entries_of_the_table() {
    run("table", &chain_of_wide_rules(2000), &[]).says(0, "r1999");
    run("table", &chain_of_wide_rules(2001), &[]).says(1, "more than 2000000 entries");
}

#[test]
fn entries_in_a_report() {
    let left_out = |count| {
        let page = run("report", &chain_of_wide_rules(count), &[]).out;
        assert_eq!(page.matches("<article").count(), count);
        ["prints the sets", "prints the table"].map(|words| page.contains(words))
    };
    assert_eq!([199, 200, 201].map(left_out), [[false, false], [true, false], [true, true]]);
}

#[test]
fn nodes_of_a_cover() {
    // Each `row` is 1,000 nodes, and the short sentence and the root are three more.
    let cover = |rows: usize| {
        let (long, row) = ("row ".repeat(rows), "'a' ".repeat(999));
        run("generate", &format!("pub s ::= 'x' | {long}; row ::= {row};"), &["--cover"])
    };
    cover(1999).says(0, "x\naaa");
    cover(2000).says(1, "limit of 2000000 nodes");
}

/// Each opening adds a branch that an action holds up. Unless that work counts, this takes half a minute.
#[test]
fn rewriting_gives_up_on_ever_more_branches() {
    let rules = "#[rewrite] pub s -> u8 ::= x:'a' (y:s y:s { y } | { 1 }) { 2 } | { 3 };";
    run("check", rules, &[]).says(1, "error[L20");
}

#[test]
fn invalid_tokens_that_are_drawn() {
    for (count, drawn) in [(100, 100), (101, 100)] {
        let listed = run("tokens", "pub s ::= 'a';", &["--text", &"?".repeat(count)]);
        listed.says(1, &format!("no token matches this at line 1, column {count}"));
        assert_eq!(listed.out.matches('^').count(), drawn);
    }
}

#[test]
fn bytes_that_diagnostics_quote() {
    // Each unused rule quotes the one line, of just over 1 MiB.
    let quoted = |count| {
        let unused = many(count, " ", |n| format!("r{n} ::= 'a';"));
        let checked =
            run("check", &format!("pub s ::= 'a'; {unused} //{}", "x".repeat(1 << 20)), &[]);
        assert_eq!(checked.out.matches("standard input:1:").count(), count);
        checked.out.lines().filter(|line| line.contains('^')).count()
    };
    assert_eq!([3, 4].map(quoted), [3, 3]);
}
