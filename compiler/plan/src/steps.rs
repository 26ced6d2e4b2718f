//! The planner's form of a parser: one function for each rule, made of steps.
//!
//! Each step puts a value in a numbered *slot*. In outline, `sum ::= a:NUM "+" b:NUM { a + b }` is
//!
//! ```text
//! 1 = token NUM;  2 = token "+";  3 = token NUM;  4 = action(a: 1, b: 3)
//! ```
//!
//! Steps that read input are kept apart from those that build values, so that rewriting can read a
//! shared prefix once and build its value later. The first step of a block that reads input is its
//! *head*, and the steps before that *wait* for it.
//!
//! Trees need the same care. They are built from a list of finished siblings, to which tokens and
//! calls append. [`Op::Begin`] and [`Op::Finish`] wrap a stretch of that list in a node.
//! [`Op::Hold`], [`Op::HoldLast`] and a jump to a [`State`] put a stretch aside, and
//! [`Op::Release`] brings it back. Every stretch that is put aside is released once, before its
//! function ends.

use super::{Choice, LoopForm, Slot, StateId, Value};
use ll1_model::{AltId, RuleId, SymbolId, TokenId};

#[derive(Clone, Debug)]
pub struct Block {
    pub steps: Vec<Step>,
    pub end: End,
}

/// A step with a jump in it is the last of its block, and so on out to the jump's target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// Ends the step or function that the block belongs to, with this value.
    Value(Slot),
    /// Goes round a loop again.
    Repeat(StateId),
    /// Goes to a state of a machine, with the value of the node that was finished last.
    Jump(StateId, Slot),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub out: Slot,
    pub op: Op,
    /// Whether its first token opens a level of nesting, so that the depth limit is checked before it.
    pub opens_level: bool,
}

impl Step {
    pub fn new(out: Slot, op: Op) -> Step {
        Step { out, op, opens_level: false }
    }
}

#[derive(Clone, Debug)]
pub enum Op {
    /// Takes this token, a soft keyword that counts as it, or its part of a `split` token.
    /// Anything else is an error, which expects this token.
    Token(TokenId),
    Call(Call),
    Choice(Choice),
    Loop(Loop),
    Machine(Machine),
    /// Starts a stretch for [`Op::Hold`]. These pairs nest with those of `Begin` and `Finish`.
    Gather,
    /// Puts what was matched since the [`Op::Gather`] aside in `out`, along with this value.
    Hold(Slot),
    /// Puts the last token or node aside in `out`, along with this value.
    HoldLast(Slot),
    /// What was put aside in this slot belongs here.
    Release(Slot),
    /// One of a rule's own alternatives begins.
    Begin(AltId),
    /// That alternative ends.
    Finish(AltId),
    /// No operator of this `nonassoc` level may be taken at the current position.
    Bar(usize),
    Value(Value),
}

#[derive(Clone, Copy, Debug)]
pub struct Call {
    pub rule: RuleId,
    pub symbol: SymbolId,
    /// The least [power](super::Guard) of an operator that the callee may take. It is 0, which
    /// allows every operator, except in a call for a right operand.
    pub floor: u32,
    /// The callee is one level of nesting deeper.
    pub nested: bool,
    /// Right recursion within one of [`super::Plan::tail_groups`], which must not grow the native
    /// stack. The rest of its block takes no input, and then either ends the function or jumps to
    /// a state of the machine that is the function's whole body.
    pub tail: bool,
}

impl Call {
    pub(super) fn new(rule: RuleId, symbol: SymbolId) -> Call {
        Call { rule, symbol, floor: 0, nested: false, tail: false }
    }
}

/// Runs `body` until it ends with a value.
#[derive(Clone, Debug)]
pub struct Loop {
    pub id: StateId,
    /// Starts as an empty list.
    pub list: Slot,
    pub body: Block,
    /// The repetition that it stands for.
    pub symbol: SymbolId,
    pub form: LoopForm,
}

/// Left recursion and operators as a loop: parse a seed, then extend it for as long as it goes.
#[derive(Clone, Debug)]
pub struct Machine {
    /// Filled on entry with the start of the next token, where every extended node starts.
    pub start: Slot,
    pub seed: Block,
    pub states: Vec<State>,
}

/// The point at which a `rule` has just been parsed.
#[derive(Clone, Debug)]
pub struct State {
    pub id: StateId,
    pub rule: RuleId,
    /// Receives the value of the jump.
    pub value: Slot,
    pub body: Block,
}
