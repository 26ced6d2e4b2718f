//! Panic mode: the repair for errors that no edit of one token mends.
//!
//! It drops tokens up to one that some open rule can use, and supplies the fewest tokens that lead
//! to that rule. In `f(1 + ? ? ; g();` it drops both `?`, supplies an operand and a `)`, and goes
//! on at the `;`.
//!
//! The supplied tokens are *forced*: each counts as whichever token leads soonest to the end of the
//! open rules. A *stage* is the interpreter after some number of forced tokens. So a repair is a
//! number of tokens to drop, and a stage to go on from.

use super::balance::BracketSurplus;
use super::search::{ALL_THE_WAY, ENOUGH, Edit, Repair, RepairSearch, start_after};
use crate::engine::{Halt, Input, InputToken, Interpreter, Patch, Trial, TrialOutcome};
use alloc::vec::Vec;
use ll1_format::END_OF_INPUT;

/// The most tokens that panic mode supplies to reach the token at which it goes on.
const MOST_FORCED: usize = 32;
/// The most tokens that it supplies and drops in all, where a single edit would also do.
const SMALL: usize = 4;
/// The count of a patch that supplies tokens for as long as any are needed.
const ENDLESS: u32 = u32::MAX;

/// An interpreter on the shortest way to the end of the parse.
struct Stage<'base> {
    interpreter: Interpreter<'base>,
    /// The kind that it took last. `None` for the first stage.
    forced: Option<u16>,
}

impl<'base> RepairSearch<'_, '_, 'base> {
    /// Tries panic mode from the interpreter `from`, dropping some input if it `must_drop`, and
    /// gives the best repair of the whole search. If nothing will do, that drops the rest of the
    /// input.
    pub fn finish(&mut self, from: &Interpreter<'base>, must_drop: bool) -> Repair {
        let mut panic = endless(from);
        let stages = if self.reach == ALL_THE_WAY { Vec::new() } else { stages(self.input, from) };
        // By kind: the stages that can take it.
        let mut takers: Vec<Option<Vec<usize>>> =
            alloc::vec![None; usize::from(self.input.table.kinds()) + 1];
        // Once some repair will do, its next few tokens are known to be sound. Dropping only those
        // can hide no other error, so the search goes no further.
        let mut most_dropped = self.best.is_some().then_some(ENOUGH - 1);
        let must_be_small = self.best.is_some();
        let mut dropped = 0;
        while panic.patch.resume.kind != END_OF_INPUT
            && self.reach != ALL_THE_WAY
            && most_dropped.is_none_or(|most| dropped <= most)
        {
            let Patch { at, resume, .. } = panic.patch;
            let takers = takers[usize::from(resume.kind)].get_or_insert_with(|| {
                let takes = |&count: &usize| {
                    !Trial::offer(self.input, &stages[count].interpreter, resume.kind, at, None)
                        .is_empty()
                };
                (0..stages.len()).filter(takes).collect()
            });
            for &count in takers.iter() {
                let is_too_large = must_be_small && dropped + count > SMALL;
                let has_dropped = panic.patch.end > from.token.offset();
                if (has_dropped || !must_drop) && !is_too_large {
                    self.try_stage(&stages[..=count], &panic);
                }
            }
            if self.best.is_some() && most_dropped.is_none() {
                most_dropped = Some(dropped + ENOUGH - 1);
            }
            panic.surplus = panic.surplus - self.balance.surplus(resume.kind);
            (panic.patch.end, panic.patch.resume) = (resume.end(), self.input.after(&resume));
            dropped += 1;
        }
        self.best.take().unwrap_or(panic)
    }

    /// Tries to go on from the last of `stages`, at the token that `panic` has come to.
    fn try_stage(&mut self, stages: &[Stage<'base>], panic: &Repair) {
        let (count, patch) = (stages.len() - 1, Patch { count: 0, ..panic.patch });
        let enough = start_after(self.input, patch.resume, ENOUGH).max(self.error + 1);
        if gets_to(self.input, &stages[count].interpreter, patch, enough) {
            let surplus = stages
                .iter()
                .filter_map(|stage| stage.forced)
                .fold(panic.surplus, |sum, kind| sum + self.balance.surplus(kind));
            let reach = self.trial(&stages[count].interpreter, patch, surplus);
            self.offer(
                reach,
                Repair { patch: Patch { count: count as u32, ..patch }, surplus, ..*panic },
            );
        }
    }
}

/// The textbook's panic mode: goes on at the first token that any open rule can take.
pub(super) fn plain(input: &mut Input<'_>, interpreter: &Interpreter<'_>) -> Repair {
    let (mut panic, stages) = (endless(interpreter), stages(input, interpreter));
    while panic.patch.resume.kind != END_OF_INPUT {
        let patch = Patch { count: 0, ..panic.patch };
        if let Some(count) = stages
            .iter()
            .position(|stage| gets_to(input, &stage.interpreter, patch, patch.resume.start + 1))
        {
            panic.patch.count = count as u32;
            break;
        }
        (panic.patch.end, panic.patch.resume) = (patch.resume.end(), input.after(&patch.resume));
    }
    panic
}

/// A repair that drops nothing yet, and supplies tokens for as long as any are needed.
fn endless(interpreter: &Interpreter<'_>) -> Repair {
    let at = interpreter.token.start;
    let patch =
        Patch { at, end: 0, kind: InputToken::FORCED, count: ENDLESS, resume: interpreter.token };
    Repair { from: at, patch, edit: Edit::Panic, surplus: BracketSurplus::default() }
}

fn gets_to(input: &mut Input<'_>, from: &Interpreter<'_>, patch: Patch, position: usize) -> bool {
    let mut interpreter = from.clone();
    interpreter.edit(input, patch);
    !matches!(Trial::run(input, interpreter, position), TrialOutcome::Failed(_))
}

/// `interpreter` as it is, and after each token that is forced on it.
fn stages<'base>(input: &mut Input<'_>, interpreter: &Interpreter<'base>) -> Vec<Stage<'base>> {
    let mut stages = alloc::vec![Stage { interpreter: interpreter.clone(), forced: None }];
    let mut forced = interpreter.clone();
    forced.edit(input, Patch { resume: InputToken::UNKNOWN, ..endless(interpreter).patch });
    while stages.len() <= MOST_FORCED {
        let mut trial = Trial::default();
        if forced.run(input, &mut trial, 0) != Halt::Paused {
            break;
        }
        stages.push(Stage { interpreter: forced.clone(), forced: Some(trial.taken[0] as u16) });
    }
    stages
}
