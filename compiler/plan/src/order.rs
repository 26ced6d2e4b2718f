//! Chooses how much to rewrite in a grammar that has both `#[rewrite]` and `#[ordered]`.
//!
//! Rewriting makes a choice later than it is written, after the choices in what its branches share.
//! With one tree for each input, that changes nothing. With two, it may change which comes first. So
//! such a grammar is first decided as it is written, and a choice that order settles is left so.

use crate::analyse::{Conflict, Pick};
use ll1_model::collections::Set;
use ll1_model::{Grammar, Lookahead, RuleId, TokenSet};

/// What is to be rewritten.
#[derive(Clone)]
pub(super) struct Wanted {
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

/// Whether some rule may be both rewritten and ordered.
pub(super) fn meets_rewriting(grammar: &Grammar) -> bool {
    let is_ordered = |rule: RuleId| grammar.lookahead(rule) == Some(Lookahead::Ordered);
    grammar.rewrites()
        && grammar.rule_ids().any(|rule| {
            is_ordered(rule) && (grammar[rule].made_for.is_none() || grammar.header.rewrite)
        })
}
