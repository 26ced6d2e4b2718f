//! Finds the edit that lets parsing go on furthest.
//!
//! Each error gets a bounded number of trials. A trial may run far, but never further than the one
//! that wins, and the next error lies beyond that. So the whole search is linear in the input.

use crate::engine::{Input, Machine, Outcome, Patch, Probe, Stop, Token};
use alloc::collections::VecDeque;
use alloc::vec::Vec;

/// How many tokens before an error the slip may lie.
pub(super) const LOOK_BACK: usize = 16;
/// An edit will do only if parsing then gets this many tokens further.
const ENOUGH: usize = 3;
/// How many tokens after the error trials are compared, to run those that agree only once.
const CHECKPOINTS: [usize; 3] = [ENOUGH, 10, 40];
/// The most tokens that panic mode supplies to reach a synchronising token.
const MOST_FORCED: usize = 32;
/// The most tokens that it supplies and drops in all, where a single edit would also do.
const SMALL: usize = 4;

/// How far a trial gets when it finds no further error.
const ALL_THE_WAY: usize = usize::MAX;

pub(super) struct Repair {
    /// The real parse goes this far before it learns of the patch.
    pub from: usize,
    pub patch: Patch,
    pub edit: Edit,
}

#[derive(Clone, Copy)]
pub(super) enum Edit {
    /// Before this token. It is `sure` if no other token would do as well.
    Insert {
        before: Token,
        sure: bool,
    },
    Delete(Token),
    Replace(Token),
    Panic,
}

/// A fork at each of `tokens`, which `machine` is known to reach.
pub(super) fn forks_at<'base>(
    input: &mut Input<'_>,
    mut machine: Machine<'base>,
    tokens: &VecDeque<Token>,
) -> Vec<Machine<'base>> {
    let fork = |token: &Token| {
        machine.run(input, &mut Probe::default(), token.start);
        machine.clone()
    };
    tokens.iter().map(fork).collect()
}

/// `tokens` ends with the error. The parse stopped at the last of `forks`.
pub(super) fn repair(input: &mut Input<'_>, forks: &[Machine<'_>], tokens: &[Token]) -> Repair {
    let error = tokens[tokens.len() - 1];
    let mut search = Search::new(input, error);
    // Where the input is only cut short, what it has so far is best left as it is.
    let look_back = if error.kind == 0 { 0 } else { LOOK_BACK };
    for (index, token) in tokens.iter().enumerate().rev().take(look_back + 1) {
        let unbiased = (index + 1).saturating_sub(search.input.program.lookahead);
        search.try_edits(&forks[unbiased.min(forks.len() - 1)], token);
        if search.reach == ALL_THE_WAY {
            break;
        }
    }
    search.finish(&forks[forks.len() - 1], 0)
}

/// Panic mode alone. It drops at least one token, if there is one.
pub(super) fn skip(input: &mut Input<'_>, machine: &Machine<'_>) -> Repair {
    Search::new(input, machine.token).finish(machine, 1)
}

/// Whether `machine`, which waits for an answer, gets further if the condition holds.
pub(super) fn guess(input: &mut Input<'_>, machine: &Machine<'_>) -> bool {
    let limit = start_after(input, machine.real_token(), CHECKPOINTS[1]);
    let [without, with] = [false, true].map(|holds| {
        let mut machine = machine.clone();
        machine.answer(input.program, holds);
        match Probe::run(input, machine, limit) {
            Outcome::Failed(at) => at,
            _ => ALL_THE_WAY,
        }
    });
    with >= without
}

struct Search<'a, 'input, 'base> {
    input: &'a mut Input<'input>,
    error: usize,
    checkpoints: [usize; 3],
    /// Trials at checkpoints, each with how far it got in the end.
    seen: Vec<(Machine<'base>, usize)>,
    best: Option<Repair>,
    /// Where the best repair fails next, or else the least that will do, less one.
    reach: usize,
}

impl<'a, 'input, 'base> Search<'a, 'input, 'base> {
    fn new(input: &'a mut Input<'input>, error: Token) -> Self {
        let checkpoints = CHECKPOINTS.map(|count| start_after(input, error, count));
        let reach = checkpoints[0].saturating_sub(1).max(error.start);
        Search { input, error: error.start, checkpoints, seen: Vec::new(), best: None, reach }
    }

