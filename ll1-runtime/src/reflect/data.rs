//! The analysis of a grammar, in the layout that `ll1-format` describes.

use crate::engine::{ParseTable, Section};
use ll1_format::{END_OF_INPUT, analysis};

/// What `GRAMMAR` refers to.
pub struct Analysis {
    pub(super) table: &'static ParseTable,
    text: &'static str,
    /// The rest are the sections of [`analysis`].
    string_ends: Section,
    sets: Section,
    pub(super) rules: Section,
    pub(super) alternatives: Section,
    pub(super) rows: Section,
    pub(super) cells: Section,
    pub(super) pending: Section,
}

impl Analysis {
    pub const fn new(
        bytes: &'static [u8],
        text: &'static str,
        table: &'static ParseTable,
    ) -> Analysis {
        Analysis {
            table,
            text,
            string_ends: Section::of(bytes, analysis::STRING_ENDS),
            sets: Section::of(bytes, analysis::SETS),
            rules: Section::of(bytes, analysis::RULES),
            alternatives: Section::of(bytes, analysis::ALTERNATIVES),
            rows: Section::of(bytes, analysis::ROWS),
            cells: Section::of(bytes, analysis::CELLS),
            pending: Section::of(bytes, analysis::PENDING),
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
        kind < self.table.kinds().into() && self.sets.get(set + kind / 32) >> (kind % 32) & 1 == 1
    }

    /// Every kind, with the end of input last.
    pub(super) fn kinds(&self) -> impl DoubleEndedIterator<Item = usize> + Clone + use<> {
        (1..self.table.kinds().into()).chain([END_OF_INPUT.into()])
    }

    pub(super) fn names(
        &'static self,
        set: usize,
    ) -> impl DoubleEndedIterator<Item = &'static str> + Clone {
        self.kinds()
            .filter(move |&kind| self.has(set, kind))
            .map(|kind| self.table.vocabulary.names[kind])
    }
}
