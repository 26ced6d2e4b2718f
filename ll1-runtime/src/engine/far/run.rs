//! Follows the parser's code ahead of the parse, and builds nothing.
//!
//! It makes the choices that the interpreter would, but counts every `#[when]` as false. Unlike the
//! interpreter, it keeps checkpoints for each frame, and skips to the end of one that is known.

use super::memory::{Goal, Key, Outcome, Returned, block_of};
use super::{Context, Place, Question, Wait};
use crate::engine::interpreter::peek;
use crate::engine::steering::Passing;
use crate::engine::{InputToken, gaps};
use crate::guide::{Callers, Situation};
use alloc::boxed::Box;
use alloc::vec::Vec;
use ll1_format::{FAIL, UNCUT, op};

pub(super) struct Run {
    address: usize,
    place: Place,
    last: Option<InputToken>,
    /// As in the interpreter.
    bars: Vec<u32>,
    seen: u32,
    /// The call that runs, and those that wait for it.
    frame: Frame,
    outer: Vec<Frame>,
    checkpoints: Vec<Key>,
}

#[derive(Clone, Copy)]
struct Frame {
    goal: Goal,
    /// The address that it returns to.
    back: u32,
    floor: u32,
    callers: Callers,
    /// The block of its last checkpoint, or that in which it began.
    block: usize,
    /// The index of its first checkpoint.
    first: usize,
}

impl Run {
    pub fn new(address: usize, goal: Goal, place: Place) -> Run {
        let frame = Frame {
            goal,
            back: 0,
            floor: 0,
            callers: place.callers,
            block: block_of(&place.token),
            first: 0,
        };
        Run {
            address,
            place,
            last: None,
            bars: Vec::new(),
            seen: 0,
            frame,
            outer: Vec::new(),
            checkpoints: Vec::new(),
        }
    }

    pub fn go_on(&mut self, cx: &mut Context<'_, '_>) -> Result<Outcome, Wait> {
        loop {
            crate::work::add(1);
            if let Some(outcome) = self.step(cx)? {
                cx.memory.settle(&mut self.checkpoints, 0, &outcome);
                return Ok(outcome);
            }
        }
    }

    /// Follows one instruction, and gives the outcome if that ends the run. An instruction that must
    /// wait changes nothing, and is followed again.
    fn step(&mut self, cx: &mut Context<'_, '_>) -> Result<Option<Outcome>, Wait> {
        let (table, here, token) = (cx.input.table, self.address, &self.place.token);
        let (word, argument) = (table.code.get(here), |index: usize| table.code.get(here + index));
        let operand = word >> 8;
        self.address = match word as u8 {
            op::TOKEN => return self.take(cx, operand as u16, None),
            op::GUIDED_TOKEN => return self.take(cx, operand as u16, Some(argument(1) as u32)),
            op::CALL => {
                let back = here + 3;
                let goal = if self.frame.goal == Goal::Prefix && cx.can_end(back) {
                    Goal::Prefix
                } else {
                    Goal::Return
                };
                let (back, floor, callers) = (back as u32, argument(2) as u32, self.place.callers);
                let frame = Frame {
                    goal,
                    back,
                    floor,
                    callers,
                    block: block_of(token),
                    first: self.checkpoints.len(),
                };
                self.outer.push(core::mem::replace(&mut self.frame, frame));
                argument(1)
            }
            op::RETURN => return Ok(self.leave(cx).or_else(|| self.arrive(cx))),
            op::JUMP => argument(1),
            op::DECIDE => table.target(here, token.kind),
            op::PEEK | op::FAR if self.frame.goal == Goal::Prefix => {
                return self.any_branch(cx).map(Some);
            }
            op::PEEK => {
                let (branch, distance) =
                    peek(cx.input, cx.patch, *token, here).map_err(|_| Wait::Unknown)?;
                self.seen = self.seen.max(distance);
                branch
            }
            op::FAR => cx.answer(self.place, Question::Branch(here))?.answer(),
            op::TEST => match table.target(here + 1, token.kind) {
                target if target != FAIL && self.passes(cx, operand)? => target,
                _ => table.after_row(here + 1),
            },
            op::GUARD
                if argument(1) >= self.frame.floor as usize
                    && !self.bars.contains(&(operand as u32)) =>
            {
                here + 3
            }
            op::GUARD => argument(2),
            op::BAR if !self.bars.contains(&(operand as u32)) => {
                self.bars.push(operand as u32);
                here + 1
            }
            op::WHEN => table.after_row(here + 1),
            op::CONDITIONS => here + 2,
            op::PUSH_CALLER => {
                let steering = cx.input.steering().expect("only a guided scanner minds callers");
                self.place.callers = steering.push(self.place.callers, operand as u32);
                here + 1
            }
            op::POP_CALLER => {
                self.place.callers = self.frame.callers;
                here + 1
            }
            op::FAIL | op::ACCEPT => return Ok(Some(Outcome::Failed(token.start))),
            _ => here + 1,
        };
        Ok(None)
    }

