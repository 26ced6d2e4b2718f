//! Passes over a whole group of brackets, or a whole rule.
//!
//! The compiler has proved that brackets of a group's shape are balanced inside, so it is enough to count
//! them. But where tokens follow the parser, only a parse can tell a bracket from part of a regex
//! literal. There each way that takes the opener is run up to its closer. A rule is always run.

use super::memory::{Goal, Key, Outcome, block_of};
use super::{Context, Place, Wait};
use crate::engine::steering::Passing;
use crate::engine::{InputToken, Step};
use crate::guide::{Callers, Guide, Situation};
use alloc::boxed::Box;
use alloc::vec::Vec;
use ll1_format::guide::prospect;
use ll1_format::{END_OF_INPUT, far};

/// The last token of what was passed and the next after it, or else the position at which it failed.
type After = Result<(InputToken, InputToken), usize>;

/// How many calls a rule may make before its first token, for its own call to be found.
const MAX_CALLS: usize = 256;

/// How far the counting of a group has come.
pub(super) struct Count {
    /// The last token that was counted.
    token: InputToken,
    /// For the innermost open bracket: its last block, and the index of its first checkpoint.
    block: usize,
    first: usize,
    /// The same two for each bracket around it.
    outer: Vec<(usize, usize)>,
    checkpoints: Vec<Key>,
}

impl Context<'_, '_> {
    pub(super) fn after_group(&mut self, opener: &InputToken, shape: usize) -> Result<After, Wait> {
        if self.foresees() {
            return self.parse_group(opener, shape);
        }
        Ok(match self.count_group(opener, shape)? {
            Outcome::Closed(closer, _) => Ok((*closer, self.input.beyond(&closer, self.patch))),
            Outcome::Failed(at) => Err(at),
            _ => unreachable!("a group is closed or not"),
        })
    }

    pub(super) fn after_rule(&mut self, place: Place, rule: usize) -> Result<After, Wait> {
        let start = self.input.table.entries.get(rule);
        let (mut ended, mut after, mut furthest) = (None, Vec::new(), place.token.start);
        let calls = if self.foresees() {
            self.calls_of(start, &place.token)
        } else {
            alloc::vec![place.callers]
        };
        for callers in calls {
            match self.run(start, Goal::Return, Place { callers, ..place })? {
                Outcome::Returned(returned) => {
                    let last = returned.last.expect("a rule that is passed takes a token");
                    if !self.foresees() {
                        return Ok(Ok((last, returned.place.token)));
                    }
                    if ended.get_or_insert(last).after == last.after {
                        after.push(self.guide().callers.on_return(callers));
                    }
                }
                Outcome::Failed(at) => furthest = furthest.max(at),
                _ => unreachable!("a function returns or fails"),
            }
        }
        Ok(self.go_on(ended, after).ok_or(furthest))
    }

    /// Whether tokens depend on the parse, so that the guide must know where the parser may be.
    fn foresees(&mut self) -> bool {
        self.input.steering().is_some_and(|steering| steering.guide().table.foresees)
    }

    fn guide(&mut self) -> &mut Guide {
        self.input.steering().expect("the scanner is guided").guide()
    }

    /// The situations that the parser may be in once it has taken `token`.
    fn ways_after(&mut self, token: &InputToken) -> Vec<Situation> {
        let (table, guide) = (self.input.table, self.guide());
        let step = Step { kind: token.kind, is_spaced: token.is_spaced };
        guide.foresee(table, token.situation, step).map(|it| guide.members(it)).unwrap_or_default()
    }

    /// The open calls with which the function at `start` may be entered at `token`.
    fn calls_of(&mut self, start: usize, token: &InputToken) -> Vec<Callers> {
        let (code, mut calls) = (self.input.table.code, Vec::new());
        for way in self.ways_after(token) {
            let guide = &*self.guide();
            let stacks =
                core::iter::successors(Some(way.callers), |&it| Some(guide.callers.pop(it)));
            // A call's function lies two words before the address that it returns to.
            let callee = |it: Callers| {
                code.get(
                    guide.table.prospect(guide.callers.on_return(it).prospect, prospect::ADDRESS)
                        - 2,
                )
            };
            let call = stacks
                .take(MAX_CALLS)
                .take_while(|&it| it != Callers::NONE)
                .find(|&it| callee(it) == start);
            calls.extend(call.filter(|call| !calls.contains(call)));
        }
        calls
    }

