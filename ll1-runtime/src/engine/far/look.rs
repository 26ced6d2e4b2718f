//! Follows far states to the branch that they choose.
//!
//! If a state has no arm for its token, the input has an error whichever branch is taken. The one that
//! gets furthest gives the best message, so each is then run until it fails.

use super::memory::{Goal, Key, Outcome, block_of};
use super::{Context, Place, Wait};
use crate::engine::InputToken;
use alloc::vec::Vec;
use ll1_format::{FAIL, far, op};

/// With more tasks waiting than this, no branch is run. Unclosed brackets would each start one.
const MAX_DEPTH: usize = 64;

/// How many of the open calls a branch is followed into.
const MAX_CALLERS: usize = 32;

pub(super) struct Look {
    /// The first state, and where the choice stands.
    first: usize,
    start: Place,
    class: u32,
    /// The state that is to look past `token`.
    state: usize,
    token: InputToken,
    taken_end: usize,
    block: usize,
    checkpoints: Vec<Key>,
    /// Once no arm fits: the state and the position at which that showed.
    stuck: Option<(usize, usize)>,
}

impl Look {
    pub fn new(state: usize, start: Place, key: Key) -> Look {
        let (token, block) = (start.token, block_of(&start.token));
        Look {
            first: state,
            start,
            class: key.class,
            state,
            token,
            taken_end: start.taken_end,
            block,
            checkpoints: Vec::new(),
            stuck: None,
        }
    }

    pub fn go_on(&mut self, cx: &mut Context<'_, '_>) -> Result<Outcome, Wait> {
        let (state, at) = match self.stuck {
            Some(stuck) => stuck,
            None => {
                let outcome = self.follow(cx)?;
                cx.memory.settle(&mut self.checkpoints, 0, &outcome);
                let Outcome::Stuck { state, at } = outcome else { return Ok(outcome) };
                *self.stuck.insert((state as usize, at))
            }
        };
        self.furthest(cx, state, at).map(Outcome::Guessed)
    }

    fn follow(&mut self, cx: &mut Context<'_, '_>) -> Result<Outcome, Wait> {
        let table = cx.input.table;
        loop {
            crate::work::add(1);
            if self.block != block_of(&self.token) {
                self.block = block_of(&self.token);
                let key = Key::of_code(&self.token, self.state, Goal::Decision, 0, self.class);
                if let Some(outcome) = cx.memory.get(&key) {
                    return Ok(outcome.clone());
                }
                self.checkpoints.push(key);
            }
            let state = self.state as u32;
            let after = match table.code.get(table.after_row(self.state)) {
                cut @ ..far::GROUP => {
                    let token = self.token.cut(cut);
                    Ok((token, cx.input.beyond(&token, cx.patch)))
                }
                group @ ..far::RULE => cx.after_group(&self.token, group - far::GROUP)?,
                rule => {
                    let place =
                        Place { token: self.token, taken_end: self.taken_end, ..self.start };
                    cx.after_rule(place, rule - far::RULE)?
                }
            };
            let (last, next) = match after {
                Ok(tokens) => tokens,
                Err(at) => return Ok(Outcome::Stuck { state, at }),
            };
            let next = Context::known(next)?;
            self.taken_end = last.end_after(self.taken_end);
            match table.target(self.state, next.kind) {
                FAIL => return Ok(Outcome::Stuck { state, at: next.start }),
                target if table.code.get(target) as u8 == op::FAR => {
                    (self.state, self.token) = (target, next)
                }
                branch => return Ok(Outcome::Picked(branch)),
            }
        }
    }

    /// The branch that gets furthest, where the `last` state has no arm for the token `at` a position.
    fn furthest(&self, cx: &mut Context<'_, '_>, last: usize, at: usize) -> Result<usize, Wait> {
        let table = cx.input.table;
        let mut best = (None, table.candidates(last).last().expect("a state has candidates"));
        for branch in
            table.candidates(self.first).filter(|_| cx.depth < MAX_DEPTH).collect::<Vec<_>>()
        {
            // How far a branch gets in callers that are not known is only a hope.
            let reach = match self.run_on(cx, branch)? {
                Ok(_) if table.candidates(last).any(|other| other == branch) => (at, false),
                Ok(returned) => (returned, false),
                Err(failed) => (failed, true),
            };
            if Some(reach) > best.0 {
                best = (Some(reach), branch);
            }
        }
        Ok(best.1)
    }

    /// Runs `branch`, and then the callers that are known. It gives the position at which the last of
    /// those returns, or else that at which one fails.
    fn run_on(
        &self,
        cx: &mut Context<'_, '_>,
        branch: usize,
    ) -> Result<Result<usize, usize>, Wait> {
        let known = if cx.depth == 0 { cx.returns } else { [&[][..]; 2] };
        let mut returns = known.into_iter().flatten().rev().take(MAX_CALLERS);
        let (mut address, mut place) = (branch, self.start);
        loop {
            place = match cx.run(address, Goal::Return, place)? {
                Outcome::Returned(returned) => Place { callers: place.callers, ..returned.place },
                Outcome::Failed(at) => return Ok(Err(at)),
                _ => unreachable!("a function returns or fails"),
            };
            let Some(&back) = returns.next() else { return Ok(Ok(place.token.start)) };
            address = back as usize;
            if cx.input.table.code.get(address) as u8 == op::POP_CALLER {
                let callers = &cx
                    .input
                    .steering()
                    .expect("only a guided scanner minds callers")
                    .guide()
                    .callers;
                place.token.situation = callers.on_return(place.callers);
                place.callers = place.token.situation.callers;
            }
        }
    }
}
