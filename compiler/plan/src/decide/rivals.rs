//! Deals with *rivals*: branches that still want the same token after rewriting and `#[prefer]`.
//!
//! Both branches of `ID "=" e | ID "(" ")"` want `ID`. With lookahead, the token after it settles
//! that. Without, it is a conflict, which is reported with its kind and with what had been tried.

use super::choice::BranchTokens;
use super::report::overlapping;
use super::{Budget, ChoiceSite, Decider};
use crate::analyse::{Fault, LookaheadLimit, Obstacle, Pick, Stage};
use crate::flow::Flow;
use crate::lookahead::{Contest, Decided, Undecided, Way};
use crate::program::{Arm, Target};
use crate::{Choice, Decision};
use ll1_model::{Grammar, Lookahead, RuleId, TokenSet, limits};

/// The part of a decision that is about the tokens that several ways want.
#[derive(Default)]
pub(super) struct Contested {
    pub decision: Decision,
    /// By state of lookahead: the tokens that some way can take there.
    pub wanted_later: Vec<TokenSet>,
}

/// Two ways, and how far lookahead got with them.
type Unsettled = ([usize; 2], Option<Stage>);

impl Decider<'_> {
    /// Decides the tokens that several ways still want, and takes them out of what those ways own.
    /// `None` if a fault is in the way.
    pub(super) fn contested(
        &mut self,
        choice: &Choice,
        ways: &mut [BranchTokens],
        flow: &mut Flow<'_>,
        site: &ChoiceSite<'_>,
    ) -> Option<Contested> {
        let (mut tokens, mut wanted) = (TokenSet::new(), TokenSet::new());
        for way in ways.iter().filter(|way| way.is_plain) {
            tokens.add(&wanted.intersection(&way.tokens));
            wanted.add(&way.tokens);
        }
        for way in ways.iter_mut().filter(|way| way.is_plain) {
            way.own = way.tokens.without(&tokens);
        }
        let asked = lookahead_asked(self.grammar, choice, site.rule);
        // Two readings of a soft keyword cannot be taken as one token, so rewriting looks past it.
        let mut obstacles = choice.unmerged.iter().map(|it| it.1).chain(choice.obstacle);
        let for_soft_keyword = asked.is_none() && obstacles.any(|it| it == Obstacle::SoftKeyword);
        let asked = asked.unwrap_or(Lookahead::Tokens(if for_soft_keyword {
            limits::LOOKAHEAD
        } else {
            1
        }));

        let unsettled: Vec<Unsettled> = if asked == Lookahead::Tokens(1) || tokens.is_empty() {
            let mut pairs = overlapping(ways, self.grammar);
            // Two ways can both be empty where nothing follows, as at the end of a guard.
            pairs.retain(|&(a, b)| !tokens.is_empty() || !outranks(self.grammar, choice, a, b));
            if pairs.is_empty() {
                return Some(Contested::default());
            }
            pairs.into_iter().map(|(a, b)| ([a, b], None)).collect()
        } else {
            match self.look_ahead(choice, ways, &tokens, asked, site) {
                Ok(decided) => {
                    return Some(self.accept(choice, ways, &tokens, decided, flow, site));
                }
                Err(unsettled) => unsettled,
            }
        };
        for (pair, stage) in unsettled {
            let unexamined = Stage::LookaheadTooLarge(LookaheadLimit::VisitsInAll);
            let stage = stage.filter(|stage| !for_soft_keyword || *stage == unexamined);
            let conflict = self.conflict(choice, ways, pair, stage, flow, site);
            if self.reported.insert(conflict.picks) {
                self.found.faults.push(Fault::Conflict(conflict));
            }
        }
        None
    }

    /// The error is empty if left recursion, which is a fault of its own, is all that is in the way.
    fn look_ahead(
        &mut self,
        choice: &Choice,
        ways: &[BranchTokens],
        tokens: &TokenSet,
        asked: Lookahead,
        site: &ChoiceSite<'_>,
    ) -> Result<Decided, Vec<Unsettled>> {
        let grammar = self.grammar;
        let mut rivals: Vec<usize> = (0..ways.len())
            .filter(|&it| ways[it].is_plain && ways[it].tokens.intersects(tokens))
            .collect();
        if asked == Lookahead::Ordered {
            rivals.sort_by_key(|&it| &choice.branches[it].rank);
        }
        let way = |&branch: &usize| Way {
            branch,
            tokens: ways[branch].tokens.clone(),
            has_lost_tokens: ways[branch].has_lost_tokens,
            is_nonassoc: choice.branches[branch].guard.is_some_and(|it| it.bar.is_some()),
            ends: if let Pick::Return(rule) = choice.branches[branch].picks[0] {
                Some(rule)
            } else {
                None
            },
        };
        let conditions = choice.branches.iter().filter_map(|branch| branch.condition);
        let mut contest = Contest {
            rule: site.rule,
            choice: site.index,
            tokens,
            ways: rivals.iter().map(way).collect(),
            limit: if let Lookahead::Tokens(count) = asked { Some(count) } else { None },
            outranks: &|a, b| outranks(grammar, choice, a, b),
            has_order: asked == Lookahead::Ordered,
            is_delayed: choice.factored,
            failed_guards: conditions.filter(|&alt| grammar[alt].when.is_none()).collect(),
        };
        let allowed = match self.budget {
            Budget::ForAll(left) | Budget::ForFailures(left @ 0) => left,
            Budget::ForFailures(_) => usize::MAX,
        };
        let analyser =
            self.analyser.as_mut().expect("a grammar that may look ahead has an analyser");
        let (mut outcome, mut visits) = analyser.decide(&contest, allowed);
        // Order keeps more positions apart, so a choice that does not need it may fit without it.
        let is_too_large = |it: &Undecided| {
            matches!(it, Undecided::TooLarge(LookaheadLimit::Peeks | LookaheadLimit::Visits))
        };
        if contest.has_order
            && outcome.as_ref().is_err_and(|failures| failures.iter().all(is_too_large))
        {
            contest.has_order = false;
            let (plain, more) = analyser.decide(&contest, allowed.saturating_sub(visits));
            (outcome, visits) = (plain.or(outcome), visits + more);
        }

        self.found.visits += visits;
        match &mut self.budget {
            Budget::ForFailures(_) if outcome.is_ok() => {}
            Budget::ForAll(left) | Budget::ForFailures(left) => *left = left.saturating_sub(visits),
        }
        let unsettled = |failure| match failure {
            Undecided::Both(pair, stage) => Some((pair, Some(stage))),
            Undecided::TooLarge(limit) => {
                Some((first_pair(ways, &rivals), Some(Stage::LookaheadTooLarge(limit))))
            }
            Undecided::Unknown => None,
        };
        outcome.map_err(|failures| failures.into_iter().filter_map(unsettled).collect())
    }

    fn accept(
        &mut self,
        choice: &Choice,
        ways: &mut [BranchTokens],
        tokens: &TokenSet,
        decided: Decided,
        flow: &mut Flow<'_>,
        site: &ChoiceSite<'_>,
    ) -> Contested {
        let Decided { mut arms, states, wanted, distance, far_tokens, outrankings, .. } = decided;
        // FOLLOW may hold a token that no path really leads to. Any way will do for that.
        let mut unused = arms.iter().fold(tokens.clone(), |left, arm| left.without(&arm.tokens));
        for (branch, way) in ways.iter().enumerate().filter(|(_, way)| way.is_plain) {
            if way.tokens.intersects(&unused) {
                Arm::add(&mut arms, &way.tokens.intersection(&unused), Target::Branch(branch));
                unused = unused.without(&way.tokens);
            }
        }
        let mut wins = vec![false; ways.len()];
        for arm in arms.iter().chain(states.iter().flat_map(|state| &state.arms)) {
            if let Target::Branch(branch) = arm.target {
                wins[branch] = true;
            }
        }
        states.iter().filter_map(|state| state.otherwise).for_each(|branch| wins[branch] = true);

        self.found.plan.goes_beyond_one_token |= !states.is_empty() || !outrankings.is_empty();
        let is_rewritten = choice.factored || choice.branches.iter().any(|it| it.picks.len() > 1);
        self.found.late_picks += usize::from(is_rewritten && !outrankings.is_empty());
        let mut outranked = Vec::new();
        for it in outrankings {
            let [winner, loser] = it.branches;
            ways[loser].is_outranked = !wins[loser] && ways[loser].own.is_empty();
            let mut conflict =
                self.conflict(choice, ways, it.branches, Some(Stage::Ordered(it.seen)), flow, site);
            let (won, lost) = choice.branches[winner].picks_apart_from(&choice.branches[loser]);
            (conflict.picks, conflict.tokens) = ([won[0], lost[0]], it.first_tokens.clone());
            if self.ordered.insert(conflict.picks) {
                self.found.settled_by_order.push(conflict);
            }
            outranked.push((loser, it.first_tokens));
        }
        if outranked.is_empty() {
            self.found.far_looks.push((site.rule, far_tokens));
        }
        let decision =
            Decision { arms, lookahead: states, distance, outranked, ..Decision::default() };
        Contested { decision, wanted_later: wanted }
    }
}

