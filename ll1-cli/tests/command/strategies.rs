//! `generate` and the three parsers, against an Earley parser.

use crate::earley::Bnf;
use crate::support::{corpus, files, items, json, ll1, read, text, words};
use std::collections::BTreeSet;

fn sentences(grammar: &str, options: &[&str]) -> Vec<String> {
    let answer = json("generate", grammar, options);
    items(&answer["sentences"]).iter().map(|sentence| text(&sentence["text"]).to_owned()).collect()
}

fn split(sentence: &str) -> Vec<&str> {
    sentence.split_whitespace().collect()
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn parsers_agree_with_the_reference_on_generated_and_damaged_sentences() {
    let mut derivations = 0;
    for row in read(corpus("textbook/expected.tsv")).lines().skip(1) {
        let row: Vec<&str> = row.split('\t').collect();
        let grammar = read(corpus("textbook/grammars").join(row[0]));
        let (bnf, start) = (Bnf::parse(&grammar), split(&grammar)[0]);
        let strategies = [
            ("ll1", row[1] == "yes" && row[8].is_empty()),
            ("backtrack", row[0].starts_with("ll")),
            ("shift-reduce", row[5] == "yes"),
        ];
        let sentences = sentences(&grammar, &["--count", "4", "--max-tokens", "10"]);
        assert!(
            sentences.iter().all(|sentence| bnf.accepts(start, &split(sentence))),
            "{sentences:?}"
        );
        let Some(sentence) = sentences.iter().max_by_key(|sentence| sentence.len()) else {
            continue;
        };
        let mut damaged = split(sentence);
        damaged.rotate_left(1);
        for (strategy, _) in strategies.into_iter().filter(|strategy| strategy.1) {
            for input in [&split(sentence), &damaged] {
                let trace =
                    json("trace", &grammar, &["--strategy", strategy, "--text", &input.join(" ")]);
                let trees = bnf.trees(start, input, 1);
                assert_eq!(
                    trace["outcome"] == "accepted",
                    !trees.is_empty(),
                    "{row:?} {strategy} {input:?}"
                );
                let Some(tree) = trees.first() else { continue };
                let mut expected: Vec<String> =
                    tree.leftmost().iter().map(|step| (step.0 + 1).to_string()).collect();
                let found = words(&trace["derivation"]["productions"]);
                let mut found = split(&found);
                if strategy == "shift-reduce" {
                    expected.sort();
                    found.sort_unstable();
                }
                assert_eq!(found, expected, "{row:?} {strategy} {input:?}");
                derivations += 1;
            }
        }
    }
    assert!(derivations > 80, "{derivations}");
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn a_cover_uses_every_alternative() {
    // These grammars are unambiguous, and have no useless rule.
    let is_fit = |name: &str| name.contains("-slr1-") || name.contains("-lalr1-");
    for file in
        files(corpus("textbook/grammars")).iter().filter(|file| is_fit(file.to_str().unwrap()))
    {
        let grammar = read(file);
        let (bnf, start) = (Bnf::parse(&grammar), split(&grammar)[0]);
        let mut used = BTreeSet::new();
        for sentence in sentences(&grammar, &["--cover"]) {
            used.extend(
                bnf.trees(start, &split(&sentence), 1)[0].leftmost().iter().map(|step| step.0),
            );
        }
        assert_eq!(used.len(), bnf.productions().len(), "{file:?}");
    }
}

#[test]
fn the_seed_decides_and_the_size_holds() {
    let grammar = "S -> S S | ( S ) | x | ε";
    let options = |seed| ["--count", "30", "--max-tokens", "12", "--seed", seed];
    let first = sentences(grammar, &options("1"));
    assert_eq!(first, sentences(grammar, &options("1")));
    assert_ne!(first, sentences(grammar, &options("2")));
    assert_eq!(first.len(), 30);
    assert!(first.iter().all(|sentence| split(sentence).len() <= 12));
}

#[test]
fn sentences_obey_opt_ins_and_modes() {
    let grammar = r#"grammar G; skip " "; token N = "[0-9]+"; token OPEN = "'" => push(text);
        mode text { token PART = "[a-z ]+"; token CLOSE = "'" => pop; }
        pub e ::= #[nonassoc(1)] e "<" e | #[left(2)] e "+" e | N | OPEN PART? CLOSE;"#;
    let sentences = sentences(grammar, &["--count", "20"]);
    assert_eq!(sentences.len(), 20);
    for sentence in sentences {
        assert!(sentence.matches('<').count() <= 1, "{sentence}");
        assert_eq!(ll1("parse", grammar, &["--text", &sentence]).status, 0, "{sentence}");
    }
}

#[test]
fn a_grammar_without_sentences_is_refused() {
    ll1("generate", "S -> a S", &[]).says(1, "found no sentence of `S`");
    let doubling: String = (0..40).map(|n| format!("R{n} -> R{0} R{0}\n", n + 1)).collect();
    ll1("generate", doubling + "R40 -> x", &[]).says(1, "found no sentence of `R0`");
    ll1("generate", "S -> a | B\nB -> b B", &["--cover"]).says(1, "no sentence that uses S → B");
}

#[test]
fn a_table_with_merged_conflicts_is_split() {
    let grammar = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";
    let trace = ll1("trace", grammar, &["--strategy", "shift-reduce", "--text", "ace"]);
    trace.says(0, "derivation: 3 6\n");
    assert_eq!(trace.err, "");
}
