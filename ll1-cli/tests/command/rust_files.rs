//! Grammars in Rust files, and what differs because Rust cannot run in the command.

use crate::support::{brackets, files, items, json, ll1, read, text};
use std::collections::BTreeSet;

const TWO: &str = r#"#!/usr/bin/env cargo
use ll1::ll1;
// ll1! { grammar InComment; }
const TEXT: &str = "ll1! { grammar InString; }";
macro_rules! make { ($name:ident) => { ll1! { grammar $name; } }; }

ll1! {
    pub grammar Calc;
    skip r"\s+";
    token NUM = r"[0-9]+";
    pub expr -> i64 ::= mut sum:atom ("+" t:atom { sum += t })* { sum };
    atom -> i64 ::= n:NUM { n.parse()? } | "(" expr ")";
}

fn main() {
    ll1::ll1!(grammar Clash; pub s ::= "é" | "é" "b";);
}
"#;

#[test]
fn blocks_are_found_and_chosen() {
    ll1("sets", TWO, &[]).says(2, "several grammars: Calc, Clash;");
    ll1("sets", TWO, &["--grammar", "Other"]).says(2, "the file has Calc, Clash");
    ll1("check", TWO, &["--grammar", "Calc"]).says(0, "Calc is LL(1)");
    ll1("check", "fn main() {}", &[]).says(2, "no `ll1!` block");
    ll1("check", "grammar G;\npub s ::= E';", &[]).says(1, "write `E1` for `E'`");
    ll1("import", TWO, &["--grammar", "Calc"]).says(0, "n:NUM { n.parse()? }");
}

#[test]
fn a_conflict_has_both_of_its_places() {
    let check = json("check", TWO, &[]);
    let [conflict] = items(&check["diagnostics"]) else { panic!("{check}") };
    let starts = [&conflict["start"], &conflict["related"][0]["start"]];
    let places =
        starts.map(|start| (start["line"].as_u64().unwrap(), start["column"].as_u64().unwrap()));
    assert_eq!(BTreeSet::from(places), [(16, 40), (16, 46)].into());
    assert_eq!(check["passed"], false);
}

#[test]
fn a_tree_is_lossless_and_comes_with_all_errors() {
    let options = |input| ["--grammar", "Calc", "--text", input];
    let parsed = json("parse", TWO, &options("1 + (2)"));
    assert_eq!(brackets(&parsed["tree"]), "(expr (atom 1) + (atom ( (expr (atom 2)) )))");
    let input = "1 + + 2 + 3 + 4 + 5 + 6 ? + 7 + 8 + 9 + (1 ";
    let parsed = json("parse", TWO, &options(input));
    let leaves: String =
        items(&parsed["tree"]).iter().filter_map(|node| node["text"].as_str()).collect();
    assert_eq!((leaves.as_str(), items(&parsed["errors"]).len()), (input, 3));
    let inner = json("parse", TWO, &[&options("7")[..], &["--start", "atom"]].concat());
    assert_eq!(brackets(&inner["tree"]), "(atom 7)");
}

#[test]
fn rust_that_cannot_run_is_named() {
    let callback = r#"grammar G; token RAW = "<" => long::raw; pub s ::= RAW;"#;
    ll1("tokens", callback, &["--text", "<"]).says(0, "the callback `long::raw` cannot run");
    let when = r#"grammar G(on: bool); pub s ::= #[when(on)] a | b; a ::= "x"; b ::= "x";"#;
    let parsed = ll1("parse", when, &["--text", "x", "--json"]);
    parsed.says(0, "`#[when]` cannot run here");
    assert_eq!(brackets(&parsed.json()["tree"]), "(s (b x))");
    let external =
        r#"grammar G; extern T { "if" = T::If; NAME = T::Name(n) => n; } pub s ::= "if" NAME;"#;
    ll1("parse", external, &["--text", "if NAME"]).says(0, "`extern` lexer cannot run");
    assert_eq!(ll1("check", external, &[]).err, "");
}

#[test]
#[ignore = "the large files are slow to read"]
fn deep_nesting_overflows_nothing() {
    let nested = |open: &str, close: &str| open.repeat(100_000) + &close.repeat(100_000);
    let rule = |rule: String| ll1("check", format!("ll1! {{ grammar G; {rule} }}"), &[]);
    rule(format!("pub s ::= {};", nested("(", ")"))).says(1, "L014");
    assert!(rule(format!("pub s -> {} ::= \"a\";", nested("Vec<", ">"))).status <= 1);
    assert!(rule(format!("pub s ::= \"a\" {};", nested("{", "}"))).status <= 1);
    assert!(rule(format!("pub s -> {} ::= \"a\" {{ 2 }};", nested("(", ")"))).status <= 1);
    let input = "(".repeat(20_000) + &")".repeat(20_000);
    assert_eq!(ll1("parse", "S -> ( S ) | ε", &["--text", &input]).status, 0);
}

