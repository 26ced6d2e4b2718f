//! What messages call tokens, and sets of tokens as the runtime reads them.
//!
//! A set is a row of bits, eight to a byte, lowest first. It has a bit for each token, and then one
//! for each rule with a `#[label]`, which says that the rule could begin here.

use crate::program::{Expectation, Program};
use ll1_model::{RuleId, TokenSet};

/// The fields of the runtime's type of the same name.
#[derive(Debug)]
pub struct Vocabulary {
    /// By token.
    pub names: Vec<String>,
    /// Those of rules, each before any that it can begin with, and then those of tokens.
    pub labels: Vec<NamedSet>,
    /// The set of the tokens whose name is their text.
    pub literals: Vec<u8>,
    /// The set of the skips.
    pub skips: Vec<u8>,
}

/// A `#[label]`, and the tokens that it stands for.
#[derive(Debug)]
pub struct NamedSet {
    pub text: String,
    pub tokens: Vec<u8>,
    pub of_token: bool,
}

impl Vocabulary {
    pub(super) fn new(program: &Program) -> Vocabulary {
        let width = Vocabulary::width(program);
        let mut labels = Vec::new();
        for (rule, text) in &program.labelled_rules {
            let tokens = bits(&program[*rule].first, width);
            labels.push(NamedSet { text: text.clone(), tokens, of_token: false });
        }
        let (mut names, mut literals, mut skips) = (Vec::new(), TokenSet::new(), TokenSet::new());
        for id in program.token_ids() {
            let token = &program[id];
            names.push(token.name.clone());
            if let Some(text) = &token.label {
                let tokens = bits(&TokenSet::of(id), width);
                labels.push(NamedSet { text: text.clone(), tokens, of_token: true });
            }
            if token.skip {
                skips.insert(id);
            } else if token.literal().is_some() {
                literals.insert(id);
            }
        }
        Vocabulary { names, labels, literals: bits(&literals, width), skips: bits(&skips, width) }
    }

    /// How many bytes a set has.
    pub fn width(program: &Program) -> usize {
        (program.tokens.len() + program.labelled_rules.len()).div_ceil(8)
    }

    /// A note's expectation as a set.
    pub fn set_of(program: &Program, expectation: &Expectation) -> Vec<u8> {
        let mut row = bits(&expectation.tokens, Vocabulary::width(program));
        for bit in expectation.labels.iter().filter_map(|&rule| label_bit(program, rule)) {
            row[bit / 8] |= 1 << (bit % 8);
        }
        row
    }
}

/// The bit that says that `rule` could begin here, if it has a label.
pub(super) fn label_bit(program: &Program, rule: RuleId) -> Option<usize> {
    let index = program.labelled_rules.iter().position(|(labelled, _)| *labelled == rule)?;
    Some(program.tokens.len() + index)
}

fn bits(tokens: &TokenSet, width: usize) -> Vec<u8> {
    let mut row = vec![0; width];
    for token in tokens.iter() {
        row[token.index() / 8] |= 1 << (token.index() % 8);
    }
    row
}
