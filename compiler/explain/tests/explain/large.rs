//! Large and awkward grammars: the searches and the messages stay bounded.

use crate::case::{Case, many};
use ll1_explain::{Explanation, Remedy};
use ll1_model::diagnostic::Code;
use ll1_plan::analyse::{ConflictKind, Fault, Obstacle, Stage};

/// 150 rules: statements with 60 keywords over 15 levels of operators, and `atom` at the bottom.
fn language(atom: &str) -> Case {
    let statements: Vec<String> = (0..60).map(|n| format!("s{n}")).collect();
    let mut rules = format!("pub program ::= stmt*; stmt ::= {};\n", statements.join(" | "));
    for n in 0..60 {
        rules += &format!("s{n} ::= \"kw{n}\" ID c{n}? \"{{\" stmt* \"}}\";\n");
        rules += &format!("c{n} ::= \"(\" e0* % \",\" \")\" | \":\" t{};\n", n % 12);
    }
    for n in 0..12 {
        rules += &format!("t{n} ::= ID (\"<\" t{}+ % \",\" \">\")?;\n", (n + 1) % 12);
    }
    for n in 0..15 {
        let next = if n == 14 { "atom".to_owned() } else { format!("e{}", n + 1) };
        rules += &format!("e{n} ::= {next} (\"op{n}\" {next})*;\n");
    }
    let case = Case::new(&format!("{rules} atom ::= NUM | \"(\" e0 \")\" | {atom};"));
    assert!(case.grammar.rules.len() >= 150);
    case
}

fn only_error(case: &Case) -> Explanation {
    let mut explanations = case.explanations();
    let message = case.render(&explanations[0]);

    assert_eq!(explanations.len(), 1);
    assert!(message.len() < 2500, "{message}");
    explanations.remove(0)
}

