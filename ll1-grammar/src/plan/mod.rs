//! The plan: what the parser does, step by step. Both back ends follow it and decide nothing.

mod bnf;
mod dead;
mod decide;
mod decision;
mod flow;
mod follows;
mod functions;
mod lookahead;
mod lower;
mod lower_lists;
mod nesting;
mod owners;
mod proof;
mod rewrite;
mod steps;
mod tail_calls;
mod traverse;

pub use bnf::{Bnf, BnfRule, bnf};
pub use dead::DeadPart;
pub use decision::{Arm, Branch, Choice, Decision, Expectation, Guard, NoteId, Outcome, Peek};
pub(crate) use proof::Effort;
pub use proof::{Proof, prove};
pub use steps::{
    Action, Block, Call, End, Loop, LoopForm, Machine, Op, Slot, SpanSlots, State, StateId, Step,
    Value,
};

use crate::analyse::{Fault, Sets};
use crate::model::{Grammar, RuleId, TokenSet};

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

impl Plan {
    /// The tokens on which some choice passes over its fallback. Such a token must be scanned whole
    /// before the choice: were it to prove invalid later, what else was expected would be lost.
    pub fn tokens_before_fallback(&self) -> TokenSet {
        let mut tokens = TokenSet::new();
        for function in self.functions.iter().flatten() {
            function.body.visit(&mut |step| match &step.op {
                Op::Choice(choice) if choice.decision.fallback.is_some() => {
                    for arm in &choice.decision.arms {
                        tokens.add(&arm.tokens);
                    }
                }
                _ => {}
            });
        }
        tokens
    }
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
