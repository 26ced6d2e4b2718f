//! A choice between branches, and the decision that says which tokens lead to each.
//!
//! For `v ::= NUM | "[" v "]"`, lowering makes a [`Choice`] of two branches. Deciding then gives it
//! one [`Arm`] for `NUM` and one for `"["`.
//!
//! A branch that can end its function without a token is the *fallback*: it is taken whenever no
//! other fits, so an error shows only later, where a token must be taken. To get that error right,
//! the parser makes a *note* on the way, which says "at this position, these tokens would have
//! done". An error expects what failed at its position, and all that was noted there.

use super::{Block, NoteId};
use crate::analyse::{Obstacle, Pick};
use crate::program::{Arm, Lookahead, Target};
use ll1_model::{AltId, SymbolId, TokenSet};

#[derive(Clone, Debug)]
pub struct Choice {
    /// With just one branch, and no guard on it, the choice is only a scope.
    pub branches: Vec<Branch>,
    pub decision: Decision,
    /// The symbol that it stands for, while it still matches exactly that.
    pub symbol: Option<SymbolId>,
    /// Whether rewriting made it, after a shared prefix.
    pub factored: bool,
    /// For each set of rivals that rewriting left apart: the tokens that they share, and why.
    pub unmerged: Vec<(TokenSet, Obstacle)>,
    /// Why rewriting did not look at it, or past its end.
    pub obstacle: Option<Obstacle>,
}

impl Choice {
    pub(super) fn new(mut branches: Vec<Branch>) -> Choice {
        for (index, branch) in branches.iter_mut().enumerate() {
            if branch.rank == Rank::default() {
                branch.rank = Rank::of(index);
            }
        }
        Choice {
            branches,
            decision: Decision::default(),
            symbol: None,
            factored: false,
            unmerged: Vec::new(),
            obstacle: None,
        }
    }

    pub(super) fn of_symbol(symbol: SymbolId, branches: Vec<Branch>) -> Choice {
        Choice { symbol: Some(symbol), ..Choice::new(branches) }
    }

    /// Its only block, if there is nothing to choose.
    pub fn scope(&self) -> Option<&Block> {
        match &self.branches[..] {
            [only] if only.condition.is_none() && only.guard.is_none() => Some(&only.block),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub block: Block,
    /// The choices of the grammar as written that it stands for, outermost first.
    pub picks: Vec<Pick>,
    pub rank: Rank,
    /// Taken only if the `#[when]` and the guards of this alternative hold.
    pub condition: Option<AltId>,
    /// Taken only if the operator binds tightly enough.
    pub guard: Option<Guard>,
    /// Noted before the choice is made, if `condition` and `guard` hold.
    pub offer: Option<NoteId>,
    /// Noted when the branch is taken. Only a branch that can be taken by default has one.
    pub note: Option<NoteId>,
}

impl Branch {
    pub(super) fn new(pick: Pick, block: Block) -> Branch {
        Branch {
            block,
            picks: vec![pick],
            rank: Rank::default(),
            condition: None,
            guard: None,
            offer: None,
            note: None,
        }
    }

    /// The picks of both branches from where they part. Neither is empty.
    pub(super) fn picks_apart_from<'a>(&'a self, other: &'a Branch) -> (&'a [Pick], &'a [Pick]) {
        let mut shared = 0;
        while shared < self.picks.len() && Some(&self.picks[shared]) == other.picks.get(shared) {
            shared += 1;
        }
        let apart = |picks: &'a [Pick]| &picks[shared.min(picks.len() - 1)..];
        (apart(&self.picks), apart(&other.picks))
    }
}

/// Where a branch stands in the order that the author wrote, which rewriting does not keep.
///
/// It is a path of indices, one for each choice that the branch stands for. A branch for a shared
/// prefix stands for several paths, and has the first and the last of them.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub first: Vec<usize>,
    pub last: Vec<usize>,
}

impl Rank {
    pub fn of(index: usize) -> Rank {
        Rank { first: vec![index], last: vec![index] }
    }

    /// The rank of a branch of a choice inside this branch.
    pub fn then(&self, inner: &Rank) -> Rank {
        Rank {
            first: [&self.first[..], &inner.first].concat(),
            last: [&self.last[..], &inner.last].concat(),
        }
    }

    pub fn widen(&mut self, other: &Rank) {
        self.first = self.first.clone().min(other.first.clone());
        self.last = self.last.clone().max(other.last.clone());
    }

    pub fn precedes(&self, other: &Rank) -> bool {
        self.last < other.first
    }
}

/// The test that lets an operator be taken.
///
/// Each operator has a *power*, which is higher if it binds more tightly. Each call has a *floor*,
/// the least power that the callee may take. In `1 * 2 + 3`, the right operand of `*` is called
/// with a floor above the power of `+`, so it ends after `2`. An operator of a `nonassoc` level
/// also needs that no [`super::Op::Bar`] has ruled that level out at the current position, as after
/// `a < b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guard {
    /// `None` if the operator was copied into the function of another rule, which has no floor.
    pub power: Option<u32>,
    /// The index of its level, if that is `nonassoc`.
    pub bar: Option<usize>,
}

/// The parser takes the first of these that applies: a conditional branch, an arm, the fallback.
#[derive(Clone, Debug, Default)]
pub struct Decision {
    /// Branches with a condition, in order, each with the tokens on which it is tried. These may
    /// include the invalid token, whose index is one past the last.
    pub conditional: Vec<(usize, TokenSet)>,
    /// No two arms have a token in common. If the guard of an arm's branch fails, the fallback
    /// applies.
    pub arms: Vec<Arm>,
    /// The states that the arms may lead to.
    pub lookahead: Vec<Lookahead>,
    /// The most tokens that it sees, apart from where it looks far.
    pub distance: usize,
    /// Branches, each with tokens that it wants and that order may give to another.
    pub outranked: Vec<(usize, TokenSet)>,
    pub fallback: Option<usize>,
    /// Without a fallback: what the error expects.
    pub missing: Option<NoteId>,
}

impl Decision {
    /// The branches that an arm can lead to.
    pub fn branches_of<'a>(&'a self, arm: &'a Arm) -> &'a [usize] {
        match &arm.target {
            Target::Branch(branch) => std::slice::from_ref(branch),
            Target::Lookahead(state) => &self.lookahead[*state].candidates,
        }
    }
}
