//! How often each thing happened. A test in which no grammar needs order would prove nothing of it.

use super::MODES;
use super::parser::Outcome;
use crate::cases::source::opt_ins;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// What may hold of a grammar in one mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fact {
    Compiles,
    /// It does not compile with `#[lookahead]` in the place of `#[ordered]`.
    NeedsOrder,
    LooksFar,
    PassesGroups,
    PassesRules,
    /// Some input of it has this outcome.
    Has(Outcome),
}

/// A mode's index, a fact, and of how many grammars in a hundred it must hold at least.
const FLOORS: &[(usize, Fact, usize)] = &[
    (1, Fact::Compiles, 24),
    (1, Fact::LooksFar, 2),
    (2, Fact::Compiles, 26),
    (3, Fact::Compiles, 42),
    (3, Fact::NeedsOrder, 12),
    (3, Fact::LooksFar, 6),
    (3, Fact::PassesGroups, 2),
    (3, Fact::PassesRules, 1),
    (3, Fact::Has(Outcome::FirstTree), 12),
    (4, Fact::Compiles, 48),
    (4, Fact::NeedsOrder, 14),
    (4, Fact::LooksFar, 2),
    (4, Fact::Has(Outcome::FirstTree), 14),
];

/// Fewer grammars than this may miss a floor by chance.
const ENOUGH: usize = 50;

#[derive(Default)]
pub struct Tally {
    pub grammars: usize,
    /// Both by the index of a mode.
    facts: [BTreeMap<Fact, usize>; MODES.len()],
    inputs: [BTreeMap<Outcome, usize>; MODES.len()],
}

impl Tally {
    pub fn add(&mut self, mode: usize, facts: impl Iterator<Item = Fact>, outcomes: &[Outcome]) {
        for fact in BTreeSet::from_iter(facts.chain(outcomes.iter().map(|&it| Fact::Has(it)))) {
            *self.facts[mode].entry(fact).or_default() += 1;
        }
        for &outcome in outcomes {
            *self.inputs[mode].entry(outcome).or_default() += 1;
        }
    }

    pub fn assert_coverage(&self) {
        for &(mode, fact, floor) in FLOORS.iter().filter(|_| self.grammars >= ENOUGH) {
            let count = self.facts[mode].get(&fact).copied().unwrap_or(0);
            assert!(count >= floor * self.grammars / 100, "{fact:?} is rare in mode {mode}");
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} grammars", self.grammars)?;
        for (index, mode) in MODES.iter().enumerate() {
            writeln!(f, "mode {index}: {}", opt_ins(mode.rewrite, mode.lookahead))?;
            for (fact, &count) in &self.facts[index] {
                write!(f, "  {:5.1}% {fact:?}", 100.0 * count as f64 / self.grammars as f64)?;
                match fact {
                    Fact::Has(outcome) => writeln!(f, ", {} inputs", self.inputs[index][outcome])?,
                    _ => writeln!(f)?,
                }
            }
        }
        Ok(())
    }
}
