//! All functions as one graph, in which a path spells the tokens that a parser may take.
//!
//! `r ::= "a" s | "b"` becomes a fork with two paths to an end. One takes `"a"` and calls `s`, and the
//! other takes `"b"`. A *point* of the graph stands for the texts from there to the end of its
//! function. Points are built from the end backwards and equal ones are kept once, so two
//! alternatives that end alike come to the same point, even in different rules.

mod build;

use ll1_model::collections::Set;
use ll1_model::{AltId, RuleId, TokenSet};

/// An index into [`Paths::transitions`].
pub(super) type Point = usize;

/// An index into [`Paths::sets`]. The first set is empty.
pub(super) type SetId = usize;
pub(super) const NO_TOKENS: SetId = 0;

const END: Point = 0;
/// The point after an entry point has returned. It takes the end of input, and leads to itself.
pub(super) const AT_END: Point = 1;

/// What happens at a point.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Transition {
    /// Takes one of these tokens, as they are scanned.
    Take(SetId, Point),
    Call(RuleId, Point),
    Fork(Vec<Edge>),
    End,
    /// A call of a rule whose left recursion is still there, so that its paths never end.
    Unknown,
    /// While the graph is built: the start of the loop or state with this number.
    Target(usize),
    /// While the graph is built: this point, without the operators that it could go on with.
    AfterOperand(Point),
}

/// One branch of a fork.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub to: Point,
    /// It is taken only if the `#[when]` and the guards of this alternative hold.
    pub condition: Option<AltId>,
    /// It lies between two symbols of a `#[no_skip]` rule, which refuses a gap there.
    pub must_touch: bool,
    /// The next tokens that a condition or a preference may give to another branch.
    pub claimed: SetId,
    pub is_operator: bool,
    pub is_nonassoc: bool,
    /// It extends this left-recursive rule, and has no level.
    pub extends: Option<RuleId>,
}

impl Edge {
    /// Whether a parser may be kept from it, although the tokens fit.
    pub fn is_refusable(&self) -> bool {
        self.condition.is_some() || self.must_touch
    }
}

/// Where a call comes back to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Site {
    pub callee: RuleId,
    pub to: Point,
    /// For the return from an entry point, this is that entry point again.
    pub caller: RuleId,
}

#[derive(Default)]
pub(super) struct Paths {
    pub transitions: Vec<Transition>,
    pub sets: Set<TokenSet>,
    /// By rule.
    pub starts: Vec<Point>,
    pub sites: Vec<Site>,
    /// By rule: the indices of the sites that it may come back to.
    pub returns: Vec<Vec<usize>>,
    /// By rule: its choices in the order of their steps, each with the start of each branch, and then
    /// its own point.
    pub choices: Vec<Vec<Vec<Point>>>,
}

impl Paths {
    pub fn is_end(&self, point: Point) -> bool {
        matches!(self.transitions[point], Transition::End)
    }

    pub fn tokens(&self, set: SetId) -> &TokenSet {
        &self.sets.keys()[set]
    }
}
