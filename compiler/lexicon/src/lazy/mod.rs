//! The warning for a pattern whose laziness cuts short another of its parts.
//!
//! One lazy repetition ends its whole pattern at the shortest match. That is what `/\*.*?\*/` is
//! meant to do, but in `//.*|/\*.*?\*/` it also ends a line comment at its two slashes.

mod greedy;
mod repair;
mod search;

pub(crate) use search::{Cut, cuts};

use super::Automaton;
use super::refusals::{describe, pattern_place};
use ll1_model::Grammar;
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::limits::LAZY_REPAIRS;
use repair::Repair;

/// A warning for each of `cuts`. `errors` is how many errors the grammar's patterns already have,
/// so that a repair which adds one can be dropped.
pub(crate) fn warnings(grammar: &Grammar, cuts: &[Cut], errors: usize) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for (index, cut) in cuts.iter().enumerate() {
        let token = &grammar[cut.token];
        let message = format!(
            "a lazy repetition cuts short another part of the pattern of {}",
            describe(token)
        );
        let quoted = |text| grammar.header.quoted(text);
        let (whole, taken) = (quoted(&cut.text), quoted(&cut.text[..cut.taken]));
        let why = "one `*?`, `+?` or `??` makes the whole pattern end at its shortest match";
        let mut repairs =
            if index < LAZY_REPAIRS { repair::repairs(grammar, cut.token) } else { Vec::new() };
        repairs.retain(|repair| works(grammar, cut, repair, errors));
        let help = match repairs.first() {
            Some(repair) => repair.advice.as_str(),
            None => {
                "say what the repetition cannot match in place of making it lazy, as \
                     `\"([^\"\\\\]|\\\\.)*\"` does for a string with escapes"
            }
        };
        warnings.push(
            Diagnostic::new(Code::CutShort, pattern_place(token), message)
                .with(Heading::Example, format!("of {whole}, it takes only {taken}"))
                .with(Heading::Why, why)
                .help(help),
        );
    }
    warnings
}

/// Whether the repaired scanner takes the example whole, and has nothing new against it.
fn works(grammar: &Grammar, cut: &Cut, repair: &Repair, errors: usize) -> bool {
    let mut repaired = grammar.clone();
    let replaced = cut.token.index();
    repaired.tokens.truncate(replaced);
    repaired.tokens.extend_from_slice(&repair.tokens);
    repaired.tokens.extend_from_slice(&grammar.tokens[replaced + 1..]);
    let mut diagnostics = Vec::new();
    let Ok(Automaton { matcher, cuts }) = Automaton::new(&repaired, &mut diagnostics) else {
        return false;
    };
    let start = matcher.start(grammar[cut.token].mode);
    let state = matcher.walk(start, &cut.text);
    let matches = state.map_or(&[][..], |state| matcher.matches(state));
    let new = replaced..replaced + repair.tokens.len();
    diagnostics.len() <= errors
        && matches.iter().any(|token| new.contains(&token.index()))
        && !cuts.iter().any(|cut| new.contains(&cut.token.index()))
}
