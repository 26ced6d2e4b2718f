//! The plan: what the parser does, step by step. Both back ends follow it and decide nothing.

mod bnf;
mod decide;
mod decision;
mod flow;
mod follows;
mod functions;
mod lookahead;
mod lower;
mod lower_lists;
mod nesting;
mod rewrite;
mod steps;
mod tail_calls;
mod traverse;

pub use bnf::{Bnf, BnfRule, bnf};
pub use decision::{Arm, Branch, Choice, Decision, Expectation, Guard, NoteId, Outcome, Peek};
pub use steps::{
    Action, Block, Call, End, Loop, LoopForm, Machine, Op, Slot, SpanSlots, State, StateId, Step,
    Value,
};

use crate::analyse::{Fault, Obstacle, Sets, Stage};
use crate::model::{Grammar, RuleId, TokenSet};
use functions::Functions;

/// How many times rewriting may open up a symbol to settle one conflict.
pub const MAX_REWRITE_STEPS: usize = 400;

/// How deep the blocks of a rewritten function may nest; later passes recurse on them.
pub const MAX_NESTING: usize = 96;

/// How many points of choice one `#[lookahead]` decision may have.
pub const MAX_PEEKS: usize = 2000;

/// How many points of the grammar `#[lookahead]` may visit for one decision, and for all.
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

/// Proves that the grammar has a deterministic parser, and plans it.
pub fn build(grammar: &Grammar, sets: &Sets) -> Result<Plan, Vec<Fault>> {
    build_counting(
        grammar,
        sets,
        &mut Effort { rewriting_steps: 0, visits_left: MAX_VISITS_IN_ALL },
    )
}

/// What the costly parts of a proof took, or may still take.
pub(crate) struct Effort {
    pub rewriting_steps: usize,
    /// Of points in the grammar, by `#[lookahead]`. Running out gives a conflict.
    pub visits_left: usize,
}

pub(crate) fn build_counting(
    grammar: &Grammar,
    sets: &Sets,
    effort: &mut Effort,
) -> Result<Plan, Vec<Fault>> {
    let mut attempt = |lookahead_first| {
        let functions = Functions::new(grammar, sets, lookahead_first);
        effort.rewriting_steps += functions.rewriting_steps;
        decide::plan(grammar, sets, functions, &mut effort.visits_left)
    };
    let looks_ahead = grammar.rules.iter().any(|rule| rule.lookahead.is_some());
    let may_be_for_lookahead = |fault: &Fault| match fault {
        Fault::Conflict(conflict) => matches!(
            conflict.stage,
            Stage::Lookahead(_) | Stage::LookaheadTooLarge(_) | Stage::GaveUp(Obstacle::Unbounded)
        ),
        _ => false,
    };
    let mut plan = match attempt(true) {
        // Looking ahead makes less code than opening rules up, so it had the first try.
        Err(faults)
            if looks_ahead && grammar.rewrites() && faults.iter().any(may_be_for_lookahead) =>
        {
            attempt(false).map_err(|_| faults)?
        }
        outcome => outcome?,
    };
    nesting::mark(&mut plan.functions, grammar);
    Ok(plan)
}
