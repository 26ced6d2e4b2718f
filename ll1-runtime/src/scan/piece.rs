//! What the table scanner gives, and the places between.

use super::modes::ModeStack;
use crate::guide::Nesting;

/// A token, skipped text, a stretch that is neither, or the end of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// It is [`ll1_format::END_OF_INPUT`] at the end, and [`super::Lexicon::invalid`] exactly if there is a problem.
    pub kind: u16,
    pub start: usize,
    /// After `start`, except at the end of input. Scanning goes on from here.
    pub end: usize,
    pub problem: Option<Problem>,
}

/// Why a stretch is no token. The numbers are kinds, perhaps of a `skip`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    /// No token starts with this one character, or may end before the last of these.
    Unknown,
    /// The stretch begins this token, and what follows does not fit.
    Unfinished(u16),
    /// The same inside the body of a comment or a string, or after an opener whose callback refused, or
    /// gave a length past the end.
    Unclosed(u16),
    /// Either of those, for a string whose closing quote does come, further on in the line.
    Malformed(u16),
    /// This token's callback gave a length that ends inside a character.
    BadLength(u16),
    /// This token pops a mode, and none was pushed.
    NothingToPop(u16),
    /// This skip matches, inside a `#[no_skip]` rule.
    Unskipped(u16),
    /// This token comes after skipped text, and only a `#[no_skip]` rule could take it.
    Apart(u16),
    /// This token is sound, but a choice has led into a `#[no_skip]` rule across a gap before it.
    Barred(u16),
    /// With `indent`: a margin that continues no open level.
    Margin,
}

/// A place in the input, with the modes pushed so far. It belongs to the reader that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    /// To cut a `split` token, set this to a character boundary inside it.
    pub position: usize,
    pub(super) modes: ModeStack,
    pub(crate) nesting: Nesting,
}

impl Cursor {
    /// With no mode pushed.
    pub(crate) const fn at(position: usize) -> Cursor {
        Cursor { position, modes: ModeStack::EMPTY, nesting: Nesting::START }
    }

    pub(crate) fn is_in_pushed_mode(&self) -> bool {
        self.modes != ModeStack::EMPTY
    }
}
