//! Runs the analysis on changed copies, within a limit.

use super::{Fix, Remedy, Workshop, attributes};
use crate::analyse::{Conflict, ConflictKind, Fault, Obstacle, Sets, Stage};
use crate::collections::{CollectVec, Map, Set, sort_by_key};
use crate::explain::Findings;
use crate::explain::cause::{Cause, Key, fault_key};
use crate::limits::LOOKAHEAD;
use crate::model::{Grammar, RuleId};
use crate::plan;

/// The work that all the copies of one grammar may take. Analysing one symbol is one unit.
pub const WORK: usize = 40_000;

/// The least that a copy is charged, which bounds their number.
const LEAST_WORK: usize = WORK.div_ceil(120);

/// The work of one step of rewriting, and of one fault.
const STEP_WORK: usize = 8;
const FAULT_WORK: usize = 20;

/// How many points `#[lookahead]` visits for one unit.
const VISITS_PER_UNIT: usize = 3;

/// The trials for one cause.
pub struct Trials<'t, 'a> {
    workshop: &'t mut Workshop<'a>,
    found: &'t mut Findings,
    targets: Set<[Key; 2]>,
    nearest: Option<RuleId>,
    /// Changes that left only conflicts, which an attribute might settle.
    near_misses: Vec<(Fix, Vec<Conflict>)>,
}

impl<'t, 'a> Trials<'t, 'a> {
    pub fn new(workshop: &'t mut Workshop<'a>, cause: &Cause, found: &'t mut Findings) -> Self {
        // A repetition is mended where it stands, even if others repeat the same rule.
        let alone = matches!(cause.faults[0], Fault::EmptyRepetition(_));
        let faults = &cause.faults[..if alone { 1 } else { cause.faults.len() }];
        let mut targets = Set::default();
        for fault in faults {
            targets.insert(fault_key(workshop.grammar, fault));
        }
        let nearest = cause.nesting.map(|(rule, _)| rule);
        Trials { workshop, found, targets, nearest, near_misses: Vec::new() }
    }

