//! The engine's tokens, and the edits that recovery makes among them.
//!
//! Each token knows where scanning goes on after it, so a copy of one token is enough to return to
//! a place in the input. The input itself never changes. To read `[1 2]` as `[1, 2]`, an interpreter
//! carries a [`Patch`] that says: at the `2`, first take one `,`, and then go on with the `2`. A
//! token that a patch makes up is called *supplied*, and one that it passes over is called
//! *dropped*.

use crate::guide::Situation;
use crate::scan::{Cursor, Problem};
use ll1_format::{END_OF_INPUT, UNCUT};

/// A position that no token has. The interpreter compares each token's start with that of its patch,
/// and with this it needs no second test for whether there is a patch.
const NOWHERE: usize = usize::MAX;

#[derive(Clone, Copy, Debug)]
pub(crate) struct InputToken {
    /// Its number in the grammar, or [`InputToken::FORCED`].
    pub kind: u16,
    pub gap: Gap,
    pub problem: Option<Problem>,
    /// How many supplied tokens are left in its patch, this one included. It is 0 for a token of
    /// the input.
    pub supplied: u32,
    /// Its *position*, by which tokens are told apart and put in order. That is its offset, except
    /// with `indent`, whose tokens may be empty.
    pub start: usize,
    /// Their offsets are in text, or are indices into a list of tokens.
    pub before: Cursor,
    pub after: Cursor,
    /// These two matter only to a guided scanner.
    pub situation: Situation,
    pub is_spaced: bool,
}

/// What lies between a token and the one taken before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    Nothing,
    Skip(u16),
    /// Several skips, or tokens that recovery dropped.
    More,
}

/// Recovery reads the same stretch many times, so it keeps any token that took this many bytes.
const COSTLY_BYTES: usize = 256;

impl Gap {
    /// This, and then a skip of that kind.
    #[inline]
    pub fn and(self, skip: u16) -> Gap {
        if self == Gap::Nothing { Gap::Skip(skip) } else { Gap::More }
    }
}

impl InputToken {
    /// The kind of a supplied token that counts as whichever token leads soonest to the end of the
    /// open rules.
    pub const FORCED: u16 = u16::MAX;

    /// Stands for the rest of an input of which only the start is given.
    pub const UNKNOWN: InputToken = InputToken::empty(u16::MAX - 1, NOWHERE - 1);

    pub const fn empty(kind: u16, start: usize) -> InputToken {
        InputToken {
            kind,
            gap: Gap::Nothing,
            problem: None,
            supplied: 0,
            start,
            before: Cursor::at(start),
            after: Cursor::at(start),
            situation: Situation::UNKNOWN,
            is_spaced: false,
        }
    }

    pub fn offset(&self) -> usize {
        self.before.position
    }

    /// Whether it is worth remembering that scanning `from` there found it.
    pub(super) fn was_costly(&self, from: Cursor) -> bool {
        // A callback that refused may have read any amount.
        let refused = self.problem.is_some_and(|problem| problem != Problem::Unknown);
        refused || self.end() - from.position >= COSTLY_BYTES
    }

    pub fn end(&self) -> usize {
        self.after.position
    }

    /// Where the gap before the next token starts once this one is taken, if it started at `before`.
    /// A token that recovery only inserts leaves the gap to the next, which may need its line break.
    pub(super) fn end_after(&self, before: usize) -> usize {
        if self.supplied > 0 && self.end() == self.offset() { before } else { self.end() }
    }

    /// The token cut to its first `bytes`, or all of it for [`UNCUT`].
    pub fn cut(mut self, bytes: usize) -> InputToken {
        if bytes != UNCUT && self.supplied == 0 {
            self.after.position = self.offset() + bytes;
        }
        self
    }
}

/// An edit: in place of the token at `at` come `count` supplied ones, and then `resume`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch {
    pub at: usize,
    /// The offset at which the last dropped token ends. It is 0 if none is dropped.
    pub end: usize,
    pub kind: u16,
    pub count: u32,
    pub resume: InputToken,
}

impl Patch {
    /// Edits nothing.
    pub const NONE: Patch = Patch::ending_with(END_OF_INPUT, NOWHERE);

    /// Supplies one token at `at`, and leaves open what follows it.
    pub const fn ending_with(kind: u16, at: usize) -> Patch {
        Patch { at, end: 0, kind, count: 1, resume: InputToken::UNKNOWN }
    }

    /// The token to go on with when `left` are still to be supplied, which stand at `before`.
    #[cold]
    pub(super) fn token(&self, left: u32, before: Cursor) -> InputToken {
        if left == 0 {
            return InputToken { gap: Gap::More, ..self.resume };
        }
        let after = Cursor::at(self.end.max(before.position));
        InputToken { supplied: left, before, after, ..InputToken::empty(self.kind, self.at) }
    }
}
