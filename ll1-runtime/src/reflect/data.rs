//! The analysis of a grammar, as `ll1_grammar::tables` lays it out.

use crate::engine::{Numbers, Program};

/// What `GRAMMAR` refers to.
pub struct Analysis {
    pub(super) program: &'static Program,
    text: &'static str,
    /// Where each string ends in `text`.
    string_ends: Numbers,
    /// Bit sets of kinds, 32 to a number. A set is known by the index of its first number.
    sets: Numbers,
    /// Rows: name, whether it is nullable, FIRST, FOLLOW, first alternative, count of alternatives.
    pub(super) rules: Numbers,
    /// Rows, rule by rule: rule, number, symbols as a string, lookahead set.
    pub(super) alternatives: Numbers,
    /// For an alternative as the program numbers it: its row.
    pub(super) rows: Numbers,
    /// Lists of symbols. Rows: a string, the next cell, the length of the list. Cell 0 is empty.
    pub(super) cells: Numbers,
    /// Sorted rows: an address in the program, and the cell that its function has yet to match.
    pub(super) pending: Numbers,
}

impl Analysis {
    pub const fn new(
        mut table: &'static [u8],
        text: &'static str,
        program: &'static Program,
    ) -> Analysis {
        Analysis {
            program,
            text,
            string_ends: Numbers::section(&mut table),
            sets: Numbers::section(&mut table),
            rules: Numbers::section(&mut table),
            alternatives: Numbers::section(&mut table),
            rows: Numbers::section(&mut table),
            cells: Numbers::section(&mut table),
            pending: Numbers::section(&mut table),
        }
    }

    pub const fn grammar(&'static self) -> super::Grammar {
        super::Grammar(self)
    }

    pub(super) fn string(&self, index: usize) -> &'static str {
        let start = index.checked_sub(1).map_or(0, |before| self.string_ends.get(before));
        &self.text[start..self.string_ends.get(index)]
    }

    pub(super) fn has(&self, set: usize, kind: usize) -> bool {
        kind < self.program.kinds().into() && self.sets.get(set + kind / 32) >> (kind % 32) & 1 == 1
    }

    /// Every kind, with the end of input last.
    pub(super) fn kinds(&self) -> impl DoubleEndedIterator<Item = usize> + Clone + use<> {
        (1..self.program.kinds().into()).chain([0])
    }

    pub(super) fn names(
        &'static self,
        set: usize,
    ) -> impl DoubleEndedIterator<Item = &'static str> + Clone {
        self.kinds()
            .filter(move |&kind| self.has(set, kind))
            .map(|kind| self.program.vocabulary.names[kind])
    }
}
