//! Limits what rewriting may spend, and records the rewritings that failed.
//!
//! Opening up need not end. With `a ::= "x" a | "y"` and `b ::= "x" b | "z"`, sharing the `"x"` of
//! `a | b` only leads to `a | b` again. So each rewriting is a *trial* with a budget of steps, and
//! is undone whole if it fails. A later attempt at the grammar learns from the record which trials
//! to skip.

use super::{Rewriter, Rewritten};
use crate::analyse::{Obstacle, Pick, PickKey};
use crate::proof::Wanted;
use crate::{Branch, MAX_REWRITE_STEPS, Op, Step};
use ll1_model::collections::Map;
use ll1_model::{Grammar, RuleId, TokenSet};

/// The steps that all the trials of a first attempt share. Once they are spent only small
/// rewritings succeed, so that many hopeless conflicts cost little more than a few.
const STEPS_IN_ALL: usize = 4 * MAX_REWRITE_STEPS;
const STEPS_PER_RULE: usize = 8;
const LEAST_ALLOWANCE: usize = 16;

/// How many branches one trial may make, and how many of them are as much work as a step.
const MAX_BRANCHES: usize = 20_000;
const BRANCHES_PER_STEP: usize = 4;

/// How one attempt at a grammar goes about rewriting.
#[derive(Clone, Default)]
pub(crate) struct Strategy {
    /// By rule: whether rewriting may open up rules in it, and open it up in others, although it
    /// has a `#[lookahead]`. It is empty if no rule may.
    pub opens: Vec<bool>,
    /// What is rewritten in rules with `#[ordered]`. Without this, everything is.
    pub only_for: Option<Wanted>,
    /// How often the shared budgets were doubled. Above 0, only failed trials count against them.
    pub doublings: u32,
    pub skips: Map<TrialKey, Skip>,
    /// The attempt only checks a fix, so its budgets are never raised.
    pub is_for_copy: bool,
    /// Rules that are neither rewritten nor decided. Only for copies, whose plan is not used.
    pub set_aside: Vec<RuleId>,
}

impl Strategy {
    pub fn scaled(&self, budget: usize) -> usize {
        budget.saturating_mul(2usize.saturating_pow(self.doublings))
    }

    pub(super) fn opens(&self, rule: RuleId) -> bool {
        self.opens.get(rule.index()) == Some(&true)
    }

    /// `None` if all the choices of `rule` are to be rewritten.
    pub(super) fn wanted(&self, grammar: &Grammar, rule: RuleId) -> Option<&Wanted> {
        self.only_for.as_ref().filter(|_| grammar.is_ordered(rule))
    }

    pub(super) fn steps_in_all(&self, grammar: &Grammar) -> usize {
        if self.is_for_copy && self.doublings > 0 {
            return STEPS_IN_ALL;
        }
        self.scaled(STEPS_IN_ALL) + STEPS_PER_RULE * grammar.rules.len()
    }
}

/// Names a trial by what the author wrote, so that it is known in other rules and in other copies.
pub(crate) type TrialKey = [(RuleId, PickKey); 2];

/// A trial that is known to fail.
#[derive(Clone, Copy)]
pub(crate) struct Skip {
    pub obstacle: Obstacle,
    pub cut_short: bool,
    /// Whether it is also skipped inside another trial, which then goes on without it.
    pub anywhere: bool,
}

/// A trial that failed.
pub(crate) struct Abandoned {
    pub key: TrialKey,
    /// The rule whose function it was for.
    pub rule: RuleId,
    /// The rule whose end it was to look past.
    pub opens: Option<RuleId>,
    pub tokens: TokenSet,
    pub obstacle: Obstacle,
    /// Whether it had fewer steps than a trial may have, because others had spent the shared ones.
    pub cut_short: bool,
    /// The other trials that it was in the middle of.
    pub stuck_in: Vec<TrialKey>,
}

/// What a trial is to settle.
pub(super) struct Contest {
    key: TrialKey,
    opens: Option<RuleId>,
    tokens: TokenSet,
}

fn named(grammar: &Grammar, pick: Pick) -> (RuleId, PickKey) {
    (pick.rule(grammar), pick.key(grammar))
}

impl Contest {
    /// Between two or more branches.
    pub fn of_rivals(grammar: &Grammar, rivals: &[Branch], tokens: TokenSet) -> Contest {
        let key = [&rivals[0], &rivals[1]].map(|it| named(grammar, it.picks[it.picks.len() - 1]));
        Contest { key, opens: None, tokens }
    }

