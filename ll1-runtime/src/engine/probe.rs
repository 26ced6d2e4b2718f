//! Trial runs, which build nothing.
//!
//! A trial may meet what it cannot know: a `#[when]`, or tokens beyond the one that it was given.
//! It then goes every way, one after the other.

use super::oracle::{Effects, Oracle};
use super::{Input, Listener, Machine, Patch, Stop, Token};
use alloc::vec::Vec;

/// How many `#[when]` conditions one trial asks about. Further ones count as false.
const MAX_QUESTIONS: usize = 64;

/// How a trial ended.
#[allow(clippy::large_enum_variant, reason = "a box would cost every trial an allocation")]
pub(crate) enum Outcome<'base> {
    Paused(Machine<'base>),
    Accepted,
    /// At the token that starts here.
    Failed(usize),
}

/// Notes what supplied tokens were taken as.
#[derive(Default)]
pub(crate) struct Probe {
    /// Bits of an expectation: kinds, and the labels of the rules that began with them.
    pub taken: Vec<usize>,
    way: Way,
}

/// What has happened on one way through a trial.
#[derive(Clone, Default)]
struct Way {
    /// Of the rules that were called since the last token.
    labels: Vec<usize>,
    /// `None` once the way has guessed at a condition.
    effects: Option<Effects>,
}

/// When a trial ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    FirstWay,
    AllWays,
}

impl Listener for Probe {
    #[inline]
    fn token(&mut self, _: &mut Input<'_>, token: &Token, kind: u16, _: &Token) {
        if token.supplied > 0 {
            self.taken.push(kind.into());
            self.taken.extend(&self.way.labels);
        }
        self.way.labels.clear();
    }

    #[inline]
    fn call(&mut self, label: usize) {
        if label != 0 {
            self.way.labels.push(label);
        }
    }

    #[inline]
    fn effect(&mut self, address: usize) {
        if let Some(effects) = &mut self.way.effects {
            effects.add(address);
        }
    }
}

impl Probe {
    /// The best outcome over every way to settle what a trial cannot know.
    pub fn run<'base>(
        input: &mut Input<'_>,
        machine: Machine<'base>,
        until: usize,
    ) -> Outcome<'base> {
        Probe::default().explore(input, machine, until, Goal::FirstWay, None)
    }

    /// What a token of `kind` at `at` could be taken as, with anything after it.
    pub fn offer(
        input: &mut Input<'_>,
        machine: &Machine<'_>,
        kind: u16,
        at: usize,
        oracle: Option<&mut Oracle<'_>>,
    ) -> Vec<usize> {
        let (mut probe, mut machine) = (Probe::default(), machine.clone());
        probe.way.effects = oracle.as_ref().map(|oracle| oracle.evidence.effects_before);
        machine.edit(Patch::ending_with(kind, at));
        match probe.explore(input, machine, at + 1, Goal::AllWays, oracle) {
            Outcome::Accepted => alloc::vec![0],
            _ => probe.taken,
        }
    }

    fn explore<'base>(
        &mut self,
        input: &mut Input<'_>,
        mut machine: Machine<'base>,
        until: usize,
        goal: Goal,
        mut oracle: Option<&mut Oracle<'_>>,
    ) -> Outcome<'base> {
        let known_answers_are_free = oracle.as_ref().is_some_and(|oracle| oracle.is_first_error);
        let mut other_ways = Vec::new();
        let (mut furthest, mut questions) = (0, 0);
        loop {
            machine.denies_conditions = questions >= MAX_QUESTIONS;
            match machine.run(input, self, until) {
                Stop::Accepted => return Outcome::Accepted,
                Stop::Paused if goal == Goal::FirstWay => return Outcome::Paused(machine),
                Stop::Paused | Stop::Failed => furthest = furthest.max(machine.token.start),
                Stop::Undecided(peek) => {
                    let candidates = machine.candidates(input.program, peek);
                    other_ways.extend(candidates.map(|other| (other, self.way.clone())));
                }
                Stop::Question(site) => {
                    let known = match &mut oracle {
                        Some(oracle) => oracle.answer(input, &machine, site, self.way.effects),
                        None => input.constant_answer(site),
                    };
                    if known.is_none() || !known_answers_are_free {
                        questions += 1;
                    }
                    if known.is_none() {
                        self.way.effects = None;
                        let mut other = machine.clone();
                        other.answer(input.program, false);
                        other_ways.push((other, self.way.clone()));
                    }
                    machine.answer(input.program, known.unwrap_or(true));
                    continue;
                }
            }
            match other_ways.pop() {
                Some(next) => (machine, self.way) = next,
                None => return Outcome::Failed(furthest),
            }
        }
    }
}
