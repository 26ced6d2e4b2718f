//! Keeps trials cheap on a deep stack.
//!
//! After a long right recursion, a token may return through every frame before it is taken or
//! refused, and recovery tries many tokens at many errors. So a trial records how far down its token
//! fell, at every [`STRIDE`]th depth, and later trials jump there.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

pub(super) const STRIDE: usize = 8;

/// A depth of the shared stack, and the bars that were set on arriving there.
pub(super) type StackLevel = (usize, Vec<u32>);

/// All that decides how far a token falls from a landing.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct FallingToken {
    pub kind: u16,
    pub denies_conditions: bool,
}

#[derive(Default)]
pub(crate) struct Shortcuts(BTreeMap<(StackLevel, FallingToken), StackLevel>);

impl Shortcuts {
    /// Such a token fell from one landing to the other, and nothing else was looked at.
    pub(super) fn record(&mut self, token: FallingToken, from: StackLevel, to: StackLevel) {
        self.0.insert((from, token), to);
    }

    /// The lowest landing that such a token is known to fall to.
    pub(super) fn follow(&mut self, token: FallingToken, mut level: StackLevel) -> StackLevel {
        let mut passed = Vec::new();
        while let Some(lower) = self.0.get(&(level.clone(), token)) {
            passed.push(core::mem::replace(&mut level, lower.clone()));
        }
        for from in passed {
            self.record(token, from, level.clone());
        }
        level
    }

    /// The shared stack has been as low as `depth`, so the frames above it are new.
    pub fn forget_above(&mut self, depth: usize) {
        self.0.split_off(&((depth + 1, Vec::new()), FallingToken::default()));
    }
}
