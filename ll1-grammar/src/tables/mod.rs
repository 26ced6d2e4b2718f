//! The analysis and the plan as plain data, which `ll1-runtime` borrows.
//!
//! A table is a row of sections. A section is a count and that many numbers, all little-endian
//! `u32`. The runtime's `engine::program` and `reflect::data` say what each number means.

mod analysis;
mod brackets;
mod conditions;
mod encode;
mod exactness;
mod flatten;
mod pending;
mod shortest;
mod words;

pub use conditions::{Conditions, Reads};
pub use exactness::errors_need_engine;
pub use words::{Label, Words};

use crate::analyse::Sets;
use crate::collections::{MapToVec, Set};
use crate::model::Grammar;
use crate::plan::Plan;

#[derive(Debug)]
pub struct Tables {
    /// For the runtime's `Program`.
    pub program: Vec<u8>,
    /// What a tree calls each rule's nodes: an instance of a template has the template's name.
    pub node_names: Vec<String>,
    /// For the runtime's `Analysis`, with the strings that it refers to.
    pub analysis: Vec<u8>,
    pub text: String,
}

impl Tables {
    pub fn new(grammar: &Grammar, sets: &Sets, plan: &Plan, words: &Words) -> Tables {
        let mut strings = Strings::default();
        let code = flatten::flatten(grammar, plan, words, &mut strings);
        let (program, addresses) = encode::program(grammar, &code);
        let analysis = analysis::analysis(grammar, sets, &code, &addresses, &mut strings);
        let node_name = |rule: &crate::model::Rule| {
            rule.template.as_ref().map_or(&rule.name, |(template, _)| template).clone()
        };
        let node_names = grammar.rules.map_to_vec(node_name);
        Tables { program, node_names, analysis, text: strings.text }
    }
}

/// Strings, each kept once, end to end.
#[derive(Default)]
struct Strings {
    text: String,
    ends: Vec<u32>,
    known: Set<String>,
}

impl Strings {
    fn add(&mut self, string: &str) -> u32 {
        let index = self.known.number(string.to_owned());
        if index == self.ends.len() {
            self.text.push_str(string);
            self.ends.push(self.text.len() as u32);
        }
        index as u32
    }
}

/// One table, of these sections.
pub fn join_sections(sections: &[&[u32]]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for section in sections {
        bytes.extend_from_slice(&(section.len() as u32).to_le_bytes());
        for number in *section {
            bytes.extend_from_slice(&number.to_le_bytes());
        }
    }
    bytes
}
