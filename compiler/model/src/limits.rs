//! How large a grammar may be.
//!
//! These limits turn a grammar that would hang the compiler or overflow its stack into an error at
//! a place. Work is counted in steps and never in time, so every machine accepts the same grammars.
//! `docs/limits.md` states each figure.

use crate::Place;
use crate::diagnostic::{Code, Diagnostic};

/// How deep groups and template arguments may nest. Later passes recurse to this depth.
pub const GROUP_DEPTH: usize = 32;

// The tables index these with `u16`.
pub const TOKENS: usize = 8_000;
pub const RULES: usize = 16_000;
pub const MODES: usize = 256;
/// This is also the limit on alternatives.
pub const SYMBOLS: usize = 60_000;

/// The count of a repetition, times the counts around it. The parser has that many copies.
pub const COPIES: usize = 256;

/// The length of a chain of templates, each of which uses the next.
pub const TEMPLATE_DEPTH: usize = 32;
/// The text of a template's argument, with parameters filled in, in bytes.
pub const ARGUMENT_LENGTH: usize = 16_000;
/// The same, summed over every use of every template.
pub const ALL_ARGUMENTS_LENGTH: usize = 4_000_000;

/// The largest `k` in `#[lookahead(k)]`.
pub const LOOKAHEAD: usize = 4;
pub const OPERATOR_LEVEL: u32 = 1_000_000;

/// How deep groups, repetitions and fragments may nest in a pattern.
pub const PATTERN_DEPTH: usize = 200;
/// Characters and operators in all patterns, with fragments and counted repetitions written out.
pub const PATTERN_SIZE: usize = 200_000;
/// The scanner's states before minimisation. The tables index them with `u16`.
pub const SCANNER_STATES: usize = 20_000;
/// The size of the scanner's table: its states times its classes of characters.
pub const SCANNER_CELLS: usize = 2_000_000;
/// Steps of work on the classes of characters. As many again may go to the states.
pub const SCANNER_STEPS: usize = 10_000_000;
/// Steps of the search for texts that lazy patterns cut short.
pub const LAZY_STEPS: usize = 1_000_000;
/// How many patterns that are cut short get a repair. Checking one builds the scanner again.
pub const LAZY_REPAIRS: usize = 8;

/// The error for passing [`COPIES`]. A count that is `nested` does so only with those around it.
pub fn too_many_copies(place: Place, nested: bool) -> Diagnostic {
    let (message, help) = if nested {
        ("this count, times the counts around it, is", "make the inner repetition a rule")
    } else {
        ("this count is", "write `*` or `+`, and check the list's length in an action")
    };
    Diagnostic::new(Code::GrammarTooLarge, place, format!("{message} more than {COPIES}"))
        .help(help)
}

/// The error for passing [`GROUP_DEPTH`].
pub fn too_deep(place: Place) -> Diagnostic {
    let message = format!("groups are nested more than {GROUP_DEPTH} deep here");
    Diagnostic::new(Code::GrammarTooLarge, place, message).help("make the inner part a rule")
}
