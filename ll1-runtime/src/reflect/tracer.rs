//! Turns what the engine does into the steps of a textbook's predictive parser.
//!
//! A textbook shows a stack of symbols, such as `item "]"`, where the engine has only addresses. So
//! the compiler lists, for each address, the symbols that its function has yet to match. Such a
//! list is a chain of *cells*, each with a symbol and the next cell. The stack of a step is the
//! list of the current address, on top of those of the open calls.

use super::order::LeftmostOrder;
use super::{Alternative, Analysis, Rule};
use crate::Span;
use crate::engine::{Input, InputToken, Listener, Marker};
use alloc::vec::Vec;

/// The cell of the empty list, as [`ll1_format::analysis::CELLS`] has it.
pub(super) const EMPTY_CELL: usize = 0;

/// The index of the empty stack in [`Tracer::stacks`].
const EMPTY_STACK: usize = 0;

/// A stack of symbols: those of a cell, on top of another stack. Steps share what lies below.
#[derive(Clone, Copy)]
pub(super) struct Stack {
    pub cell: usize,
    /// An index into [`Tracer::stacks`].
    pub below: usize,
    pub height: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Action {
    /// The top of the stack is replaced by the alternative in this row of the analysis.
    Expand(usize),
    /// A choice of `?`, `*`, a group or a shared prefix replaces the top of the stack.
    Choose,
    Match(u16),
    Accept,
    Error,
}

#[derive(Clone, Copy)]
pub(super) struct Record {
    /// Before the action. `None` for the start symbol alone.
    pub stack: Option<Stack>,
    /// Where the next token starts.
    pub position: usize,
    pub action: Action,
}

pub(super) struct Tracer {
    analysis: &'static Analysis,
    pub records: Vec<Record>,
    /// The first is empty.
    pub stacks: Vec<Stack>,
    /// For each open call, the index of the stack that is left when it returns.
    frames: Vec<usize>,
    /// The stack after the last recorded step.
    shown: Option<Stack>,
    /// The cell at the last instruction.
    cell: usize,
    next: InputToken,
    /// Where the error is, if there is one. Nothing is recorded once `stopped`.
    error: Option<Span>,
    stopped: bool,
    pub order: LeftmostOrder,
}

impl Tracer {
    pub fn new(rule: Rule, first: InputToken, error: Option<Span>) -> Tracer {
        Tracer {
            analysis: rule.analysis,
            records: Vec::new(),
            stacks: alloc::vec![Stack { cell: EMPTY_CELL, below: EMPTY_STACK, height: 0 }],
            frames: alloc::vec![EMPTY_STACK],
            shown: None,
            cell: EMPTY_CELL,
            next: first,
            error,
            stopped: false,
            order: LeftmostOrder::default(),
        }
    }

    pub fn finish(&mut self) {
        self.stopped = false;
        self.record(if self.error.is_some() { Action::Error } else { Action::Accept }, EMPTY_CELL);
    }

    fn stack(&self, cell: usize) -> Stack {
        // No call is open once the start rule has returned.
        let below = self.frames.last().copied().unwrap_or(EMPTY_STACK);
        match self.analysis.cells.row(cell) {
            [_, _, 0] => self.stacks[below],
            [_, _, length] => Stack { cell, below, height: self.stacks[below].height + length },
        }
    }

    fn record(&mut self, action: Action, cell_after: usize) {
        if !self.stopped {
            self.records.push(Record { stack: self.shown, position: self.next.offset(), action });
            self.shown = Some(self.stack(cell_after));
        }
    }

    /// Records the choice, if one was made since the last step, that left `cell` to match.
    fn catch_up(&mut self, cell: usize) {
        let top = |stack: Stack| (stack.height, self.analysis.cells.row::<3>(stack.cell)[0]);
        let is_at_start =
            |stack: Stack| stack.height == 1 && self.records.is_empty() && self.cell == EMPTY_CELL;
        let now = self.stack(cell);
        if self.shown.map_or(!is_at_start(now), |shown| top(shown) != top(now)) {
            self.record(Action::Choose, cell);
        }
    }

    fn cell_at(&self, address: usize) -> usize {
        self.analysis.pending.rows_of(address).next().map_or(EMPTY_CELL, |[_, cell]| cell)
    }

    fn rest(&self) -> usize {
        self.analysis.cells.row::<3>(self.cell)[1]
    }
}

impl Listener for Tracer {
    fn arrive(&mut self, address: usize) {
        let cell = self.cell_at(address);
        self.catch_up(cell);
        self.cell = cell;
    }

    fn token(&mut self, _: &mut Input<'_>, _: &InputToken, kind: u16, next: &InputToken) {
        self.record(Action::Match(kind), self.rest());
        self.order.token();
        self.next = *next;
    }

    fn call(&mut self, _: usize) {
        self.stacks.push(self.stack(self.rest()));
        self.frames.push(self.stacks.len() - 1);
    }

    fn returned(&mut self) {
        self.catch_up(EMPTY_CELL);
        self.frames.pop();
    }

    fn mark(&mut self, mark: Marker) {
        if let Marker::Begin { alt, address } = mark {
            let row = self.analysis.rows.get(alt);
            // The engine takes an empty alternative by default. The LL(1) table has no entry there.
            let is_at_error = self.error.is_some_and(|error| error.start <= self.next.offset());
            let alternative = Alternative { analysis: self.analysis, index: row };
            self.stopped |= is_at_error && !alternative.is_selected_by(self.next.kind.into());
            self.record(Action::Expand(row), self.cell_at(address));
        }
        if !self.stopped {
            self.order.mark(mark);
        }
    }
}
