//! Trials: runs that build nothing, and only show how far a parse gets.
//!
//! A trial answers questions such as "could a `,` come next?" and "how far does parsing get without
//! this token?". It may meet something that it cannot know: the outcome of a `#[when]`, or the
//! tokens after the only one that it was given. It then follows each possible *path*, one after the
//! other.

use super::oracle::{Effects, Oracle};
use super::{Halt, Input, InputToken, Interpreter, Listener, Patch};
use alloc::vec::Vec;
use ll1_format::{END_OF_INPUT, NO_LABEL};

/// How many conditions and guards one trial asks about. Further ones count as false.
const MAX_QUESTIONS: usize = 64;

/// How a trial ended.
#[allow(clippy::large_enum_variant, reason = "a box would cost every trial an allocation")]
pub(crate) enum TrialOutcome<'base> {
    Paused(Interpreter<'base>),
    Accepted,
    /// Every path failed. The one that got furthest did so at the token that starts here.
    Failed(usize),
}

/// The listener of a trial. It notes what supplied tokens were taken as.
#[derive(Default)]
pub(crate) struct Trial {
    /// Bits for a set of expected tokens: the kinds that were taken, and the labels of the rules
    /// that began with them.
    pub taken: Vec<usize>,
    path: TrialPath,
    /// How many more bytes of input its paths may read, if there is a limit.
    fuel: Option<usize>,
}

/// What has happened on one path through a trial.
#[derive(Clone, Default)]
struct TrialPath {
    /// The labels of the rules that were called since the last token.
    labels: Vec<usize>,
    /// `None` once the path has guessed at a condition, or if there is no oracle to use them.
    effects: Option<Effects>,
}

/// Whether a trial ends at the first path that gets far enough, or follows all of them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    FirstPath,
    AllPaths,
}

impl Listener for Trial {
    #[inline]
    fn token(&mut self, _: &mut Input<'_>, token: &InputToken, kind: u16, _: &InputToken) {
        if token.supplied > 0 {
            self.taken.push(kind.into());
            self.taken.extend(&self.path.labels);
        }
        self.path.labels.clear();
    }

    #[inline]
    fn call(&mut self, label: usize) {
        if label != NO_LABEL {
            self.path.labels.push(label);
        }
    }

    #[inline]
    fn effect(&mut self, address: usize) {
        if let Some(effects) = &mut self.path.effects {
            effects.add(address);
        }
    }
}

impl Trial {
    /// Runs `interpreter` up to `until`, and gives the best outcome of any path.
    pub fn run<'base>(
        input: &mut Input<'_>,
        interpreter: Interpreter<'base>,
        until: usize,
    ) -> TrialOutcome<'base> {
        Trial::default().explore(input, interpreter, until, Goal::FirstPath, None)
    }

    /// The bits of all that a token of `kind` at `at` could be taken as, whatever follows it. They
    /// are empty if it cannot be taken.
    pub fn offer(
        input: &mut Input<'_>,
        interpreter: &Interpreter<'_>,
        kind: u16,
        at: usize,
        oracle: Option<&mut Oracle<'_>>,
    ) -> Vec<usize> {
        let (mut trial, mut interpreter) = (Trial::default(), interpreter.clone());
        trial.path.effects = oracle.as_ref().map(|oracle| oracle.evidence.effects_before);
        interpreter.edit(input, Patch::ending_with(kind, at));
        match trial.explore(input, interpreter, at + 1, Goal::AllPaths, oracle) {
            TrialOutcome::Accepted => alloc::vec![END_OF_INPUT.into()],
            _ => trial.taken,
        }
    }

    /// Whether `interpreter` can get past the token at `at`. Each path takes from `fuel` the bytes that
    /// it has before it, and none begins once that is used up.
    pub fn gets_past(
        input: &mut Input<'_>,
        interpreter: Interpreter<'_>,
        at: usize,
        fuel: &mut usize,
    ) -> bool {
        let mut trial = Trial { fuel: Some(*fuel), ..Trial::default() };
        let outcome = trial.explore(input, interpreter, at + 1, Goal::FirstPath, None);
        *fuel = trial.fuel.unwrap_or(0);
        !matches!(outcome, TrialOutcome::Failed(_))
    }

    fn explore<'base>(
        &mut self,
        input: &mut Input<'_>,
        mut interpreter: Interpreter<'base>,
        until: usize,
        goal: Goal,
        mut oracle: Option<&mut Oracle<'_>>,
    ) -> TrialOutcome<'base> {
        let known_answers_are_free = oracle.as_ref().is_some_and(|oracle| oracle.is_first_error);
        let mut other_paths = Vec::new();
        let (mut furthest, mut questions) = (0, 0);
        loop {
            match &mut self.fuel {
                Some(0) => return TrialOutcome::Failed(furthest),
                Some(fuel) => {
                    *fuel = fuel.saturating_sub(1 + until.saturating_sub(interpreter.token.start))
                }
                None => {}
            }
            interpreter.denies_conditions = questions >= MAX_QUESTIONS;
            match interpreter.run(input, self, until) {
                Halt::Accepted => return TrialOutcome::Accepted,
                Halt::Paused if goal == Goal::FirstPath => {
                    return TrialOutcome::Paused(interpreter);
                }
                Halt::Paused | Halt::Failed => furthest = furthest.max(interpreter.token.start),
                Halt::Undecided(peek) => {
                    let candidates = interpreter.candidates(input.table, peek);
                    other_paths.extend(candidates.map(|other| (other, self.path.clone())));
                }
                halt @ (Halt::Question(_) | Halt::Unsure) => {
                    let known = match (halt, &mut oracle) {
                        (Halt::Question(site), Some(oracle)) => {
                            oracle.answer(input, &interpreter, site, self.path.effects)
                        }
                        (Halt::Question(site), None) => input.constant_answer(site),
                        _ => None,
                    };
                    if known.is_none() || !known_answers_are_free {
                        questions += 1;
                    }
                    if known.is_none() {
                        self.path.effects = self.path.effects.filter(|_| halt == Halt::Unsure);
                        let mut other = interpreter.clone();
                        other.answer(input.table, false);
                        other_paths.push((other, self.path.clone()));
                    }
                    interpreter.answer(input.table, known.unwrap_or(true));
                    continue;
                }
            }
            match other_paths.pop() {
                Some(next) => (interpreter, self.path) = next,
                None => return TrialOutcome::Failed(furthest),
            }
        }
    }
}
