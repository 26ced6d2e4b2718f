//! The limits on the work behind a message, each from both sides.

use crate::case::{Case, many};
use ll1_explain::{Explanation, Remedy};

/// `length` rules, from `name0` on. Each is the next one, and the last is `end`.
fn chain(name: &str, length: usize, end: &str) -> String {
    let links = many(length - 1, " ", |n| format!("{name}{n} ::= {name}{};", n + 1));
    format!("{links} {name}{} ::= {end};", length - 1)
}

fn separate_conflicts(count: usize) -> Case {
    Case::new(&many(count, " ", |n| format!("pub s{n} ::= ID NUM | ID ID;")))
}

/// `has` must hold for the first `count` errors, and not for the one more that there is.
#[track_caller]
fn all_but_the_last(case: &Case, count: usize, has: fn(&Explanation) -> bool) {
    let found: Vec<bool> = case.explanations().iter().map(has).collect();
    assert_eq!(found, [vec![true; count], vec![false]].concat());
}

#[track_caller]
fn last_says(case: &Case, text: &str) {
    let message = case.render(case.explanations().last().unwrap());
    assert!(message.contains(text), "{message}");
}

#[test]
fn errors_that_are_shown() {
    let last_of = |count| {
        let case = separate_conflicts(count);
        let errors = case.explanations();
        (errors.len(), case.render(errors.last().unwrap()).contains("only the first 500 of 501"))
    };
    assert_eq!([last_of(500), last_of(501)], [(500, false), (500, true)]);
}

/// Listing their 450 million pairs would take gigabytes.
#[test]
fn thirty_thousand_alike_alternatives_are_not_all_paired() {
    let alike = many(30_000, " | ", |_| "ID".to_owned());
    assert_eq!(Case::new(&format!("pub s ::= {alike};")).faults.len(), 29_999);
    assert_eq!(Case::new(&format!("pub s ::= #[prefer] NUM | {alike};")).faults.len(), 29_999);
}

#[test]
fn choices_that_get_an_example() {
    let case = separate_conflicts(61);
    all_but_the_last(&case, 60, |error| error.example.is_some());
    last_says(&case, "the first 60 errors get an example");
}

#[test]
fn productions_in_one_example() {
    let has_example = |productions: usize| {
        let rules = chain("r", productions - 1, "ID");
        Case::new(&format!("pub s ::= ID r0 | ID; {rules}")).explanations()[0].example.is_some()
    };
    assert!(has_example(4_000));
    assert!(!has_example(4_001));
    let rules = chain("r", 4_000, "ID");
    last_says(&Case::new(&format!("pub s ::= ID r0 | ID; {rules}")), "more than 4000 productions");
}

/// In each of `errors` rules, the two trees meet only after about `steps` rules have been opened.
/// The shortest example has two different sentences.
fn ambiguous(errors: usize, steps: usize) -> Case {
    let rules = many(errors, " ", |n| format!("pub s{n} ::= a0 | b0;"));
    let (a, b) = (chain("a", steps / 2, "ID NUM?"), chain("b", steps / 2, "ID NUM"));
    Case::new(&[rules, a, b].concat())
}

#[test]
fn steps_to_find_two_trees_for_one_error() {
    assert!(ambiguous(1, 3_990).explanations()[0].ambiguity.is_some());
    assert!(ambiguous(1, 4_010).explanations()[0].ambiguity.is_none());
}

#[test]
#[ignore = "reaching the limit is slow"]
fn steps_to_find_two_trees_for_a_grammar() {
    let case = ambiguous(20, 3_100);
    all_but_the_last(&case, 19, |error| error.ambiguity.is_some());
    last_says(&case, "earlier errors used up the search");
}

/// Each repetition takes one copy, of over 10,000 symbols: five have their own, and 20 share.
#[test]
fn work_to_check_fixes() {
    let rules = many(26, " ", |n| format!("pub s{n} ::= (ID?)*;"));
    let case = Case::new(&format!("{rules} pub long ::= {};", "NUM ".repeat(10_000)));
    all_but_the_last(&case, 25, |error| !error.fixes.is_empty());
    last_says(&case, "met its limit on earlier errors");
}

/// The remedies for a conflict between `ID NUM` and the rule `r0`.
fn remedies(rules: &str) -> Vec<Remedy> {
    let case = Case::new(&format!("pub s ::= ID NUM | r0; {rules}"));
    case.explanations()[0].fixes.iter().map(|fix| fix.remedy).collect()
}

const ONLY_ATTRIBUTES: [Remedy; 2] = [Remedy::Rewrite, Remedy::Attribute];

#[test]
fn symbols_replaced_in_a_rule_to_paste() {
    assert!(remedies(&chain("r", 8, "ID")).contains(&Remedy::Factor));
    assert_eq!(remedies(&chain("r", 9, "ID")), ONLY_ATTRIBUTES);
}

#[test]
fn alternatives_in_a_rule_to_paste() {
    let with =
        |count: usize| format!("r0 ::= ID | {};", many(count - 2, "|", |n| format!("\"{n}t\"")));
    assert!(remedies(&with(40)).contains(&Remedy::Factor));
    assert_eq!(remedies(&with(41)), ONLY_ATTRIBUTES);
}
