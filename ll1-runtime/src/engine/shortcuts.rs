//! Keeps trials cheap on a deep stack.
//!
//! With `list ::= "a" list | ε`, a thousand `a`s leave a thousand frames. The next token returns
//! through all of them before it is taken or refused, and we say that it *falls*. Recovery tries
//! many tokens at many errors, so those falls would take quadratic time. Therefore a trial records
//! how far its token fell, and later trials with a like token jump straight there.
//!
//! The records are kept in vectors by depth, so that forgetting the deepest is one `truncate`.

use super::Spacing;
use crate::guide::Callers;
use alloc::vec::Vec;

/// Falls are recorded only at depths that are multiples of this.
pub(super) const STRIDE: usize = 8;

/// A depth of the shared stack, and the bars that were set on arriving there.
#[derive(Clone, Default)]
pub(super) struct StackLevel {
    pub depth: usize,
    pub bars: Vec<u32>,
    pub callers: Callers,
}

/// All about a token and its trial that decides how far the token falls.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct FallingToken {
    pub kind: u16,
    pub denies_conditions: bool,
    /// What lies before it, once a guard has asked about any gap.
    pub spacing: Option<Spacing>,
}

/// A recorded fall. The list that holds it tells the depth that it starts from.
struct Fall {
    token: FallingToken,
    bars: Vec<u32>,
    to: StackLevel,
}

/// For every [`STRIDE`]th depth, the falls from there, sorted by token and bars.
#[derive(Default)]
pub(crate) struct Shortcuts(Vec<Vec<Fall>>);

impl Shortcuts {
    /// Such a token fell from one level to the other, and nothing else was looked at.
    pub(super) fn record(&mut self, token: FallingToken, from: StackLevel, to: StackLevel) {
        while self.0.len() <= from.depth / STRIDE {
            self.0.push(Vec::new());
        }
        let falls = &mut self.0[from.depth / STRIDE];
        match search(falls, token, &from.bars) {
            Ok(index) => falls[index].to = to,
            Err(index) => falls.insert(index, Fall { token, bars: from.bars, to }),
        }
    }

    /// The lowest level that such a token is known to fall to. The falls on the way are joined, so
    /// that the next look-up takes one step.
    pub(super) fn follow(&mut self, token: FallingToken, mut level: StackLevel) -> StackLevel {
        let mut passed = Vec::new();
        while let Some(falls) = self.0.get(level.depth / STRIDE)
            && let Ok(index) = search(falls, token, &level.bars)
        {
            passed.push(core::mem::replace(&mut level, falls[index].to.clone()));
        }
        for from in passed {
            self.record(token, from, level.clone());
        }
        level
    }

    /// The shared stack has been as low as `depth`, so the frames above it are new.
    pub fn forget_above(&mut self, depth: usize) {
        self.0.truncate(depth / STRIDE + 1);
    }
}

fn search(falls: &[Fall], token: FallingToken, bars: &[u32]) -> Result<usize, usize> {
    falls.binary_search_by(|fall| (fall.token, &*fall.bars).cmp(&(token, bars)))
}
