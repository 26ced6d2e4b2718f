//! Whether a generated parser can tell by its own notes what an error expects.
//!
//! A note lists the tokens that a choice passed over. That is exact if each of them would then have
//! been taken, and if the choice that was made did not hide others. Where this can fail, the engine
//! reads the input again after an error.

use crate::Plan;
use crate::analyse::Sets;
use crate::program::ExactErrors;
use ll1_model::{AltId, Grammar, TokenSet};

pub fn strategy(grammar: &Grammar, sets: &Sets, plan: &Plan) -> ExactErrors {
    // A condition can refuse a token after a choice has committed to it, and lookahead or order can
    // choose a way that fails sooner than another would have.
    let has_conditions = grammar.alternatives.iter().any(|alt| alt.is_conditional());
    if has_conditions || plan.goes_beyond_one_token || preference_hides_soft_keyword(grammar, sets)
    {
        ExactErrors::ByEngine
    } else {
        ExactErrors::ByNotes
    }
}

/// A preferred name takes a soft keyword as a name, although a later choice would note the keyword.
fn preference_hides_soft_keyword(grammar: &Grammar, sets: &Sets) -> bool {
    let names: TokenSet =
        grammar.token_ids().filter(|&token| !grammar[token].soft_keywords.is_empty()).collect();
    let mut alternatives = (0..grammar.alternatives.len()).map(AltId::new);
    alternatives
        .any(|alt| grammar[alt].prefer.is_some() && sets.lookahead(grammar, alt).intersects(&names))
}
