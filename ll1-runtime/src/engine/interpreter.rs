//! The loop that follows the instructions of a parse table.
//!
//! For `list ::= "[" item "]"`, the code takes a token, calls a function, takes a token and
//! returns. The whole state of that is an address, a stack of return addresses and the next token.
//!
//! Recovery needs many copies of a parse, whose stack may be very deep. So a *fork* borrows the
//! stack of its parent, and owns only the frames that it pushes itself.
//!
//! Operators need three more terms. An operator's *power* says how tightly it binds. Each call has
//! a *floor*, and an operator whose power is below the floor is left to the caller. A *bar* forbids
//! the operators of one `nonassoc` level at the next token, as after the `b` of `a < b < c`.

use super::shortcuts::{FallingToken, STRIDE, StackLevel};
use super::steering::{Passing, Steering};
use super::{Input, InputToken, Listener, Marker, ParseTable, Patch};
use crate::guide::{Callers, Situation};
use alloc::vec::Vec;

use ll1_format::{END_OF_INPUT, EXIT, FAIL, UNCUT, op};

/// For [`Interpreter::run`]: a position that no token reaches, so that the run never pauses.
pub(crate) const TO_THE_END: usize = usize::MAX;

/// The depth in [`Interpreter::fallen`] while there is no fall to record. It is set at every token,
/// where an `Option` would have a vector to drop.
const NOT_FALLING: usize = 0;

/// Why [`Interpreter::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// The run has come to the position that it was given.
    Paused,
    Accepted,
    /// The next token cannot be taken.
    Failed,
    /// The `#[when]` at this site needs an answer. A *site* is one place of a condition in the
    /// code.
    Question(usize),
    /// The decision at this address needs to look past the last token that is known.
    Undecided(usize),
}

/// A parse in progress. A fork shares its parent's stack, so it costs nothing to make.
#[derive(Clone)]
pub(crate) struct Interpreter<'base> {
    /// The next token.
    pub token: InputToken,
    /// Whether every `#[when]` counts as false, so that the interpreter never asks.
    pub(super) denies_conditions: bool,
    patch: Patch,
    address: usize,
    /// The return addresses of the parent that are still in use. Those in `stack` lie above them.
    base: &'base [u32],
    stack: Vec<u32>,
    /// The `nonassoc` levels that cannot be taken at the next token.
    bars: Vec<u32>,
    /// The level of `base` that the next token has returned to, for [`super::shortcuts`]. Its depth
    /// is [`NOT_FALLING`] once anything but the kind of that token has had a say.
    fallen: StackLevel,
    /// For a guided scanner: the calls that it minds, and how many tokens after the next one a choice
    /// has looked at.
    callers: Callers,
    seen: u32,
}

impl<'base> Interpreter<'base> {
    pub fn start(input: &mut Input<'_>, rule: usize) -> Interpreter<'base> {
        let (token, callers) = input.start(rule);
        Interpreter {
            token,
            callers,
            seen: 0,
            denies_conditions: false,
            patch: Patch::NONE,
            address: input.table.entries.get(rule),
            base: &[],
            stack: alloc::vec![EXIT],
            bars: Vec::new(),
            fallen: StackLevel::default(),
        }
    }

    /// A copy that borrows this interpreter's stack. To copy an interpreter that is a fork itself,
    /// clone it.
    pub fn fork(&self) -> Interpreter<'_> {
        let (bars, fallen) = (self.bars.clone(), StackLevel::default());
        Interpreter { base: &self.stack, stack: Vec::new(), bars, fallen, ..*self }
    }

    /// Becomes a copy of `other`, whose lowest `unchanged` frames it already has. Neither is a fork.
    pub fn copy_from(&mut self, other: &Interpreter<'base>, unchanged: usize) {
        let mut stack = core::mem::take(&mut self.stack);
        stack.truncate(unchanged);
        stack.extend_from_slice(&other.stack[unchanged..]);
        *self = Interpreter {
            stack,
            bars: other.bars.clone(),
            fallen: StackLevel::default(),
            ..*other
        };
    }

    pub fn depth(&self) -> usize {
        self.base.len() + self.stack.len()
    }

