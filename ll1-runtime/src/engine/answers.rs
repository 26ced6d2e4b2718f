//! The outcomes of the `#[when]` conditions of one parse, in order.
//!
//! The engine cannot run the user's Rust, so alone it could not tell which branch of
//! `#[when(a)] x | y` a parse took. A generated parser therefore records one bit for each condition
//! that it runs. With those bits the engine can read the input again and make the same choices.

use alloc::vec::Vec;

const BITS: usize = u64::BITS as usize;

/// A list of bits. The first 64 need no allocation.
#[derive(Clone, Default)]
pub struct Answers {
    full_words: Vec<u64>,
    last_word: u64,
    count: usize,
}

impl Answers {
    #[inline]
    pub fn record(&mut self, holds: bool) {
        self.last_word |= u64::from(holds) << (self.count % BITS);
        self.count += 1;
        if self.count.is_multiple_of(BITS) {
            self.full_words.push(core::mem::take(&mut self.last_word));
        }
    }

    pub(super) fn get(&self, index: usize) -> Option<bool> {
        let word = self.full_words.get(index / BITS).unwrap_or(&self.last_word);
        (index < self.count).then_some(word >> (index % BITS) & 1 == 1)
    }
}
