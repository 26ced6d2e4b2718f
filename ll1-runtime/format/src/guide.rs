//! The table of a *guided* scanner: one that the parser tells which tokens are possible, or that
//! makes tokens of lines. Other grammars have no such table.
//!
//! A *prospect* says what can come after one take or one call. Its function can take some tokens
//! itself. Others it *passes* to its caller, so they are possible if they are possible there.

/// The numbers of [`HEADER`], by position.
pub mod header {
    /// How many numbers a set has.
    pub const WIDTH: usize = 0;
    /// 1 if every call is recorded and every prospect has an address, so that the parser's code can
    /// be followed ahead of the parse.
    pub const FORESEES: usize = 1;
    /// 1 if some rule has `#[no_skip]`.
    pub const FORBIDS_SKIPS: usize = 2;
    /// With `indent`, the kind of its first token, and otherwise that of the end of input. The next
    /// three kinds are those of an indent, a dedent and the skip for line breaks and margins.
    pub const NEWLINE: usize = 3;
    /// How many numbers there are.
    pub const LENGTH: usize = 4;
}

/// The numbers of a row of [`PROSPECTS`], by position.
pub mod prospect {
    /// The set that its function takes directly after the last token.
    pub const TAKES: usize = 0;
    /// The set that it takes after skipped text.
    pub const TAKES_AFTER_SKIP: usize = 1;
    pub const PASSES: usize = 2;
    /// 1 if its function has `#[no_skip]`.
    pub const NO_SKIP: usize = 3;
    /// Where the parser's code goes on.
    pub const ADDRESS: usize = 4;
    /// How many numbers there are.
    pub const LENGTH: usize = 5;
}

pub const HEADER: usize = 0;
/// Sets of kinds, 32 to a number, each known by the index of its first number. They leave out the
/// tokens that are scanned alike everywhere. The end of input's bit stands for "anything at all".
pub const SETS: usize = 1;
pub const PROSPECTS: usize = 2;
/// By rule, for entry points: the prospect at its start, and that of the call that starts it.
pub const ENTRIES: usize = 3;
/// As [`crate::parser::ALIASES`].
pub const ALIASES: usize = 4;
/// With `indent`, by kind: how many brackets it closes, and how many it then opens.
pub const BRACKETS: usize = 5;
/// How many sections there are.
pub const SECTIONS: usize = 6;
