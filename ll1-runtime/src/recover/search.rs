//! Finds the edit that lets parsing go on furthest.
//!
//! At the `2` of `[1 2 3]`, inserting a `,` gets only as far as the `3`, while at the `2` of
//! `[1 2, 3]` it gets to the end. The position where a trial next fails is its *reach*, and the
//! repair with the greatest reach wins.
//!
//! Each error gets a bounded number of trials. A trial may run far, but with a few exceptions no
//! further than the one that wins, and the next error lies beyond that. So the search is linear in
//! the input.

use super::balance::{BracketBalance, BracketSurplus};
use crate::engine::{Input, InputToken, Interpreter, Patch, TO_THE_END, Trial, TrialOutcome};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use ll1_format::END_OF_INPUT;

/// How many tokens before an error the slip may lie.
pub(super) const LOOK_BACK: usize = 16;
/// A *look* is trying the edits at one token before an error. Looks are most of the cost, so an
/// input gets this many, and one more for each [`BYTES_PER_LOOK`] bytes before the error.
const FREE_LOOKS: usize = 4096;
const BYTES_PER_LOOK: usize = 64;
/// A *refusal* is a trial that reads all the rest of the input and still loses. To keep the work
/// linear, only this many errors may have one.
const MOST_REFUSALS: usize = 16;
/// An edit will do only if parsing then gets this many tokens further.
pub(super) const ENOUGH: usize = 3;
/// Trials are compared this many tokens after the error. Those that have come to the same state
/// there will end alike, so only the first of them runs on.
const CHECKPOINTS: [usize; 3] = [ENOUGH, 10, 40];

/// The reach of a trial that finds no further error. It compares above every position.
pub(super) const ALL_THE_WAY: usize = usize::MAX;

/// A patch, with what is needed to apply it and to word its error.
pub(super) struct Repair {
    /// The real parse goes this far before it learns of the patch.
    pub from: usize,
    pub patch: Patch,
    pub edit: Edit,
    /// How it changes the balance of brackets.
    pub surplus: BracketSurplus,
}

/// What the search carries from one error of an input to the next.
pub(super) struct Repairer {
    balance: BracketBalance,
    /// At how many tokens before errors it has tried edits.
    looked_back: usize,
    refusals: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Edit {
    /// A token is inserted before this one. It is `sure` if no other token would do as well.
    Insert {
        before: InputToken,
        sure: bool,
    },
    Delete(InputToken),
    Replace(InputToken),
    Panic,
}

/// A fork at each of `tokens`, which `interpreter` is known to reach.
pub(super) fn forks_at<'base>(
    input: &mut Input<'_>,
    mut interpreter: Interpreter<'base>,
    tokens: &VecDeque<InputToken>,
) -> Vec<Interpreter<'base>> {
    let fork = |token: &InputToken| {
        interpreter.run(input, &mut Trial::default(), token.start);
        interpreter.clone()
    };
    tokens.iter().map(fork).collect()
}

impl Repairer {
    pub fn new(input: &mut Input<'_>) -> Repairer {
        Repairer { balance: BracketBalance::new(input), looked_back: 0, refusals: 0 }
    }

    /// The best repair for the error at the last of `tokens`. `forks` has an interpreter at each of
    /// them, up to the one where the parse stopped.
    pub fn repair(
        &mut self,
        input: &mut Input<'_>,
        forks: &[Interpreter<'_>],
        tokens: &[InputToken],
    ) -> Repair {
        let error = tokens[tokens.len() - 1];
        let mut search = RepairSearch::new(input, &self.balance, error);
        search.may_refuse = self.refusals < MOST_REFUSALS;
        let allowance =
            (FREE_LOOKS + error.start / BYTES_PER_LOOK).saturating_sub(self.looked_back);
        // Where the input is only cut short, what it has so far is best left as it is.
        let look_back = if error.kind == END_OF_INPUT { 0 } else { LOOK_BACK.min(allowance) };
        for (index, token) in tokens.iter().enumerate().rev().take(look_back + 1) {
            let unbiased = (index + 1).saturating_sub(search.input.table.lookahead);
            search.try_edits(&forks[unbiased.min(forks.len() - 1)], token);
            if search.reach == ALL_THE_WAY {
                break;
            }
            self.looked_back += usize::from(token.start < error.start);
        }
        let repair = search.finish(&forks[forks.len() - 1], false);
        self.refusals += usize::from(search.refused);
        self.balance.apply(repair.surplus);
        repair
    }

    /// Panic mode alone. It drops at least one token, if there is one.
    pub fn skip(&self, input: &mut Input<'_>, interpreter: &Interpreter<'_>) -> Repair {
        RepairSearch::new(input, &self.balance, interpreter.token).finish(interpreter, true)
    }
}

/// Whether `interpreter`, which waits for an answer, gets further if the condition holds.
pub(super) fn guess(input: &mut Input<'_>, interpreter: &Interpreter<'_>) -> bool {
    let limit = start_after(input, interpreter.real_token(), CHECKPOINTS[1]);
    let mut reach = |holds| {
        let mut interpreter = interpreter.clone();
        interpreter.answer(input.table, holds);
        match Trial::run(input, interpreter, limit) {
            TrialOutcome::Failed(at) => at,
            _ => ALL_THE_WAY,
        }
    };
    let with = reach(true);
    with == ALL_THE_WAY || with >= reach(false)
}

/// The search at one error. Its candidates come from [`super::edits`] and [`super::panic`].
pub(super) struct RepairSearch<'a, 'input, 'base> {
    pub input: &'a mut Input<'input>,
    pub balance: &'a BracketBalance,
    /// Where the wrong token starts.
    pub error: usize,
    /// The positions of the [`CHECKPOINTS`].
    checkpoints: [usize; 3],
    /// Trials at checkpoints, each with how far it got in the end.
    seen: Vec<(Interpreter<'base>, usize)>,
    pub best: Option<Repair>,
    /// The reach that a repair must exceed. It is that of `best`, or at first just short of
    /// [`ENOUGH`] tokens.
    pub reach: usize,
    /// Whether a repair that gets further than the best may lose, and whether one has.
    may_refuse: bool,
    refused: bool,
}

impl<'a, 'input, 'base> RepairSearch<'a, 'input, 'base> {
    fn new(input: &'a mut Input<'input>, balance: &'a BracketBalance, error: InputToken) -> Self {
        let checkpoints = CHECKPOINTS.map(|count| start_after(input, error, count));
        let reach = checkpoints[0].saturating_sub(1).max(error.start);
        RepairSearch {
            input,
            balance,
            error: error.start,
            checkpoints,
            seen: Vec::new(),
            best: None,
            reach,
            may_refuse: false,
            refused: false,
        }
    }

