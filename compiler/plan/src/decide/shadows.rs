//! Finds a guarded branch that is never taken, because an earlier one always wins.
//!
//! In `#[same_line] "x" "y" | #[same_line] "x" "z"` the first guard holds whenever the second does. No
//! lookahead follows a guard, so `x z` is refused.

use super::choice::BranchTokens;
use crate::{Branch, Choice};
use ll1_model::{AltId, Grammar, Test};

/// The alternative of a branch that wins on every token on which the one at `index` could be taken.
pub(super) fn earlier_winner(
    grammar: &Grammar,
    choice: &Choice,
    ways: &[BranchTokens],
    index: usize,
) -> Option<AltId> {
    let (later, tokens) = (&choice.branches[index], &ways[index].tokens);
    let guards = &grammar[later.condition?].guards;
    if guards.is_empty() || tokens.is_empty() || ways[index].ahead.open {
        return None;
    }
    choice.branches[..index].iter().zip(ways).find_map(|(earlier, way)| {
        let alt = earlier.condition.filter(|&alt| grammar[alt].when.is_none())?;
        let follows = |test| guards.iter().any(|own| implies(grammar, own.test, test));
        let wins = Some(alt) != later.condition
            && grammar[alt].guards.iter().all(|guard| follows(guard.test))
            && binds_as_tightly(earlier, later)
            && tokens.without(&way.tokens).is_empty();
        wins.then_some(alt)
    })
}

/// Whether `other` holds whenever `test` does. The rule of a guard is named after its symbols.
fn implies(grammar: &Grammar, test: Test, other: Test) -> bool {
    match (test, other) {
        (Test::Ahead(a), Test::Ahead(b)) | (Test::NotAhead(a), Test::NotAhead(b)) => {
            (&grammar[a].name, grammar[a].no_skip) == (&grammar[b].name, grammar[b].no_skip)
        }
        _ => test == other,
    }
}

/// Whether levels let the `earlier` branch be taken wherever they let the `later`.
fn binds_as_tightly(earlier: &Branch, later: &Branch) -> bool {
    let power = |branch: &Branch| branch.guard.and_then(|it| it.power).unwrap_or(u32::MAX);
    earlier.guard.is_none_or(|it| it.bar.is_none()) && power(earlier) >= power(later)
}