#[test]
fn a_conflict_fifteen_levels_deep_gets_an_example_and_fixes() {
    let error = only_error(&language(r#"ID | ID "[" e0 "]""#));
    assert!(error.diagnostic.message.starts_with("after `kw0 x (`, ID could begin"));
    assert_eq!(error.fixes.len(), 3);
}

#[test]
fn one_loose_operand_is_one_error_for_fifteen_levels() {
    let error = only_error(&language(r#""-" e0"#));
    assert_eq!(error.faults.len(), 15);
    assert!(error.ambiguity.is_some());
    assert_eq!(error.fixes[0].remedy, Remedy::Tighten);
}

#[test]
fn a_dangling_else_among_many_statements_gets_both_trees() {
    let source = language("ID")
        .source
        .replace("stmt ::= ", r#"stmt ::= "if" e0 "then" stmt ("else" stmt)? | "#);
    let error = only_error(&Case::from_source(&source));
    assert!(
        error.ambiguity.is_some() && error.fixes[0].orders() && error.fixes[1].preference.is_some()
    );
}

#[test]
fn lookahead_is_not_tried_along_exponentially_many_paths() {
    let pair = |n| format!(r#"r{n} ::= r{0} "a" | q{0} "b"; q{n} ::= r{0} "c" | q{0} "d";"#, n + 1);
    let rules: String = (0..30).map(pair).collect();
    let case = Case::new(&format!("pub {rules} r30 ::= ID; q30 ::= ID;"));
    let errors = case.explanations();
    assert_eq!(errors.len(), 60);
    assert!(errors.iter().all(|error| error.example.is_some()));
}

#[test]
fn a_conflict_without_a_fix_says_so() {
    let error =
        only_error(&language(r#"p | q; p ::= "[" p "]" | "+" | "-"; q ::= "[" q "]" | "+" | "*""#));
    assert!(error.example.is_some() && error.fixes.is_empty());
    let (_, help) = error.diagnostic.notes.last().unwrap();
    assert!(
        help.contains("ready-made fix") && help.contains("`#[rewrite]` does not settle it"),
        "{help}"
    );
}

#[test]
fn left_recursion_through_fifteen_levels_is_one_error() {
    let error = only_error(&language(r#"e0 "!""#));
    assert_eq!(error.diagnostic.code, Code::LeftRecursion);
    assert_eq!(error.fixes[0].remedy, Remedy::Tighten);
}

#[test]
fn rewriting_leaves_an_ambiguity_through_fifteen_levels_as_conflicts_on_its_operators() {
    let case = Case::from_source(&format!("#[rewrite] {}", language(r#"e0 "!""#).source));
    assert!(!case.faults.is_empty());
    for fault in &case.faults {
        let conflict = fault.conflict().expect("the recursion has become a loop");
        let mut tokens = conflict.tokens.iter().map(|token| case.grammar[token].literal().unwrap());
        assert!(tokens.all(|text| text == "!" || text.starts_with("op")), "{conflict:?}");
        assert_eq!(conflict.kind, ConflictKind::FirstFollow);
    }
}

#[test]
fn rewriting_gives_up_on_an_endless_prefix_fifteen_levels_deep() {
    let nests = language(r#"p | q; p ::= "[" p "]" | "+"; q ::= "[" q "|" | "-""#);
    let case = Case::from_source(&format!("#[rewrite] {}", nests.source));
    let [Fault::Conflict(conflict)] = &case.faults[..] else { panic!("{:?}", case.faults) };
    assert_eq!(case.grammar[conflict.rule].name, "atom");
    assert_eq!(conflict.stage, Stage::GaveUp(Obstacle::Unbounded));
    assert!(case.render(&only_error(&case)).contains("within its limits of 400 steps"));
}

#[test]
fn an_exponentially_long_sentence_is_left_out() {
    let doubling: String = (0..80).map(|n| format!("d{n} ::= d{0} d{0};", n + 1)).collect();
    let error =
        only_error(&Case::new(&format!("pub s ::= d0 (ID | ID NUM); {doubling} d80 ::= NUM;")));
    assert!(error.example.is_none() && !error.fixes.is_empty());
}

#[test]
fn a_long_chain_of_rules_needs_no_stack() {
    let chain: String = (0..3000).map(|n| format!("r{n} ::= r{};", n + 1)).collect();
    let error = only_error(&Case::new(&format!("pub s ::= r0 | ID; {chain} r3000 ::= ID;")));
    assert!(error.example.is_some());
}

#[test]
fn a_conflict_after_a_very_long_alternative_gets_an_example() {
    let long = "n ".repeat(20_000);
    let rules = format!(r#"pub s ::= "a" {long} | "b" t; n ::= "n"; t ::= ID | ID NUM;"#);
    let error = only_error(&Case::new(&rules));
    assert!(error.diagnostic.message.starts_with("after `b`, ID could begin"));
}

#[test]
fn a_long_run_of_one_optional_rule_is_one_error() {
    let error =
        only_error(&Case::new(&format!("pub s ::= {}; n ::= ID | ();", "n ".repeat(20_000))));
    assert_eq!(error.diagnostic.code, Code::FirstFollow);
}

#[test]
fn a_hundred_alike_alternatives_are_one_error() {
    let alternatives: Vec<String> = (0..100).map(|n| format!("ID \"t{n}\"")).collect();
    let error = only_error(&Case::new(&format!("pub s ::= {};", alternatives.join(" | "))));
    assert_eq!(error.diagnostic.related.len(), 3);
    assert!(error.diagnostic.message.contains("or 96 more"));
}

#[test]
fn hundreds_of_conflicts_each_get_a_message() {
    let calls: Vec<String> = (0..200).map(|n| format!("r{n}")).collect();
    let rules: String = calls.iter().map(|name| format!("{name} ::= ID NUM | ID ID;")).collect();
    let case = Case::new(&format!("pub s ::= {}; {rules}", calls.join(" ")));
    let explanations = case.explanations();
    assert_eq!(explanations.len(), 200);
    assert!(!explanations[0].fixes.is_empty());
    assert!(case.render(&explanations[199]).contains("met its limit on earlier errors"));
}

#[test]
fn the_first_errors_of_a_large_grammar_get_all_their_fixes() {
    let faulty = many(40, " ", |n| format!("pub f{n} ::= ID NUM | ID ID;"));
    let filler = many(400, " ", |n| format!("pub g{n} ::= {};", "ID NUM? \";\" ".repeat(5)));
    let case = Case::new(&format!("{faulty} {filler}"));
    let errors = case.explanations();
    assert_eq!(errors.len(), 40);
    assert!(errors[..5].iter().all(|error| error.fixes.len() == 3));
    for error in errors.iter().filter(|error| error.fixes.len() < 3) {
        assert!(case.render(error).contains("met its limit"), "{}", case.render(error));
    }
}

/// With a copy of what follows for each keyword, each of those would be opened in turn.
#[test]
fn a_rule_of_many_keywords_is_opened_only_where_it_is_contested() {
    let id = many(500, " | ", |n| format!(r#""{n}k""#));
    let rules = many(4, " ", |n| format!(r#"#[rewrite] pub r{n} ::= id? "{n}k" NUM | id id ID;"#));
    let case = Case::new(&format!("{rules} id ::= {id};"));
    let mut steps = 0;
    let plan = case.proof.plan.as_ref().expect("it is LL(3)");
    for function in
        ll1_plan::finish(&case.grammar, &case.sets, Some(plan), &Default::default()).functions()
    {
        function.body.visit(&mut |step| steps += usize::from(step.reads()));
    }
    assert!(steps < 4 * 2_000, "{steps}");

    let rules = many(4, " ", |n| format!(r#"#[rewrite] pub r{n} ::= id? id? "{n}k";"#));
    let case = Case::new(&format!("{rules} id ::= {id};"));
    // Either `id?` could be the one that is there, which is found without meeting a limit.
    assert_eq!(case.faults.len(), 4);
    assert!(case.faults.iter().all(|it| it.conflict().unwrap().stage == Stage::Factored));
}
