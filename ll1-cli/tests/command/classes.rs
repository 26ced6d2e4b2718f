//! `classify` and `sets`, against recorded results and grammars of known class.

use crate::earley::Bnf;
use crate::support::{corpus, items, json, read, sorted, words};

fn rows(file: &str) -> Vec<Vec<String>> {
    let row = |line: &str| line.split('\t').map(str::to_owned).collect();
    read(corpus(file)).lines().skip(1).map(row).collect()
}

fn grammar(file: &str) -> String {
    read(corpus("textbook/grammars").join(file))
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn all_five_classes_of_the_corpus() {
    let rows = rows("textbook/expected.tsv");
    assert_eq!(rows.len(), 56);
    for row in rows {
        let (file, text) = (&row[0], grammar(&row[0]));
        let classes = json("classify", &text, &[]);
        for (class, expected) in ["ll1", "lr0", "slr1", "lalr1", "lr1"].iter().zip(&row[1..]) {
            assert_eq!(classes[class], expected == "yes", "{class} of {file}");
        }
        // The files are named for their classes. In this one, `L = R` and `R` share any number of `*`.
        if file.starts_with("ll2") {
            assert_eq!(
                classes["least_k"].as_u64(),
                (file != "ll2-lalr1-1.txt").then_some(2),
                "{file}"
            );
        }
        if classes["ambiguous"] == true {
            let sentence = words(&classes["witness"]["tokens"]);
            let sentence: Vec<&str> = sentence.split_whitespace().collect();
            let start = text.split(' ').next().unwrap();
            assert_eq!(Bnf::parse(&text).trees(start, &sentence, 2).len(), 2, "{file}");
        }
    }
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn the_sets_of_the_corpus() {
    let rows = rows("textbook/sets.tsv");
    let files: Vec<_> = rows.chunk_by(|a, b| a[0] == b[0]).collect();
    assert_eq!(files.len(), 56);
    for rows in files {
        let answer = json("sets", grammar(&rows[0][0]), &[]);
        assert_eq!(items(&answer["rules"]).len(), rows.len());
        for row in rows {
            let rule = items(&answer["rules"]).iter().find(|rule| rule["name"] == row[1]).unwrap();
            assert_eq!(rule["nullable"], row[2] == "yes", "{row:?}");
            assert_eq!(sorted(&words(&rule["first"])), sorted(&row[3]), "{row:?}");
            assert_eq!(
                sorted(&words(&rule["follow"])),
                sorted(&row[4].replace("<end>", "$")),
                "{row:?}"
            );
        }
    }
}

#[test]
fn a_shared_prefix_of_n_tokens_needs_one_more() {
    for shared in 0..=4 {
        let prefix = "a ".repeat(shared);
        let classes = json("classify", format!("S -> {prefix} x | {prefix} y"), &[]);
        assert_eq!(classes["least_k"].as_u64(), (shared < 4).then_some(shared as u64 + 1));
    }
}

#[test]
fn lookahead_is_full_and_not_strong() {
    // With FOLLOW alone, `b a` selects both alternatives of A.
    assert_eq!(json("classify", "S -> a A a a | b A b a\nA -> b | ε", &[])["least_k"], 2);
}

#[test]
fn what_is_not_known_is_not_denied() {
    let palindromes = json("classify", "S -> a S a | b S b | ε", &[]);
    assert!(palindromes["ambiguous"].is_null());
    assert_eq!(words(&palindromes["undecided"]), "ambiguous");
}
