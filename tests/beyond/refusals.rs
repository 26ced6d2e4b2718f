//! What no opt-in may accept, and what rewriting prints.

use ll1_plan::analyse::{Fault, Obstacle, Pick, Sets, Stage};

fn faults(rules: &str) -> Vec<Fault> {
    let (grammar, diagnostics) =
        ll1_read::text(&format!("#[rewrite] grammar G; token ID = \"[A-Z]\"; pub {rules}"));
    assert!(!diagnostics.iter().any(|diagnostic| diagnostic.is_error()), "{diagnostics:?}");
    ll1_plan::build(&grammar, &Sets::new(&grammar)).err().unwrap_or_default()
}

fn stage(rules: &str) -> Stage {
    match &faults(rules)[..] {
        [Fault::Conflict(conflict), ..] => conflict.stage.clone(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_language_with_no_ll_grammar_is_refused() {
    let m = r#"s ::= x | y; x ::= "a" x "b" | "0"; y ::= "a" y "b" "b" | "1";"#;
    assert_eq!(stage(m), Stage::GaveUp(Obstacle::Unbounded));
}

#[test]
fn an_action_is_never_overtaken_by_another() {
    let rules = r#"s ::= ({ one() }) t "x" | ({ two() }) t "y"; t ::= "(" t ")" { three() } | ID;"#;
    assert!(matches!(stage(rules), Stage::GaveUp(Obstacle::Action(_))));
    let recursion = faults(r#"s ::= ({ one() }) s "x" | ID;"#);
    assert!(matches!(recursion[..], [Fault::StuckRecursion(_, Obstacle::Action(_))]));
}

#[test]
fn a_binding_never_hides_one_from_another_rule() {
    let rules = r#"s ::= v:ID ({ v }) list ","? { v }; list ::= v:ID ("," ID { v })*;"#;
    let [Fault::Conflict(conflict)] = &faults(rules)[..] else { panic!("not one conflict") };
    assert!(matches!(conflict.picks[1], Pick::Leave(_)), "{conflict:?}");
    assert!(faults(&rules.replace(r#"v:ID ("," ID { v })"#, r#"w:ID ("," ID { w })"#)).is_empty());
}

#[test]
fn ambiguity_is_a_conflict_whatever_is_rewritten() {
    for rules in [
        r#"e ::= neg | #[left(1)] e "+" e | ID; neg ::= "-" e;"#,
        r#"e ::= #[left(1)] e ":" e | #[right(2)] e "?" e ":" e | ID;"#,
        r#"e ::= e "+" e | ID;"#,
        r#"s ::= "if" s | "if" s "else" s | ID;"#,
        r#"s ::= ID* ID*;"#,
    ] {
        assert!(matches!(faults(rules)[..], [Fault::Conflict(_), ..]), "{rules}");
    }
}

#[test]
fn prefer_cannot_make_a_loop_that_takes_nothing() {
    assert!(matches!(faults("a ::= #[prefer] b | ID; b ::= a;")[..], [Fault::StuckRecursion(..)]));
    assert!(matches!(faults(r#"a ::= #[prefer] a a "x" | ();"#)[..], [Fault::StuckRecursion(..)]));
}

#[test]
fn prefer_must_leave_the_other_way_reachable() {
    assert!(matches!(faults(r#"s ::= (#[prefer] "a")* "a";"#)[..], [Fault::Unreachable { .. }]));
    let stranded = r#"s ::= list "a" | "b" list "b"; list ::= "x" (#[prefer] "a")*;"#;
    assert!(matches!(faults(stranded)[..], [Fault::Unreachable { .. }]));
    let between =
        r#"e ::= #[left(1)] #[prefer] e "and" e | #[left(2)] e "between" e "and" e | ID;"#;
    assert!(matches!(faults(between)[..], [Fault::Unreachable { .. }]));
    assert!(matches!(faults("s ::= #[prefer] ID | ID;")[..], [Fault::Unreachable { .. }]));
}
