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
//! | selection | only if the header says so: the sections that [`selection`] lists |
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
    /// 1 if the table has a [`super::selection`].
    pub const SELECTIVE: usize = 6;
    /// 1 if a byte-order mark is ordinary text.
    pub const KEEPS_BOM: usize = 7;
    /// 1 if the input is bytes. Each byte is then a character of its own, with that code point.
    pub const BYTES: usize = 8;
    /// How many numbers there are.
    pub const LENGTH: usize = 9;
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

/// The sections of a *selective* scanner, in which more than the text says which token wins.
pub mod selection {
    /// Sets of kinds, 32 to a number and all equally long. They begin with the fixed ones below.
    pub const SETS: usize = 0;
    /// A row for each state: the set of the tokens that it or a later state matches, and where its
    /// list begins in [`MATCHES`].
    pub const STATES: usize = 1;
    /// Lists of pairs, the best match first: a kind, and where its test begins in [`ENDINGS`]. The
    /// kind of the end of input closes a list.
    pub const MATCHES: usize = 2;
    /// For each test at the end of a match: a [`super::Test`], a count, and that many sorted ranges
    /// of code points, each as its first and its last.
    pub const ENDINGS: usize = 3;
    /// How many sections there are.
    pub const SECTIONS: usize = 4;

    /// In place of a test: the token may end before anything.
    pub const NO_ENDING: u32 = u32::MAX;

    pub const SKIPS: usize = 0;
    /// The contextual tokens that can match at the same place as another token.
    pub const CONTEXTUAL: usize = 1;
    /// The tokens whose pattern begins with `^`.
    pub const LINE_STARTERS: usize = 2;
    /// The tokens that match [`super::PROSE`]. They say little about a text that is wrong.
    pub const CATCH_ALLS: usize = 3;
    /// How many fixed sets there are.
    pub const FIXED_SETS: usize = 4;
}

/// What must hold at the end of a match. All but the last go with a set of characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    /// `(?=C)`
    Before,
    /// `(?!C)`
    NotBefore,
    /// `\b`: either the last character or the next one is in the set.
    Boundary,
    /// The next character is not [`is_in_word`].
    EndsWord,
}

impl Test {
    /// In the order of their numbers.
    pub const ALL: [Test; 4] = [Test::Before, Test::NotBefore, Test::Boundary, Test::EndsWord];

    /// `next` is `None` at the end of input.
    #[inline]
    pub fn holds(self, last: char, next: Option<char>, is_in_set: &dyn Fn(char) -> bool) -> bool {
        match self {
            Test::Before => next.is_some_and(is_in_set),
            Test::NotBefore => !next.is_some_and(is_in_set),
            Test::Boundary => is_in_set(last) != next.is_some_and(is_in_set),
            Test::EndsWord => !next.is_some_and(is_in_word),
        }
    }
}

#[inline]
pub fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Whether a line starts at `at` in a text without a byte-order mark. CR LF is one line break.
#[inline]
pub fn starts_line(text: &[u8], at: usize) -> bool {
    at == 0 || text[at - 1] == b'\n' || (text[at - 1] == b'\r' && text.get(at) != Some(&b'\n'))
}

/// Some words, to tell the patterns that take any text, as the body of a comment does.
pub const PROSE: &str = "Ab 1 c";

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
