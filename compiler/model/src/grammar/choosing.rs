//! The attributes that say how a choice is made when the next token alone does not make it.

use super::{Place, RuleId};

/// How far the choices of a rule may look. A greater one allows all that a lesser one does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lookahead {
    /// `#[lookahead(k)]`
    Tokens(usize),
    /// `#[lookahead]`
    Unbounded,
    /// `#[ordered]`
    Ordered,
}

impl Lookahead {
    /// The attribute as it is written.
    pub fn attribute(self) -> String {
        match self {
            Lookahead::Tokens(count) => format!("#[lookahead({count})]"),
            Lookahead::Unbounded => "#[lookahead]".to_owned(),
            Lookahead::Ordered => "#[ordered]".to_owned(),
        }
    }
}

/// A condition on an alternative that needs no Rust.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    pub test: Test,
    /// The place of the attribute.
    pub place: Place,
}

/// What a [`Guard`] asks of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    /// `#[ahead(symbols)]`. The reader makes a rule of the symbols.
    Ahead(RuleId),
    /// `#[not_ahead(symbols)]`
    NotAhead(RuleId),
    /// `#[same_line]`
    SameLine,
    /// `#[new_line]`
    NewLine,
    /// `#[adjacent]`
    Adjacent,
}

impl Test {
    /// The rule that it tries on the coming tokens.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Test::Ahead(rule) | Test::NotAhead(rule) => Some(rule),
            Test::SameLine | Test::NewLine | Test::Adjacent => None,
        }
    }
}

/// Why the reader made a rule that the author did not write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MadeFor {
    /// It holds the symbols of one `#[ahead]` or `#[not_ahead]`, and no rule calls it.
    Guard,
    /// It is a copy of this rule, for an operand in the middle of an operator. It lacks the infix
    /// operator whose sign ends that operand, as `"and"` does in `e "between" e "and" e`.
    InnerOperand(RuleId),
}
