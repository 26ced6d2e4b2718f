//! Finds fixes for a fault.
//!
//! A suggestion that does not work is worse than none. So each fix is made on a copy of the
//! grammar, and is offered only if the planner then finds the fault gone and no new one. This file
//! chooses which changes to try for each kind of fault, and in what order. `trial` checks them, and
//! the other modules make them.

mod attributes;
mod budget;
mod copier;
mod draft;
mod factor;
mod fix;
mod guards;
mod lists;
mod lookahead;
mod loops;
mod operators;
mod rust;
mod trial;

pub use fix::{Fix, Preference, Remedy};

use super::Findings;
use super::cause::{Cause, Key, fault_key, picks_of};
use super::search::SentenceSearch;
use super::written::callee;
use budget::Budget;
use draft::Draft;
use ll1_model::collections::Map;
use ll1_model::{Grammar, RuleId, SymbolId, SymbolKind};
use ll1_plan::Proof;
use ll1_plan::analyse::{Conflict, ConflictKind, Fault, Pick, Sets};
use trial::Trials;

/// Looks for the fixes of all errors of one grammar, within one budget.
pub struct FixFinder<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    search: &'a SentenceSearch<'a>,
    /// The faults of the grammar as it is, and how often each occurs.
    known: Map<[Key; 2], usize>,
    proof: &'a Proof,
    budget: Budget,
}

impl<'a> FixFinder<'a> {
    pub fn new(
        grammar: &'a Grammar,
        sets: &'a Sets,
        search: &'a SentenceSearch,
        proof: &'a Proof,
    ) -> Self {
        let mut known = Map::default();
        for fault in proof.faults.iter().chain(&proof.unexamined) {
            *known.get_or_insert(fault_key(grammar, fault), 0) += 1;
        }
        FixFinder { grammar, sets, search, known, proof, budget: Budget::new() }
    }

    pub fn begin_error(&mut self, found: &mut Findings) {
        self.budget.begin_error();
        found.no_trials_left = self.budget.is_spent_by_others();
    }

    pub fn mend_conflict(&mut self, cause: &Cause, found: &mut Findings) {
        // The copy for an inner operand is made anew from its original, with any fix.
        let mut conflicts = cause.conflicts();
        if conflicts.iter().any(|it| self.grammar.original(it.rule) == it.rule) {
            conflicts.retain(|it| self.grammar.original(it.rule) == it.rule);
        }
        self.mend(self.grammar, &conflicts, cause, found);
    }

    pub fn mend_unreachable(&mut self, conflict: &Conflict, cause: &Cause, found: &mut Findings) {
        let Pick::Alternative(winner) = conflict.picks[0] else { return };
        if self.budget.is_spent() {
            found.cut_short = true;
            return;
        }
        let mut base = self.grammar.clone();
        base[winner].prefer = None;
        self.mend(&base, &[conflict], cause, found);
        found.fixes.retain(|fix| fix.preference.is_none());
        for fix in &mut found.fixes {
            (fix.drops_preference, fix.keeps_language) = (true, false);
        }
    }

