//! Proves that a grammar has a deterministic parser, and plans it. It ends in a
//! [`program::Program`].
//!
//! A failed proof gives faults as data. This crate may not know how they are worded, what a pattern
//! matches, or what the author's Rust means.
//!
//! | Pass | Modules | Job |
//! |---|---|---|
//! | Analyse | [`analyse`] | Finds nullable, FIRST and FOLLOW of the grammar as written |
//! | Lower | `lower`, `lower_lists`, `lower_counts` | Turns each rule into a function made of `steps` |
//! | Rewrite | `rewrite`, `tail_calls` | Makes loops of recursion, and reads common prefixes once |
//! | Decide | `decide`, `lookahead` | Says which tokens lead to each branch, or finds a conflict |
//! | Retry | `proof` | Repeats those two with other budgets, or with less rewriting |
//! | Mark | `nesting`, `dead` | Places the depth checks, and finds parts that no input matches |
//! | Finish | `finish` | Turns the [`Plan`], the working form of these passes, into the program |
//!
//! [`prove`] runs the passes up to the plan. [`tables`] encodes a program for the runtime's engine.
//!
//! This crate is internal to `ll1`: its API changes without notice. Depend on `ll1` instead.

#![forbid(unsafe_code)]

pub mod analyse;

mod dead;
mod decide;
mod decision;
mod finish;
mod flow;
mod follows;
mod functions;
mod lookahead;
mod lower;
mod lower_counts;
mod lower_lists;
mod nesting;
mod owners;
pub mod program;
mod proof;
mod rewrite;
pub mod shortest;
mod steps;
pub mod tables;
mod tail_calls;
mod traverse;

pub use dead::DeadPart;
pub use finish::finish;
pub use proof::{Effort, Proof, prove};

use analyse::{Fault, Sets};
use decision::{Branch, Choice, Decision, Guard, Rank};
use functions::Functions;
use ll1_model::{Grammar, RuleId, TokenSet};
use program::{Action, Expectation, LoopForm, NoteId, Program, Slot, SpanSlots, StateId, Value};
use rewrite::Strategy;
use steps::{Block, Call, End, Loop, Machine, Op, State, Step};

/// How many times rewriting may open up a symbol to settle one conflict.
pub const MAX_REWRITE_STEPS: usize = 400;

/// How deep the blocks of a rewritten function may nest; later passes recurse on them.
pub const MAX_NESTING: usize = 96;

/// How many states the lookahead of one choice may have.
pub const MAX_PEEKS: usize = 2000;

/// How many points of the grammar lookahead may visit for one choice.
pub const MAX_VISITS: usize = 400_000;
/// How many it may visit for all the choices that it fails to decide, before it stops looking at more.
pub const MAX_VISITS_IN_ALL: usize = 2_000_000;

/// A parser in the planner's working form. Other crates can only hand it to [`finish`].
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// By rule. `None` for a rule that rewriting has moved into all of its users.
    functions: Vec<Option<Function>>,
    /// By [`NoteId`].
    notes: Vec<Expectation>,
    /// How many `nonassoc` levels there are. [`Op::Bar`] holds an index below this.
    bars: usize,
    /// Sets of functions that reach each other through [`Call::tail`] calls.
    tail_groups: Vec<Vec<RuleId>>,
    /// Whether any decision looks past the next token, or lets order pick.
    goes_beyond_one_token: bool,
}

#[derive(Clone, Debug)]
struct Function {
    rule: RuleId,
    body: Block,
    /// For a rule with a `#[label]`: the note to make on entry.
    label_note: Option<NoteId>,
}

/// Like [`prove`], for those who need only the plan or the faults.
pub fn build(grammar: &Grammar, sets: &Sets) -> Result<Plan, Vec<Fault>> {
    let proof = prove(grammar, sets);
    proof.plan.ok_or(proof.faults)
}

/// The grammar, rewritten as far as its attributes allow. Conflicts may remain, but other faults may
/// not. No choice of the program is decided, so it can be printed and not run.
pub fn rewritten(grammar: &Grammar, sets: &Sets) -> Result<Program, Vec<Fault>> {
    let strategy = Strategy { opens: vec![true; grammar.rules.len()], ..Strategy::default() };
    let Functions { bodies, bars, tail_groups, faults, .. } =
        Functions::new(grammar, sets, &strategy);
    if !faults.is_empty() {
        return Err(faults);
    }
    let mut plan = Plan { bars, tail_groups, ..Plan::default() };
    for (index, body) in bodies.into_iter().enumerate() {
        let rule = RuleId::new(index);
        plan.functions.push(body.map(|body| Function { rule, body, label_note: None }));
    }
    Ok(finish(grammar, sets, Some(&plan), &TokenSet::new()))
}
