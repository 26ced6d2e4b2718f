//! How a program chooses between branches, and how it knows what was expected.
//!
//! In `list ::= ITEM ("," ITEM)*` the parser leaves the loop on any token but `","`, without asking
//! whether that token may follow. If it may not, some caller fails on it, and the error must still
//! expect `","`. So on leaving, the parser makes a *note*: "at this position, these tokens would have
//! done". An error expects what failed at its position, and all that was noted there.

use super::{Block, Origin};
use ll1_model::{AltId, RuleId, Test, TokenSet};

/// An index into [`super::Program::notes`]. A parser keeps only the last position of each note.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct NoteId(pub usize);

/// What a note says could come next.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Expectation {
    /// As written: a soft keyword is there only where it would be taken as itself.
    pub tokens: TokenSet,
    /// The rules with a `#[label]` that could begin here.
    pub labels: Vec<RuleId>,
}

/// The parser takes the first of these that applies: a conditional branch, an arm, the fallback.
#[derive(Clone, Debug)]
pub struct Choice {
    pub branches: Vec<Branch>,
    /// The branches with a `#[when]` or a guard, in order, each with the tokens on which it is tried.
    /// These may include the invalid token, whose index is one past the last.
    pub conditional: Vec<(usize, TokenSet)>,
    /// For the next token. If a guard of the branch that they lead to fails, the fallback applies.
    pub arms: Vec<Arm>,
    /// The states that look at later tokens. They form a graph, in which arms may share a state.
    pub lookahead: Vec<Lookahead>,
    /// Its number among the choices that have a [far](Lookahead::is_far) state, if it is one.
    pub far_site: Option<usize>,
    /// The branch for any other token. Without one, that is an error.
    pub fallback: Option<usize>,
    /// What that error expects.
    pub expects: Option<NoteId>,
    pub origin: Option<Origin>,
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub block: Block,
    /// All must hold for the branch to be taken. They are tested in order.
    pub guards: Vec<Guard>,
    /// What the input must look like. These are tested only while the conditional branches are tried.
    pub tests: Vec<Test>,
    /// The tokens that can be next when it is taken. `None` for the fallback.
    pub possible: Option<TokenSet>,
    /// Noted before the choice is made, if the guards hold.
    pub offer: Option<NoteId>,
    /// Noted when the branch is taken.
    pub note: Option<NoteId>,
    /// The innermost of the author's alternatives that it stands for.
    pub alternative: Option<AltId>,
}

/// A test that the next tokens do not answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    /// An operator of this *power* binds tightly enough: the power is at least the function's *floor*,
    /// which is the least power that its caller lets it take.
    Binds(u32),
    /// No [`super::Step::Bar`] has ruled out this `nonassoc` level at the current position.
    Unbarred(usize),
    /// The `#[when]` of this alternative holds.
    Condition(AltId),
}

/// The arms of one state have no token in common.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arm {
    /// As scanned, so with soft keywords and `split` tokens.
    pub tokens: TokenSet,
    pub target: Target,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Branch(usize),
    /// An index into [`Choice::lookahead`].
    Lookahead(usize),
}

impl Arm {
    /// Sends `tokens` to `target`, by the arm that already goes there if there is one.
    pub(crate) fn add(arms: &mut Vec<Arm>, tokens: &TokenSet, target: Target) {
        match arms.iter_mut().find(|arm| arm.target == target) {
            Some(arm) => drop(arm.tokens.add(tokens)),
            None => arms.push(Arm { tokens: tokens.clone(), target }),
        }
    }
}

/// Looks at the token after the one that led here, and takes nothing.
#[derive(Clone, Debug, Default)]
pub struct Lookahead {
    /// The token that led here is a `split` one, of which only this many bytes count.
    pub cut: Option<usize>,
    /// The token that led here begins this, and the state looks at the token after all of it.
    pub passes: Option<Passed>,
    pub arms: Vec<Arm>,
    /// The branch for any other token. A far state has none, and takes the one that gets furthest.
    pub otherwise: Option<usize>,
    /// The branches that can go on with the tokens so far, in the order in which they were written.
    pub candidates: Vec<usize>,
}

/// What a far state can pass over whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Passed {
    /// Brackets of this shape, with all that is inside them.
    Group(usize),
    Rule(RuleId),
}

impl Lookahead {
    /// Whether it belongs to a graph that may look any distance. Only the runtime follows those, since
    /// it must remember what it has seen. Far states and near ones never lead to each other.
    pub fn is_far(&self) -> bool {
        self.otherwise.is_none()
    }
}

impl Branch {
    /// The alternative whose `#[when]` guards it.
    pub fn condition(&self) -> Option<AltId> {
        self.guards.iter().find_map(|guard| match guard {
            Guard::Condition(alt) => Some(*alt),
            Guard::Binds(_) | Guard::Unbarred(_) => None,
        })
    }
}
