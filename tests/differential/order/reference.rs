//! What the grammar as written says of an input, whatever attributes are put on it.

use super::backtrack::first_parse;
use super::bnf::{Bnf, KEYWORD, NAME, Part};
use super::earley::Chart;
use super::trees::{Operand, Tree, Way};
use crate::cases::grammar::{Grammar, Symbol};
use std::collections::BTreeSet;

pub struct Reference {
    pub ways: Vec<Way>,
    pub written: Bnf,
    flat: Bnf,
    /// The same with `left` for `nonassoc`, if the grammar has that.
    unbarred: Option<Bnf>,
    pub entries: Vec<usize>,
    pub letters: Vec<u8>,
    /// Whether order names a tree. It does not for left recursion that is indirect or hidden.
    has_first_parse: bool,
}

pub struct Trial {
    pub entry: usize,
    pub tokens: Vec<u8>,
    /// What could stand at each place, up to the end or to the first impossible token.
    pub possible: Vec<BTreeSet<u8>>,
    pub sentence: Option<Sentence>,
}

pub struct Sentence {
    pub first: Option<Tree>,
    pub has_two_trees: bool,
    /// Whether order first picks operators that `#[nonassoc]` refuses in a row. That refusal stands.
    pub may_be_barred: bool,
}

/// Whether its operands stand where its attribute needs them, and it needs no level that it lacks.
fn is_in_shape(way: &Way, ways: &[Way]) -> bool {
    if way.operator.is_none() {
        let has_operators = ways.iter().any(|it| it.rule == way.rule && it.operator.is_some());
        return !(has_operators && way.has(Operand::Left));
    }
    let is_own = |symbol: &Symbol| matches!(symbol, Symbol::Rule(rule) if *rule == way.rule);
    let [first, .., last] = &way.symbols[..] else { return false };
    is_own(first) == way.has(Operand::Left) && is_own(last) == way.has(Operand::Right)
}

impl Reference {
    /// `None` if the grammar has a fault other than a conflict.
    pub fn new(grammar: &Grammar) -> Option<Reference> {
        let ways = Way::all_of(grammar);
        let written = Bnf::as_written(grammar, &ways);
        if !ways.iter().all(|way| is_in_shape(way, &ways)) || !written.is_well_formed() {
            return None;
        }
        let mut letters = BTreeSet::new();
        for part in written.productions.iter().flat_map(|production| &production.right) {
            if let Part::Token(letter) = part {
                letters.insert(*letter);
            }
        }
        if grammar.soft && !(letters.contains(&NAME) && letters.contains(&KEYWORD)) {
            return None;
        }
        let flat = Bnf::flat(grammar, &ways);
        let mut free = Way::all_of(grammar);
        let operators = free.iter_mut().filter_map(|way| way.operator.as_mut());
        let barring = operators.filter(|(fixity, _)| *fixity == "nonassoc");
        let has_bars = barring.map(|(fixity, _)| *fixity = "left").count() > 0;
        let rules = 0..grammar.rules.len();
        Some(Reference {
            entries: rules.filter(|&rule| rule == 0 || grammar.rules[rule].is_public).collect(),
            letters: letters.into_iter().collect(),
            has_first_parse: !flat.is_left_recursive(),
            unbarred: has_bars.then(|| Bnf::flat(grammar, &free)),
            ways,
            written,
            flat,
        })
    }

    pub fn uses_every_rule(&self) -> bool {
        let (mut used, mut stack) = (vec![false; self.written.ways.len()], self.entries.clone());
        while let Some(rule) = stack.pop() {
            if !std::mem::replace(&mut used[rule], true) {
                let ways = self.written.ways[rule].iter();
                for part in ways.flat_map(|&way| &self.written.productions[way].right) {
                    if let Part::Rule(callee) = part {
                        stack.push(*callee);
                    }
                }
            }
        }
        !used.contains(&false)
    }

    pub fn trials(&self, entry: usize, inputs: impl IntoIterator<Item = Vec<u8>>) -> Vec<Trial> {
        let language = if self.unbarred.is_some() { &self.flat } else { &self.written };
        let (mut chart, mut flat) = (Chart::new(language, entry), Chart::new(&self.flat, entry));
        let trial = |tokens: Vec<u8>| {
            let sentence = chart.accepts(&tokens).then(|| {
                assert!(flat.accepts(&tokens), "the flat grammar has another language");
                let first_in = |bnf| {
                    let parse =
                        || first_parse(bnf, &self.ways, entry, &tokens).expect("a sentence");
                    self.has_first_parse.then(parse)
                };
                let first = first_in(&self.flat);
                let may_be_barred = self
                    .unbarred
                    .as_ref()
                    .is_some_and(|bnf| first.is_none() || first_in(bnf) != first);
                Sentence { first, has_two_trees: flat.has_two_trees(), may_be_barred }
            });
            let possible = (0..=chart.read(&tokens)).map(|at| chart.expected(at)).collect();
            Trial { entry, tokens, possible, sentence }
        };
        inputs.into_iter().map(trial).collect()
    }
}