/// Whether branch `a` comes before `b`, and the two part in a rule with `#[ordered]`.
fn outranks(grammar: &Grammar, choice: &Choice, a: usize, b: usize) -> bool {
    let (a, b) = (&choice.branches[a], &choice.branches[b]);
    let (ours, theirs) = a.picks_apart_from(b);
    let is_ordered = |pick: Pick| grammar.is_ordered(pick.rule(grammar));
    a.rank.precedes(&b.rank) && is_ordered(ours[0]) && is_ordered(theirs[0])
}

/// The first of `rivals`, and the first that shares a token with it.
fn first_pair(ways: &[BranchTokens], rivals: &[usize]) -> [usize; 2] {
    let other = rivals[1..].iter().find(|&&it| ways[it].tokens.intersects(&ways[rivals[0]].tokens));
    [rivals[0], *other.expect("each contested token is wanted twice")]
}

/// The most lookahead that `rule`, or a rule that was opened up into its `choice`, asks for.
fn lookahead_asked(grammar: &Grammar, choice: &Choice, rule: RuleId) -> Option<Lookahead> {
    let picks = choice.branches.iter().flat_map(|branch| &branch.picks);
    let asked = picks.map(|pick| match grammar.lookahead(pick.rule(grammar)) {
        Some(Lookahead::Tokens(_)) if !matches!(pick, Pick::Alternative(_)) => None,
        asked => asked,
    });
    asked.fold(grammar.lookahead(rule), Option::max)
}
