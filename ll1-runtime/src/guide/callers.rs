//! The open calls, and the tokens that can follow the innermost.
//!
//! In `"(" sum ")"` a line break cannot follow the `sum`, but in `sum NEWLINE` it can. So what is
//! possible at the end of a rule depends on its callers. A call works out what can follow it once,
//! and a deep stack is never searched. As with modes, each stack that occurs is stored once, so
//! lookahead and recovery copy one as a number.

use super::{GuideTable, Situation};
use alloc::vec::Vec;
use ll1_format::guide::prospect;

/// A stack in [`CallerStacks`]. Equal stacks are equal numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Callers(pub u32);

impl Callers {
    pub const NONE: Callers = Callers(0);
}

/// Every stack that has occurred, as a tree: a stack is a child of the one below its top.
#[derive(Default)]
pub(crate) struct CallerStacks {
    entries: Vec<StackEntry>,
    /// For each entry, two sets: what can follow its call directly, and after skipped text.
    follows: Vec<u32>,
}

/// [`Callers::NONE`] is no one's child, so it ends the lists.
#[derive(Clone, Copy, Default)]
struct StackEntry {
    prospect: u32,
    depth: u32,
    below: Callers,
    first_child: Callers,
    next_sibling: Callers,
}

/// Room for this many stacks is made at once, which is enough for most short inputs.
const FIRST_CAPACITY: usize = 16;

impl CallerStacks {
    /// `below`, and on top of it a call that has `prospect` after it.
    #[inline]
    pub fn push(&mut self, table: &GuideTable, below: Callers, prospect: u32) -> Callers {
        let mut child =
            self.entries.get(below.0 as usize).map_or(Callers::NONE, |it| it.first_child);
        while child != Callers::NONE {
            let entry = &self.entries[child.0 as usize];
            if entry.prospect == prospect {
                return child;
            }
            child = entry.next_sibling;
        }
        self.add(table, Situation { prospect, callers: below })
    }

    #[inline]
    pub fn pop(&self, stack: Callers) -> Callers {
        self.entries[stack.0 as usize].below
    }

    /// How many calls `stack` has.
    pub fn depth(&self, stack: Callers) -> u32 {
        self.entries[stack.0 as usize].depth
    }

    /// Whether a token of this kind can come directly after the innermost call of `stack`.
    #[inline]
    pub fn can_follow(&self, table: &GuideTable, stack: Callers, kind: u16) -> bool {
        let word = stack.0 as usize * 2 * table.width + usize::from(kind / 32);
        self.follows[word] >> (kind % 32) & 1 == 1
    }

    /// Both sets of what can follow the innermost call of `stack`.
    pub fn follows(&self, table: &GuideTable, stack: Callers) -> &[u32] {
        &self.follows[stack.0 as usize * 2 * table.width..][..2 * table.width]
    }

    /// Where the parser will stand when the innermost call of `stack` has returned.
    pub fn on_return(&self, stack: Callers) -> Situation {
        let entry = &self.entries[stack.0 as usize];
        Situation { prospect: entry.prospect, callers: entry.below }
    }

    #[inline(never)]
    fn add(&mut self, table: &GuideTable, on_return: Situation) -> Callers {
        let (Situation { prospect, callers: below }, length) = (on_return, 2 * table.width);
        if self.entries.is_empty() {
            self.entries.reserve(FIRST_CAPACITY);
            self.entries.push(StackEntry::default());
            self.follows.reserve(FIRST_CAPACITY * length);
            self.follows.resize(length, 0);
        }
        let pushed = Callers(self.entries.len() as u32);
        let next_sibling =
            core::mem::replace(&mut self.entries[below.0 as usize].first_child, pushed);
        let (depth, first_child) = (self.depth(below) + 1, Callers::NONE);
        self.entries.push(StackEntry { prospect, depth, below, first_child, next_sibling });
        self.follows.resize(self.entries.len() * length, 0);
        let (older, new) = self.follows.split_at_mut(pushed.0 as usize * length);
        add_possible(table, on_return, older, new);
        pushed
    }

    /// Adds the tokens that are possible `at` a situation to two sets, like those of `follows`.
    #[inline]
    pub fn add_possible(&self, table: &GuideTable, at: Situation, sets: &mut [u32]) {
        add_possible(table, at, &self.follows, sets);
    }
}

#[inline]
fn add_possible(table: &GuideTable, at: Situation, follows: &[u32], sets: &mut [u32]) {
    let [takes, after_skip, passes] =
        [prospect::TAKES, prospect::TAKES_AFTER_SKIP, prospect::PASSES]
            .map(|column| table.prospect(at.prospect, column));
    let (width, follow) = (table.width, &follows[at.callers.0 as usize * sets.len()..]);
    for index in 0..width {
        let passes = table.sets.word(passes + index);
        sets[index] |= table.sets.word(takes + index) | passes & follow[index];
        sets[width + index] |= table.sets.word(after_skip + index) | passes & follow[width + index];
    }
}
