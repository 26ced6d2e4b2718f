//! The 56 small grammars of Grammophone, with its recorded verdicts and sets.

use crate::case::Case;
use crate::confirm::{Tally, has_two_trees};
use crate::earley::Bnf;
use ll1_explain::search::SentenceSearch;
use ll1_model::print;
use ll1_model::{Grammar, TokenId, TokenSet};
use ll1_plan::analyse::{Fault, Sets};
use std::collections::BTreeSet;

struct Entry {
    file: String,
    is_ll1: bool,
    is_lr1: bool,
    case: Case,
}

fn read(path: &str) -> String {
    let root = std::env::var("LL1_CORPORA").expect("LL1_CORPORA names the corpora");
    std::fs::read_to_string(format!("{root}/textbook/{path}")).unwrap()
}

fn rule_name(name: &str) -> String {
    name.replace('\'', "_prime")
}

fn entries() -> Vec<Entry> {
    let entry = |line: &str| {
        let fields: Vec<&str> = line.split('\t').collect();
        let bnf = Bnf::parse(&read(&format!("grammars/{}", fields[0])));
        let productions = bnf.productions();
        let word =
            |name: &&str| if bnf.is_rule(name) { rule_name(name) } else { print::quoted(name) };
        let mut source = "grammar G; skip \" \";\npub ".to_owned();
        let mut done = BTreeSet::new();
        for (rule, _) in productions.iter().filter(|(rule, _)| done.insert(*rule)) {
            let own = productions.iter().filter(|(left, _)| left == rule);
            let own = own.map(|(_, right)| right.iter().map(word).collect::<Vec<_>>().join(" "));
            let own: Vec<String> =
                own.map(|text| if text.is_empty() { "()".into() } else { text }).collect();
            source += &format!("{} ::= {};\n", rule_name(rule), own.join(" | "));
        }
        let (is_ll1, is_lr1) = (fields[1] == "yes", fields[5] == "yes");
        Entry { file: fields[0].to_owned(), is_ll1, is_lr1, case: Case::from_source(&source) }
    };
    let entries: Vec<Entry> = read("expected.tsv").lines().skip(1).map(entry).collect();
    assert_eq!(entries.len(), 56);
    entries
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn the_verdicts_are_the_recorded_ones() {
    for Entry { file, is_ll1, case, .. } in entries() {
        // The first is recorded as LL(1) although a rule of it has no sentence; the second is a cycle.
        if file == "ll1-lr0-0.txt" || file == "issue-41.txt" {
            assert!(matches!(case.faults[..], [Fault::Endless(_)]), "{file}: {:?}", case.faults);
        } else {
            assert_eq!(case.faults.is_empty(), is_ll1, "{file}: {:?}", case.faults);
        }
    }
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn the_sets_are_the_recorded_ones() {
    let entries = entries();
    let table = read("sets.tsv");
    let rules: usize = entries.iter().map(|entry| entry.case.grammar.rules.len()).sum();
    assert_eq!(table.lines().count() - 1, rules);
    for line in table.lines().skip(1) {
        let [file, name, nullable, first, follow] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not a row: {line}");
        };
        let Case { grammar, sets, .. } = &entries.iter().find(|it| it.file == file).unwrap().case;
        let rule = grammar.rule_ids().find(|&rule| grammar[rule].name == rule_name(name)).unwrap();
        let name = |token: TokenId| grammar[token].literal().unwrap_or("<end>");
        let names = |tokens: &TokenSet| tokens.iter().map(name).collect::<BTreeSet<_>>();
        assert_eq!(sets.rule(rule).nullable, nullable == "yes", "{line}");
        assert_eq!(names(&sets.rule(rule).tokens), first.split_whitespace().collect(), "{line}");
        assert_eq!(names(sets.follow(rule)), follow.split_whitespace().collect(), "{line}");
    }
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn every_claim_about_the_refused_grammars_holds() {
    let mut tally = Tally::default();
    let refused: Vec<Entry> = entries().into_iter().filter(|entry| !entry.is_ll1).collect();
    assert_eq!(refused.len(), 41);
    for Entry { file, is_lr1, case, .. } in &refused {
        let explanations = tally.confirm(case);
        assert!(!explanations.is_empty(), "{file}");
        // An LR(1) grammar is not ambiguous, though a rule that it never uses may be.
        let mut starts = explanations.iter().filter_map(|it| Some(it.ambiguity.as_ref()?.start));
        assert!(!is_lr1 || !starts.any(|start| case.sets.is_reachable(start)), "{file}");
    }
    println!("{tally:?}");
    assert!(tally.ambiguities > 0 && tally.fixes > 0);
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn the_whole_grammar_search_finds_only_real_ambiguities() {
    let mut ambiguous = Vec::new();
    for Entry { file, is_lr1, case, .. } in entries() {
        if let Some(witness) = SentenceSearch::new(&case.grammar).ambiguity(3000) {
            assert!(!is_lr1, "{file}");
            has_two_trees(&case.grammar, &witness, &file);
            ambiguous.push(file);
        }
    }
    println!("{ambiguous:?}");
    assert!(!ambiguous.is_empty());
}

fn opted_in(grammar: &Grammar, rewrite: bool, lookahead: Option<usize>) -> Grammar {
    let mut grammar = grammar.clone();
    grammar.header.rewrite = rewrite;
    grammar
        .rules
        .iter_mut()
        .for_each(|rule| rule.lookahead = lookahead.map(ll1_model::Lookahead::Tokens));
    grammar
}

fn faults(grammar: &Grammar) -> Vec<Fault> {
    ll1_plan::build(grammar, &Sets::new(grammar)).err().unwrap_or_default()
}

/// Whether `#[prefer]` on some one or two alternatives makes the grammar pass.
fn passes_with_prefer(grammar: &Grammar) -> bool {
    let count = grammar.alternatives.len();
    let mut pairs = (0..count).flat_map(|a| (a..count).map(move |b| [a, b]));
    pairs.any(|pair| {
        let mut grammar = grammar.clone();
        pair.iter().for_each(|&alt| grammar.alternatives[alt].prefer = Some(Default::default()));
        faults(&grammar).is_empty()
    })
}

/// Prints how many grammars each opt-in brings in; run it with `--nocapture`.
#[test]
#[ignore = "needs LL1_CORPORA"]
fn the_opt_ins_only_add_grammars_and_only_prefer_adds_ambiguous_ones() {
    let entries = entries();
    let passing = |rewrite, lookahead| -> BTreeSet<usize> {
        let passes = |&index: &usize| {
            faults(&opted_in(&entries[index].case.grammar, rewrite, lookahead)).is_empty()
        };
        (0..entries.len()).filter(passes).collect()
    };
    let mut widest = BTreeSet::new();
    for rewrite in [false, true] {
        let mut narrower = passing(false, None);
        for lookahead in [None, Some(2), Some(3), Some(4)] {
            widest = passing(rewrite, lookahead);
            println!("rewrite: {rewrite}, lookahead: {lookahead:?}: {}", widest.len());
            assert!(widest.is_superset(&narrower));
            narrower.clone_from(&widest);
        }
    }
    for entry in widest.iter().map(|&index| &entries[index]) {
        assert!(
            SentenceSearch::new(&entry.case.grammar).ambiguity(1000).is_none(),
            "{}",
            entry.file
        );
    }
    let preferring = |rewrite, lookahead| {
        let grammars =
            entries.iter().map(|entry| opted_in(&entry.case.grammar, rewrite, lookahead));
        grammars.filter(|grammar| faults(grammar).is_empty() || passes_with_prefer(grammar)).count()
    };
    println!("prefer: {}, all three: {}", preferring(false, None), preferring(true, Some(4)));
}
