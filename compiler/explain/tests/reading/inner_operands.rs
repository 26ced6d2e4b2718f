//! The copy of a rule that lets the first `and` close the inner operand of `between`.

use crate::sound;
use ll1_model::{RuleId, print};

const BETWEEN: &str = r#"#[left(3)] e "between" e "and" e"#;

/// The alternatives of each copy of the rule `e`, in which that copy is called `c`.
fn copies(attribute: &str, alternatives: &str) -> Vec<String> {
    let mut grammar = sound(&format!("grammar G; {attribute} pub e ::= {alternatives};"));
    assert_eq!(print::alternatives(&grammar, RuleId::new(0)), alternatives);
    let copies: Vec<_> = grammar.rule_ids().filter(|&it| grammar.original(it) != it).collect();
    for &copy in &copies {
        assert!(grammar[copy].visibility.is_none());
        grammar[copy].name = "c".to_owned();
    }
    copies.iter().map(|&copy| print::alternatives(&grammar, copy)).collect()
}

#[test]
fn the_copy_lacks_the_operator_and_its_ends_name_it() {
    let written = format!(
        r#"#[left(1)] e "and" e | {BETWEEN} | #[prefix(2)] "not" @e | "(" e ")" | "if" e ("," e)?"#
    );
    let copy =
        r#"#[left(3)] c "between" c "and" c | #[prefix(2)] "not" @c | "(" e ")" | "if" e ("," c)?"#;
    assert_eq!(copies("#[ordered]", &written), [copy]);
}

#[test]
fn a_group_of_signs_loses_only_that_one() {
    let written = format!(r#"#[left(1)] e ("and" | "&&") e | {BETWEEN} | "n""#);
    let copy = r#"#[left(1)] c ("&&") c | #[left(3)] c "between" c "and" c | "n""#;
    assert_eq!(copies("#[ordered]", &written), [copy]);
}

#[test]
fn nothing_is_copied_without_order_or_a_plain_rival() {
    let cases = [
        ("#[lookahead]", r#"#[left(1)] e "and" e"#),
        ("#[ordered]", r#"#[left(1)] e "or" e"#),
        ("#[ordered]", r#"#[nonassoc(1)] e "and" e"#),
        ("#[ordered]", r#"#[left(1)] #[same_line] e "and" e"#),
        ("#[ordered]", r#"#[left(1)] e "and" "also" e"#),
    ];
    for (attribute, infix) in cases {
        assert!(copies(attribute, &format!(r#"{infix} | {BETWEEN} | "n""#)).is_empty(), "{infix}");
    }
}
