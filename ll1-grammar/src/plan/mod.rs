//! The plan: what the parser does, step by step. Both back ends follow it and decide nothing.

mod decision;
mod steps;

pub use decision::{Arm, Branch, Choice, Decision, Expectation, Guard, NoteId, Outcome, Peek};
pub use steps::{
    Action, Block, Call, End, Loop, LoopForm, Machine, Op, Slot, SpanSlots, State, StateId, Step,
    Value,
};

use crate::model::RuleId;

/// How many times rewriting may open up a symbol to settle one conflict.
pub const MAX_REWRITE_STEPS: usize = 400;

/// How many points of choice one `#[lookahead]` decision may have.
pub const MAX_PEEKS: usize = 2000;

#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// By rule. `None` for a rule that rewriting has moved into all of its users.
    pub functions: Vec<Option<Function>>,
    /// By [`NoteId`].
    pub notes: Vec<Expectation>,
    /// The note to make when an entry point has finished and the input has not.
    pub end_note: NoteId,
    /// How many `nonassoc` levels there are: the range of [`Op::Bar`].
    pub bars: usize,
    /// Sets of functions that reach each other through [`Call::tail`] calls.
    pub tail_groups: Vec<Vec<RuleId>>,
    /// Whether any decision has a [`Peek`].
    pub peeks: bool,
    /// Whether some [`Peek`] chooses between branches of which two or more see past the end of
    /// their function. Notes then only approximate an error within reach of that decision, and
    /// the exact one takes trying each of [`Peek::candidates`] with the real stack.
    pub notes_are_approximate: bool,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub rule: RuleId,
    pub body: Block,
    /// For a rule with a `#[label]`: the note to make on entry.
    pub label_note: Option<NoteId>,
}