    /// Of repairs that get equally far, the first stays.
    fn offer(&mut self, reach: usize, from: &Machine<'_>, patch: Patch, edit: Edit) {
        if reach > self.reach {
            (self.reach, self.best) = (reach, Some(Repair { from: from.token.start, patch, edit }));
        }
    }

    fn try_edits(&mut self, from: &Machine<'base>, token: &Token) {
        let program = self.input.program;
        let (at, next) = (token.start, self.input.after(token));
        let insert = |kind| Patch { resume: *token, ..Patch::ending_with(kind, at) };
        let mut insertions = Vec::new();
        for kind in 1..program.kinds() {
            // A keyword that only counts as a name here adds nothing to the name itself.
            if Probe::offer(self.input, from, kind, at).contains(&kind.into()) {
                insertions.push((kind, self.trial(from, insert(kind))));
            }
        }
        let reach = insertions.iter().map(|&(_, reach)| reach).max().unwrap_or(0);
        let tied = insertions.iter().filter(|&&(_, other)| other == reach && reach > self.reach);
        let likeliest = self.likeliest(from, at, tied.map(|&(kind, _)| kind).collect());
        let insertion =
            likeliest.map(|(kind, sure)| (insert(kind), Edit::Insert { before: *token, sure }));

        // Supplying punctuation invents nothing, so it comes before dropping what the author wrote.
        if let Some((patch, edit @ Edit::Insert { sure: true, .. })) = insertion
            && program.is_literal(patch.kind)
            && !program.pairs(patch.kind, token.kind)
        {
            self.offer(reach, from, patch, edit);
        }
        if token.kind != 0 {
            let patch = Patch { at, end: token.end(), kind: 0, count: 0, resume: next };
            let reach = self.trial(from, patch);
            self.offer(reach, from, patch, Edit::Delete(*token));
        }
        if let Some((patch, edit)) = insertion {
            self.offer(reach, from, patch, edit);
        }
        if token.kind != 0 && self.reach != ALL_THE_WAY {
            // Two stray closing brackets are likelier than an empty pair.
            if insertions.iter().any(|&(kind, _)| program.pairs(kind, next.kind))
                && token.kind == next.kind
            {
                let patch = Patch {
                    at,
                    end: next.end(),
                    kind: 0,
                    count: 0,
                    resume: self.input.after(&next),
                };
                let reach = self.trial(from, patch);
                self.offer(reach, from, patch, Edit::Panic);
            }
            insertions.sort_by_key(|&(kind, _)| program.is_literal(kind));
            for (kind, _) in insertions {
                let patch = Patch { end: token.end(), resume: next, ..insert(kind) };
                let reach = self.trial(from, patch);
                self.offer(reach, from, patch, Edit::Replace(*token));
            }
        }
    }

    /// Chooses among tokens that mend the input equally well, and says whether the choice is sure.
    ///
    /// A name or a number stands for any value, where a literal would invent one. Among literals,
    /// the one that belongs to the outermost rule is likeliest: a `,` rather than a `+`.
    fn likeliest(
        &mut self,
        from: &Machine<'base>,
        at: usize,
        kinds: Vec<u16>,
    ) -> Option<(u16, bool)> {
        if let Some(&kind) = kinds.iter().find(|&&kind| !self.input.program.is_literal(kind)) {
            return Some((kind, kinds.len() == 1));
        }
        let mut depths = Vec::new();
        for kind in kinds {
            let mut machine = from.clone();
            machine.edit(Patch::ending_with(kind, at));
            match Probe::run(self.input, machine, at + 1) {
                Outcome::Paused(machine) => depths.push((machine.depth(), kind)),
                _ => depths.push((usize::MAX, kind)),
            }
        }
        let &(least, kind) = depths.iter().min()?;
        Some((kind, depths.iter().filter(|&&(depth, _)| depth == least).count() == 1))
    }