    /// Whether two forks of one interpreter, both past their patches, will do the same from here on.
    pub fn agrees_with(&self, other: &Interpreter<'_>) -> bool {
        (self.address, self.base.len(), self.token.after)
            == (other.address, other.base.len(), other.token.after)
            && (self.token.start, &self.stack, &self.bars)
                == (other.token.start, &other.stack, &other.bars)
            && (self.token.kind, self.seen) == (other.token.kind, other.seen)
    }

    /// From now on, reads the input as `patch` edits it. The patch must lie at the next token or
    /// further on.
    pub fn edit(&mut self, input: &mut Input<'_>, patch: Patch) {
        self.patch = patch;
        self.fallen.depth = NOT_FALLING;
        if self.token.start == patch.at {
            self.token = input.edit(&self.token, &patch);
        }
    }

    /// The next token that is not supplied.
    pub fn real_token(&self) -> InputToken {
        if self.token.supplied > 0 { self.patch.token(0, self.token.before) } else { self.token }
    }

    /// Gives up the tokens that are still to be supplied.
    pub fn withdraw_patch(&mut self) {
        (self.token, self.patch) = (self.real_token(), Patch::NONE);
    }

    /// Goes on after [`Halt::Question`].
    pub fn answer(&mut self, table: &ParseTable, holds: bool) {
        let row = self.address + 1;
        self.address =
            if holds { table.target(row, self.token.kind) } else { table.after_row(row) };
    }

    /// An interpreter for each branch that is still possible after [`Halt::Undecided`].
    pub fn candidates(&self, table: &ParseTable, peek: usize) -> impl Iterator<Item = Self> {
        table.candidates(peek).map(|address| Interpreter { address, ..self.clone() })
    }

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
                opcode @ (op::TOKEN | op::GUIDED_TOKEN) => {
                    listener.arrive(here);
                    let kind = operand as u16;
                    if self.token.kind != kind && !self.count_as(table, kind) {
                        address = here;
                        break Halt::Failed;
                    }
                    let next = if opcode == op::TOKEN {
                        input.next(&self.token, &self.patch)
                    } else {
                        address += 1;
                        self.take_guided(input, kind, code.word(here + 1))
                    };
                    listener.token(input, &self.token, kind, &next);
                    self.token = next;
                    self.bars.clear();
                    self.fallen.depth = NOT_FALLING;
                    if next.start >= until {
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
                op::PEEK => match self.peek(input, here) {
                    Ok(target) => address = target,
                    Err(peek) => break Halt::Undecided(peek),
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

    /// The token after the next one, which is taken as `kind` and has `prospect` after it.
    #[inline(never)]
    fn take_guided(&mut self, input: &mut Input<'_>, kind: u16, prospect: u32) -> InputToken {
        let (after, seen) = (Situation { prospect, callers: self.callers }, self.seen > 0);
        self.seen = self.seen.saturating_sub(1);
        input.pass(&self.token, Passing::Takes { kind, after, seen }, &self.patch)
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

    /// Follows lookahead to the branch that the next tokens choose. The error is the address at
    /// which the known tokens ran out.
    #[inline(never)]
    fn peek(&mut self, input: &mut Input<'_>, mut address: usize) -> Result<usize, usize> {
        let (table, mut token, mut distance) = (input.table, self.token, 0);
        self.fallen.depth = NOT_FALLING;
        while table.code.get(address) as u8 == op::PEEK {
            token = input.beyond(&token.cut(table.code.get(table.after_row(address))), &self.patch);
            if token.kind == InputToken::UNKNOWN.kind {
                return Err(address);
            }
            distance += 1;
            self.seen = self.seen.max(distance);
            address = table.target(address, token.kind);
        }
        Ok(address)
    }

    /// Returns into the parent's stack, jumping down it where an earlier trial has shown the way.
    #[inline(never)]
    fn pop_base(&mut self, input: &mut Input<'_>) -> u32 {
        if self.base.len().is_multiple_of(STRIDE) {
            let token =
                FallingToken { kind: self.token.kind, denies_conditions: self.denies_conditions };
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

fn steering<'a>(input: &'a mut Input<'_>) -> &'a mut dyn Steering {
    input.steering().expect("only the code of a guided scanner minds callers")
}
