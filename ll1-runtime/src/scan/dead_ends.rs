//! Keeps longest-match scanning linear.
//!
//! With the tokens `a` and `a*b`, each `a` of a long row is a token only once the scanner has read
//! to the end of the row. So the input is cut into blocks, and at the start of each that it passes, a
//! walk leaves a record of how it ended. A later walk that arrives in the same state ends likewise.

use super::lexicon::{Lexicon, Walk};
use crate::text::Text;
use alloc::vec::Vec;

/// A walk may look this far past its token without being called wasteful.
pub(super) const MIN_BLOCK: usize = 32;

#[derive(Clone, Debug, Default)]
pub(super) struct DeadEnds {
    /// By block: the index of its newest record.
    newest: Vec<Option<usize>>,
    records: Vec<WalkRecord>,
    /// The filters that a selective scanner has walked with. Each has records of its own.
    filters: Vec<Vec<u32>>,
}

#[derive(Clone, Copy, Debug)]
struct WalkRecord {
    filter: u32,
    state: u16,
    last_state: u16,
    last_at: usize,
    /// The walk's match, which may have ended before the block.
    accepted: u16,
    accepted_end: usize,
    /// The index of the block's previous record.
    older: Option<usize>,
}

impl DeadEnds {
    pub fn number_filter(&mut self, words: Vec<u32>) -> u32 {
        let known = self.filters.iter().position(|known| *known == words);
        known.unwrap_or_else(|| {
            self.filters.push(words);
            self.filters.len() - 1
        }) as u32
    }

    /// Gives what `walk_to` gives for the end of `input`. `filter` tells kinds of walk apart.
    #[cold]
    pub fn walk(
        &mut self,
        lexicon: &Lexicon<'_>,
        input: Text<'_>,
        mut walk: Walk,
        filter: u32,
        walk_to: &dyn Fn(usize, Walk) -> Walk,
    ) -> Walk {
        // A block has at most one record for each state and filter, so memory is linear in the input.
        let block_length = lexicon.state_count().max(MIN_BLOCK);
        self.newest.resize(input.len() / block_length + 1, None);
        let mut passed = Vec::new();
        loop {
            let block = walk.at / block_length + 1;
            let limit = input.ceil(block * block_length);
            walk = walk_to(limit, walk);
            if walk.at < limit || limit == input.len() {
                break;
            }
            if let Some(record) = self.find(block, walk.state, filter) {
                (walk.state, walk.at) = (usize::from(record.last_state), record.last_at);
                if record.accepted_end > limit {
                    walk.accepted = usize::from(record.accepted);
                    walk.accepted_end = record.accepted_end;
                }
                break;
            }
            passed.push((block, walk.state as u16));
        }
        for (block, state) in passed {
            let older = self.newest[block];
            let (last_state, last_at) = (walk.state as u16, walk.at);
            let (accepted, accepted_end) = (walk.accepted as u16, walk.accepted_end);
            self.records.push(WalkRecord {
                filter,
                state,
                last_state,
                last_at,
                accepted,
                accepted_end,
                older,
            });
            self.newest[block] = Some(self.records.len() - 1);
        }
        walk
    }

    fn find(&self, block: usize, state: usize, filter: u32) -> Option<WalkRecord> {
        let mut record = self.records[self.newest[block]?];
        while usize::from(record.state) != state || record.filter != filter {
            crate::work::add(1);
            record = self.records[record.older?];
        }
        Some(record)
    }
}
