//! How large a grammar may be. `docs/limits.md` states each figure.

use crate::Place;
use crate::diagnostic::{Code, Diagnostic};

/// Groups and template arguments inside one another. Later passes recurse on this.
pub const GROUP_DEPTH: usize = 32;

// The tables index these with `u16`.
pub const TOKENS: usize = 8_000;
pub const RULES: usize = 16_000;
pub const MODES: usize = 256;
/// Also the limit on alternatives.
pub const SYMBOLS: usize = 60_000;

/// Templates that use templates, in a chain.
pub const TEMPLATE_DEPTH: usize = 32;
/// The text of a template's argument, with parameters filled in, in bytes.
pub const ARGUMENT_LENGTH: usize = 16_000;
/// The same, summed over every use of every template.
pub const ALL_ARGUMENTS_LENGTH: usize = 4_000_000;

pub const LOOKAHEAD: usize = 4;
pub const OPERATOR_LEVEL: u32 = 1_000_000;

/// Groups, repetitions and fragments inside one another in a pattern.
pub const PATTERN_DEPTH: usize = 200;
/// Characters and operators in all patterns, with fragments and counted repetitions written out.
pub const PATTERN_SIZE: usize = 200_000;
/// Before minimisation. The tables index them with `u16`.
pub const SCANNER_STATES: usize = 20_000;
/// States times classes of characters.
pub const SCANNER_CELLS: usize = 2_000_000;
/// Steps of work on the classes, and again on the states.
pub const SCANNER_STEPS: usize = 10_000_000;
/// Steps of the search for texts that lazy patterns cut short.
pub const LAZY_STEPS: usize = 1_000_000;
/// Such patterns that get a repair. Checking one builds the scanner again.
pub const LAZY_REPAIRS: usize = 8;

pub fn too_deep(place: Place) -> Diagnostic {
    let message = format!("groups are nested more than {GROUP_DEPTH} deep here");
    Diagnostic::new(Code::GrammarTooLarge, place, message).help("make the inner part a rule")
}
