//! Numbers the distinct expectations of a plan.

use crate::{Expectation, NoteId};
use ll1_model::collections::Set;

#[derive(Default)]
pub(crate) struct Notes {
    known: Set<(Expectation, usize)>,
}

impl Notes {
    /// A note made `distance` tokens ahead of the parser. Notes made at different distances stay
    /// apart, so that the position of each never goes back.
    pub fn add(&mut self, expectation: Expectation, distance: usize) -> NoteId {
        NoteId(self.known.number((expectation, distance)))
    }

    pub fn expectations(&self) -> Vec<Expectation> {
        self.known.keys().iter().map(|(expectation, _)| expectation.clone()).collect()
    }
}
