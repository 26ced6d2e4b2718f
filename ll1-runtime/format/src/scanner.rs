//! The scanner's table: a deterministic automaton over classes of characters.
//!
//! Characters that no pattern tells apart share a *class*. With the one pattern `[a-z]+` there are
//! two classes, so each state has two targets. Numbers are `u16`, low byte first, unless a size is
//! given. The parts follow each other in this order:
//!
//! | Part | Holds |
//! |---|---|
//! | header | the numbers that [`header`] lists |
//! | ASCII | a class of one byte for each of the [`ASCII`] characters |
//! | starts | the first state of each mode |
//! | roles | a [`Role`] for each kind of token |
//! | wide ranges | a [`WideRange`] for each range of characters beyond ASCII, in order |
//! | rows | for each state, the numbers that [`row`] lists |
//! | runs | for each run, a pair of bytes ("until" and a count), and then that many ranges |
//!
//! A *run* is a set of bytes on which a state stays as it is, so that the scanner can pass many at
//! once. The set is the bytes inside the ranges, or with "until" the bytes outside them. A range is
//! a pair of bytes, and a run is known by the index of its first pair.

/// The numbers of the header, by position.
pub mod header {
    pub const STATES: usize = 0;
    /// How many numbers each state's row has.
    pub const ROW_WIDTH: usize = 1;
    /// This state and all later ones accept a token.
    pub const FIRST_ACCEPTING: usize = 2;
    pub const MODES: usize = 3;
    pub const TOKENS: usize = 4;
    pub const WIDE_RANGES: usize = 5;
    /// How many numbers there are.
    pub const LENGTH: usize = 6;
}

/// The numbers of a state's row, by position.
pub mod row {
    /// The token that the state accepts, or else the one that it is nearest to accepting.
    pub const TOKEN: usize = 0;
    /// The state's run, which may be [`super::EMPTY_RUN`].
    pub const RUN: usize = 1;
    /// The next state for each class starts here.
    pub const TARGETS: usize = 2;
}

/// What happens once a token's pattern has matched.
pub mod effect {
    pub const NONE: u8 = 0;
    /// The argument is the callback's index among the grammar's callbacks.
    pub const CALLBACK: u8 = 1;
    /// The argument is the mode.
    pub const PUSH: u8 = 2;
    pub const POP: u8 = 3;
}

/// Whether the token is a `skip`, its [`effect`], and two bytes for the effect's argument, if any.
pub type Role = [u8; 4];

/// Three bytes for the first code point of the range, and two for its class.
pub type WideRange = [u8; 5];

/// How many characters find their class by a direct look-up.
pub const ASCII: usize = 128;

/// The state from which nothing matches.
pub const DEAD: usize = 0;

/// The first run has no ranges. States without a run refer to it, which spares the scanner a test.
pub const EMPTY_RUN: usize = 0;

/// In the separate table of tokens of one or two bytes: these two bytes do not tell the token.
pub const UNTOLD: u16 = 0;
