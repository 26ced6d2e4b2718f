//! Deals with *rivals*: branches that still want the same token after rewriting and `#[prefer]`.
//!
//! Both branches of `ID "=" e | ID "(" ")"` want `ID`. With `#[lookahead(2)]` the next token
//! settles it. Without, it is a conflict, which is reported with its kind and with what had been
//! tried.

use super::choice::BranchTokens;
use super::{ChoiceSite, Decider};
use crate::analyse::{Conflict, ConflictKind, Fault, LookaheadLimit, Obstacle, Pick, Stage};
use crate::flow::{Ahead, Flow};
use crate::lookahead::{PeekBuilder, Undecided};
use crate::owners::Owners;
use crate::{Arm, Choice, Outcome};
use ll1_model::limits;
use ll1_model::{Grammar, RuleId, TokenSet};

impl Decider<'_> {
    /// Arms for the tokens that several ways still want, which are taken out of those ways.
    /// `None` if a fault is in the way.
    pub(super) fn contested_arms(
        &mut self,
        choice: &Choice,
        ways: &mut [BranchTokens],
        flow: &mut Flow<'_>,
        site: &ChoiceSite<'_>,
    ) -> Option<Vec<Arm>> {
        let mut contested = TokenSet::new();
        let mut arms: Vec<Arm> = Vec::new();

        let mut wanted = TokenSet::new();
        for way in ways.iter().filter(|way| way.is_plain) {
            contested.add(&wanted.intersection(&way.tokens));
            wanted.add(&way.tokens);
        }
        let asked = lookahead_asked(self.grammar, choice, site.rule);
        // Two readings of a soft keyword cannot be taken as one token, so rewriting looks past it.
        let mut obstacles = choice.unmerged.iter().map(|it| it.1).chain(choice.obstacle);
        let for_soft_keyword = asked.is_none() && obstacles.any(|it| it == Obstacle::SoftKeyword);
        let depth = if for_soft_keyword { limits::LOOKAHEAD } else { asked.unwrap_or(1) };
        let mut undecided: Vec<(usize, usize, Option<Stage>)> = Vec::new();
        let mut meets_recursion = false;
        if depth == 1 || contested.is_empty() {
            for (a, b) in overlapping(ways, self.grammar) {
                undecided.push((a, b, None));
            }
        } else if let Some(paths) = &self.paths {
            let mut search =
                PeekBuilder::new(self.grammar, paths, &self.splits, depth, *self.visits_left);
            for token in contested.iter() {
                let wanting = (0..ways.len())
                    .filter(|&way| ways[way].is_plain && ways[way].tokens.contains(token));
                let wanting: Vec<usize> = wanting.collect();
                match search.after(site.rule, site.index, &wanting, token) {
                    Ok(outcome) => Arm::add(&mut arms, token, outcome),
                    Err(Undecided::Both(a, b, tokens)) => {
                        undecided.push((a, b, Some(Stage::Lookahead(tokens))))
                    }
                    Err(Undecided::Unknown) => meets_recursion = true,
                    Err(Undecided::TooLarge(limit)) => {
                        undecided.push((
                            wanting[0],
                            wanting[1],
                            Some(Stage::LookaheadTooLarge(limit)),
                        ));
                        break;
                    }
                }
            }
            *self.visits_left = self.visits_left.saturating_sub(search.visits);

            self.peeks |= arms.iter().any(|arm| matches!(arm.outcome, Outcome::Peek(_)));
        }
        let is_decided = undecided.is_empty() && !meets_recursion;
        for (a, b, stage) in undecided {
            let unexamined = Stage::LookaheadTooLarge(LookaheadLimit::VisitsInAll);
            let stage = stage.filter(|stage| !for_soft_keyword || *stage == unexamined);
            self.report(choice, ways, [a, b], stage, flow, site);
        }
        for way in ways.iter_mut().filter(|way| way.is_plain) {
            way.own = way.tokens.without(&contested);
        }
        is_decided.then_some(arms)
    }

    fn report(
        &mut self,
        choice: &Choice,
        ways: &[BranchTokens],
        pair: [usize; 2],
        stage: Option<Stage>,
        flow: &mut Flow<'_>,
        site: &ChoiceSite<'_>,
    ) {
        let [mut a, mut b] = pair;
        let tokens = ways[a].tokens.intersection(&ways[b].tokens);
        let mut begins = |way: usize| {
            let own = flow.block(&choice.branches[way].block, &Ahead::default()).tokens;
            self.grammar.with_soft_keywords(&own).intersection(&tokens)
        };
        let (first_a, first_b) = (begins(a), begins(b));
        let kind = if first_a.intersects(&first_b) {
            ConflictKind::FirstFirst
        } else if [a, b]
            .iter()
            .all(|&way| flow.block(&choice.branches[way].block, &Ahead::end()).open)
        {
            ConflictKind::BothEmpty
        } else {
            if first_a.is_empty() {
                (a, b) = (b, a);
            }
            ConflictKind::FirstFollow
        };
        let unmerged = choice.unmerged.iter().find(|(contested, _)| contested.intersects(&tokens));
        let obstacle = match unmerged {
            Some(&(_, obstacle)) if kind == ConflictKind::FirstFirst => Some(obstacle),
            _ => choice.obstacle,
        };
        let stage = stage.unwrap_or(match obstacle {
            // After a shared prefix, what stopped the rewriting says more than that there was one.
            Some(obstacle) if !choice.factored || kind == ConflictKind::FirstFirst => {
                Stage::GaveUp(obstacle)
            }
            _ if choice.factored => Stage::Factored,
            _ => Stage::AsWritten,
        });
        let (picks_a, picks_b) = choice.branches[a].picks_apart_from(&choice.branches[b]);
        let picks = [picks_a[0], picks_b[0]];
        if self.reported.insert(picks) {
            self.faults.push(Fault::Conflict(Conflict {
                rule: site.rule,
                picks,
                tokens,
                kind,
                stage,
            }));
        }
    }
}

