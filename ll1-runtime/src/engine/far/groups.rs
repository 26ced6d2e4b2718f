//! Passes over a group of brackets.
//!
//! The compiler has proved that brackets of its shape are balanced inside, so it is enough to count
//! them. But where tokens follow the parser, only a parse can tell a bracket from part of a regex
//! literal. There each way that takes the opener is run up to its closer.

use super::memory::{Goal, Key, Outcome, block_of};
use super::{Context, Place, Wait};
use crate::engine::steering::Passing;
use crate::engine::{InputToken, Step};
use crate::guide::Situation;
use alloc::boxed::Box;
use alloc::vec::Vec;
use ll1_format::guide::prospect;
use ll1_format::{END_OF_INPUT, far};

/// The token after a group, or the position at which it proved to have no closer.
type After = Result<InputToken, usize>;

impl Context<'_, '_> {
    pub(super) fn after_group(&mut self, opener: &InputToken, shape: usize) -> Result<After, Wait> {
        if self.input.steering().is_some_and(|steering| steering.guide().table.foresees) {
            return self.parse_group(opener, shape);
        }
        Ok(match self.count_group(opener, shape)? {
            Outcome::Closed(closer, _) => Ok(self.input.beyond(&closer, self.patch)),
            Outcome::Failed(at) => Err(at),
            _ => unreachable!("a group is closed or not"),
        })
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
        // For the innermost open bracket: its last block, and the index of its first checkpoint.
        let (mut block, mut first) = (block_of(opener), 0);
        let (mut outer, mut checkpoints, mut token) = (Vec::new(), Vec::new(), *opener);
        loop {
            crate::work::add(1);
            token = Context::known(self.input.beyond(&token, self.patch))?;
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
        let table = self.input.table;
        let guide = self.input.steering().expect("the scanner is guided").guide();
        let step = Step { kind: opener.kind, is_spaced: opener.is_spaced };
        let ways = guide.foresee(table, opener.situation, step).map(|it| guide.members(it));
        let guide = guide.table;

        let (mut closer, mut after, mut furthest) = (None, Vec::new(), opener.start);
        for way in ways.unwrap_or_default() {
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
        let guide = self.input.steering().expect("the scanner is guided").guide();
        let Some((closer, after)) = closer.zip(guide.any_of(after)) else {
            return Ok(Err(furthest));
        };
        Ok(Ok(self.input.pass(&closer, Passing::Into(after), self.patch)))
    }
}
