//! The notes on where `#[ordered]` picks a tree.

use crate::case::Case;
use crate::confirm::has_two_trees;
use ll1_explain::search::Bnf;
use ll1_explain::{compile, orderings};
use ll1_plan::analyse::Pick;

/// For each place, the input with two trees and the way that wins.
fn notes(rules: &str) -> Vec<(String, String)> {
    let source = format!("#[ordered] {}", Case::new(rules).source);
    let (grammar, diagnostics) = ll1_read::text(&source);
    let compiled = compile(grammar, diagnostics);
    assert!(compiled.plan.is_some(), "{rules}\n{:#?}", compiled.diagnostics);
    let bnf = Bnf::new(&compiled.grammar);
    let mut all = Vec::new();
    for ordering in orderings(&compiled) {
        let witness = ordering.witness.unwrap_or_else(|| panic!("{:#?}", ordering.diagnostic));
        has_two_trees(&compiled.grammar, &witness, rules);
        // Where the trees part, the first must be the one that goes the winner's way.
        let [first, second] = witness.parses.each_ref().map(|parse| &parse.steps);
        let same = first.iter().zip(second).take_while(|(a, b)| a == b).count();
        let winner = ordering.conflict.picks[0];
        let mut picks = first[same..].iter().map(|&step| bnf.productions[step].pick);
        assert!(matches!(winner, Pick::Return(_)) || picks.any(|pick| pick == Some(winner)));
        let [(_, example), (_, kept)] = &ordering.diagnostic.notes[..] else { panic!("{rules}") };
        all.push((example.split('`').nth(1).unwrap().to_owned(), kept.clone()));
    }
    all
}

#[test]
fn each_place_has_an_input_with_two_trees_and_names_the_winner() {
    let cases = [
        (r#"pub v ::= "true" | name; name ::= "id" | "true";"#, "true", r#"`v ::= "true"`"#),
        (r#"pub s ::= "if" s ("else" s)? | ";";"#, "if if ; else ;", r#"takes `"else" s`"#),
        (r#"pub s ::= "a"* "a"? ";";"#, "a ;", r#"goes on with `"a"*`"#),
        (
            r#"pub e ::= #[left(1)] e "-" e | #[left(2)] e "%" e | #[prefix(3)] "-" e
                | #[postfix(4)] e "%" | "n";"#,
            "n % - n",
            r#"`e ::= e "%" e`"#,
        ),
    ];
    for (rules, input, winner) in cases {
        let found = notes(rules);
        let [(sentence, kept)] = &found[..] else { panic!("{rules}\n{found:#?}") };
        assert!(sentence == input && kept.ends_with(winner), "{found:#?}");
    }
}

#[test]
fn instances_of_a_template_are_one_place() {
    let rules = r#"pub s ::= t!("a") t!("b"); t!(x) ::= x* x? ";";"#;
    assert_eq!(notes(rules).len(), 1);
}

#[test]
fn lookahead_and_guards_pick_no_tree() {
    assert_eq!(notes(r#"pub s ::= ID* "=" | ID* ";";"#), []);
    assert_eq!(notes(r#"pub s ::= #[ahead(ID* ID? "=")] ID* "=" | ID* ";";"#), []);
}

#[test]
fn after_rewriting_the_tree_with_the_nearest_else_wins() {
    for ways in [r#""if" s "else" s | "if" s"#, r#""if" s | "if" s "else" s"#] {
        let source = Case::new(&format!(r#"#[rewrite] #[ordered] pub s ::= {ways} | ";";"#)).source;
        let (grammar, diagnostics) = ll1_read::text(&source);
        let compiled = compile(grammar, diagnostics);
        let [only] = &orderings(&compiled)[..] else { panic!("{ways}") };
        let outermost = only.witness.as_ref().unwrap().parses[0].steps[0];
        assert_eq!(Bnf::new(&compiled.grammar).productions[outermost].parts.len(), 2, "{ways}");
    }
}

#[test]
fn the_input_has_the_line_break_that_one_of_its_trees_needs() {
    let rules = r#"pub s ::= (e (#[new_line] ()))+; e ::= "-"? ID ("-" ID)*;"#;
    assert_eq!(notes(rules)[0].0, r"x\n- x");
}

/// With a blank before the last token, only the later way of each would match.
#[test]
fn a_way_that_refuses_a_gap_does_not_win_by_order() {
    for rules in [
        r#"pub s ::= ID dashes "-"*; #[ordered] #[no_skip] dashes ::= "-"*;"#,
        r#"#[ordered] pub s ::= tight | ID NUM; #[no_skip] tight ::= ID NUM;"#,
        r#"#[ordered] pub s ::= tight | ID "-" NUM; #[no_skip] tight ::= ID "-" NUM;"#,
    ] {
        assert!(Case::new(rules).proof.plan.is_none(), "{rules}");
        assert!(Case::new(&rules.replace("#[no_skip]", "")).proof.plan.is_some(), "{rules}");
    }
    let rules = r#"#[ordered] pub s ::= word | ID; #[no_skip] word ::= ID | "-" ID;"#;
    assert!(Case::new(rules).proof.plan.is_some());
}