/// The snapshots hold what rustc printed for the macro.
#[test]
fn check_agrees_with_the_macro() {
    let cases = files(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/ui/cases"));
    let mut judged = 0;
    for case in cases.iter().filter(|case| case.extension().is_some_and(|ending| ending == "rs")) {
        let snapshot = read(case.with_extension("stderr"));
        let mut expected = BTreeSet::new();
        for message in snapshot.split("\n\n") {
            let is_ours = |code: &&str| code.starts_with(['L', 'W']) && code.len() == 4;
            let title = message.lines().next().unwrap_or("");
            let code = title.split(['[', ']']).find(is_ours);
            let place = message.split_once(".rs:").and_then(|(_, rest)| rest.lines().next());
            expected.extend(code.zip(place).map(|(code, place)| format!("{code} at {place}")));
        }
        let check = json("check", read(case), &["--notation", "rust"]);
        let mut found = BTreeSet::new();
        for diagnostic in items(&check["diagnostics"]) {
            // The macro shows each related place as an error of its own.
            for place in items(&diagnostic["related"]).iter().chain([diagnostic]) {
                let (code, start) = (text(&diagnostic["code"]), &place["start"]);
                found.insert(format!("{code} at {}:{}", start["line"], start["column"]));
            }
            assert!(snapshot.contains(text(&diagnostic["message"])), "{case:?}: {diagnostic}");
        }
        assert_eq!(found, expected, "{case:?}");
        assert_eq!(check["passed"], !expected.iter().any(|entry| entry.starts_with('L')));
        judged += usize::from(!expected.is_empty());
    }
    assert!(judged >= ll1_model::diagnostic::Code::ALL.len());
}

#[test]
fn what_check_passes_can_be_parsed_traced_and_reported() {
    // The rules, an input that they take with the documented answers, and one that they refuse.
    let cases = [
        (
            r#"pub s ::= "break" (#[when(true)] "l")? (#[when(true)] "l" ":")?;"#,
            "break l l:",
            "break l:",
        ),
        (
            r#"pub s ::= "break" (#[when(false)] "l")? (#[when(c)] "l" ":")?;"#,
            "break l:",
            "break l",
        ),
        (r#"pub s ::= (#[when(c)] "a")? "a";"#, "a a", "a"),
        (r#"pub s ::= (#[when(c)] "a")* "a"? "b";"#, "a a a b", "a"),
        (r#"pub s ::= "if" s (#[when(c)] "else" s)? | "x";"#, "if if x else x", "x else x"),
        (r#"pub s ::= t | "a" "c"; t ::= #[when(true)] "b" | "d";"#, "b", "a"),
        (r#"pub s ::= #[when(true)] "a" "b" | "a" "c";"#, "a b", "a c"),
        (r#"pub s ::= #[when(false)] "a" "b" | #[when(true)] "a" "c" | "a";"#, "a c", "a b"),
        (r#"pub s ::= t | "y"; t ::= #[when(c)] "x" | "(" t ")";"#, "y", "( ( x"),
        (
            r#"pub s ::= #[when(true)] #[left(1)] s "+" s | #[when(c)] #[left(2)] s "*" s | "n";"#,
            "n+n+n",
            "n*n",
        ),
        (r#"extern T { "IF" = T::A; IF = T::B; } pub s ::= "IF" IF;"#, "IF <IF>", "IF IF"),
    ];
    for (rules, accepted, refused) in cases {
        let skip = if rules.starts_with("extern") { "" } else { r#"skip " ";"# };
        let grammar = format!("grammar G(c: bool); {skip} {rules}");
        let checked = ll1("check", &grammar, &[]);
        for (input, status) in [(accepted, 0), (refused, 1)] {
            let run = |name| ll1(name, &grammar, &["--text", input]);
            assert_eq!(checked.status, 0, "{checked:#?}");
            for output in [run("parse"), run("trace")] {
                assert_eq!(output.status, status, "{rules} on {input}: {output:#?}");
                assert!(!output.err.contains("error["), "{output:#?}");
            }
            run("report").says(0, "predictive parser");
        }
    }
}
