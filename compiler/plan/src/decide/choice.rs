//! Makes the decision of one choice: its arms, its fallback and its notes.
//!
//! For `r ::= "a" | "b" | ()`, the tokens `"a"` and `"b"` get an arm each. The empty branch is the
//! fallback, and notes that those two would have done. Here and in the modules beside this one, a
//! *way* is a branch together with the tokens that it wants.

use super::{ChoiceSite, Decider};
use crate::flow::{Ahead, Flow};
use crate::{Arm, Branch, Choice, Decision, Expectation, NoteId, Outcome};
use ll1_model::{TokenId, TokenSet};

/// The tokens that one branch wants.
pub(super) struct BranchTokens {
    pub ahead: Ahead,
    /// The scanned tokens that it wants, from what follows the function too.
    pub tokens: TokenSet,
    /// Those that no other way wants.
    pub own: TokenSet,
    /// Whether it has no `#[when]`.
    pub is_plain: bool,
}

impl BranchTokens {
    /// Whether both are unconditional, and have a token in common or can both end the function.
    pub fn competes_with(&self, other: &BranchTokens) -> bool {
        self.is_plain
            && other.is_plain
            && (self.ahead.open && other.ahead.open || self.tokens.intersects(&other.tokens))
    }
}

impl Decider<'_> {
    pub(super) fn decide(
        &mut self,
        choice: &mut Choice,
        flow: &mut Flow<'_>,
        site: &ChoiceSite<'_>,
    ) {
        if choice.scope().is_some() {
            self.mark_taken(&choice.branches[0]);
            choice.decision.fallback = Some(0);
            return;
        }
        let mut ways = Vec::new();
        for branch in &choice.branches {
            let ahead = flow.block(&branch.block, site.after);
            let written = if ahead.open {
                ahead.tokens.union(&site.follow.tokens)
            } else {
                ahead.tokens.clone()
            };
            let tokens = self.grammar.with_soft_keywords(&written);
            ways.push(BranchTokens {
                ahead,
                own: tokens.clone(),
                tokens,
                is_plain: branch.when.is_none(),
            });
        }
        self.apply_preferences(choice, &mut ways, site);
        let Some(arms) = self.contested_arms(choice, &mut ways, flow, site) else {
            for (branch, way) in choice.branches.iter().zip(&ways) {
                if !way.tokens.is_empty() {
                    self.mark_taken(branch);
                }
            }
            return;
        };
        let mut decision = Decision { arms, ..Decision::default() };

        // A branch that leads to a `#[when]` can be the fallback too. Failing here instead would
        // keep that condition from deciding what the error expects.
        let by_default = |wanted: fn(&Ahead) -> bool| {
            (0..ways.len()).find(|&way| {
                ways[way].is_plain
                    && choice.branches[way].guard.is_none()
                    && wanted(&ways[way].ahead)
            })
        };
        decision.fallback =
            by_default(|ahead| ahead.open).or(by_default(|ahead| ahead.conditional));
        for (index, way) in ways.iter().enumerate() {
            if !way.tokens.is_empty() {
                self.mark_taken(&choice.branches[index]);
            }
            if !way.is_plain {
                decision.conditional.push((index, way.tokens.clone()));
            } else if decision.fallback != Some(index) && !way.own.is_empty() {
                decision
                    .arms
                    .push(Arm { tokens: way.own.clone(), outcome: Outcome::Branch(index) });
            }
        }
        let wanted = self.add_splits(&mut decision, &ways);
        if decision.fallback.is_none() {
            let others: TokenSet = (0..=self.grammar.tokens.len()).map(TokenId::new).collect();
            for (_, tokens) in
                decision.conditional.iter_mut().filter(|(way, _)| ways[*way].ahead.open)
            {
                tokens.add(&others.without(&wanted));
            }
        }
        self.add_notes(choice, &mut decision, &ways);
        choice.decision = decision;
    }

    fn mark_taken(&mut self, branch: &Branch) {
        for &pick in &branch.picks {
            self.taken.insert(pick);
        }
    }

    /// Sends each `split` token that no way wants to where its longest wanted prefix goes, as `>>`
    /// goes where `>` does. Gives all the tokens that are wanted then.
    fn add_splits(&self, decision: &mut Decision, ways: &[BranchTokens]) -> TokenSet {
        let mut wanted = TokenSet::new();
        for way in ways {
            wanted.add(&way.tokens);
        }
        let whole = wanted.clone();
        for (split, cuts) in self.splits.iter().filter(|(split, _)| !whole.contains(*split)) {
            let Some(&(part, length)) = cuts.iter().find(|(part, _)| whole.contains(*part)) else {
                continue;
            };
            wanted.insert(*split);
            for (_, tokens) in
                decision.conditional.iter_mut().filter(|(_, tokens)| tokens.contains(part))
            {
                tokens.insert(*split);
            }
            if let Some(arm) = decision.arms.iter().find(|arm| arm.tokens.contains(part)) {
                let outcome = arm.outcome.clone().cut_to(part, length);
                Arm::add(&mut decision.arms, *split, outcome);
            }
        }
        wanted
    }

    fn add_notes(&mut self, choice: &mut Choice, decision: &mut Decision, ways: &[BranchTokens]) {
        let mut certain = Expectation::default();
        for (index, (branch, way)) in choice.branches.iter_mut().zip(ways).enumerate() {
            let tokens = way.ahead.tokens.intersection(&way.tokens);
            if branch.when.is_some() || branch.guard.is_some_and(|guard| guard.bar.is_some()) {
                branch.offer = self
                    .note_unless_empty(Expectation { tokens, labels: way.ahead.labels.clone() });
            } else if decision.fallback != Some(index) {
                // An operator that this call may not take is still expected: a caller takes it.
                certain.tokens.add(&tokens);
                certain.labels.extend_from_slice(&way.ahead.labels);
            }
        }
        certain.labels.sort();
        certain.labels.dedup();
        for (index, (branch, way)) in choice.branches.iter_mut().zip(ways).enumerate() {
            if decision.fallback == Some(index) || (!way.is_plain && way.ahead.open) {
                branch.note = self.note_unless_empty(certain.clone());
            }
        }
        if decision.fallback.is_none() {
            decision.missing = Some(self.note(certain));
        }
    }

    pub(super) fn note(&mut self, expectation: Expectation) -> NoteId {
        NoteId(self.notes.number(expectation))
    }

    fn note_unless_empty(&mut self, expectation: Expectation) -> Option<NoteId> {
        if expectation.tokens.is_empty() { None } else { Some(self.note(expectation)) }
    }
}
