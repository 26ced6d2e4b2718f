//! What plain BNF is made of.

use crate::cases::grammar::{Gap, Mark};

pub struct Production {
    pub left: usize,
    pub right: Vec<Part>,
    pub value: Value,
    /// The name of its node in a lossless tree.
    pub node: Option<String>,
    pub mark: Option<Mark>,
    /// Its guards, as indices into the grammar's tests.
    pub tests: Vec<usize>,
    /// It only leads from one level of operators to the next, which is no choice of the author's.
    pub is_level: bool,
    /// It begins with its own written rule, so it is chosen after that operand and not before.
    pub extends: bool,
    /// It enters the group of a `(…)?` or `(…)*`, which its rival leaves.
    pub enters_group: bool,
    pub no_skip: bool,
    /// The written rule that it is part of.
    pub owner: usize,
}

#[derive(Clone, Copy)]
pub struct Part {
    pub target: Target,
    /// Whether its value is part of the production's.
    pub is_kept: bool,
    /// Whether the author named a rule here.
    pub is_call: bool,
    /// Whether it stands at either end of an operator, or on the left of left recursion.
    pub is_operand: bool,
}

/// What a guard asks. The symbols of an `#[ahead]` are a rule that nothing calls.
#[derive(Clone, Copy)]
pub enum Test {
    Ahead { wanted: bool, rule: usize },
    Gap(Gap),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Token(&'static str),
    Rule(usize),
}

/// How a production's value comes from those of its parts.
#[derive(Clone, Copy)]
pub enum Value {
    Parts,
    List,
    Spanned,
    Action(usize),
    /// Its span starts with the alternative around it.
    MidRuleAction(usize),
}

impl Production {
    pub fn is_conditional(&self) -> bool {
        matches!(self.mark, Some(Mark::When(_))) || !self.tests.is_empty()
    }

    pub fn is_preferred(&self) -> bool {
        self.mark == Some(Mark::Prefer)
    }
}