    /// The `last` token that was passed, and the next as it is scanned in any of the situations `after`.
    fn go_on(
        &mut self,
        last: Option<InputToken>,
        after: Vec<Situation>,
    ) -> Option<(InputToken, InputToken)> {
        let (last, after) = (last?, self.guide().any_of(after)?);
        Some((last, self.input.pass(&last, Passing::Into(after), self.patch)))
    }

    /// 1 if a token of this kind opens a bracket of the shape, -1 if it closes one, and otherwise 0.
    pub(super) fn bracket(&self, kind: u16, shape: usize) -> i32 {
        let bits = if usize::from(kind) < self.table.brackets.len() {
            self.table.brackets.word(kind.into())
        } else {
            0
        };
        i32::from(bits & far::opens(shape) != 0) - i32::from(bits & far::closes(shape) != 0)
    }

    fn count_group(&mut self, opener: &InputToken, shape: usize) -> Result<Outcome, Wait> {
        let goal = Goal::Closer { shape: shape as u8, open: 1 };
        let (outer, checkpoints) = Default::default();
        let begun = Count { token: *opener, block: block_of(opener), first: 0, outer, checkpoints };
        let Count { mut token, mut block, mut first, mut outer, mut checkpoints } =
            self.memory.counts.remove(&opener.start).unwrap_or(begun);
        loop {
            crate::work::add(1);
            let Ok(next) = Context::known(self.input.beyond(&token, self.patch)) else {
                if self.input.is_unfinished() {
                    let count = Count { token, block, first, outer, checkpoints };
                    self.memory.counts.insert(opener.start, count);
                }
                return Err(Wait::Unknown);
            };
            token = next;
            let mut known = None;
            if core::mem::replace(&mut block, block_of(&token)) != block {
                let key = Key::of_code(&token, 0, goal, 0, 0);
                known = self.memory.get(&key).cloned();
                checkpoints.extend(known.is_none().then_some(key));
            }
            match (known, self.bracket(token.kind, shape)) {
                (Some(Outcome::Closed(closer, _)), _) => token = *closer,
                (None, -1) => {}
                (None, 1) => {
                    outer.push((block, core::mem::replace(&mut first, checkpoints.len())));
                    continue;
                }
                (None, _) if !matches!(token.kind, END_OF_INPUT | InputToken::FORCED) => continue,
                (failure, _) => {
                    let failure = failure.unwrap_or(Outcome::Failed(token.start));
                    self.memory.settle(&mut checkpoints, 0, &failure);
                    return Ok(failure);
                }
            }
            let closed = || Outcome::Closed(Box::new(token), 0);
            if checkpoints.len() > first {
                self.memory.settle(&mut checkpoints, first, &closed());
            }
            let Some(level) = outer.pop() else { return Ok(closed()) };
            (block, first) = level;
        }
    }

    fn parse_group(&mut self, opener: &InputToken, shape: usize) -> Result<After, Wait> {
        let guide = self.guide().table;
        let (mut closer, mut after, mut furthest) = (None, Vec::new(), opener.start);
        for way in self.ways_after(opener) {
            let token = Context::known(self.input.pass(opener, Passing::Into(way), self.patch))?;
            let place = Place { token, taken_end: opener.end(), callers: way.callers };
            let goal = Goal::Closer { shape: shape as u8, open: 1 };
            match self.run(guide.prospect(way.prospect, prospect::ADDRESS), goal, place)? {
                Outcome::Closed(token, prospect)
                    if closer.get_or_insert(*token).start == token.start =>
                {
                    after.push(Situation { prospect, callers: way.callers });
                }
                Outcome::Failed(at) => furthest = furthest.max(at),
                _ => {}
            }
        }
        Ok(self.go_on(closer, after).ok_or(furthest))
    }
}
