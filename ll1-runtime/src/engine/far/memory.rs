//! Remembers what tasks have found, so that looking ahead takes linear time in all.
//!
//! In `m m m … x`, a choice at each `m` may look as far as the `x`. Keeping an outcome for every token
//! would be slow, and most looks are short. So the input is cut into blocks, and a task keeps only the
//! first state that it has in each new block, its *checkpoint*. A later task that comes to the same
//! state in one block has the same checkpoint in the next, and takes the outcome from there.

use super::Place;
use super::passing::Count;
use crate::engine::{InputToken, Patch};
use crate::scan::Cursor;
use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// In bytes of text, or in `extern` tokens.
const BLOCK: usize = 32;

pub(super) fn block_of(token: &InputToken) -> usize {
    token.start / BLOCK
}

/// What a task, or one frame of it, is to find.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Goal {
    /// The branch of a choice.
    Branch,
    /// Where far states lead.
    Decision,
    /// Where the function returns.
    Return,
    /// Whether the function comes to any place at which it could return.
    Prefix,
    /// The token that closes the `open` brackets of this shape.
    Closer { shape: u8, open: u32 },
}

/// All that the outcome of a task depends on, apart from the input after its token.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key {
    position: usize,
    address: u32,
    goal: Goal,
    floor: u32,
    pub class: u32,
    token: (u16, u32, Cursor),
}

impl Key {
    pub fn of_code(
        token: &InputToken,
        address: usize,
        goal: Goal,
        floor: usize,
        class: u32,
    ) -> Key {
        let (position, token) = (token.start, (token.kind, token.supplied, token.after));
        Key { position, address: address as u32, goal, floor: floor as u32, class, token }
    }

    pub fn of_choice(token: &InputToken, state: usize, class: u32) -> Key {
        Key::of_code(token, state, Goal::Branch, 0, class)
    }
}

#[derive(Clone)]
pub(super) enum Outcome {
    /// The address of a branch.
    Picked(usize),
    /// The same where no arm fitted. A parser that knows its callers can do better.
    Guessed(usize),
    /// The far state at this address has no arm for the token at this position.
    Stuck {
        state: u32,
        at: usize,
    },
    Returned(Box<Returned>),
    /// It comes to a place at which it could return.
    Matched,
    /// This token closes the group. With a guided scanner, its take has this prospect.
    Closed(Box<InputToken>, u32),
    /// The token at this position cannot be taken.
    Failed(usize),
}

/// Where a function returns.
#[derive(Clone)]
pub(super) struct Returned {
    pub place: Place,
    /// The token before that place, unless the run has taken none.
    pub last: Option<InputToken>,
    /// The `nonassoc` levels that are barred there.
    pub bars: Vec<u32>,
}

impl Outcome {
    /// As a [`super::Question`] wants it.
    pub fn answer(&self) -> usize {
        match self {
            Outcome::Picked(address) | Outcome::Guessed(address) => *address,
            Outcome::Failed(_) => 0,
            _ => 1,
        }
    }
}

#[derive(Default)]
pub(super) struct Memory {
    plain: BTreeMap<Key, Outcome>,
    /// What may depend on the current patch. An outcome depends only on later tokens, so these are the
    /// keys before `edited_until`.
    edited: BTreeMap<Key, Outcome>,
    edited_until: usize,
    patch: (usize, usize, u16, u32, usize),
    classes: BTreeMap<Vec<u32>, u32>,
    /// By the position of its opener: a group whose counting waits for more input.
    pub counts: BTreeMap<usize, Count>,
}

impl Memory {
    /// From now on the input is as `patch` edits it.
    pub fn edit(&mut self, patch: &Patch) {
        let Patch { at, end, kind, count, resume } = *patch;
        if core::mem::replace(&mut self.patch, (at, end, kind, count, resume.start)) != self.patch {
            self.edited.clear();
        }
        self.edited_until = if at == Patch::NONE.at { 0 } else { at.max(resume.start) + 1 };
    }

    pub fn get(&self, key: &Key) -> Option<&Outcome> {
        crate::work::add(1);
        if key.position < self.edited_until { self.edited.get(key) } else { self.plain.get(key) }
    }

    pub fn insert(&mut self, key: Key, outcome: Outcome) {
        crate::work::add(1);
        let known =
            if key.position < self.edited_until { &mut self.edited } else { &mut self.plain };
        known.insert(key, outcome);
    }

    /// Gives `outcome` to the checkpoints from the index `first` on, and takes them away.
    pub fn settle(&mut self, checkpoints: &mut Vec<Key>, first: usize, outcome: &Outcome) {
        for key in checkpoints.drain(first..) {
            self.insert(key, outcome.clone());
        }
    }

    pub fn forget_before(&mut self, position: usize) {
        if self.plain.last_key_value().is_some_and(|(key, _)| key.position < position) {
            self.plain.clear();
        }
    }

    pub fn class(&mut self, follows: &[u32]) -> u32 {
        if let Some(&class) = self.classes.get(follows) {
            return class;
        }
        let class = self.classes.len() as u32;
        self.classes.insert(follows.to_vec(), class);
        class
    }
}
