//! The table behind `Name::GRAMMAR`: the rules as written, their sets, and the stacks of a trace.

use super::flatten::Code;
use super::join_sections;
use crate::program::Program;
use ll1_format::analysis::{
    ALTERNATIVES, CELLS, PENDING, ROWS, RULES, SECTIONS, SETS, STRING_ENDS,
};
use ll1_model::TokenSet;
use ll1_model::collections::Map;

/// Bit sets, each kept once, end to end.
struct Sets {
    /// How many tokens the grammar has.
    tokens: usize,
    words: Vec<u32>,
    starts: Map<TokenSet, u32>,
}

impl Sets {
    fn add(&mut self, tokens: &TokenSet) -> u32 {
        let next = self.words.len() as u32;
        let start = *self.starts.get_or_insert(tokens.clone(), next);
        if start == next {
            self.words.append(&mut tokens.words(self.tokens));
        }
        start
    }
}

/// `addresses` has the address of each instruction of `code`.
pub(super) fn analysis(program: &Program, code: &mut Code, addresses: &[u32]) -> Vec<u8> {
    let mut sets = Sets { tokens: program.tokens.len(), words: Vec::new(), starts: Map::default() };
    let mut sections = vec![Vec::new(); SECTIONS];
    sections[ROWS] = vec![0; program.alternatives.len()];
    let mut row = 0;
    for (index, rule) in program.rules.iter().enumerate() {
        sections[RULES].extend_from_slice(&[
            code.strings.add(&rule.name),
            u32::from(rule.nullable),
            sets.add(&rule.first),
            sets.add(&rule.follow),
            row,
            rule.alternatives.len() as u32,
        ]);
        for &id in &rule.alternatives {
            let alternative = &program[id];
            sections[ALTERNATIVES].extend_from_slice(&[
                index as u32,
                alternative.number.unwrap_or_default(),
                code.strings.add(&alternative.text),
                sets.add(&alternative.selected_by),
            ]);
            sections[ROWS][id.index()] = row;
            row += 1;
        }
    }
    for &(instruction, cell) in &code.pending {
        sections[PENDING].extend_from_slice(&[addresses[instruction], cell]);
    }
    sections[STRING_ENDS] = code.strings.ends.clone();
    sections[SETS] = sets.words;
    sections[CELLS] = code.cells.as_flattened().to_vec();
    join_sections(&sections)
}