    /// Between a step of `rule` and what follows it.
    pub fn of_exit(grammar: &Grammar, rule: RuleId, step: &Step, tokens: TokenSet) -> Contest {
        let (pick, opens) = match &step.op {
            Op::Call(call) => (Pick::Leave(call.symbol), Some(call.rule)),
            Op::Loop(looping) => (Pick::Leave(looping.symbol), None),
            Op::Choice(choice) => (choice.branches[0].picks[0], None),
            _ => (Pick::Return(rule), None),
        };
        Contest { key: [named(grammar, pick); 2], opens, tokens }
    }
}

impl Rewriter<'_> {
    fn allowance(&self) -> usize {
        self.steps_in_all.clamp(LEAST_ALLOWANCE, MAX_REWRITE_STEPS)
    }

    pub(super) fn spend(&mut self, steps: usize) -> Rewritten<()> {
        self.steps_spent += steps;
        self.steps_in_all = self.steps_in_all.saturating_sub(steps);
        self.ran_out |= steps > self.steps_left;
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Obstacle::Unbounded)?;
        Ok(())
    }

    /// One step may open up a rule of any width, so branches have a limit of their own.
    pub(super) fn count_branches(&mut self, count: usize) -> Rewritten<()> {
        self.steps_spent += count / BRANCHES_PER_STEP;
        self.branches_made += count;
        if self.on_trial && self.branches_made > MAX_BRANCHES {
            return Err(Obstacle::Unbounded);
        }
        Ok(())
    }

    /// Makes a loop of the left recursion of the current rule.
    pub(super) fn unwind<T>(&mut self, run: &dyn Fn(&mut Self) -> Rewritten<T>) -> Rewritten<T> {
        let shared = self.steps_in_all;
        let is_first = self.strategy.doublings == 0;
        let allowance = if is_first { self.allowance() } else { MAX_REWRITE_STEPS };
        (self.steps_left, self.ran_out) = (allowance, false);
        let outcome = run(self);
        if !is_first {
            self.steps_in_all = shared;
        } else if self.ran_out && allowance < MAX_REWRITE_STEPS {
            let key = [named(self.grammar, Pick::Return(self.rule)); 2];
            self.abandon(
                Contest { key, opens: None, tokens: TokenSet::new() },
                Obstacle::Unbounded,
                true,
            );
        }
        outcome
    }

    /// Runs a rewriting that may come to nothing. The inner `Err` means that it failed and the
    /// caller can go on without it. The outer `Err` means that the trial around it has failed too.
    ///
    /// Only the outermost trial is undone on its own, because a grammar must never be accepted just
    /// for having been unfolded as deep as the limit allows.
    pub(super) fn trial<T>(
        &mut self,
        contest: Contest,
        run: &mut dyn FnMut(&mut Self) -> Rewritten<T>,
    ) -> Rewritten<Rewritten<T>> {
        let skip = self.strategy.skips.get(&contest.key).copied();
        if self.on_trial {
            if let Some(skip) = skip.filter(|skip| skip.anywhere) {
                return Ok(Err(skip.obstacle));
            }
            self.inner_trials.push(contest.key);
            let done = run(self)?;
            self.inner_trials.pop();
            return Ok(Ok(done));
        }
        if let Some(skip) = skip {
            self.abandon(contest, skip.obstacle, skip.cut_short);
            return Ok(Err(skip.obstacle));
        }
        let (nesting, shared, spent) = (self.nesting, self.steps_in_all, self.steps_spent);
        let allowance = self.allowance();
        (self.on_trial, self.overtaken, self.ran_out) = (true, None, false);
        (self.steps_left, self.branches_made) = (allowance, 0);
        let outcome = run(self).map_err(|obstacle| match (obstacle, self.overtaken) {
            (Obstacle::Unbounded, Some(alt)) => Obstacle::Action(alt),
            _ => obstacle,
        });
        (self.on_trial, self.nesting) = (false, nesting);
        if self.strategy.doublings > 0 {
            let wasted = if outcome.is_ok() { 0 } else { self.steps_spent - spent };
            self.steps_in_all = shared.saturating_sub(wasted);
        }
        if let Err(obstacle) = outcome {
            self.abandon(contest, obstacle, self.ran_out && allowance < MAX_REWRITE_STEPS);
        }
        Ok(outcome)
    }

    fn abandon(&mut self, contest: Contest, obstacle: Obstacle, cut_short: bool) {
        let Contest { key, opens, tokens } = contest;
        let mut stuck_in = std::mem::take(&mut self.inner_trials);
        stuck_in.retain(|inner| *inner != key);
        let rule = self.rule;
        self.abandoned.push(Abandoned { key, rule, opens, tokens, obstacle, cut_short, stuck_in });
    }
}
