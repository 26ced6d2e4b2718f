//! Panic mode: drops tokens up to one that some open rule can use, and supplies the fewest tokens
//! that lead to that rule.

use super::balance::Tilt;
use super::search::{ALL_THE_WAY, ENOUGH, Edit, Repair, Search, start_after};
use crate::engine::{Input, Machine, Outcome, Patch, Probe, Stop, Token};
use alloc::vec::Vec;

/// The most tokens that panic mode supplies to reach a synchronising token.
const MOST_FORCED: usize = 32;
/// The most tokens that it supplies and drops in all, where a single edit would also do.
const SMALL: usize = 4;

/// A machine on the shortest way to the end of the parse, and the kind that it took last or 0.
type Stage<'base> = (Machine<'base>, u16);

impl<'base> Search<'_, '_, 'base> {
    /// Gives the best repair of all.
    pub fn finish(&mut self, from: &Machine<'base>, least_dropped: usize) -> Repair {
        let mut panic = endless(from);
        let stages = if self.reach == ALL_THE_WAY { Vec::new() } else { stages(self.input, from) };
        // By kind: the stages that can take it.
        let mut takers: Vec<Option<Vec<usize>>> =
            alloc::vec![None; usize::from(self.input.program.kinds()) + 1];
        // Dropping tokens that the first repair to do has shown to be sound can hide no error.
        let mut most_dropped = if self.best.is_some() { ENOUGH - 1 } else { usize::MAX };
        let budget = if self.best.is_some() { SMALL } else { usize::MAX };
        let mut dropped = 0;
        while panic.patch.resume.kind != 0 && self.reach != ALL_THE_WAY && dropped <= most_dropped {
            let Patch { at, resume, .. } = panic.patch;
            let takers = takers[usize::from(resume.kind)].get_or_insert_with(|| {
                let takes = |&count: &usize| {
                    !Probe::offer(self.input, &stages[count].0, resume.kind, at, None).is_empty()
                };
                (0..stages.len()).filter(takes).collect()
            });
            for &count in takers
                .iter()
                .filter(|&&count| dropped >= least_dropped && dropped + count <= budget)
            {
                self.try_stage(&stages[..=count], &panic);
            }
            if self.best.is_some() {
                most_dropped = most_dropped.min(dropped + ENOUGH - 1);
            }
            panic.tilt = panic.tilt - self.balance.tilt(resume.kind);
            (panic.patch.end, panic.patch.resume) = (resume.end(), self.input.after(&resume));
            dropped += 1;
        }
        self.best.take().unwrap_or(panic)
    }

    /// Goes on from the last of `stages` at the token that `panic` has come to.
    fn try_stage(&mut self, stages: &[Stage<'base>], panic: &Repair) {
        let (count, patch) = (stages.len() - 1, Patch { count: 0, ..panic.patch });
        let enough = start_after(self.input, patch.resume, ENOUGH).max(self.error + 1);
        if gets_to(self.input, &stages[count].0, patch, enough) {
            let tilt =
                stages.iter().fold(panic.tilt, |tilt, &(_, kind)| tilt + self.balance.tilt(kind));
            let reach = self.trial(&stages[count].0, patch, tilt);
            self.offer(
                reach,
                Repair { patch: Patch { count: count as u32, ..patch }, tilt, ..*panic },
            );
        }
    }
}

/// The textbook's panic mode: goes on at the first token that any open rule can take.
pub(super) fn plain(input: &mut Input<'_>, machine: &Machine<'_>) -> Repair {
    let (mut panic, stages) = (endless(machine), stages(input, machine));
    while panic.patch.resume.kind != 0 {
        let patch = Patch { count: 0, ..panic.patch };
        if let Some(count) = stages
            .iter()
            .position(|(stage, _)| gets_to(input, stage, patch, patch.resume.start + 1))
        {
            panic.patch.count = count as u32;
            break;
        }
        (panic.patch.end, panic.patch.resume) = (patch.resume.end(), input.after(&patch.resume));
    }
    panic
}

/// Drops nothing yet, and supplies tokens for as long as any are needed.
fn endless(machine: &Machine<'_>) -> Repair {
    let at = machine.token.start;
    let patch = Patch { at, end: at, kind: Token::FORCED, count: u32::MAX, resume: machine.token };
    Repair { from: at, patch, edit: Edit::Panic, tilt: Tilt::default() }
}

fn gets_to(input: &mut Input<'_>, from: &Machine<'_>, patch: Patch, position: usize) -> bool {
    let mut machine = from.clone();
    machine.edit(patch);
    !matches!(Probe::run(input, machine, position), Outcome::Failed(_))
}

/// `machine` as it is, and after each token that is forced on it.
fn stages<'base>(input: &mut Input<'_>, machine: &Machine<'base>) -> Vec<Stage<'base>> {
    let mut stages = alloc::vec![(machine.clone(), 0)];
    let mut forced = machine.clone();
    forced.edit(Patch { resume: Token::UNKNOWN, ..endless(machine).patch });
    while stages.len() <= MOST_FORCED {
        let mut probe = Probe::default();
        if forced.run(input, &mut probe, 0) != Stop::Paused {
            break;
        }
        stages.push((forced.clone(), probe.taken[0] as u16));
    }
    stages
}
