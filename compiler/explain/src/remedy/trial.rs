//! Checks whether a change is a fix, by planning the changed copy of the grammar.
//!
//! It is one if the faults of this error are gone, and all that remain were there before. A change
//! that leaves only conflicts is a *near miss*. If nothing works alone, each near miss is tried
//! again with `#[lookahead]`, `#[ordered]` or `#[prefer]` added.

use super::budget::VISITS_PER_COPY;
use super::{Fix, FixFinder, Remedy, attributes};
use crate::Findings;
use crate::cause::{Cause, Key, fault_key};
use ll1_model::collections::{Map, Set};
use ll1_model::limits::LOOKAHEAD;
use ll1_model::print;
use ll1_model::{Grammar, Lookahead, RuleId, TokenSet};
use ll1_plan::analyse::{Conflict, ConflictKind, Fault, Obstacle, Pick, Sets, Stage};
use ll1_plan::{DeadPart, Effort, Proof};

/// How many fixes one error offers. More would only make it harder to choose.
const MAX_FIXES: usize = 3;

/// The trials for one cause.
pub struct Trials<'t, 'a> {
    pub(super) fix_finder: &'t mut FixFinder<'a>,
    pub(super) found: &'t mut Findings,
    targets: Set<[Key; 2]>,
    /// Where the faults lie, and on which tokens.
    rules: Vec<RuleId>,
    tokens: TokenSet,
    nearest: Option<RuleId>,
    /// Changes that left only conflicts, which an attribute might settle.
    near_misses: Vec<(Fix, Vec<Conflict>)>,
}

impl<'t, 'a> Trials<'t, 'a> {
    pub fn new(fix_finder: &'t mut FixFinder<'a>, cause: &Cause, found: &'t mut Findings) -> Self {
        // A repetition is mended where it stands, even if others repeat the same rule.
        let alone = matches!(cause.faults[0], Fault::EmptyRepetition(_));
        let faults = &cause.faults[..if alone { 1 } else { cause.faults.len() }];
        let mut targets = Set::default();
        for fault in faults {
            targets.insert(fault_key(fix_finder.grammar, fault));
        }
        let (mut rules, mut tokens) = (Vec::new(), TokenSet::new());
        for conflict in cause.conflicts() {
            rules.push(conflict.rule);
            rules.extend(conflict.picks.map(|pick| pick.rule(fix_finder.grammar)));
            tokens.add(&conflict.tokens);
        }
        rules.sort();
        rules.dedup();
        let nearest = cause.nesting.map(|(rule, _)| rule);
        Trials { fix_finder, found, targets, rules, tokens, nearest, near_misses: Vec::new() }
    }

