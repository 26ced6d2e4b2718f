//! The engine's tokens, and the edits that recovery makes among them.
//!
//! Each token knows where scanning goes on after it, so a copy of one token is enough to return to
//! a place in the input. The input itself never changes. To read `[1 2]` as `[1, 2]`, an interpreter
//! carries a [`Patch`] that says: at the `2`, first take one `,`, and then go on with the `2`. A
//! token that a patch makes up is called *supplied*, and one that it passes over is called
//! *dropped*.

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
    /// An offset in text, or an index into a list of tokens.
    pub start: usize,
    pub after: Cursor,
}

/// What lies between a token and the one taken before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    Nothing,
    Skip(u16),
    /// Several skips, or tokens that recovery dropped.
    More,
}

impl InputToken {
    /// The kind of a supplied token that counts as whichever token leads soonest to the end of the
    /// open rules.
    pub const FORCED: u16 = u16::MAX;

    /// Stands for the rest of an input of which only the start is given.
    pub const UNKNOWN: InputToken = InputToken::empty(u16::MAX - 1, NOWHERE - 1);

    pub(super) const fn empty(kind: u16, start: usize) -> InputToken {
        let after = Cursor::at(start);
        InputToken { kind, gap: Gap::Nothing, problem: None, supplied: 0, start, after }
    }

    pub fn end(&self) -> usize {
        self.after.position
    }

    /// The token cut to its first `bytes`, or all of it for [`UNCUT`].
    pub fn cut(mut self, bytes: usize) -> InputToken {
        if bytes != UNCUT && self.supplied == 0 {
            self.after.position = self.start + bytes;
        }
        self
    }
}

/// An edit: in place of the token at `at` come `count` supplied ones, and then `resume`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch {
    pub at: usize,
    /// The end of the last token that is dropped, or `at`.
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
        Patch { at, end: at, kind, count: 1, resume: InputToken::UNKNOWN }
    }

    /// The token to go on with when `left` are still to be supplied.
    #[cold]
    pub(super) fn token(&self, left: u32) -> InputToken {
        match left {
            0 => InputToken { gap: Gap::More, ..self.resume },
            _ => InputToken {
                supplied: left,
                after: Cursor::at(self.end),
                ..InputToken::empty(self.kind, self.at)
            },
        }
    }
}
