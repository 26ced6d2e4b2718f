//! Chooses how much to rewrite in a grammar that has both `#[rewrite]` and `#[ordered]`.
//!
//! Rewriting makes a choice later than it is written, after the choices in what its branches share.
//! With one tree for each input, that changes nothing. With two, it may change which comes first. So
//! such a grammar is first decided as it is written, and a choice that order settles is left so.

use crate::analyse::{Conflict, Fault};
use ll1_model::{Grammar, Lookahead, RuleId, TokenSet};

/// What an attempt without rewriting has shown.
pub(super) struct AsWritten<'a> {
    pub faults: Vec<&'a Fault>,
    pub settled_by_order: &'a [Conflict],
    /// The tokens at which the choices of a rule look far without letting order pick.
    pub far_looks: &'a [(RuleId, TokenSet)],
}

/// Whether some rule may be both rewritten and ordered.
pub(super) fn meets_rewriting(grammar: &Grammar) -> bool {
    let is_ordered = |rule: RuleId| grammar.lookahead(rule) == Some(Lookahead::Ordered);
    grammar.rewrites()
        && grammar.rule_ids().any(|rule| {
            is_ordered(rule) && (grammar[rule].made_for.is_none() || grammar.header.rewrite)
        })
}

/// The values of [`crate::rewrite::Strategy::only_for`] to try, the one for the fastest parser first.
pub(super) fn rewritings(grammar: &Grammar, found: &AsWritten<'_>) -> Vec<Option<Vec<TokenSet>>> {
    let mut needed = vec![TokenSet::new(); grammar.rules.len()];
    for conflict in found.faults.iter().filter_map(|fault| fault.conflict()) {
        for rule in conflict.picks.map(|pick| pick.rule(grammar)).into_iter().chain([conflict.rule])
        {
            needed[rule.index()].add(&conflict.tokens);
        }
    }
    let mut useful = needed.clone();
    for (rule, tokens) in found.far_looks {
        useful[rule.index()].add(tokens);
    }
    // Without an ambiguity, one token may come to decide every choice. With one, errors come from the
    // engine anyway, and looking a few tokens ahead makes less code than copying rules.
    let first = (!found.settled_by_order.is_empty()).then_some(useful);
    let mut rewritings = vec![first, Some(needed)];
    rewritings.dedup();
    rewritings
        .retain(|it| it.as_ref().is_none_or(|sets| sets.iter().any(|tokens| !tokens.is_empty())));
    rewritings
}
