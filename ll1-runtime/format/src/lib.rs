//! The format of the tables that the compiler writes and `ll1-runtime` reads.
//!
//! It is a crate of its own so that the compiler can name these numbers without building the runtime.
//! For the same reason it says which characters the messages of both must escape.
//! It knows nothing of grammars or of parsing, and it is internal to `ll1`.
//!
//! A grammar has three tables: one for its [`scanner`], one for its [`parser`], and one for the
//! [`analysis`] behind `Name::GRAMMAR`. Some also have one for a [`guide`], or to look [`far`].
//! All are byte strings, because those cost rustc least.
//!
//! All but the first are sequences of sections. A *section* is a count and then that many numbers, all
//! little-endian `u32`. A *kind* is the number of a token.

#![no_std]
#![forbid(unsafe_code)]

mod escape;
pub mod far;
pub mod guide;
pub mod scanner;

pub use escape::needs_escape;

/// The kind that stands for the end of input.
pub const END_OF_INPUT: u16 = 0;

/// In place of the length that a `split` token is cut to: the token stays whole.
pub const UNCUT: usize = 0;

/// In place of the bit of a rule's `#[label]`: it has none. Bit 0 belongs to [`END_OF_INPUT`].
pub const NO_LABEL: usize = 0;

/// Appends `sections` to a table.
pub fn write_sections(sections: &[impl AsRef<[u32]>], table: &mut impl Extend<u8>) {
    for section in sections {
        table.extend((section.as_ref().len() as u32).to_le_bytes());
        for number in section.as_ref() {
            table.extend(number.to_le_bytes());
        }
    }
}

/// The sections of a parser's table, by position.
pub mod parser {
    /// One number: the most tokens that one decision sees.
    pub const LOOKAHEAD: usize = 0;
    /// The instructions, which [`crate::op`] describes.
    pub const CODE: usize = 1;
    /// By rule: the address of its function, or [`crate::FAIL`].
    pub const ENTRIES: usize = 2;
    /// By alternative: its rule.
    pub const RULES: usize = 3;
    /// Sorted rows: a kind as scanned, a kind that it can be taken as, and the length to cut it to
    /// or [`crate::UNCUT`].
    pub const ALIASES: usize = 4;
    /// Sorted rows: a kind that opens a stretch, and one that closes it.
    pub const BRACKET_PAIRS: usize = 5;
    /// Rows: a kind, a shape of bracket, how many of those it closes, and how many it opens.
    pub const BRACKET_COUNTS: usize = 6;
    /// The kinds that match only one text, sorted.
    pub const LITERALS: usize = 7;
    /// A row for each *site*, which is one place of a `#[when]` in the code: the index of its branch,
    /// its alternative, and what it [`crate::Reads`].
    pub const CONDITIONS: usize = 8;
    /// How many sections there are.
    pub const SECTIONS: usize = 9;
}

/// The sections of the table behind `Name::GRAMMAR`, by position.
pub mod analysis {
    /// Where each string ends in the text that goes with the table.
    pub const STRING_ENDS: usize = 0;
    /// Bit sets of kinds, 32 to a number. A set is known by the index of its first number.
    pub const SETS: usize = 1;
    /// Rows: name, whether it is nullable, FIRST, FOLLOW, first alternative, count of alternatives.
    pub const RULES: usize = 2;
    /// Rows, rule by rule: rule, number, symbols as a string, lookahead set.
    pub const ALTERNATIVES: usize = 3;
    /// For an alternative as the parser's table numbers it: its row in [`ALTERNATIVES`].
    pub const ROWS: usize = 4;
    /// Linked lists of symbols. Rows: a string, the next cell, the list's length. Cell 0 is empty.
    pub const CELLS: usize = 5;
    /// Sorted rows: an address in the code, and the cell that its function has yet to match.
    pub const PENDING: usize = 6;
    /// How many sections there are.
    pub const SECTIONS: usize = 7;
}

