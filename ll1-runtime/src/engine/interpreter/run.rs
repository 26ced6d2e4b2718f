//! The loop that follows the instructions.

use super::{Halt, Interpreter, NOT_FALLING};
use crate::engine::shortcuts::{FallingToken, STRIDE, StackLevel};
use crate::engine::steering::{Passing, Steering};
use crate::engine::{
    Input, InputToken, Listener, Marker, ParseTable, Patch, Place, Question, gaps,
};
use crate::guide::Situation;
use ll1_format::{END_OF_INPUT, FAIL, UNCUT, op};

impl Interpreter<'_> {
    /// Parses until the next token starts at `until` or later, or until it cannot go on. If the
    /// next token is a supplied one, it is taken before any pause.
    pub fn run<L: Listener + ?Sized>(
        &mut self,
        input: &mut Input<'_>,
        listener: &mut L,
        until: usize,
    ) -> Halt {
        if self.token.start >= until && self.token.supplied == 0 {
            return Halt::Paused;
        }
        let table = input.table;
        let (code, mut address) = (table.code, self.address);
        let halt = loop {
            let (here, word) = (address, code.get(address));
            let operand = word >> 8;
            crate::work::add(1);
            address += 1;
            match word as u8 {
                op::TOKEN | op::GUIDED_TOKEN
                    if self.token.kind != operand as u16
                        && !self.count_as(table, operand as u16) =>
                {
                    listener.arrive(here);
                    address = here;
                    break Halt::Failed;
                }
                op::TOKEN => {
                    listener.arrive(here);
                    // Where the two ways share code, each token is copied through memory.
                    match input.next_once(&self.token) {
                        Some(next) => {
                            self.taken_end = self.token.end();
                            self.move_on(input, listener, operand as u16, next);
                        }
                        None => {
                            self.taken_end = self.token.end_after(self.taken_end);
                            let next = input.next(&self.token, &self.patch);
                            self.move_on(input, listener, operand as u16, next);
                        }
                    }
                    if self.token.start >= until {
                        break Halt::Paused;
                    }
                }
                op::GUIDED_TOKEN => {
                    listener.arrive(here);
                    self.take_guided(input, listener, operand as u16, code.word(address));
                    address += 1;
                    if self.token.start >= until {
                        break Halt::Paused;
                    }
                }
                op::CALL => {
                    listener.arrive(here);
                    listener.call(operand);
                    self.stack.push(here as u32 + 3);
                    address = code.get(here + 1);
                }
                op::RETURN => {
                    listener.returned();
                    address = self.stack.pop().unwrap_or_else(|| self.pop_base(input)) as usize;
                }
                op::JUMP => address = code.get(address),
                op::DECIDE => {
                    listener.arrive(here);
                    address = table.target(here, self.token.kind);
                    if address == FAIL {
                        address = here;
                        break Halt::Failed;
                    }
                }
                op::PEEK | op::FAR | op::TEST => match self.look_ahead(input, here) {
                    Ok(target) => address = target,
                    Err(halt) => {
                        address = here;
                        break halt;
                    }
                },
                op::GUARD if self.passes(table, code.get(here + 1), operand) => address += 2,
                op::GUARD => address = code.get(here + 2),
                op::WHEN
                    if self.denies_conditions || table.target(address, self.token.kind) == FAIL =>
                {
                    address = table.after_row(address);
                }
                op::WHEN => {
                    (address, self.fallen.depth) = (here, NOT_FALLING);
                    break Halt::Question(operand);
                }
                op::CONDITIONS => {
                    let sites = operand..operand + code.get(address);
                    listener.conditions(sites, &self.token, self.depth());
                    address += 1;
                }
                op::PUSH_CALLER => {
                    self.callers = steering(input).push(self.callers, operand as u32)
                }
                op::POP_CALLER => self.callers = steering(input).pop(self.callers),
                op::EFFECT => listener.effect(here),
                op::BAR if self.bars.contains(&(operand as u32)) => {}
                op::BAR => self.bars.push(operand as u32),
                op::BEGIN => listener.mark(Marker::Begin { alt: operand, address: here }),
                op::FINISH => listener.mark(Marker::Finish(operand)),
                op::GATHER => listener.mark(Marker::Gather),
                op::HOLD => listener.mark(Marker::Hold(operand)),
                op::HOLD_LAST => listener.mark(Marker::HoldLast(operand)),
                op::RELEASE => listener.mark(Marker::Release(operand)),
                op::BRANCH => listener.mark(Marker::Branch(operand)),
                op::ENTER => listener.mark(Marker::Enter),
                op::LEAVE => listener.mark(Marker::Leave),
                opcode => {
                    address = here;
                    let accepts = opcode == op::ACCEPT && self.is_at_end();
                    break if accepts { Halt::Accepted } else { Halt::Failed };
                }
            }
        };
        self.address = address;
        halt
    }

    /// The next token is taken as `kind`, and `next` follows it.
    #[inline(always)]
    fn move_on<L: Listener + ?Sized>(
        &mut self,
        input: &mut Input<'_>,
        listener: &mut L,
        kind: u16,
        next: InputToken,
    ) {
        listener.token(input, &self.token, kind, &next);
        self.token = next;
        self.bars.clear();
        self.fallen.depth = NOT_FALLING;
    }

    /// Takes the next token as `kind`, with `prospect` after it.
    #[inline(never)]
    fn take_guided<L: Listener + ?Sized>(
        &mut self,
        input: &mut Input<'_>,
        listener: &mut L,
        kind: u16,
        prospect: u32,
    ) {
        let (after, seen) = (Situation { prospect, callers: self.callers }, self.seen > 0);
        self.seen = self.seen.saturating_sub(1);
        self.taken_end = self.token.end_after(self.taken_end);
        let next = input.pass(&self.token, Passing::Takes { kind, after, seen }, &self.patch);
        self.move_on(input, listener, kind, next);
    }

    /// Whether the input has ended. A patch that forces tokens at the end of input does so for as
    /// long as any are needed, so one that is left over does not count.
    fn is_at_end(&self) -> bool {
        self.token.kind == END_OF_INPUT
            || (self.token.kind == InputToken::FORCED && self.patch.resume.kind == END_OF_INPUT)
    }

    /// Whether the next token can be taken as another kind, as a soft keyword can be taken as a
    /// name. If only its start can, as with a `split` token, this cuts it.
    #[cold]
    fn count_as(&mut self, table: &ParseTable, kind: u16) -> bool {
        let cut = table.alias(self.token.kind, kind);
        self.token = self.token.cut(cut.unwrap_or(UNCUT));
        cut.is_some() || self.token.kind == InputToken::FORCED
    }

    /// Whether an operator may be taken here. The floor is the last word of the call instruction,
    /// so it lies just before the return address.
    #[inline]
    fn passes(&self, table: &ParseTable, power: usize, bar: usize) -> bool {
        let caller = self.stack.last().or(self.base.last()).expect("a function has a caller");
        let binds = power >= table.code.get(*caller as usize - 1);
        (binds && !self.bars.contains(&(bar as u32))) || self.token.kind == InputToken::FORCED
    }

    /// Where the code at `address` goes on, if it begins with an operator's guard that fails.
    pub(super) fn past_guard(&self, table: &ParseTable, address: usize) -> usize {
        let word = table.code.get(address);
        let fails =
            word as u8 == op::GUARD && !self.passes(table, table.code.get(address + 1), word >> 8);
        if fails { table.code.get(address + 2) } else { address }
    }

    /// Follows an instruction that looks at more than the kind of the next token.
    #[inline(never)]
    fn look_ahead(&mut self, input: &mut Input<'_>, address: usize) -> Result<usize, Halt> {
        let (table, word) = (input.table, input.table.code.get(address));
        let place = Place { token: self.token, taken_end: self.taken_end, callers: self.callers };
        let is_kept = self.keeps_far_choices && self.token.supplied == 0;
        let patch = if is_kept { &Patch::NONE } else { &self.patch };
        if word as u8 == op::TEST {
            let (target, operand) = (table.target(address + 1, self.token.kind), word >> 8);
            input.has_tested |= target != FAIL;
            let holds = target != FAIL
                && match gaps::test(input, operand, self.taken_end, &self.token) {
                    Ok(holds) => holds,
                    Err(rule) => {
                        self.fallen.depth = NOT_FALLING;
                        match input.answer(patch, place, [&[]; 2], Question::Begins(rule)) {
                            Some(answer) => gaps::holds_with(operand, answer),
                            None if self.denies_conditions => false,
                            None => return Err(Halt::Unsure),
                        }
                    }
                };
            return Ok(if holds { target } else { table.after_row(address + 1) });
        }
        self.fallen.depth = NOT_FALLING;
        if word as u8 == op::FAR {
            // Generated code does not know its callers. It fails after a wrong guess too, but the outcomes of
            // its conditions fit only the way that it took.
            let returns = if table.conditional { [&[][..]; 2] } else { [self.base, &self.stack] };
            return input
                .answer(patch, place, returns, Question::Branch(address))
                .ok_or(Halt::Undecided(address));
        }
        let outcome = peek(input, &self.patch, self.token, address);
        let (Ok((_, distance)) | Err((_, distance))) = outcome;
        self.seen = self.seen.max(distance);
        outcome.map(|(branch, _)| branch).map_err(|(state, _)| Halt::Undecided(state))
    }

    /// Returns into the parent's stack, jumping down it where an earlier trial has shown the way.
    #[inline(never)]
    fn pop_base(&mut self, input: &mut Input<'_>) -> u32 {
        if self.base.len().is_multiple_of(STRIDE) {
            let spacing = input.minds_gaps.then(|| input.spacing(self.taken_end, &self.token));
            let token = FallingToken {
                kind: self.token.kind,
                denies_conditions: self.denies_conditions,
                spacing,
            };
            let here = StackLevel {
                depth: self.base.len(),
                bars: self.bars.clone(),
                callers: self.callers,
            };
            if self.fallen.depth > here.depth {
                input.shortcuts.record(token, core::mem::take(&mut self.fallen), here.clone());
            }
            self.fallen = input.shortcuts.follow(token, here);
            self.base = &self.base[..self.fallen.depth];
            self.bars.clone_from(&self.fallen.bars);
            self.callers = self.fallen.callers;
        }
        self.base.split_off_last().copied().expect("a function has a caller")
    }
}

/// Follows the near states from `address` on. It gives the branch that the tokens after `token` choose,
/// or else the state at which the known ones ran out, and how many it has seen.
pub(in crate::engine) fn peek(
    input: &mut Input<'_>,
    patch: &Patch,
    mut token: InputToken,
    mut address: usize,
) -> Result<(usize, u32), (usize, u32)> {
    let (table, mut distance) = (input.table, 0);
    while table.code.get(address) as u8 == op::PEEK {
        token = input.beyond(&token.cut(table.code.get(table.after_row(address))), patch);
        if token.kind == InputToken::UNKNOWN.kind {
            return Err((address, distance));
        }
        distance += 1;
        address = table.target(address, token.kind);
    }
    Ok((address, distance))
}

fn steering<'a>(input: &'a mut Input<'_>) -> &'a mut dyn Steering {
    input.steering().expect("only the code of a guided scanner minds callers")
}
