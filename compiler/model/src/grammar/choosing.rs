//! The attributes that say how a choice is made when the next token alone does not make it.

use super::{Place, Rule, RuleId};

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

/// The variants of [`Test`], without their rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GuardKind {
    Ahead,
    NotAhead,
    SameLine,
    NewLine,
    Adjacent,
}

impl GuardKind {
    pub fn named(name: &str) -> Option<GuardKind> {
        use GuardKind::*;
        [Ahead, NotAhead, SameLine, NewLine, Adjacent].into_iter().find(|kind| kind.name() == name)
    }

    /// The name of its attribute.
    pub fn name(self) -> &'static str {
        match self {
            GuardKind::Ahead => "ahead",
            GuardKind::NotAhead => "not_ahead",
            GuardKind::SameLine => "same_line",
            GuardKind::NewLine => "new_line",
            GuardKind::Adjacent => "adjacent",
        }
    }

    pub fn takes_symbols(self) -> bool {
        matches!(self, GuardKind::Ahead | GuardKind::NotAhead)
    }

    /// The attribute as it is written, with `symbols` if it takes any.
    pub fn attribute(self, symbols: &str) -> String {
        let name = self.name();
        if self.takes_symbols() { format!("#[{name}({symbols})]") } else { format!("#[{name}]") }
    }
}

impl Test {
    pub fn kind(self) -> GuardKind {
        match self {
            Test::Ahead(_) => GuardKind::Ahead,
            Test::NotAhead(_) => GuardKind::NotAhead,
            Test::SameLine => GuardKind::SameLine,
            Test::NewLine => GuardKind::NewLine,
            Test::Adjacent => GuardKind::Adjacent,
        }
    }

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

impl Rule {
    /// The rule for the symbols of a guard that stands in `host`. It has no alternatives yet.
    pub fn for_guard(name: &str, place: Place, host: &Rule) -> Rule {
        Rule {
            name: name.to_owned(),
            place,
            no_skip: host.no_skip,
            lookahead: Some(Lookahead::Ordered),
            made_for: Some(MadeFor::Guard),
            ..Rule::default()
        }
    }
}