    /// How far parsing gets with `patch`.
    fn trial(&mut self, from: &Machine<'base>, patch: Patch) -> usize {
        let mut machine = from.clone();
        machine.edit(patch);
        // Guesses at conditions say little about what lies far ahead.
        let conditional = self.input.program.conditional;
        let limits = self.checkpoints.into_iter().skip(if conditional { 2 } else { 0 });
        let limits = limits.filter(|&limit| limit > patch.resume.start);
        let first_new = self.seen.len();
        let mut reach = ALL_THE_WAY;
        for limit in limits.chain((!conditional || patch.resume.kind == 0).then_some(usize::MAX)) {
            machine = match Probe::run(self.input, machine, limit) {
                Outcome::Paused(machine) => machine,
                Outcome::Accepted => break,
                Outcome::Failed(at) => {
                    reach = at;
                    break;
                }
            };
            if let Some(&(_, known)) =
                self.seen[..first_new].iter().find(|(other, _)| other.agrees_with(&machine))
            {
                reach = known;
                break;
            }
            self.seen.push((machine.clone(), reach));
        }
        self.seen[first_new..].iter_mut().for_each(|(_, known)| *known = reach);
        reach
    }

    /// Panic mode: drops tokens up to one that some open rule can use, and supplies the fewest
    /// tokens that lead to that rule. Gives the best repair of all.
    fn finish(mut self, from: &Machine<'base>, least_dropped: usize) -> Repair {
        let (at, mut token) = (from.token.start, from.token);
        let patch = |count: usize, (end, resume)| Patch {
            at,
            end,
            kind: Token::FORCED,
            count: count as u32,
            resume,
        };
        let stages =
            if self.reach == ALL_THE_WAY { Vec::new() } else { forced_stages(self.input, from) };
        // By kind: the stages that can take it.
        let mut takers: Vec<Option<Vec<usize>>> =
            alloc::vec![None; usize::from(self.input.program.kinds()) + 1];
        // Tokens that the first repair to do has shown to be sound can hide no further error.
        let mut last = self.best.is_some().then_some(ENOUGH - 1);
        let budget = if self.best.is_some() { SMALL } else { usize::MAX };
        let (mut dropped, mut end) = (0, at);
        while token.kind != 0
            && self.reach != ALL_THE_WAY
            && last.is_none_or(|last| dropped <= last)
        {
            let takers = takers[usize::from(token.kind)].get_or_insert_with(|| {
                let takes = |&count: &usize| {
                    !Probe::offer(self.input, &stages[count], token.kind, at).is_empty()
                };
                (0..stages.len()).filter(takes).collect()
            });
            for &count in takers
                .iter()
                .filter(|&&count| dropped >= least_dropped && dropped + count <= budget)
            {
                if self.gets_going(&stages[count], patch(0, (end, token))) {
                    let reach = self.trial(&stages[count], patch(0, (end, token)));
                    self.offer(reach, from, patch(count, (end, token)), Edit::Panic);
                }
            }
            last = last.or(self.best.is_some().then_some(dropped + ENOUGH - 1));
            (end, token, dropped) = (token.end(), self.input.after(&token), dropped + 1);
        }
        self.best.unwrap_or(Repair {
            from: at,
            patch: patch(u32::MAX as usize, (end, token)),
            edit: Edit::Panic,
        })
    }

    fn gets_going(&mut self, from: &Machine<'base>, patch: Patch) -> bool {
        let mut machine = from.clone();
        machine.edit(patch);
        let enough = start_after(self.input, patch.resume, ENOUGH).max(self.error + 1);
        !matches!(Probe::run(self.input, machine, enough), Outcome::Failed(_))
    }
}

/// `machine` as it is, and after each token on the shortest way to the end of the parse.
fn forced_stages<'base>(input: &mut Input<'_>, machine: &Machine<'base>) -> Vec<Machine<'base>> {
    let mut stages = alloc::vec![machine.clone()];
    let mut forced = machine.clone();
    forced
        .edit(Patch { count: u32::MAX, ..Patch::ending_with(Token::FORCED, machine.token.start) });
    while stages.len() <= MOST_FORCED && forced.run(input, &mut Probe::default(), 0) == Stop::Paused
    {
        stages.push(forced.clone());
    }
    stages
}

/// Where the token starts that lies `count` after `token`, or the end of input if that is nearer.
fn start_after(input: &mut Input<'_>, token: Token, count: usize) -> usize {
    (0..count).fold(token, |token, _| input.after(&token)).start
}