    fn mend(
        &mut self,
        base: &Grammar,
        conflicts: &[&Conflict],
        cause: &Cause,
        found: &mut Findings,
    ) {
        let (sets, search) = (self.sets, self.search);
        let draft = |rule| Draft::new(base, sets, search, rule);
        let conflict = conflicts[0];
        let rule = conflict.picks[0].rule(base);
        let follow = cause
            .evidence
            .as_ref()
            .filter(|s| !s.at_end())
            .and_then(|s| s.follow.as_ref()?.first());
        let site = follow.map(|&source| search.bnf.symbol(source));
        let mut trials = Trials::new(self, cause, found);

        let has_levels = conflict.picks.iter().all(|pick| pick.is_operator(base));
        if !has_levels && !search.left_cycle(conflict.rule).is_empty() {
            trials.attempt(&|| draft(conflict.rule)?.with_precedence());
        }
        let mut picks = picks_of(conflicts);
        picks.dedup();
        let left = if let Pick::Leave(symbol) = conflict.picks[1] { Some(symbol) } else { None };
        let both_empty = conflict.kind == ConflictKind::BothEmpty;
        let shares_start = conflict.kind != ConflictKind::FirstFollow;
        let reshapings: [(bool, &dyn Fn() -> Option<Fix>); 6] = [
            (both_empty, &|| draft(rule)?.without_second_empty(conflict.picks)),
            (left.is_some(), &|| draft(rule)?.with_list(left?)),
            (site.is_some(), &|| draft(base[site?].rule)?.with_list_opened(site?)),
            (shares_start && picks[0].is_operator(base), &|| {
                draft(rule)?.with_one_operator(&picks)
            }),
            (shares_start, &|| draft(rule)?.factored(&picks)),
            (site.is_some(), &|| draft(base[site?].rule)?.factored_from(site?)),
        ];
        for (applies, reshape) in reshapings {
            if applies && trials.attempt(reshape) {
                break;
            }
        }

        let mut rules: Vec<RuleId> = conflicts.iter().map(|conflict| conflict.rule).collect();
        rules.sort();
        rules.dedup();
        if !both_empty {
            let is_mended = trials.attempt(&|| attributes::with_rewrite(base, &rules));
            if !is_mended {
                let caller =
                    site.map(|site| base[site].rule).filter(|caller| !rules.contains(caller));
                trials.attempt(&|| attributes::with_rewrite(base, &[caller?]));
            }
        }
        if let Some((_, operand)) = cause.nesting.filter(|&(nested, s)| nested != base[s].rule) {
            trials.attempt(&|| operators::with_tight_operand(base, search, operand));
        }
        let conflicts: Vec<Conflict> = conflicts.iter().map(|&conflict| conflict.clone()).collect();
        trials
            .add_attributes(&|| Fix::new(Remedy::Attribute, base.clone(), Vec::new()), &conflicts);
        trials.combine();
        if let Some(evidence) = cause.evidence.as_ref().filter(|_| trials.is_hopeless()) {
            let guarded = |side| guards::with_guard(base, search, evidence, side);
            _ = trials.attempt(&|| guarded(0)) || trials.attempt(&|| guarded(1));
        }
        trials.finish();
    }

    pub fn mend_recursion(&mut self, rule: RuleId, cause: &Cause, found: &mut Findings) {
        let (grammar, sets, search) = (self.grammar, self.sets, self.search);
        let cycle = match cause.faults[0] {
            Fault::LeftRecursion(rules) => rules.clone(),
            _ => {
                let mut rules = Vec::new();
                for at in search.left_cycle(rule) {
                    rules.extend(callee(grammar, search.bnf.symbol(at)));
                }
                rules
            }
        };

        let mut trials = Trials::new(self, cause, found);
        let draft = |head| Draft::new(grammar, sets, search, head);
        let heads = &cycle[..cycle.len().min(3)];
        let has_levels =
            heads.iter().any(|&head| trials.attempt(&|| draft(head)?.with_precedence()));
        if !has_levels {
            let has_loop =
                heads.iter().any(|&head| trials.attempt(&|| draft(head)?.with_loop(&cycle)));
            if !has_loop {
                trials.attempt(&|| operators::with_tight_left_operand(grammar, sets, search, rule));
            }
            trials.attempt(&|| attributes::with_rewrite(grammar, &[rule]));
        }
        trials.combine();
        trials.finish();
    }

    pub fn mend_repetition(&mut self, symbol: SymbolId, cause: &Cause, found: &mut Findings) {
        let (grammar, sets, search) = (self.grammar, self.sets, self.search);
        let mut trials = Trials::new(self, cause, found);
        trials.attempt(&|| {
            Draft::new(grammar, sets, search, grammar[symbol].rule)?.with_solid_item(symbol)
        });
        trials.combine();
        trials.finish();
    }

    pub fn mend_endless(&mut self, rules: &[RuleId], cause: &Cause, found: &mut Findings) {
        let (grammar, sets, search) = (self.grammar, self.sets, self.search);
        let closes_cycle = |symbol: &&SymbolId| matches!(grammar[**symbol].kind, SymbolKind::Rule(rule) if rule == rules[0]);
        let call = rules
            .iter()
            .find_map(|&rule| grammar.symbols_of(rule).iter().find(closes_cycle).copied());
        let mut trials = Trials::new(self, cause, found);
        trials.attempt(&|| {
            Draft::new(grammar, sets, search, grammar[call?].rule)?.with_optional(call?)
        });
        trials.finish();
    }
}
