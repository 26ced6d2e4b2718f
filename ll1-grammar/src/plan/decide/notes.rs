//! Numbers the distinct expectations of a plan.

use crate::plan::{Expectation, NoteId};
use std::collections::BTreeMap;

#[derive(Default)]
pub(in crate::plan) struct Notes {
    ids: BTreeMap<(Expectation, usize), NoteId>,
    expectations: Vec<Expectation>,
}

impl Notes {
    /// A note made `distance` tokens ahead of the parser. Notes made at different distances stay
    /// apart, so that the position of each never goes back.
    pub fn add(&mut self, expectation: Expectation, distance: usize) -> NoteId {
        *self.ids.entry((expectation, distance)).or_insert_with_key(|(expectation, _)| {
            self.expectations.push(expectation.clone());
            NoteId(self.expectations.len() - 1)
        })
    }

    pub fn into_expectations(self) -> Vec<Expectation> {
        self.expectations
    }
}
