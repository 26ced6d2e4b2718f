//! Makes attempts at a plan until one passes, or until each remaining fault is its own choice's.
//!
//! Rewriting and lookahead can go on for ever, so each choice has a budget for each. So that many
//! hopeless choices do not take minutes, there are shared budgets too. Lookahead charges only its
//! failures to its own. Rewriting cannot tell at first, and one hopeless conflict can use up what a
//! sound choice needed. That choice must not be blamed. So a failed attempt is repeated without the
//! rewritings that proved hopeless, and with larger budgets if need be.
//!
//! A conflict that a spent budget left behind is *unexamined*. It is reported apart from the
//! faults.

mod order;

pub(crate) use order::Wanted;

use super::decide::{Budget, Decisions};
use super::functions::Functions;
use super::rewrite::{Abandoned, Skip, Strategy};
use super::{DeadPart, MAX_VISITS_IN_ALL, Plan, dead, decide, nesting};
use crate::analyse::{
    Conflict, ConflictKind, Fault, LookaheadLimit, Obstacle, Pick, Sets, Stage, rules_used,
};
use ll1_model::collections::{Map, Set};
use ll1_model::graph;
use ll1_model::{Grammar, Lookahead, RuleId, TokenSet};

/// If a grammar took at most this many steps of rewriting, a changed copy is proved from scratch.
const CHEAP_STEPS: usize = 2_000;

/// If it took more, a faulty rule that took more steps than this is skipped in the copies that were
/// made to mend other rules.
const COSTLY_RULE: usize = 100;

/// How many attempts are made at a grammar that is sure to have a fault.
const MAX_ATTEMPTS: usize = 3;

pub struct Proof {
    /// `None` if there are faults.
    pub plan: Option<Plan>,
    pub faults: Vec<Fault>,
    /// Conflicts that were left when `faults` had used up a budget. They may well be none.
    pub unexamined: Vec<Fault>,
    pub dead_parts: Vec<DeadPart>,
    /// The places at which `#[ordered]` picks a tree. Each has [`Stage::Ordered`].
    pub settled_by_order: Vec<Conflict>,
    late_picks: usize,
    far_looks: Vec<(RuleId, TokenSet)>,
    strategy: Strategy,
    abandoned: Vec<Abandoned>,
    /// By rule.
    rewriting_steps: Vec<usize>,
    visits: usize,
}

/// What the costly parts of all attempts took.
#[derive(Default)]
pub struct Effort {
    pub rewriting_steps: usize,
    /// Of points in the grammar, by `#[lookahead]`.
    pub visits: usize,
    pub attempts: usize,
}

/// Proves that the grammar has a deterministic parser, and plans it.
pub fn prove(grammar: &Grammar, sets: &Sets) -> Proof {
    Prover { grammar, sets, max_visits: None, effort: &mut Effort::default() }
        .run(Strategy::default())
}

impl Proof {
    /// The proof of a copy that was changed in `rules`, to mend a conflict on `tokens`. Costly
    /// rewritings that failed, and have nothing to do with either, are not tried again.
    pub fn of_copy(
        &self,
        grammar: &Grammar,
        sets: &Sets,
        rules: &[RuleId],
        tokens: &TokenSet,
        more_visits: usize,
        effort: &mut Effort,
    ) -> Proof {
        let mut strategy = Strategy::default();
        if self.rewriting_steps.iter().sum::<usize>() > CHEAP_STEPS {
            strategy = Strategy { skips: Map::default(), only_for: None, ..self.strategy.clone() };
            let users = graph::reversed(&rules_used(grammar));
            let reaches = graph::reachable(&users, rules.iter().map(|rule| rule.index()));
            let is_futile = |rule: &RuleId| {
                self.rewriting_steps[rule.index()] > COSTLY_RULE && !rules.contains(rule)
            };
            strategy.set_aside = self.conflicts().map(|it| it.rule).filter(is_futile).collect();
            for it in &self.abandoned {
                let concerned = rules.contains(&it.rule)
                    || it.key.iter().any(|(rule, _)| rules.contains(rule))
                    || (it.opens.is_some_and(|rule| reaches[rule.index()])
                        && it.tokens.intersects(tokens));
                if !concerned {
                    let known = self.strategy.skips.get(&it.key);
                    let anywhere = known.is_some_and(|skip| skip.anywhere);
                    let skip = Skip { obstacle: it.obstacle, cut_short: it.cut_short, anywhere };
                    strategy.skips.insert(it.key, skip);
                }
            }
        }
        strategy.is_for_copy = true;
        Prover { grammar, sets, max_visits: Some(self.visits + more_visits), effort }.run(strategy)
    }

    fn conflicts(&self) -> impl Iterator<Item = &Conflict> {
        self.faults.iter().chain(&self.unexamined).filter_map(Fault::conflict)
    }

    /// The strategy for another attempt, if that could clear a choice of blame.
    fn next_strategy(&self, attempts: usize) -> Option<Strategy> {
        let mut next = self.strategy.clone();
        let was_cut = next.doublings == 0 && self.abandoned.iter().any(|it| it.cut_short);
        let spends_more = !next.is_for_copy && (was_cut || self.faults.is_empty());
        next.doublings += u32::from(spends_more);

        // A trial that failed with all of its steps is hopeless, unless it was stuck in another
        // that failed. Then it may succeed once that one is skipped.
        let mut failed = Set::default();
        for it in self.abandoned.iter().filter(|it| !it.cut_short) {
            failed.insert(it.key);
        }
        let mut newly_hopeless = Set::default();
        for it in self.abandoned.iter().filter(|it| !it.cut_short) {
            if next.skips.get(&it.key).is_none()
                && !it.stuck_in.iter().any(|key| failed.contains(key))
            {
                next.skips.insert(
                    it.key,
                    Skip { obstacle: it.obstacle, cut_short: false, anywhere: true },
                );
                newly_hopeless.insert(it.key);
            }
        }
        let mut inner_trials = self.abandoned.iter().flat_map(|it| &it.stuck_in);
        let frees_another = inner_trials.any(|key| newly_hopeless.contains(key));
        (spends_more || (frees_another && attempts < MAX_ATTEMPTS)).then_some(next)
    }
}