    /// Keeps the change that `make` gives if it is a fix, and says whether it is.
    pub fn attempt(&mut self, make: &dyn Fn() -> Option<Fix>) -> bool {
        if self.workshop.work == 0 {
            self.found.cut_short = true;
            return false;
        }
        let Some(mut fix) = make() else {
            self.charge(self.workshop.grammar.symbols.len() / 8);
            return false;
        };
        let sets = Sets::new(&fix.grammar);
        let dropped =
            |&rule: &RuleId| self.workshop.sets.is_reachable(rule) && !sets.is_reachable(rule);
        fix.unused = fix.grammar.rule_ids().filter(dropped).collect_vec();
        let mut faults = self.analyse(&fix.grammar, &sets);
        // The analysis leaves lookahead unproved, and says nothing, where it meets left recursion.
        let looks_ahead = fix.lookahead.is_some()
            || fix.rules.iter().any(|&rule| fix.grammar[rule].lookahead.is_some());
        if looks_ahead && faults.iter().any(may_be_left_recursion) {
            self.found.waits_for_recursion = true;
            return false;
        }
        self.drop_those_of_other_errors(&fix.grammar, &mut faults);
        if faults.is_empty() {
            self.found.fixes.push(fix);
            return true;
        }
        self.remember(&fix, &faults[0]);
        let mut conflicts = Vec::new();
        for fault in faults {
            let Fault::Conflict(conflict) = fault else { return false };
            conflicts.push(conflict);
        }
        if fix.lookahead.is_none() && fix.preference.is_none() && fix.keeps_language {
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

    fn analyse(&mut self, grammar: &Grammar, sets: &Sets) -> Vec<Fault> {
        let visits = self.workshop.work * VISITS_PER_UNIT;
        let mut effort = plan::Effort { rewriting_steps: 0, visits_left: visits };
        let faults = plan::build_counting(grammar, sets, &mut effort).err().unwrap_or_default();
        self.found.cut_short |= effort.visits_left == 0;
        let work = grammar.symbols.len()
            + effort.rewriting_steps * STEP_WORK
            + (visits - effort.visits_left) / VISITS_PER_UNIT
            + faults.len() * FAULT_WORK;
        self.charge(work.max(LEAST_WORK));
        faults
    }

    fn charge(&mut self, work: usize) {
        self.workshop.work = self.workshop.work.saturating_sub(work);
    }

    fn drop_those_of_other_errors(&self, grammar: &Grammar, faults: &mut Vec<Fault>) {
        let mut counts: Map<[Key; 2], usize> = Map::default();
        faults.retain(|fault| {
            let key = fault_key(grammar, fault);
            let count = counts.get_or_insert(key, 0);
            *count += 1;
            self.targets.contains(&key) || Some(&*count) > self.workshop.known.get(&key)
        });
    }

    /// Tries lookahead and `#[prefer]` on the conflicts that `base` has.
    pub fn add_attributes(&mut self, base: &dyn Fn() -> Fix, conflicts: &[Conflict]) -> bool {
        let ambiguous = self.found.ambiguity.is_some();
        if !ambiguous && self.add_lookahead(base, conflicts) {
            return true;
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

    /// Finds the least lookahead that is enough.
    fn add_lookahead(&mut self, base: &dyn Fn() -> Fix, conflicts: &[Conflict]) -> bool {
        let grammar = self.workshop.grammar;
        let too_large =
            conflicts.iter().any(|conflict| matches!(conflict.stage, Stage::LookaheadTooLarge(_)));
        if too_large {
            return false;
        }
        let least = grammar[conflicts[0].rule].lookahead.unwrap_or(1) + 1;
        let with = |k| attributes::with_lookahead(base(), conflicts, k).filter(|_| k <= LOOKAHEAD);
        if self.attempt(&|| with(least)) {
            return true;
        }
        let worth_it =
            least < LOOKAHEAD && !self.found.cut_short && !self.found.waits_for_recursion;
        let widest = self.found.fixes.len();
        if !worth_it || !self.attempt(&|| with(LOOKAHEAD)) {
            return false;
        }
        if (least + 1..LOOKAHEAD).any(|k| self.attempt(&|| with(k))) {
            self.found.fixes.remove(widest);
        }
        true
    }

    /// If nothing worked alone, tries the near misses with an attribute added.
    pub fn finish(mut self) {
        if self.found.fixes.is_empty() {
            // A trial may add to the near misses, and asks what they are.
            for index in 0..self.near_misses.len() {
                let (fix, conflicts) = &self.near_misses[index];
                let (fix, conflicts) = (fix.clone(), conflicts.clone());
                let endless =
                    |conflict: &Conflict| conflict.stage == Stage::GaveUp(Obstacle::Unbounded);
                // Lookahead has then had its try at the same conflict.
                let futile =
                    self.found.despite_lookahead.is_some() && conflicts.iter().any(endless);
                if !futile && !self.found.fixes.iter().any(|found| found.remedy == fix.remedy) {
                    self.add_attributes(&|| fix.clone(), &conflicts);
                }
            }
        }
        self.finish_plainly();
    }

    pub fn finish_plainly(self) {
        sort_by_key(&mut self.found.fixes, &|fix| fix.drops_rust);
        // A change of meaning is a last resort.
        if self.found.fixes.iter().any(|fix| fix.keeps_language) {
            self.found.fixes.retain(|fix| fix.remedy != Remedy::Tighten);
        }
    }
}

fn may_be_left_recursion(fault: &Fault) -> bool {
    matches!(fault, Fault::LeftRecursion(_) | Fault::StuckRecursion(..) | Fault::Endless(_))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explain::search::Search;

    /// A grammar with enough faults to ask for this many would use up the work first.
    #[test]
    fn at_most_120_copies_are_analysed() {
        let (faulty, _) = crate::read::text(r#"grammar G; pub s ::= "a" | "a";"#);
        let (mended, _) = crate::read::text(r#"grammar G; pub s ::= "a";"#);
        let (sets, search) = (Sets::new(&faulty), Search::new(&faulty));
        let faults = plan::build(&faulty, &sets).unwrap_err();
        let causes = crate::explain::cause::causes(&faulty, &search, &faults);
        let mut workshop = Workshop::new(&faulty, &sets, &search, &faults);
        let mut found = Findings::default();
        let mut trials = Trials::new(&mut workshop, &causes[0], &mut found);
        let fix = || Some(Fix::new(Remedy::Factor, mended.clone(), Vec::new()));
        assert!((0..120).all(|_| trials.attempt(&fix)));
        assert!(!trials.attempt(&fix));
        assert!(found.cut_short);
    }
}
