//! The analysis of a grammar, in the layout that `ll1-format` describes.

use crate::engine::{Numbers, Program};
use ll1_format::analysis;

/// What `GRAMMAR` refers to.
pub struct Analysis {
    pub(super) program: &'static Program,
    text: &'static str,
    /// The rest are the sections of [`analysis`].
    string_ends: Numbers,
    sets: Numbers,
    pub(super) rules: Numbers,
    pub(super) alternatives: Numbers,
    pub(super) rows: Numbers,
    pub(super) cells: Numbers,
    pub(super) pending: Numbers,
}

impl Analysis {
    pub const fn new(
        table: &'static [u8],
        text: &'static str,
        program: &'static Program,
    ) -> Analysis {
        Analysis {
            program,
            text,
            string_ends: Numbers::section(table, analysis::STRING_ENDS),
            sets: Numbers::section(table, analysis::SETS),
            rules: Numbers::section(table, analysis::RULES),
            alternatives: Numbers::section(table, analysis::ALTERNATIVES),
            rows: Numbers::section(table, analysis::ROWS),
            cells: Numbers::section(table, analysis::CELLS),
            pending: Numbers::section(table, analysis::PENDING),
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
