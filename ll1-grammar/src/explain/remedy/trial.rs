//! Runs the analysis on changed copies, within a limit.

use super::{Fix, Remedy, Workshop, attributes};
use crate::analyse::{Conflict, ConflictKind, Fault, Sets, Stage};
use crate::explain::Findings;
use crate::explain::cause::{Cause, Key, fault_key};
use crate::limits::LOOKAHEAD;
use crate::model::{Grammar, RuleId};
use crate::plan;
use std::collections::{BTreeMap, BTreeSet};

/// How many symbols may be analysed over all the copies of one grammar.
const SYMBOLS_TRIED: usize = 24_000;

/// The most copies that are analysed for one grammar.
const MAX_TRIALS: usize = 120;

pub fn allowance(grammar: &Grammar) -> usize {
    (SYMBOLS_TRIED / grammar.symbols.len().max(1)).min(MAX_TRIALS)
}

/// The trials for one cause.
pub struct Trials<'t, 'a> {
    workshop: &'t mut Workshop<'a>,
    found: &'t mut Findings,
    targets: BTreeSet<[Key; 2]>,
    nearest: Option<RuleId>,
    /// Changes that left only conflicts, which an attribute might settle.
    near_misses: Vec<(Fix, Vec<Conflict>)>,
}

impl<'t, 'a> Trials<'t, 'a> {
    pub fn new(workshop: &'t mut Workshop<'a>, cause: &Cause, found: &'t mut Findings) -> Self {
        // A repetition is mended where it stands, even if others repeat the same rule.
        let alone = matches!(cause.faults[0], Fault::EmptyRepetition(_));
        let faults = &cause.faults[..if alone { 1 } else { cause.faults.len() }];
        let targets = faults.iter().map(|fault| fault_key(workshop.grammar, fault)).collect();
        let nearest = cause.nesting.map(|(rule, _)| rule);
        Trials { workshop, found, targets, nearest, near_misses: Vec::new() }
    }

    /// Keeps the change that `make` gives if it is a fix, and says whether it is.
    pub fn attempt(&mut self, make: &dyn Fn() -> Option<Fix>) -> bool {
        if self.workshop.trials == 0 {
            self.found.cut_short = true;
            return false;
        }
        let Some(mut fix) = make() else { return false };
        self.workshop.trials -= 1;
        let sets = Sets::new(&fix.grammar);
        let dropped =
            |&rule: &RuleId| self.workshop.sets.is_reachable(rule) && !sets.is_reachable(rule);
        fix.unused = fix.grammar.rule_ids().filter(dropped).collect();
        let faults = self.faults_left(&fix.grammar, &sets);
        if faults.is_empty() {
            self.found.fixes.push(fix);
            return true;
        }
        self.remember(&fix, &faults[0]);
        let conflict = |fault| match fault {
            Fault::Conflict(conflict) => Some(conflict),
            _ => None,
        };
        if let Some(conflicts) = faults.into_iter().map(conflict).collect()
            && fix.lookahead.is_none()
            && fix.preference.is_none()
            && fix.keeps_language
        {
            self.near_misses.push((fix, conflicts));
        }
        false
    }

    /// Keeps what the failure of an attribute says about the fault.
    fn remember(&mut self, fix: &Fix, left: &Fault) {
        let (Fault::Conflict(conflict), None) = (left, &fix.preference) else { return };
        match (fix.remedy, &fix.lookahead, &conflict.stage) {
            (Remedy::Rewrite, None, _) => self.found.despite_rewrite = Some(conflict.clone()),
            (Remedy::Attribute, Some((LOOKAHEAD, _)), Stage::Lookahead(tokens)) => {
                self.found.despite_lookahead = Some(tokens.clone());
            }
            _ => {}
        }
    }

    /// The faults of a copy, but for those that other errors report.
    fn faults_left(&self, grammar: &Grammar, sets: &Sets) -> Vec<Fault> {
        let mut faults = plan::build(grammar, sets).err().unwrap_or_default();
        let mut counts: BTreeMap<[Key; 2], usize> = BTreeMap::new();
        faults.retain(|fault| {
            let key = fault_key(grammar, fault);
            let count = counts.entry(key).or_default();
            *count += 1;
            self.targets.contains(&key) || Some(&*count) > self.workshop.known.get(&key)
        });
        faults
    }

    /// Tries lookahead and `#[prefer]` on the conflicts that `base` has.
    pub fn add_attributes(&mut self, base: &dyn Fn() -> Fix, conflicts: &[Conflict]) -> bool {
        let ambiguous = self.found.ambiguity.is_some();
        let hopeless = conflicts.iter().any(|conflict| conflict.stage == Stage::LookaheadTooLarge);
        // Where there is another fix, only the cheapest lookahead is worth naming.
        let next = self.workshop.grammar[conflicts[0].rule].lookahead.unwrap_or(1) + 1;
        let most = if self.found.fixes.is_empty() { LOOKAHEAD } else { next.min(LOOKAHEAD) };
        if !ambiguous && !hopeless {
            let with = |k| attributes::with_lookahead(base(), conflicts, k);
            if (2..=most).any(|k| self.attempt(&|| with(k))) {
                return true;
            }
        }
        // Without a second tree, the way that loses is sure to have input that only it can parse.
        let exits = conflicts.iter().all(|conflict| conflict.kind == ConflictKind::FirstFollow);
        let nearest = self.nearest;
        let with = |side| attributes::with_preference(base(), conflicts, side, nearest);
        ambiguous
            && self.found.fixes.iter().all(|fix| fix.remedy != Remedy::Precedence)
            && if exits {
                self.attempt(&|| with(0))
            } else {
                self.found.fixes.is_empty()
                    && self.near_misses.iter().all(|(fix, _)| fix.remedy != Remedy::Factor)
                    && (0..2).any(|side| self.attempt(&|| with(side)))
            }
    }

    /// If nothing worked alone, tries the near misses with an attribute added.
    pub fn finish(mut self) {
        if self.found.fixes.is_empty() {
            for (fix, conflicts) in self.near_misses.clone() {
                if !self.found.fixes.iter().any(|found| found.remedy == fix.remedy) {
                    self.add_attributes(&|| fix.clone(), &conflicts);
                }
            }
        }
        self.finish_plainly();
    }

    pub fn finish_plainly(self) {
        self.found.fixes.sort_by_key(|fix| fix.drops_rust);
    }
}