struct Prover<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    /// For each attempt. Without it, the budgets grow until the verdict is known.
    max_visits: Option<usize>,
    effort: &'a mut Effort,
}

impl Prover<'_> {
    fn run(&mut self, strategy: Strategy) -> Proof {
        let mut proof = self.first_attempt(strategy);
        // These conflicts say how far looking ahead got, which those of a later attempt may not.
        let mut first_faults: Map<[Pick; 2], Conflict> = Map::default();
        for conflict in proof.faults.iter().filter_map(Fault::conflict) {
            if matches!(conflict.stage, Stage::Lookahead(_)) {
                first_faults.insert(conflict.picks, conflict.clone());
            }
        }
        proof = self.with_rules_opened(proof);
        let mut attempts = 1;
        while proof.plan.is_none()
            && let Some(strategy) = proof.next_strategy(attempts)
        {
            attempts += 1;
            proof = self.attempt(strategy);
        }
        for fault in &mut proof.faults {
            if let Some(first) = fault.conflict().and_then(|it| first_faults.get(&it.picks)) {
                *fault = Fault::Conflict(first.clone());
            }
        }
        proof
    }

    /// Tries again with rules opened up even where they have a `#[lookahead(k)]`. Looking ahead makes
    /// less code, so it had the first try.
    fn with_rules_opened(&mut self, first: Proof) -> Proof {
        let grammar = self.grammar;
        let has_limit = |rule| matches!(grammar.lookahead(rule), Some(Lookahead::Tokens(_)));
        if !grammar.rewrites() || !grammar.rule_ids().any(has_limit) {
            return first;
        }
        let mut opens = vec![false; grammar.rules.len()];
        let mut blamed = Set::default();
        for conflict in first.conflicts() {
            blamed.insert(conflict.picks);
            opens[conflict.rule.index()] |= matches!(
                conflict.stage,
                Stage::Lookahead(_)
                    | Stage::LookaheadTooLarge(_)
                    | Stage::GaveUp(Obstacle::Unbounded)
            );
        }
        if !opens.contains(&true) {
            return first;
        }
        let everywhere = vec![true; opens.len()];
        let second = self.attempt(Strategy { opens: everywhere, ..first.strategy.clone() });
        if second.conflicts().all(|conflict| blamed.contains(&conflict.picks)) {
            return second;
        }
        self.attempt(Strategy { opens, ..first.strategy })
    }

    fn attempt(&mut self, strategy: Strategy) -> Proof {
        let Prover { grammar, sets, .. } = *self;
        let mut functions = Functions::new(grammar, sets, &strategy);
        let abandoned = std::mem::take(&mut functions.abandoned);
        let rewriting_steps = std::mem::take(&mut functions.rewriting_steps);
        let budget = match self.max_visits {
            Some(visits) => Budget::ForAll(visits),
            None => Budget::ForFailures(strategy.scaled(MAX_VISITS_IN_ALL)),
        };
        let Decisions {
            mut plan,
            mut faults,
            settled_by_order,
            outranked_parts,
            far_looks,
            late_picks,
            visits,
        } = decide::plan(grammar, sets, functions, budget);
        self.effort.rewriting_steps += rewriting_steps.iter().sum::<usize>();
        self.effort.visits += visits;
        self.effort.attempts += 1;

        let mut dead_parts = dead::parts(grammar, sets, &plan);
        dead_parts.extend(outranked_parts);
        let plan = faults.is_empty().then(|| {
            nesting::mark(&mut plan.functions, grammar);
            plan
        });
        let unexamined =
            faults.extract_if(.., |fault| is_unexamined(grammar, fault, &abandoned)).collect();
        Proof {
            plan,
            faults,
            unexamined,
            dead_parts,
            settled_by_order,
            far_looks,
            late_picks,
            strategy,
            abandoned,
            rewriting_steps,
            visits,
        }
    }
}

fn is_unexamined(grammar: &Grammar, fault: &Fault, abandoned: &[Abandoned]) -> bool {
    let Some(conflict) = fault.conflict() else { return false };
    // A conflict about where a rule ends is settled in its callers, so a trial in any rule counts.
    let could_settle = |it: &Abandoned| {
        it.tokens.intersects(&conflict.tokens)
            && (it.rule == conflict.rule || conflict.kind != ConflictKind::FirstFirst)
    };
    // One trial at this very conflict that failed with all of its steps is enough to keep it.
    let names = conflict.picks.map(|pick| (pick.rule(grammar), pick.key(grammar)));
    let keeps = |it: &Abandoned| {
        let is_at_its_end =
            it.opens == Some(conflict.rule) && conflict.kind != ConflictKind::FirstFirst;
        it.tokens.intersects(&conflict.tokens)
            && (is_at_its_end || it.key.iter().any(|name| names.contains(name)))
    };
    if conflict.stage == Stage::LookaheadTooLarge(LookaheadLimit::VisitsInAll) {
        return true;
    }
    abandoned.iter().any(|it| it.cut_short && could_settle(it))
        && !abandoned.iter().any(|it| !it.cut_short && keeps(it))
}
