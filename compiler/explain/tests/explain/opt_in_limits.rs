//! The limits of `#[lookahead]` and `#[rewrite]`, each from both sides.

use crate::case::{Case, many};
use ll1_plan::analyse::{Fault, LookaheadLimit, Obstacle, Stage};

/// The rule and the stage of each conflict.
fn conflicts(case: &Case) -> Vec<(&str, Stage)> {
    let conflicts = case.faults.iter().filter_map(|fault| match fault {
        Fault::Conflict(it) => Some((case.grammar[it.rule].name.as_str(), it.stage.clone())),
        _ => None,
    });
    conflicts.collect()
}

#[track_caller]
fn accepted(case: Case) {
    assert_eq!(case.faults, []);
}

#[track_caller]
fn lookahead_stops(case: Case, rule: &str, limit: LookaheadLimit, says: &str) {
    assert_eq!(conflicts(&case), [(rule, Stage::LookaheadTooLarge(limit))]);
    let message = case.render(&case.explanations()[0]);
    assert!(message.contains(says), "{message}");
}

#[track_caller]
fn rewriting_stops(case: Case, rule: &str) {
    let mut conflicts = conflicts(&case);
    conflicts.dedup();
    assert_eq!(conflicts, [(rule, Stage::GaveUp(Obstacle::Unbounded))]);
}

/// The rule `name` chooses after `tokens` tokens, each of which is followed by `empties` calls.
fn looking_ahead(name: &str, tokens: usize, empties: usize) -> String {
    let (run, gap) =
        (format!("\"x\" {name}_gap ").repeat(tokens), format!("{name}_empty ").repeat(empties));
    format!(
        "#[lookahead] pub {name} ::= {name}_run ID | {name}_run NUM;
        {name}_run ::= {run}; {name}_gap ::= {gap}; {name}_empty ::= ();"
    )
}

/// There is a state for each token.
#[test]
fn states_of_one_choice() {
    accepted(Case::new(&looking_ahead("s", 1_990, 0)));
    let longer = Case::new(&looking_ahead("s", 2_010, 0));
    lookahead_stops(longer, "s", LookaheadLimit::Peeks, "2000 states");
}

/// Two ways pass 100 calls after each token, and a call is at least one point and at most five.
#[test]
fn points_visited_for_one_choice() {
    accepted(Case::new(&looking_ahead("s", 380, 100)));
    let longer = Case::new(&looking_ahead("s", 1_010, 200));
    lookahead_stops(longer, "s", LookaheadLimit::Visits, "400000 points");
}

/// Five choices that fail take 2,000,000.
#[test]
#[ignore = "reaching the limit is slow"]
fn points_visited_for_all_choices_count_only_for_those_that_fail() {
    let rules = |count, tokens, empties| {
        many(count, " ", |n| looking_ahead(&format!("s{n}"), tokens, empties))
    };
    let sound = rules(30, 380, 100);
    let faulty = Case::new(&format!("pub twice ::= ID | ID; {sound}"));
    assert_eq!(conflicts(&faulty), [("twice", Stage::AsWritten)]);
    assert_eq!(faulty.proof.unexamined, []);
    let failing = Case::new(&rules(6, 1_010, 200));
    let unexamined: Vec<_> = failing.proof.unexamined.iter().map(Fault::conflict).collect();
    assert!(matches!(unexamined[..], [Some(it)] if failing.grammar[it.rule].name == "s5"));
}

#[test]
fn left_recursion_hides_only_the_lookahead_that_meets_it() {
    let case = Case::new(
        r#"e ::= e "+" NUM | NUM;
        #[lookahead(2)] pub apart ::= ID ":" e | ID ":" ID;
        #[lookahead(2)] pub sound ::= ID ":" e | ID "=" e;
        #[lookahead(3)] pub meets ::= ID e ";" | ID e ",";"#,
    );
    assert!(matches!(case.faults[0], Fault::LeftRecursion(_)));
    assert!(matches!(conflicts(&case)[..], [("apart", Stage::Lookahead(_))]), "{:?}", case.faults);
}

/// A rule that takes `steps` steps: each group is opened once.
fn rule_of_groups(name: &str, steps: usize) -> String {
    let way = |n: usize| {
        let depth = (steps - 20 * n).min(20);
        format!("{}ID \"{n}t\"{}", "(".repeat(depth), ")".repeat(depth))
    };
    format!("#[rewrite] pub {name} ::= ID NUM | {};", many(steps.div_ceil(20), " | ", way))
}

#[test]
fn steps_of_rewriting_for_one_conflict() {
    accepted(Case::new(&rule_of_groups("s", 400)));
    rewriting_stops(Case::new(&rule_of_groups("s", 401)), "s");
}

/// Together they take more than the 1,600 + 8 × 12 steps of a first attempt.
#[test]
#[ignore = "reaching the limit is slow"]
fn steps_of_rewriting_belong_to_each_conflict() {
    accepted(Case::new(&many(12, " ", |n| rule_of_groups(&format!("s{n}"), 400))));
}

/// There is a choice after each `ID` but the last.
#[test]
fn choices_inside_one_another() {
    let nested = |choices: usize| {
        let ways = many(choices + 1, " | ", |n| "ID ".repeat(n + 1) + "NUM");
        Case::new(&format!("#[rewrite] pub s ::= {ways};"))
    };
    accepted(nested(96));
    rewriting_stops(nested(97), "s");
}

#[test]
fn operators_take_no_steps_of_rewriting() {
    let operators = many(4_000, " | ", |n| format!(r#"#[left({})] e "{n}t" e"#, n + 1));
    accepted(Case::new(&format!("pub e ::= {operators} | ID;")));
}

#[test]
fn long_and_wide_rules_are_rewritten() {
    let groups = r#"("a" | "b") "#.repeat(10_000);
    accepted(Case::new(&format!("#[rewrite] pub s ::= {groups};")));
    let pairs = many(2_000, " | ", |n| format!(r#""{n}t" ID | "{n}t" NUM"#));
    accepted(Case::new(&format!("#[rewrite] pub s ::= {pairs};")));
}
