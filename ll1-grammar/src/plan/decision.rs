//! How a plan chooses between branches, and how it knows what was expected.
//!
//! A branch that can end its function without a token is taken whenever no other fits, so an error
//! shows only where a token must be taken. On the way the parser makes *notes*: "at this position, these tokens would have
//! done". An error lies at the furthest position that failed or has a note, and expects the union
//! of what was noted there and of what failed there.

use super::Block;
use crate::analyse::{Obstacle, Pick};
use crate::model::{AltId, RuleId, SymbolId, TokenId, TokenSet};

/// An index into [`super::Plan::notes`]. The positions at which one note is made never go back,
/// so a parser keeps only the last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct NoteId(pub usize);

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Expectation {
    /// As written: a soft keyword is there only where it would be taken as itself.
    pub tokens: TokenSet,
    /// The rules with a `#[label]` that could begin here.
    pub labels: Vec<RuleId>,
}

#[derive(Clone, Debug)]
pub struct Choice {
    /// With just one branch, and no guard on it, the choice is only a scope.
    pub branches: Vec<Branch>,
    pub decision: Decision,
    /// The symbol that it stands for, while it still matches exactly that.
    pub symbol: Option<SymbolId>,
    /// Whether rewriting made it, after a shared prefix.
    pub factored: bool,
    /// Why rewriting left it as it was.
    pub obstacle: Option<Obstacle>,
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub block: Block,
    /// The choices of the grammar as written that it stands for, outermost first.
    pub picks: Vec<Pick>,
    /// Taken only if this alternative's `#[when]` holds.
    pub when: Option<AltId>,
    /// Taken only if the operator binds tightly enough.
    pub guard: Option<Guard>,
    /// Noted before the choice is made, if `when` and `guard` hold.
    pub offer: Option<NoteId>,
    /// Noted when the branch is taken. Only a branch that can be taken by default has one.
    pub note: Option<NoteId>,
}

/// Holds if `power` is at least the floor that the function was called with, and `bar` is not set at the current position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guard {
    pub power: u32,
    pub bar: Option<usize>,
}

/// The parser takes the first of these that applies: a conditional branch, an arm, the fallback.
#[derive(Clone, Debug, Default)]
pub struct Decision {
    /// Branches with a `when`, in order, each with the tokens on which it is tried.
    pub conditional: Vec<(usize, TokenSet)>,
    /// Disjoint. If the guard of an arm's branch fails, the fallback applies.
    pub arms: Vec<Arm>,
    pub fallback: Option<usize>,
    /// Without a fallback: what the error expects.
    pub missing: Option<NoteId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arm {
    /// As scanned, so with soft keywords and `split` tokens.
    pub tokens: TokenSet,
    pub outcome: Outcome,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Branch(usize),
    Peek(Box<Peek>),
}

/// Looks at the token after the one that led here, and takes nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Peek {
    /// The token that led here is a `split` one, and counts as this literal of this many bytes.
    pub cut: Option<(TokenId, usize)>,
    /// The branches that can go on with the tokens so far.
    pub candidates: Vec<usize>,
    pub arms: Vec<Arm>,
    /// The branch for any other token.
    pub otherwise: usize,
    /// Noted with `otherwise`, at the token looked at.
    pub note: NoteId,
}
