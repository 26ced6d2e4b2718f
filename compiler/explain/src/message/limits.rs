//! Names each limit that kept something out of the messages.
//!
//! A reader who sees no example or no fix must be able to tell "there is none" from "the search
//! stopped".

use super::Phraser;
use crate::cause::{Cause, EXPLAINED_IN_FULL};
use crate::search::MAX_DERIVATION;
use crate::{Findings, MAX_ERRORS};
use ll1_plan::analyse::Fault;

impl Phraser<'_> {
    /// Notes on what one error lacks.
    pub fn limits_met(&self, cause: &Cause, found: &Findings) -> Vec<String> {
        let mut notes = Vec::new();
        let has_examples = !matches!(
            cause.faults[0],
            Fault::EmptyRepetition(_) | Fault::Endless(_) | Fault::Guard(..)
        );
        if !cause.in_full && has_examples {
            notes.push(format!("at most the first {EXPLAINED_IN_FULL} errors get an example"));
        }
        if cause.too_long {
            notes.push(format!("an example would take more than {MAX_DERIVATION} productions"));
        }
        if found.no_steps_left {
            notes.push("earlier errors used up the search for an input with two trees".to_owned());
        }
        if found.cut_short && !found.fixes.is_empty() {
            notes.push("the search for more fixes met its limit".to_owned());
        }
        notes
    }

    /// Notes on the errors that are not given.
    pub fn not_shown(&self, left_out: usize, unexamined: &[Fault]) -> Vec<String> {
        let mut notes = Vec::new();
        if left_out > 0 {
            notes.push(format!(
                "only the first {MAX_ERRORS} of {} errors are shown",
                MAX_ERRORS + left_out
            ));
        }
        let mut rules: Vec<_> =
            unexamined.iter().filter_map(|fault| Some(fault.conflict()?.rule)).collect();
        rules.sort();
        rules.dedup();
        if !rules.is_empty() {
            notes.push(format!(
                "`#[rewrite]` or `#[lookahead]` met its limit for a grammar with errors, so choices in {} \
                 will only be checked once these are mended",
                self.rules(&rules)
            ));
        }
        notes
    }
}
