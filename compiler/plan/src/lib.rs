//! Proves that a grammar has a deterministic parser, and plans it. It ends in a [`program::Program`].
//!
//! [`analyse`] computes the sets. Each rule is then lowered to steps, rewritten where the author has
//! asked for that, and given a decision at each choice. That is the [`Plan`], the planner's working
//! form, which [`finish`] turns into the program. [`tables`] encodes a program for the runtime's engine.
//!
//! A failed proof gives faults as data. This crate may not know how they are worded, what a pattern
//! matches, or what the author's Rust means.
//!
//! This crate is internal to `ll1`: its API changes without notice. Depend on `ll1` instead.

#![forbid(unsafe_code)]

pub mod analyse;
mod bnf;
mod dead;
mod decide;
mod decision;
mod finish;
mod flow;
mod follows;
mod functions;
mod lookahead;
mod lower;
mod lower_lists;
mod nesting;
mod owners;
pub mod program;
mod proof;
mod rewrite;
mod steps;
pub mod tables;
mod tail_calls;
mod traverse;

pub use bnf::{Bnf, BnfRule, bnf};
pub use dead::DeadPart;
pub use decision::{Arm, Branch, Choice, Decision, Guard, Outcome, Peek};
pub use finish::finish;
pub use program::{Action, Expectation, LoopForm, NoteId, Slot, SpanSlots, StateId, Value};
pub use proof::{Effort, Proof, prove};
pub use steps::{Block, Call, End, Loop, Machine, Op, State, Step};

use crate::analyse::{Fault, Sets};
use ll1_model::{Grammar, RuleId};

/// How many times rewriting may open up a symbol to settle one conflict.
pub const MAX_REWRITE_STEPS: usize = 400;

/// How deep the blocks of a rewritten function may nest; later passes recurse on them.
pub const MAX_NESTING: usize = 96;

/// How many points of choice one `#[lookahead]` decision may have.
pub const MAX_PEEKS: usize = 2000;

/// How many points of the grammar `#[lookahead]` may visit for one decision, and for all
/// before the grammar's faults so far are reported.
pub const MAX_VISITS: usize = 400_000;
pub const MAX_VISITS_IN_ALL: usize = 2_000_000;

#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// By rule. `None` for a rule that rewriting has moved into all of its users.
    pub functions: Vec<Option<Function>>,
    /// By [`NoteId`].
    pub notes: Vec<Expectation>,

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

/// Like [`prove`], for those who need only the plan or the faults.
pub fn build(grammar: &Grammar, sets: &Sets) -> Result<Plan, Vec<Fault>> {
    let proof = prove(grammar, sets);
    proof.plan.ok_or(proof.faults)
}
