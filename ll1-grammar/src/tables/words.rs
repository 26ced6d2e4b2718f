//! What messages call tokens, and sets of tokens as the runtime reads them.

use crate::analyse::{Sets, leading_rules_by_rule};
use crate::collections::{Grow, MapToVec};
use crate::graph;
use crate::model::{Grammar, RuleId, TokenSet};
use crate::plan::{Expectation, Plan};

/// The runtime's `Vocabulary`.
#[derive(Debug)]
pub struct Words {
    /// By token.
    pub names: Vec<String>,
    /// Those of rules, each before any that it can begin with, and then those of tokens.
    pub labels: Vec<Label>,
    /// The bit set of the tokens whose name is their text.
    pub literals: Vec<u8>,
    /// The bit set of the skips.
    pub skips: Vec<u8>,
    /// The bytes in an expectation, which has a bit for each token and then for each rule's label.
    pub width: usize,
    labelled_rules: Vec<RuleId>,
}

#[derive(Debug)]
pub struct Label {
    pub text: String,
    pub tokens: Vec<u8>,
    pub of_token: bool,
}

impl Words {
    pub fn new(grammar: &Grammar, sets: &Sets) -> Words {
        let labelled_rules = labelled_rules(grammar, sets);
        let width = (grammar.tokens.len() + labelled_rules.len()).div_ceil(8);
        let mut labels = Vec::new();
        let mut add = |text: &Option<String>, tokens: &TokenSet, of_token| {
            if let Some(text) = text {
                labels.push(Label { text: text.clone(), tokens: bits(tokens, width), of_token });
            }
        };
        for &rule in &labelled_rules {
            add(&grammar[rule].label, &sets.rule(rule).tokens, false);
        }
        for token in grammar.token_ids() {
            add(&grammar[token].label, &TokenSet::of(token), true);
        }
        let names = grammar.tokens.map_to_vec(|token| token.name.clone());
        let (mut literals, mut skips) = (TokenSet::new(), TokenSet::new());
        for token in grammar.token_ids() {
            if grammar[token].skip {
                skips.insert(token);
            } else if grammar[token].literal().is_some() {
                literals.insert(token);
            }
        }
        let (literals, skips) = (bits(&literals, width), bits(&skips, width));
        Words { names, labels, literals, skips, width, labelled_rules }
    }

    /// The bit that says that `rule` could begin here, if it has a label.
    pub fn label_bit(&self, rule: RuleId) -> Option<usize> {
        let index = self.labelled_rules.iter().position(|&labelled| labelled == rule)?;
        Some(self.names.len() + index)
    }

    /// [`Words::width`] bytes.
    pub fn expectation(&self, expectation: &Expectation) -> Vec<u8> {
        let mut row = bits(&expectation.tokens, self.width);
        for bit in expectation.labels.iter().filter_map(|&rule| self.label_bit(rule)) {
            row[bit / 8] |= 1 << (bit % 8);
        }
        row
    }

    /// A row for each of the plan's notes.
    pub fn notes(&self, plan: &Plan) -> Vec<u8> {
        let mut rows = Vec::new();
        for note in &plan.notes {
            rows.append(&mut self.expectation(note));
        }
        rows
    }
}

/// Eight tokens to a byte, lowest first.
pub(super) fn bits(tokens: &TokenSet, width: usize) -> Vec<u8> {
    let mut row = vec![0; width];
    for token in tokens.iter() {
        row[token.index() / 8] |= 1 << (token.index() % 8);
    }
    row
}

fn labelled_rules(grammar: &Grammar, sets: &Sets) -> Vec<RuleId> {
    let has_label = |rule: &RuleId| grammar[*rule].label.is_some();
    if !grammar.rule_ids().any(|rule| has_label(&rule)) {
        return Vec::new();
    }
    let mut labelled = Vec::new();
    for &rule in graph::postorder(&leading_rules_by_rule(grammar, sets)).iter().rev() {
        labelled.push_some(Some(RuleId::new(rule)).filter(has_label));
    }
    labelled
}
