//! Instructions as numbers, in the layout that the runtime's `engine::program` describes.

use super::brackets::{brackets, counts};
use super::flatten::{Code, FAIL, Instruction, Target};
use super::join_sections;
use super::shortest::shortest_branches;
use crate::collections::{CollectVec, MapToVec, sort};
use crate::model::{Grammar, TokenSet};

/// An entry point returns here: first the floor that it was called with, then `Accept`.
const EXIT: [u32; 2] = [0, 19];

/// The program, and the address of each instruction in it.
pub(super) fn program(grammar: &Grammar, code: &Code) -> (Vec<u8>, Vec<u32>) {
    let mut encoder = Encoder { code, words: Vec::new(), links: Vec::new() };
    let mut addresses = Vec::new();
    for (instruction, shortest) in code.instructions.iter().zip(shortest_branches(code)) {
        addresses.push(encoder.words.len() as u32);
        encoder.instruction(instruction, shortest);
        if matches!(instruction, Instruction::Fail) {
            encoder.words.extend_from_slice(&EXIT);
        }
    }
    let landings: Vec<u32> =
        (0..code.targets.len()).map(|target| addresses[landing(code, target)]).collect_vec();
    let Encoder { mut words, links, .. } = encoder;
    for link in links {
        words[link] = landings[words[link] as usize];
    }

    let conditional = grammar.alternatives.iter().any(|alt| alt.when.is_some());
    let header = [code.lookahead as u32, u32::from(conditional)];
    let entries: Vec<u32> = code.entries.map_to_vec(|&entry| landings[entry]);
    let rules: Vec<u32> = grammar.alternatives.map_to_vec(|alt| alt.rule.index() as u32);
    let mut literals = Vec::new();
    for token in grammar.token_ids() {
        if grammar[token].only_text().is_some() {
            literals.push(token.index() as u32);
        }
    }
    let mut pairs = Vec::new();
    for (opener, closer) in &brackets(grammar) {
        pairs.extend_from_slice(&[opener.index() as u32, closer.index() as u32]);
    }
    let (aliases, counts, conditions) =
        (aliases(grammar), counts(grammar), code.conditions.as_flattened());
    let sections: [&[u32]; 9] =
        [&header, &words, &entries, &rules, &aliases, &pairs, &counts, &literals, conditions];
    (join_sections(&sections), addresses)
}

/// The instruction that a jump to `target` comes to, past any further jumps.
fn landing(code: &Code, mut target: Target) -> usize {
    while let Instruction::Jump(next) = code.instructions[code.targets[target]] {
        target = next;
    }
    code.targets[target]
}

/// Sorted rows: a token as scanned, one that it counts as, and the bytes to cut it to or 0.
fn aliases(grammar: &Grammar) -> Vec<u32> {
    let mut rows = Vec::new();
    for token in grammar.token_ids() {
        let kind = token.index() as u32;
        for keyword in &grammar[token].soft_keywords {
            rows.push([keyword.index() as u32, kind, 0]);
        }
        for (part, length) in grammar.cuts(token) {
            rows.push([kind, part.index() as u32, length as u32]);
        }
    }
    sort(&mut rows);
    rows.as_flattened().to_vec()
}

struct Encoder<'a> {
    code: &'a Code,
    words: Vec<u32>,
    /// The words that hold a [`Target`] until the addresses are known.
    links: Vec<usize>,
}

impl Encoder<'_> {
    fn op(&mut self, opcode: u32, operand: usize) {
        self.words.push(opcode | (operand as u32) << 8);
    }

    fn link(&mut self, target: Target) {
        self.links.push(self.words.len());
        self.words.push(target as u32);
    }

    fn instruction(&mut self, instruction: &Instruction, shortest: Target) {
        match instruction {
            Instruction::Fail => self.op(0, 0),
            Instruction::Token(token) => self.op(1, token.index()),
            Instruction::Call { function, floor, label_bit } => {
                self.op(2, label_bit.unwrap_or(0));
                self.link(*function);
                self.words.push(*floor);
            }
            Instruction::Return => self.op(3, 0),
            Instruction::Jump(target) => match &self.code.instructions[landing(self.code, *target)]
            {
                Instruction::Return => self.op(3, 0),
                _ => {
                    self.op(4, 0);
                    self.link(*target);
                }
            },
            Instruction::Decide { arms, fallback, .. } => self.row(5, arms, *fallback, shortest),
            Instruction::Peek { arms, otherwise, cut, candidates } => {
                self.row(6, arms, *otherwise, *otherwise);
                self.words.extend_from_slice(&[*cut as u32, candidates.len() as u32]);
                candidates.iter().for_each(|&candidate| self.link(candidate));
            }
            Instruction::Guard { guard, otherwise } => {
                self.op(7, guard.bar.map_or(0, |bar| bar + 1));
                self.words.push(guard.power);
                self.link(*otherwise);
            }
            Instruction::Conditions { first_site, count } => {
                self.op(20, *first_site);
                self.words.push(*count as u32);
            }
            Instruction::Effect => self.op(21, 0),
            Instruction::When { site, tokens, then } => {
                self.op(8, *site);
                self.row(8, &[(tokens.clone(), *then)], FAIL, FAIL);
            }
            Instruction::Bar(bar) => self.op(9, bar + 1),
            Instruction::Begin(alt) => self.op(10, alt.index()),
            Instruction::Finish(alt) => self.op(11, alt.index()),
            Instruction::Gather => self.op(12, 0),
            Instruction::Hold(slot) => self.op(13, slot.0 as usize),
            Instruction::HoldLast(slot) => self.op(14, slot.0 as usize),
            Instruction::Release(slot) => self.op(15, slot.0 as usize),
            Instruction::Branch(index) => self.op(16, *index),
            Instruction::Enter => self.op(17, 0),
            Instruction::Leave => self.op(18, 0),
        }
    }

    /// A target for each kind from the lowest in `arms` to the highest.
    fn row(&mut self, opcode: u32, arms: &[(TokenSet, Target)], default: Target, forced: Target) {
        let mut row = Vec::new();
        let mut lowest = usize::MAX;
        for (tokens, target) in arms {
            for kind in tokens.iter().map(|token| token.index()) {
                row.resize(row.len().max(kind + 1), default);
                row[kind] = *target;
                lowest = lowest.min(kind);
            }
        }
        let lowest = lowest.min(row.len());
        self.op(opcode, row.len() - lowest);
        self.words.push(lowest as u32);
        self.link(default);
        self.link(forced);
        row[lowest..].iter().for_each(|&target| self.link(target));
    }
}
