//! Trial runs, which build nothing.

use super::{Input, Listener, Machine, Patch, Stop, Token};
use alloc::vec::Vec;

/// How many `#[when]` conditions one trial tries both ways. Further ones count as false.
const QUESTIONS: usize = 64;

/// How a trial ended.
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
    labels: Vec<usize>,
}

impl Listener for Probe {
    #[inline]
    fn token(&mut self, _: &mut Input<'_>, token: &Token, kind: u16, _: &Token) {
        if token.supplied > 0 {
            self.taken.push(kind.into());
            self.taken.extend(&self.labels);
        }
        self.labels.clear();
    }

    #[inline]
    fn call(&mut self, label: usize) {
        if label != 0 {
            self.labels.push(label);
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
        Probe::default().explore(input, machine, until, false)
    }

    /// What a token of `kind` at `at` could be taken as, with anything after it.
    pub fn offer(input: &mut Input<'_>, machine: &Machine<'_>, kind: u16, at: usize) -> Vec<usize> {
        let (mut probe, mut machine) = (Probe::default(), machine.clone());
        machine.edit(Patch::ending_with(kind, at));
        match probe.explore(input, machine, at + 1, true) {
            Outcome::Accepted => alloc::vec![0],
            _ => probe.taken,
        }
    }

    fn explore<'base>(
        &mut self,
        input: &mut Input<'_>,
        mut machine: Machine<'base>,
        until: usize,
        exhaustive: bool,
    ) -> Outcome<'base> {
        let mut waiting = Vec::new();
        let (mut furthest, mut questions) = (0, 0);
        loop {
            match machine.run(input, self, until) {
                Stop::Accepted => return Outcome::Accepted,
                Stop::Paused if !exhaustive => return Outcome::Paused(machine),
                Stop::Paused | Stop::Failed => furthest = furthest.max(machine.token.start),
                Stop::Undecided(peek) => waiting.extend(machine.candidates(input.program, peek)),
                Stop::Question(_) => {
                    if questions < QUESTIONS {
                        let mut other = machine.clone();
                        other.answer(input.program, true);
                        waiting.push(other);
                        questions += 1;
                    }
                    machine.answer(input.program, false);
                    continue;
                }
            }
            match waiting.pop() {
                Some(next) => machine = next,
                None => return Outcome::Failed(furthest),
            }
        }
    }
}