    /// Keeps the change that `make` gives if it is a fix, and says whether it is.
    pub fn attempt(&mut self, make: &dyn Fn() -> Option<Fix>) -> bool {
        if self.fix_finder.budget.is_spent() {
            self.found.cut_short = true;
            return false;
        }
        let Some(mut fix) = make() else {
            self.fix_finder.budget.charge(self.fix_finder.grammar.symbols.len() / 8);
            return false;
        };
        fix.grammar.close_inner_operands();
        let sets = Sets::new(&fix.grammar);
        let dropped =
            |&rule: &RuleId| self.fix_finder.sets.is_reachable(rule) && !sets.is_reachable(rule);
        fix.unused = self.fix_finder.grammar.written_rules().filter(dropped).collect();
        let Proof { mut faults, mut unexamined, dead_parts, settled_by_order, .. } =
            self.analyse(&fix, &sets);
        self.drop_those_of_other_errors(&fix.grammar, &mut unexamined);
        if !unexamined.is_empty() {
            self.found.cut_short = true;
            return false;
        }
        if let Some(part) = dead_parts.iter().find(|part| self.is_newly_dead(&fix, part)) {
            let dead = match fix.preference {
                Some(_) => &mut self.found.dead_by_preference,
                None => &mut self.found.dead_by_order,
            };
            dead.get_or_insert(match part.pick {
                Pick::Alternative(alt) => print::alternative(&fix.grammar, alt),
                Pick::Enter(it) | Pick::Separator(it) | Pick::Leave(it) => {
                    print::symbol(&fix.grammar, it)
                }
                Pick::Return(rule) => fix.grammar[rule].name.clone(),
            });
            return false;
        }
        // The analysis leaves lookahead unproved, and says nothing, where it meets left recursion.
        let looks_ahead = fix.lookahead.is_some()
            || fix.rules.iter().any(|&rule| fix.grammar.lookahead(rule).is_some());
        if looks_ahead && faults.iter().any(may_be_left_recursion) {
            self.found.waits_for_recursion = true;
            return false;
        }
        self.drop_those_of_other_errors(&fix.grammar, &mut faults);
        if faults.is_empty() {
            fix.first_in_order = self.first_in_order(&fix, &settled_by_order);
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
        // The copy for an inner operand may exist only in the fix.
        let conflict = Conflict { rule: fix.grammar.original(conflict.rule), ..conflict.clone() };
        match (fix.remedy, &fix.lookahead, &conflict.stage) {
            (Remedy::Rewrite, None, _) => self.found.despite_rewrite = Some(conflict),
            (
                Remedy::Attribute,
                Some((Lookahead::Tokens(LOOKAHEAD), _)),
                Stage::Lookahead(tokens),
            ) => {
                self.found.despite_lookahead = Some(tokens.clone());
            }
            (Remedy::Attribute, Some((Lookahead::Ordered, _)), Stage::Inseparable(..)) => {
                self.found.despite_order = Some(conflict);
            }
            _ => {}
        }
    }

    /// Which pick of the example wins, by the choices that order has `settled` in the copy.
    fn first_in_order(&self, fix: &Fix, settled: &[Conflict]) -> Option<usize> {
        let keys = self.found.example.as_ref()?.1.map(|pick| pick.key(self.fix_finder.grammar));
        settled.iter().find_map(|conflict| {
            let [winner, loser] = conflict.picks.map(|pick| pick.key(&fix.grammar));
            (0..2).find(|&side| keys[side] == winner && keys[1 - side] == loser)
        })
    }

    fn analyse(&mut self, fix: &Fix, sets: &Sets) -> Proof {
        let (rules, mut effort) = ([&self.rules[..], &fix.rules].concat(), Effort::default());
        let original = self.fix_finder.proof;
        let proof = original.of_copy(
            &fix.grammar,
            sets,
            &rules,
            &self.tokens,
            VISITS_PER_COPY,
            &mut effort,
        );
        let size = fix.grammar.size() + 3 * fix.grammar.rules.len();
        self.fix_finder.budget.charge_copy(size, &effort, proof.faults.len());
        proof
    }

    /// Whether the `#[prefer]` or `#[ordered]` of a fix has left a part that no input matches.
    fn is_newly_dead(&self, fix: &Fix, part: &DeadPart) -> bool {
        let FixFinder { grammar, proof, .. } = &*self.fix_finder;
        let key = part.pick.key(&fix.grammar);
        (fix.preference.is_some() || fix.orders())
            && proof.dead_parts.iter().all(|it| it.pick.key(grammar) != key)
    }

    fn drop_those_of_other_errors(&self, grammar: &Grammar, faults: &mut Vec<Fault>) {
        let mut counts: Map<[Key; 2], usize> = Map::default();
        faults.retain(|fault| {
            let key = fault_key(grammar, fault);
            let count = counts.get_or_insert(key, 0);
            *count += 1;
            self.targets.contains(&key) || Some(&*count) > self.fix_finder.known.get(&key)
        });
    }

    /// Tries lookahead, order or `#[prefer]` on the conflicts that `base` has.
    pub fn add_attributes(&mut self, base: &dyn Fn() -> Fix, conflicts: &[Conflict]) {
        // Without a second tree, the way that loses is sure to have input that only it can parse.
        if self.found.ambiguity.is_none() {
            self.add_lookahead(base, conflicts);
            return;
        }
        let exits = conflicts.iter().all(|conflict| conflict.kind == ConflictKind::FirstFollow);
        let has_levels = self.found.fixes.iter().any(|fix| fix.remedy == Remedy::Precedence);
        let has_better = if exits {
            has_levels
        } else {
            !self.found.fixes.is_empty()
                || self.near_misses.iter().any(|(fix, _)| fix.remedy == Remedy::Factor)
        };
        // Order loses no sentence, so it comes before `#[prefer]`.
        if !has_levels {
            self.add_order(base, conflicts);
        }
        if has_better {
            return;
        }
        // Only the author knows which tree is meant, so both are offered.
        let nearest = self.nearest;
        let found = [0, 1].map(|side| {
            self.attempt(&|| attributes::with_preference(base(), conflicts, side, nearest))
        });
        if found != [true; 2] {
            self.attempt(&|| attributes::with_reserved_words(base(), conflicts));
        }
    }

    /// If nothing worked alone, tries the near misses with an attribute added.
    pub fn combine(&mut self) {
        if self.found.fixes.is_empty() {
            // A trial may add to the near misses, and asks what they are.
            for index in 0..self.near_misses.len() {
                let (fix, conflicts) = &self.near_misses[index];
                let (fix, conflicts) = (fix.clone(), conflicts.clone());
                let endless =
                    |conflict: &Conflict| conflict.stage == Stage::GaveUp(Obstacle::Unbounded);
                // In that case, lookahead has already failed on the same conflict.
                let futile =
                    self.found.despite_lookahead.is_some() && conflicts.iter().any(endless);
                if !futile && !self.found.fixes.iter().any(|found| found.remedy == fix.remedy) {
                    // Levels may have removed the second tree.
                    let base = || fix.clone();
                    let ranks = fix.remedy == Remedy::Precedence && self.found.ambiguity.is_some();
                    if ranks && self.add_lookahead(&base, &conflicts) {
                        continue;
                    }
                    self.add_attributes(&base, &conflicts);
                }
            }
        }
    }

    /// Whether nothing has worked, and mending other errors will not change that.
    pub fn is_hopeless(&self) -> bool {
        self.found.fixes.is_empty() && !self.found.waits_for_recursion
    }

    pub fn finish(self) {
        self.found.fixes.sort_by_key(|fix| fix.drops_rust);
        // A change of meaning is a last resort.
        if self.found.fixes.iter().any(|fix| fix.keeps_language && !fix.orders()) {
            self.found.fixes.retain(|fix| fix.remedy != Remedy::Tighten);
        }
        self.found.fixes.truncate(MAX_FIXES);
    }
}

fn may_be_left_recursion(fault: &Fault) -> bool {
    matches!(fault, Fault::LeftRecursion(_) | Fault::StuckRecursion(..) | Fault::Endless(_))
}