    /// At the end of a guard anything may follow, so lookahead could turn away from a way that matches.
    fn any_branch(&self, cx: &mut Context<'_, '_>) -> Result<Outcome, Wait> {
        for branch in cx.input.table.candidates(self.address) {
            if matches!(cx.run(branch, Goal::Prefix, self.place)?, Outcome::Matched) {
                return Ok(Outcome::Matched);
            }
        }
        Ok(Outcome::Failed(self.place.token.start))
    }

    fn passes(&self, cx: &mut Context<'_, '_>, operand: usize) -> Result<bool, Wait> {
        match gaps::test(cx.input, operand, self.place.taken_end, &self.place.token) {
            Ok(holds) => Ok(holds),
            Err(rule) => Ok(gaps::holds_with(
                operand,
                cx.answer(self.place, Question::Begins(rule))?.answer(),
            )),
        }
    }

    fn take(
        &mut self,
        cx: &mut Context<'_, '_>,
        kind: u16,
        prospect: Option<u32>,
    ) -> Result<Option<Outcome>, Wait> {
        let Place { token, callers, .. } = self.place;
        let cut =
            if token.kind == kind { Some(UNCUT) } else { cx.input.table.alias(token.kind, kind) };
        let Some(token) = cut.map(|length| token.cut(length)) else {
            return Ok(Some(Outcome::Failed(token.start)));
        };
        let (address, mut goal) =
            (self.address + 1 + usize::from(prospect.is_some()), self.frame.goal);
        match &mut goal {
            Goal::Prefix if cx.can_end(address) => return Ok(Some(Outcome::Matched)),
            Goal::Closer { shape, open } => {
                *open = open.wrapping_add_signed(cx.bracket(kind, usize::from(*shape)));
                if *open == 0 {
                    let prospect = prospect.expect("only a guided scanner parses its groups");
                    return Ok(Some(Outcome::Closed(Box::new(token), prospect)));
                }
            }
            _ => {}
        }
        let passing = prospect.map_or(Passing::Looks, |prospect| Passing::Takes {
            kind,
            after: Situation { prospect, callers },
            seen: self.seen > 0,
        });
        let next: InputToken = Context::known(cx.input.pass(&token, passing, cx.patch))?;
        (self.address, self.frame.goal) = (address, goal);
        self.place =
            Place { token: next, taken_end: token.end_after(self.place.taken_end), callers };
        (self.last, self.seen) = (Some(token), self.seen.saturating_sub(1));
        self.bars.clear();
        Ok(self.arrive(cx))
    }

    /// Returns from the innermost call. It gives an outcome if that was the outermost.
    fn leave(&mut self, cx: &mut Context<'_, '_>) -> Option<Outcome> {
        let returned = || {
            Outcome::Returned(Box::new(Returned {
                place: self.place,
                last: self.last,
                bars: self.bars.clone(),
            }))
        };
        match self.frame.goal {
            Goal::Prefix => return Some(Outcome::Matched),
            Goal::Closer { .. } => return Some(Outcome::Failed(self.place.token.start)),
            _ => {}
        }
        let Some(outer) = self.outer.pop() else { return Some(returned()) };
        if self.checkpoints.len() > self.frame.first {
            cx.memory.settle(&mut self.checkpoints, self.frame.first, &returned());
        }
        self.address = core::mem::replace(&mut self.frame, outer).back as usize;
        None
    }

    /// The innermost frame has come to a new token. This makes a checkpoint, or skips by a known one.
    fn arrive(&mut self, cx: &mut Context<'_, '_>) -> Option<Outcome> {
        loop {
            if self.frame.goal == Goal::Prefix && cx.can_end(self.address) {
                return Some(Outcome::Matched);
            }
            let block = block_of(&self.place.token);
            if !self.bars.is_empty() || core::mem::replace(&mut self.frame.block, block) == block {
                return None;
            }
            let Frame { goal, floor, callers, .. } = self.frame;
            let key = Key::of_code(
                &self.place.token,
                self.address,
                goal,
                floor as usize,
                cx.class(callers),
            );
            match cx.memory.get(&key).cloned() {
                None => {
                    self.checkpoints.push(key);
                    return None;
                }
                Some(Outcome::Returned(known)) => {
                    (self.place, self.last) = (Place { callers, ..known.place }, known.last);
                    (self.bars, self.seen) = (known.bars, 0);
                    // The token was scanned under other callers, of the same class.
                    if let Some(steering) = cx.input.steering().filter(|_| callers != Callers::NONE)
                    {
                        self.place.token.situation = steering.guide().callers.on_return(callers);
                    }
                    if let Some(outcome) = self.leave(cx) {
                        return Some(outcome);
                    }
                }
                last => return last,
            }
        }
    }
}

impl Context<'_, '_> {
    fn can_end(&self, address: usize) -> bool {
        self.table.endings.rows_of::<1>(address).next().is_some()
    }
}
