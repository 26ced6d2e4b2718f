//! Chooses how much to rewrite in a grammar that has both `#[rewrite]` and `#[ordered]`.
//!
//! Rewriting makes a choice later than it is written, after the choices in what its branches share.
//! With one tree for each input, that changes nothing. With two, it may change which comes first. So
//! such a grammar is first decided as it is written, and a choice that order settles is left so.

use super::{Proof, Prover};
use crate::analyse::{Conflict, Pick};
use crate::rewrite::Strategy;
use ll1_model::collections::Set;
use ll1_model::{Grammar, RuleId, TokenSet};

/// How often more is rewritten in a grammar with `#[ordered]`, for the conflicts that are left.
const MAX_ROUNDS: usize = 4;

/// What is to be rewritten.
#[derive(Clone)]
pub(crate) struct Wanted {
    /// Branches with these picks are merged with each other, and with no other rival. A third that
    /// lookahead tells from them, as an arrow function from brackets and a tuple, might never merge.
    pub picks: Set<Pick>,
    /// By rule: the tokens for which all rivals are merged.
    pub rivals: Vec<TokenSet>,
    /// By rule: the tokens for which it is looked past the end of a part.
    pub exits: Vec<TokenSet>,
}

impl Wanted {
    pub fn nothing(grammar: &Grammar) -> Wanted {
        let none = vec![TokenSet::new(); grammar.rules.len()];
        Wanted { picks: Set::default(), rivals: none.clone(), exits: none }
    }

    /// Adds what might settle a conflict, and says whether that is new. If its own two branches were
    /// wanted already, that is all of their rivals.
    pub fn add_conflict(&mut self, grammar: &Grammar, conflict: &Conflict) -> bool {
        let mut is_new = false;
        for pick in conflict.picks {
            is_new |= self.picks.insert(pick);
            is_new |= self.exits[pick.rule(grammar).index()].add(&conflict.tokens);
        }
        is_new || self.rivals[conflict.rule.index()].add(&conflict.tokens)
    }

    /// Adds what might spare a choice of `rule` from looking far at `tokens`, and says whether that is new.
    pub fn add_far_look(&mut self, rule: RuleId, tokens: &TokenSet) -> bool {
        // A choice that still looks far after some of its branches were merged is left as it is.
        let tokens = tokens.without(&self.exits[rule.index()]);
        self.exits[rule.index()].add(&tokens) | self.rivals[rule.index()].add(&tokens)
    }
}

impl Prover<'_> {
    /// With `#[ordered]`, this is the best of a few attempts that rewrite more or less.
    pub(super) fn first_attempt(&mut self, strategy: Strategy) -> Proof {
        let grammar = self.grammar;
        if !meets_rewriting(grammar) {
            return self.attempt(strategy);
        }
        let mut with = |only_for| self.attempt(Strategy { only_for, ..strategy.clone() });
        let mut wanted = Wanted::nothing(grammar);
        let mut best = with(Some(wanted.clone()));
        if best.plan.as_ref().is_some_and(|plan| !plan.goes_beyond_one_token) {
            return best;
        }
        // Without an ambiguity, one token may come to decide every choice. With one, errors come from
        // the engine anyway, and looking a few tokens ahead makes less code than copying rules.
        if best.settled_by_order.is_empty() {
            let proof = with(None);
            if proof.plan.is_some() {
                return proof;
            }
        }
        // A choice shows only its first conflict on each token, so there may be several rounds.
        let mut conflicts: Vec<Conflict> = best.conflicts().cloned().collect();
        for _ in 0..MAX_ROUNDS {
            let add = |is_new, conflict| wanted.add_conflict(grammar, conflict) | is_new;
            if best.plan.is_some() || !conflicts.iter().fold(false, add) {
                break;
            }
            let proof = with(Some(wanted.clone()));
            conflicts = proof.conflicts().cloned().collect();
            // A rewriting that was cut short may yet succeed, with the larger budget of a later attempt.
            if proof.faults.is_empty() || conflicts.len() < best.conflicts().count() {
                best = proof;
            }
        }
        let mut wanted = best.strategy.only_for.clone().expect("it was rewritten in part");
        let add = |is_new, (rule, tokens): &(_, _)| wanted.add_far_look(*rule, tokens) | is_new;
        if best.plan.is_some() && !strategy.is_for_copy && best.far_looks.iter().fold(false, add) {
            // Speed is no reason to change which tree comes first.
            let faster = with(Some(wanted));
            let picks =
                |proof: &Proof| Vec::from_iter(proof.settled_by_order.iter().map(|it| it.picks));
            let (before, after) = (picks(&best), picks(&faster));
            let picks_alike =
                before.len() == after.len() && after.iter().all(|it| before.contains(it));
            if faster.plan.is_some() && picks_alike && faster.late_picks <= best.late_picks {
                return faster;
            }
        }
        best
    }
}

/// Whether some rule may be both rewritten and ordered.
fn meets_rewriting(grammar: &Grammar) -> bool {
    grammar.rewrites()
        && grammar.rule_ids().any(|rule| {
            grammar.is_ordered(rule) && (grammar[rule].made_for.is_none() || grammar.header.rewrite)
        })
}
