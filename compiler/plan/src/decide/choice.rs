//! Makes the decision of one choice: its arms, its fallback and its notes.
//!
//! For `r ::= "a" | "b" | ()`, the tokens `"a"` and `"b"` get an arm each. The empty branch is the
//! fallback, and notes that those two would have done. Here and in the modules beside this one, a
//! *way* is a branch together with the tokens that it wants.

use super::rivals::Contested;
use super::{ChoiceSite, Decider, shadows, splits};
use crate::analyse::Pick;
use crate::flow::{Ahead, Flow};
use crate::program::{Arm, Target};
use crate::{Branch, Choice, DeadPart, Decision, Expectation, NoteId};
use ll1_model::{TokenId, TokenSet};

/// The tokens that one branch wants.
pub(super) struct BranchTokens {
    pub ahead: Ahead,
    /// The scanned tokens that it wants, from what follows the function too.
    pub tokens: TokenSet,
    /// Those that no other way wants.
    pub own: TokenSet,
    /// Whether it has no `#[when]` and no guard.
    pub is_plain: bool,
    pub has_lost_tokens: bool,
    /// Whether order gives all that it matches to other ways.
    pub is_outranked: bool,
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
                is_plain: branch.condition.is_none(),
                has_lost_tokens: false,
                is_outranked: false,
            });
        }
        self.apply_preferences(choice, &mut ways, site);
        let Some(Contested { mut decision, wanted_later }) =
            self.contested(choice, &mut ways, flow, site)
        else {
            for (branch, way) in choice.branches.iter().zip(&ways) {
                if !way.tokens.is_empty() {
                    self.mark_taken(branch);
                }
            }
            return;
        };

        // A branch that leads to a `#[when]` can be the fallback too. Failing here instead would
        // keep that condition from deciding what the error expects.
        let by_default = |wanted: fn(&Ahead) -> bool| {
            let fits = |&way: &usize| {
                ways[way].is_plain
                    && choice.branches[way].guard.is_none()
                    && wanted(&ways[way].ahead)
            };
            let is_open = |&way: &usize| ways[way].ahead.open;
            (0..ways.len())
                .filter(fits)
                .min_by_key(|way| is_open(way).then(|| &choice.branches[*way].rank))
        };
        decision.fallback =
            by_default(|ahead| ahead.open).or(by_default(|ahead| ahead.conditional));
        for (index, way) in ways.iter().enumerate() {
            let behind = shadows::earlier_winner(self.grammar, choice, &ways, index);
            if way.is_outranked || behind.is_some() {
                let (pick, tokens) = (choice.branches[index].picks[0], way.tokens.clone());
                let pick = choice.branches[index].condition.map_or(pick, Pick::Alternative);
                self.outranked.extend(matches!(pick, Pick::Alternative(_)).then_some(DeadPart {
                    pick,
                    tokens,
                    behind,
                }));
            } else if !way.tokens.is_empty() {
                self.mark_taken(&choice.branches[index]);
            }
            if !way.is_plain {
                decision.conditional.push((index, way.tokens.clone()));
            } else if decision.fallback != Some(index) && !way.own.is_empty() {
                decision.arms.push(Arm { tokens: way.own.clone(), target: Target::Branch(index) });
            }
        }
        let mut wanted = TokenSet::new();
        for way in &ways {
            wanted.add(&way.tokens);
        }
        let wanted = splits::add(&self.splits, &mut decision, &wanted, &wanted_later);
        // Any token may come after a prefix, so a condition at its end is tried on all of them.
        if decision.fallback.is_none() || self.grammar.has_prefixes() {
            let others: TokenSet = (0..=self.grammar.tokens.len()).map(TokenId::new).collect();
            for (way, tokens) in &mut decision.conditional {
                if ways[*way].ahead.open
                    && (decision.fallback.is_none() || tokens.contains(TokenId::END))
                {
                    tokens.add(&others.without(&wanted));
                }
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

    fn add_notes(&mut self, choice: &mut Choice, decision: &mut Decision, ways: &[BranchTokens]) {
        let mut certain = Expectation::default();
        for (index, (branch, way)) in choice.branches.iter_mut().zip(ways).enumerate() {
            let tokens = way.ahead.tokens.intersection(&way.tokens);
            if branch.condition.is_some() || branch.guard.is_some_and(|guard| guard.bar.is_some()) {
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