    /// Keeps `repair` if it is the best so far. Of repairs that get equally far, the first stays.
    pub fn offer(&mut self, reach: usize, repair: Repair) {
        if reach <= self.reach {
            return;
        }
        if self.may_refuse && self.reach >= self.checkpoints[1] && self.leaves_open(reach, &repair)
        {
            self.refused = true;
        } else {
            (self.reach, self.best) = (reach, Some(repair));
        }
    }

    /// Whether a repair gets to the end of input only to fail there, perhaps by leaving a bracket open.
    fn leaves_open(&self, reach: usize, repair: &Repair) -> bool {
        let table = self.input.table;
        let drops_closer = match repair.edit {
            Edit::Insert { .. } => false,
            Edit::Delete(token) | Edit::Replace(token) => table.is_closer(token.kind),
            Edit::Panic => repair.patch.end > 0,
        };
        reach == self.balance.end && (drops_closer || table.is_opener(repair.patch.kind))
    }

    /// How far parsing gets with `patch`.
    ///
    /// An edit that leaves the input's brackets less balanced must cause another error, however far
    /// off, and may hide real ones until then. So it is credited with a short way only.
    pub fn trial(
        &mut self,
        from: &Interpreter<'base>,
        patch: Patch,
        surplus: BracketSurplus,
    ) -> usize {
        let mut interpreter = from.clone();
        interpreter.edit(self.input, patch);
        let [enough, near, far] = self.checkpoints;
        if let Some(reach) = self.reach_by_swallowing(&interpreter, patch.resume.start) {
            return reach;
        }
        if self.balance.is_upset_by(surplus) {
            let limit = near.max(patch.resume.start) + 1;
            return match Trial::run(self.input, interpreter, limit) {
                TrialOutcome::Accepted => ALL_THE_WAY,
                TrialOutcome::Failed(at) if at <= enough => at,
                TrialOutcome::Failed(at) => at - 1,
                TrialOutcome::Paused(_) => limit - 1,
            };
        }
        if self.input.table.conditional {
            // Guesses at conditions say little about what lies further ahead.
            return match Trial::run(self.input, interpreter, far.max(patch.resume.start) + 1) {
                TrialOutcome::Failed(at) => at,
                _ => ALL_THE_WAY,
            };
        }
        self.run_far(interpreter, patch.resume.start)
    }

    /// With a quote supplied, a contextual token may take the error and all the text after it, other
    /// errors included. Distance then shows nothing, so such an edit is credited with just enough, and
    /// with nothing if it fails straight after. `None` for any other edit.
    fn reach_by_swallowing(
        &mut self,
        edited: &Interpreter<'base>,
        resumed: usize,
    ) -> Option<usize> {
        let [enough, near, _] = self.checkpoints;
        if !self.input.is_guided() || resumed >= enough {
            return None;
        }
        let past_error = Trial::run(self.input, edited.clone(), self.error.max(resumed) + 1);
        let TrialOutcome::Paused(interpreter) = past_error else { return None };
        let next = interpreter.token;
        if next.start <= enough || next.start < near {
            return None;
        }
        let limit = start_after(self.input, next, ENOUGH).max(next.start + 1);
        Some(match Trial::run(self.input, interpreter, limit) {
            TrialOutcome::Accepted => ALL_THE_WAY,
            TrialOutcome::Failed(at) if at == next.start => self.error,
            _ => enough,
        })
    }

    /// The reach of `interpreter`, whose patch ends at `resumed`.
    fn run_far(&mut self, mut interpreter: Interpreter<'base>, resumed: usize) -> usize {
        let mut passed = Vec::new();
        let mut limits = self.checkpoints.into_iter().filter(|&limit| limit > resumed);
        let reach = loop {
            interpreter =
                match Trial::run(self.input, interpreter, limits.next().unwrap_or(TO_THE_END)) {
                    TrialOutcome::Paused(interpreter) => interpreter,
                    TrialOutcome::Accepted => break ALL_THE_WAY,
                    TrialOutcome::Failed(at) => break at,
                };
            match self.seen.iter().find(|(other, _)| other.agrees_with(&interpreter)) {
                Some(&(_, known)) => break known,
                None => passed.push(interpreter.clone()),
            }
        };
        for interpreter in passed {
            self.seen.push((interpreter, reach));
        }
        reach
    }
}

/// Where the token starts that lies `count` after `token`, or the end of input if that is nearer.
pub(super) fn start_after(input: &mut Input<'_>, token: InputToken, count: usize) -> usize {
    (0..count).fold(token, |token, _| input.after(&token)).start
}
