//! Proves that one position can go on with whatever another can. Only then may order drop the other.
//!
//! A position accepts the texts of a row of points: its own, and then those of its frames. One row
//! covers another if each point of the other has one that covers it, in the same order, and the points
//! that are left over can match nothing.
//!
//! In `"if" e s ("else" s)?`, the way that leaves the option takes the `else` in some caller. It has
//! returned through frames that the other way still has below it. Which frames those are is not known,
//! so the proof goes through every chain of calls that could lie between.

use super::cover::Claim;
use super::paths::Point;
use super::positions::{Base, Frame, Position, mark};
use super::search::{Looker, Undecided};
use ll1_model::collections::Set;
use ll1_model::graph;

/// Bit `n` says that the first `n` points of the covered row can be accounted for.
type Progress = u64;

impl Looker<'_, '_> {
    pub(super) fn covers(&mut self, wide: Position, narrow: Position) -> Result<bool, Undecided> {
        let is_barred = wide.marks & !narrow.marks & mark::NONASSOC != 0;
        // A way that leaves a `#[no_skip]` rule may have a gap before its next token.
        let allows_more = self.analyser.grammar[self.root].no_skip && narrow.base != Base::Inside;
        if !wide.is_exact() || is_barred || allows_more || matches!(narrow.base, Base::Lost(_)) {
            return Ok(false);
        }
        let Some((ours, theirs)) = self.row(wide).zip(self.row(narrow)) else { return Ok(false) };
        self.spend(1)?;
        let shared = match narrow.base {
            Base::Inside => {
                ours.iter().rev().zip(theirs.iter().rev()).take_while(|(a, b)| a == b).count()
            }
            _ => 0,
        };
        let theirs = &theirs[..theirs.len() - shared];
        if theirs.len() >= Progress::BITS as usize {
            return Ok(false);
        }
        let mut progress = 1;
        for &point in &ours[..ours.len() - shared] {
            progress = self.advance(progress, point, theirs)?;
        }
        match narrow.base {
            Base::Left(site) if progress != 0 => self.covers_in_callers(progress, theirs, site),
            _ => Ok(progress >> theirs.len() & 1 == 1),
        }
    }

    pub(super) fn claim_holds(&mut self, claim: Claim) -> Result<bool, Undecided> {
        let (left, analyser) = (self.visits_left(), &mut *self.analyser);
        let facts = analyser.facts.as_ref().expect("only unbounded lookahead compares points");
        let holds = analyser.covers.prove(&analyser.paths, facts, claim, left + 1);
        let steps = std::mem::take(&mut analyser.covers.steps);
        self.spend(steps)?;
        Ok(holds)
    }

    /// `None` if the stack stands for any depth.
    fn row(&self, position: Position) -> Option<Vec<Point>> {
        let mut row =
            Vec::from_iter((!self.analyser.paths.is_end(position.at)).then_some(position.at));
        let mut stack = position.stack;
        while let Some((frame, below)) = self.analyser.stacks.pop(stack) {
            let Frame::Call { to, .. } = frame else { return None };
            row.push(to);
            stack = below;
        }
        Some(row)
    }

    /// The progress through `row` once `point` has been used or passed.
    fn advance(
        &mut self,
        progress: Progress,
        point: Point,
        row: &[Point],
    ) -> Result<Progress, Undecided> {
        let mut next = if self.facts().surely_ends[point] { progress } else { 0 };
        for (index, &narrow) in row.iter().enumerate() {
            let is_news = progress >> index & 1 == 1 && next >> (index + 1) & 1 == 0;
            if is_news
                && !self.analyser.paths.is_end(point)
                && self.claim_holds(Claim { wide: point, narrow, group: None })?
            {
                next |= 2 << index;
            }
        }
        Ok(next)
    }

    /// Whether the frames of every chain of calls up to the site `last` account for the rest of `row`.
    fn covers_in_callers(
        &mut self,
        progress: Progress,
        row: &[Point],
        last: usize,
    ) -> Result<bool, Undecided> {
        let is_on_the_way = self.functions_below(last);
        let mut pending = vec![(self.root, progress)];
        let mut seen = Set::default();
        while let Some((rule, progress)) = pending.pop() {
            if !seen.insert((rule, progress)) {
                continue;
            }
            for position in 0..self.analyser.paths.returns[rule.index()].len() {
                let index = self.analyser.paths.returns[rule.index()][position];
                let site = self.analyser.paths.sites[index];
                let goes_on = self.facts().may_end[site.to] && is_on_the_way[site.caller.index()];
                if index != last && !goes_on {
                    continue;
                }
                self.spend(1)?;
                let next = self.advance(progress, site.to, row)?;
                if next == 0 || (index == last && next >> row.len() & 1 == 0) {
                    return Ok(false);
                }
                if goes_on {
                    pending.push((site.caller, next));
                }
            }
        }
        Ok(true)
    }

    /// By rule: whether a parser can return from it to the site `last` without a token.
    fn functions_below(&mut self, last: usize) -> std::rc::Rc<Vec<bool>> {
        let analyser = &mut *self.analyser;
        let (paths, facts) =
            (&analyser.paths, analyser.facts.as_ref().expect("the search is unbounded"));
        let ends_with = analyser.ends_with.get_or_insert_with(|| {
            let mut callees = vec![Vec::new(); paths.starts.len()];
            for site in paths.sites.iter().filter(|site| facts.may_end[site.to]) {
                callees[site.caller.index()].push(site.callee.index());
            }
            callees
        });
        let callee = paths.sites[last].callee;
        let find = || graph::reachable(ends_with, [callee.index()]).into();
        analyser.functions_below.get_or_insert_with(callee, find).clone()
    }
}
