//! Each error is about its own choice: no fault and no spent budget makes another.

use crate::case::{Case, many};
use ll1_plan::analyse::{Fault, Pick};

/// The rules in which the first pick of each conflict is written.
fn blamed(case: &Case) -> Vec<&str> {
    let grammar = &case.grammar;
    let rule = |fault: &Fault| match fault.conflict().expect("only conflicts").picks[0] {
        Pick::Alternative(alt) => grammar[alt].rule,
        Pick::Enter(it) | Pick::Separator(it) | Pick::Leave(it) => grammar[it].rule,
        Pick::Return(rule) => rule,
    };
    let mut names: Vec<&str> = case.faults.iter().map(|it| &*grammar[rule(it)].name).collect();
    names.sort_unstable();
    names.dedup();
    names
}

fn rewritten(rules: &str) -> Case {
    Case::from_source(&format!("#[rewrite] {}", Case::new(rules).source))
}

/// No amount of rewriting or lookahead tells `p` from `q`.
const NESTS: &str = r#"p ::= "<" p ">" | "0"; q ::= "<" q "!" | "1";"#;

#[test]
fn a_choice_that_needs_rewriting_despite_lookahead_is_not_blamed_for_another() {
    let case = rewritten(
        r#"#[lookahead(4)] pub s ::= a | b | "z" amb;
        a ::= "m"* "x"; b ::= "m"* "y"; amb ::= "q" | "q";"#,
    );
    assert_eq!(blamed(&case), ["amb"]);
}

#[test]
fn a_hopeless_choice_does_not_fail_the_rewriting_that_opens_it() {
    let shared_start = r#"pub s ::= a | b; a ::= "m" "x" (p | q); b ::= "m" "y";"#;
    assert_eq!(blamed(&rewritten(&format!("{shared_start} {NESTS}"))), ["a"]);
    let exit = r#"pub s ::= list "," (p | q); list ::= ID ("," ID)*;"#;
    assert_eq!(blamed(&rewritten(&format!("{exit} {NESTS}"))), ["s"]);
}

#[test]
fn a_choice_that_only_prefer_settles_may_lie_in_a_rule_that_is_opened() {
    let case = rewritten(
        r#"pub s ::= a | b; a ::= "m"* "x" (#[prefer] p | q | "<<"); b ::= "m"* "y";
        p ::= "<" p ">" | "0"; q ::= "<" q "!" | "1";"#,
    );
    assert_eq!(case.faults, []);
}

/// `sound` takes some 30 steps, and is rewritten after all the others.
fn among_hopeless_rules(count: usize) -> Case {
    let hopeless = many(count, " ", |n| format!("pub h{n} ::= p | q;"));
    let chain = many(30, " ", |n| format!("c{n} ::= c{};", n + 1));
    rewritten(&format!("pub sound ::= ID NUM | c0; {hopeless} {chain} c30 ::= ID ID; {NESTS}"))
}

#[test]
fn hopeless_choices_do_not_spend_the_steps_of_a_sound_one() {
    let case = among_hopeless_rules(8);
    assert_eq!(blamed(&case), ["h0", "h1", "h2", "h3", "h4", "h5", "h6", "h7"]);
    assert_eq!(case.proof.unexamined, []);
}

#[test]
fn what_is_left_unexamined_is_named_and_not_blamed() {
    let case = among_hopeless_rules(40);
    let blamed = blamed(&case);
    assert!(blamed.len() >= 10 && !blamed.contains(&"sound"), "{blamed:?}");
    let last = case.render(case.explanations().last().unwrap());
    assert!(last.contains("so choices in `sound`, `h0`"), "{last}");
}

#[test]
fn a_wide_conflict_hides_no_other() {
    let alike = many(33, " | ", |n| format!(r#"ID "{n}t""#));
    let case = Case::new(&format!(r#"pub s ::= {alike} | "0z" t; t ::= NUM ID | NUM NUM;"#));
    let errors = case.explanations();
    assert_eq!((blamed(&case), errors.len()), (vec!["s", "t"], 2));
    assert!(errors.iter().all(|error| error.fixes.len() == 3));
}

#[test]
fn an_operand_without_a_level_is_an_error_of_its_own() {
    let case = Case::new(
        r#"#[rewrite] pub e ::= #[left(1)] e "||" e | #[left(2)] e "<" e
        | #[postfix(3)] e "<" "x" ">" "(" ")" | "x" | "return" e?;"#,
    );
    let errors = case.explanations();
    let [operators, operand] = &errors[..] else { panic!("{} errors", errors.len()) };
    assert!(!case.render(operators).contains("||"), "{}", case.render(operators));
    assert!(operand.diagnostic.message.contains(r#"`e ::= "return" e?`"#));
    assert!(case.render(operand).contains(r#"| #[prefix(0)] "return" e"#));
}