/// An instruction is a word with its opcode in the low byte and an operand above it, and then the
/// words listed here.
///
/// A *row* maps kinds of token to addresses. It is a word whose operand is a length, the lowest kind
/// that it covers, the target for other kinds, the target that recovery forces, and then a target
/// for each kind.
pub mod op {
    /// The next token cannot be taken.
    pub const FAIL: u8 = 0;
    /// Operand: the kind to take.
    pub const TOKEN: u8 = 1;
    /// Operand: the bit of the callee's label, or [`crate::NO_LABEL`]. Then the function, and its
    /// *floor*: the least power that an operator needs for the callee to take it.
    pub const CALL: u8 = 2;
    pub const RETURN: u8 = 3;
    /// Then the target.
    pub const JUMP: u8 = 4;
    /// A row for the next token.
    pub const DECIDE: u8 = 5;
    /// A row for the token after the one that led here. Then the length to cut that one to or
    /// [`crate::UNCUT`], and a count of the branches that are still possible, with their targets.
    pub const PEEK: u8 = 6;
    /// Checks that an operator may be taken. Operand: its bar, counted from 1, or 0 if it has none.
    /// Then its *power*, which says how tightly it binds, and where to go if it cannot be taken.
    pub const GUARD: u8 = 7;
    /// Operand: the condition's site. Then a row, with [`crate::FAIL`] where it is not tried.
    pub const WHEN: u8 = 8;
    /// Operand: the bar to set, counted from 1. A *bar* forbids the operators of one `nonassoc`
    /// level until the next token is taken.
    pub const BAR: u8 = 9;
    /// Operand: the alternative whose node begins.
    pub const BEGIN: u8 = 10;
    /// Operand: the alternative whose node ends.
    pub const FINISH: u8 = 11;
    /// Starts a stretch of nodes for [`HOLD`].
    pub const GATHER: u8 = 12;
    /// Operand: the slot in which that stretch is put aside.
    pub const HOLD: u8 = 13;
    /// Operand: the slot in which the last node is put aside.
    pub const HOLD_LAST: u8 = 14;
    /// Operand: the slot whose stretch belongs here.
    pub const RELEASE: u8 = 15;
    /// Operand: the index of the branch that was taken, for a typed parser that replays.
    pub const BRANCH: u8 = 16;
    /// A `#[recover]` rule begins.
    pub const ENTER: u8 = 17;
    /// A `#[recover]` rule ends.
    pub const LEAVE: u8 = 18;
    /// The parse is complete if the input has ended.
    pub const ACCEPT: u8 = 19;
    /// Operand: the first site of the conditions of the next choice. Then how many it has.
    pub const CONDITIONS: u8 = 20;
    /// A typed parser runs an action here that can change what some condition reads.
    pub const EFFECT: u8 = 21;
    /// As [`TOKEN`], where the scanner is [guided](crate::guide). Then the prospect after the token.
    pub const GUIDED_TOKEN: u8 = 22;
    /// Operand: the prospect after the call that comes next.
    pub const PUSH_CALLER: u8 = 23;
    /// That call has returned.
    pub const POP_CALLER: u8 = 24;
    /// As [`PEEK`], in a graph that may look any distance. The target for other kinds is
    /// [`crate::FAIL`], and the token that led here may open a [group](crate::far::GROUP).
    pub const FAR: u8 = 25;
    /// Operand: a [test](crate::test) of the input. Then a row, as for [`WHEN`].
    pub const TEST: u8 = 26;
}

/// What a guard asks. It is the low bits of an operand, and the rule that it tries lies above them.
pub mod test {
    /// Nothing but that the next token has a target.
    pub const ALWAYS: usize = 0;
    pub const SAME_LINE: usize = 1;
    pub const NEW_LINE: usize = 2;
    pub const ADJACENT: usize = 3;
    pub const AHEAD: usize = 4;
    pub const NOT_AHEAD: usize = 5;
    /// How many bits these take.
    pub const BITS: usize = 3;
}

/// Every parser's code begins with these words. An entry point returns to the last, and finds the
/// floor that it was called with just before it, as after any call.
pub const PROLOGUE: [u32; 3] = [op::FAIL as u32, 0, op::ACCEPT as u32];

/// The address of the instruction that fails.
pub const FAIL: usize = 0;

/// The address that an entry point returns to.
pub const EXIT: u32 = 2;

/// The most fleeting thing that a `#[when]` depends on. It decides whether the condition can be run
/// away from its place, to find out what an error expects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reads {
    Constants,
    /// Parameters that can change during a parse.
    State,
    Bindings,
    /// `span!()` or `text!()`.
    NextToken,
}

impl Reads {
    /// In the order of their numbers.
    pub const ALL: [Reads; 4] = [Reads::Constants, Reads::State, Reads::Bindings, Reads::NextToken];
}
