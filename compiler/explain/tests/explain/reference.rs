//! The reference parser itself, against known results.

use crate::earley::{Bnf, END};

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}

const SUMS: &str = "E -> T X \n X -> + E | \n T -> ( E ) | int Y \n Y -> * T |";

#[test]
fn next_tokens_are_exact() {
    let bnf = Bnf::parse(SUMS);
    assert_eq!(bnf.next_tokens("E", &["int"]), ["*", "+", END].into());
    assert_eq!(bnf.next_tokens("E", &["(", "int"]), ["*", "+", ")"].into());
    assert_eq!(bnf.viable_length("E", &words("int + ) int")), 2);
}

#[test]
fn a_rule_without_sentences_makes_no_prefix_viable() {
    let bnf = Bnf::parse("S -> a B | b \n B -> c B");
    assert_eq!(bnf.viable_length("S", &["a"]), 0);
    assert_eq!(bnf.sentences("S", 5), [vec!["b"]].into());
}

#[test]
fn the_tree_gives_the_leftmost_derivation() {
    let trees = Bnf::parse(SUMS).trees("E", &words("int * int"), 9);
    assert_eq!(trees.len(), 1);
    let numbers: Vec<usize> = trees[0].leftmost().iter().map(|step| step.0 + 1).collect();
    assert_eq!(numbers, [1, 5, 6, 5, 7, 3]);
}

#[test]
fn trees_are_counted_by_the_catalan_numbers() {
    let bnf = Bnf::parse("E -> E E | a");
    let counts: Vec<usize> = (0..7).map(|n| bnf.trees("E", &vec!["a"; n], 99).len()).collect();
    assert_eq!(counts, [0, 1, 1, 2, 5, 14, 42]);
}

#[test]
fn empty_rules_and_cycles_are_ambiguous() {
    assert_eq!(Bnf::parse("S -> A A \n A -> a |").trees("S", &["a"], 9).len(), 2);
    assert_eq!(Bnf::parse("S -> S | a").trees("S", &["a"], 9).len(), 2);
}