/// The most lookahead that `rule`, or a rule that was opened up into its `choice`, asks for.
fn lookahead_asked(grammar: &Grammar, choice: &Choice, rule: RuleId) -> Option<usize> {
    let mut asked = grammar[rule].lookahead;
    for branch in &choice.branches {
        for pick in &branch.picks {
            if let Pick::Alternative(alt) = *pick {
                asked = asked.max(grammar[grammar[alt].rule].lookahead);
            }
        }
    }
    asked.map(|asked| match asked {
        ll1_model::Lookahead::Tokens(count) => count,
        _ => limits::LOOKAHEAD,
    })
}

/// Enough pairs of competing ways to name every way that competes at all. A choice of `n` alike
/// ways has `n²` such pairs, so each way is only set against the first that wanted a token.
fn overlapping(ways: &[BranchTokens], grammar: &Grammar) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    let mut owners = Owners::new(grammar);
    // The tokens that have an owner, and those whose owner is in some pair.
    let (mut seen, mut blamed) = (TokenSet::new(), TokenSet::new());
    let mut owned = vec![TokenSet::new(); ways.len()];
    let mut first_open = None;
    for (b, way) in ways.iter().enumerate().filter(|(_, way)| way.is_plain) {
        let before = pairs.len();
        let mut shared = way.tokens.intersection(&seen);
        while let Some(a) = owners.of_first(&shared) {
            pairs.push((a, b));
            blamed.add(&owned[a]);
            shared = shared.without(&blamed);
        }
        if way.ahead.open {
            let a = *first_open.get_or_insert(b);
            if a != b && !pairs[before..].contains(&(a, b)) {
                pairs.push((a, b));
            }
        }
        pairs[before..].sort();
        owned[b] = way.tokens.without(&seen);
        owners.give(owned[b].clone(), b);
        seen.add(&way.tokens);
    }
    pairs
}
