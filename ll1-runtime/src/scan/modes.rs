//! Stacks of scanner modes that are copied as one number.
//!
//! In `"a ${ "b" }"`, each opening quote and the `${` push a mode. A place in the input includes
//! that stack, and lookahead and recovery copy places all the time. So every stack that occurs is
//! stored once, and a place holds only its index.

use alloc::vec::Vec;

/// The mode that is in force while nothing is pushed.
pub(super) const MAIN_MODE: u16 = 0;

/// A stack in [`ModeStacks`]. Equal stacks are equal numbers, and the default has nothing pushed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ModeStack(u32);

impl ModeStack {
    pub const EMPTY: ModeStack = ModeStack(0);
}

/// Every stack that has occurred, as a tree: a stack is a child of the one below its top.
#[derive(Clone, Debug, Default)]
pub(super) struct ModeStacks {
    entries: Vec<StackEntry>,
}

#[derive(Clone, Copy, Debug, Default)]
struct StackEntry {
    mode: u16,
    below: ModeStack,
    first_child: Option<ModeStack>,
    next_sibling: Option<ModeStack>,
}

impl ModeStacks {
    #[inline]
    pub fn top(&self, stack: ModeStack) -> u16 {
        self.entries.get(stack.0 as usize).map_or(MAIN_MODE, |entry| entry.mode)
    }

    pub fn push(&mut self, below: ModeStack, mode: u16) -> ModeStack {
        if self.entries.is_empty() {
            self.entries.push(StackEntry::default());
        }
        let first_child = self.entries[below.0 as usize].first_child;
        let mut next = first_child;
        while let Some(child) = next {
            if self.entries[child.0 as usize].mode == mode {
                return child;
            }
            next = self.entries[child.0 as usize].next_sibling;
        }
        let pushed = ModeStack(self.entries.len() as u32);
        self.entries.push(StackEntry {
            mode,
            below,
            next_sibling: first_child,
            ..StackEntry::default()
        });
        self.entries[below.0 as usize].first_child = Some(pushed);
        pushed
    }

    pub fn pop(&self, stack: ModeStack) -> Option<ModeStack> {
        (stack != ModeStack::EMPTY).then(|| self.entries[stack.0 as usize].below)
    }
}
