//! Each command on a grammar with counted repetition.

use crate::support::ll1;
use std::collections::BTreeSet;

const GRAMMAR: &str = r#"grammar G; skip " "; pub s ::= "x"^(2..5) % "," "y"^(..=12);"#;

#[test]
fn the_count_is_shown_as_it_was_written() {
    ll1("import", GRAMMAR, &[]).says(0, r#""x"^(2..5) % ",""#);
    ll1("trace", GRAMMAR, &["--text", "x,x y"]).says(0, r#"s → "x"^(2..5) % "," "y"^(..=12)"#);
    ll1("report", GRAMMAR, &[]).says(0, "2 to 4 times");
}

#[test]
fn generated_sentences_have_every_count_and_no_other() {
    let sentences = ll1("generate", GRAMMAR, &["--cover"]).out;
    let counts = |letter: char| -> BTreeSet<usize> {
        sentences.lines().map(|line| line.matches(letter).count()).collect()
    };
    assert_eq!([counts('x'), counts('y')], [2..=4, 0..=12].map(BTreeSet::from_iter));
}

#[test]
fn the_rewritten_grammar_keeps_the_bounds() {
    let rewritten = ll1("rewrite", GRAMMAR, &[]).out;
    for (xs, ys, status) in [(2, 0, 0), (4, 12, 0), (1, 0, 1), (5, 0, 1), (2, 13, 1)] {
        let text = vec!["x"; xs].join(" , ") + &" y".repeat(ys);
        for grammar in [GRAMMAR, &rewritten] {
            assert_eq!(ll1("parse", grammar, &["--text", &text]).status, status, "{grammar}{text}");
        }
    }
}
