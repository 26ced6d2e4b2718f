//! A parse that follows the instructions of a parse table.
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

mod run;

pub(super) use run::peek;

use super::shortcuts::StackLevel;
use super::{Input, InputToken, ParseTable, Patch};
use crate::guide::Callers;
use crate::scan::Problem;
use alloc::vec::Vec;
use ll1_format::EXIT;

/// For [`Interpreter::run`]: a position that no token reaches, so that the run never pauses.
pub(crate) const TO_THE_END: usize = usize::MAX;

/// For the same: the run pauses at a token that is not known.
pub(crate) const WHILE_KNOWN: usize = InputToken::UNKNOWN.start;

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
    /// So does a guard.
    Unsure,
}

/// A parse in progress. A fork shares its parent's stack, so it costs nothing to make.
#[derive(Clone)]
pub(crate) struct Interpreter<'base> {
    /// The next token.
    pub token: InputToken,
    /// Whether every `#[when]` and unsure guard counts as false, so that the interpreter never asks.
    pub(super) denies_conditions: bool,
    /// Whether far choices and guards before the patch go as they do without it.
    pub(super) keeps_far_choices: bool,
    /// Where the last token ended.
    pub taken_end: usize,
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
            taken_end: 0,
            denies_conditions: false,
            keeps_far_choices: false,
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

    /// Whether the rule that it started from has ended, as a prefix may before any token.
    pub fn has_returned(&self) -> bool {
        self.address == EXIT as usize && !matches!(self.token.problem, Some(Problem::Barred(_)))
    }

    /// In an unfinished input: reads the next token again, if it was not known.
    pub fn resume(&mut self, input: &mut Input<'_>) {
        if self.token.kind == InputToken::UNKNOWN.kind {
            self.token = input.retry();
        }
    }

    /// In an unfinished input: a fork that reads a token of this kind in place of `open`, and knows
    /// nothing after it. The input must count as finished.
    pub fn supposing(&self, input: &mut Input<'_>, open: InputToken, kind: u16) -> Interpreter<'_> {
        let mut fork = self.fork();
        if fork.token.kind == InputToken::UNKNOWN.kind {
            fork.token = open;
        }
        fork.edit(input, Patch::ending_with(kind, open.start));
        fork
    }

    /// Whether two forks of one interpreter, both past their patches, will do the same from here on.
    pub fn agrees_with(&self, other: &Interpreter<'_>) -> bool {
        (self.address, self.base.len(), self.token.after)
            == (other.address, other.base.len(), other.token.after)
            && (self.token.start, &self.stack, &self.bars)
                == (other.token.start, &other.stack, &other.bars)
            && (self.token.kind, self.seen, self.taken_end)
                == (other.token.kind, other.seen, other.taken_end)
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

    /// Goes on after [`Halt::Question`] or [`Halt::Unsure`].
    pub fn answer(&mut self, table: &ParseTable, holds: bool) {
        let row = self.address + 1;
        self.address =
            if holds { table.target(row, self.token.kind) } else { table.after_row(row) };
    }

    /// An interpreter for each branch that is still possible after [`Halt::Undecided`]. Operators that
    /// this call may not take all come to the same place, and would double the paths in each open call.
    pub fn candidates(&self, table: &ParseTable, peek: usize) -> impl Iterator<Item = Self> {
        let mut addresses = Vec::new();
        for address in table.candidates(peek).map(|address| self.past_guard(table, address)) {
            if !addresses.contains(&address) {
                addresses.push(address);
            }
        }
        addresses.into_iter().map(|address| Interpreter { address, ..self.clone() })
    }
}
