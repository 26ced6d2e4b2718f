//! Counts the brackets of the whole input, as evidence from beyond the reach of a trial.
//!
//! Deleting a `}` may let parsing go on for hundreds of lines, only to fail at the end of input. If
//! the input had as many `{` as `}`, we can tell at once that such an edit must cause another
//! error.

use crate::engine::Input;
use alloc::vec::Vec;
use core::ops::{Add, Sub};
use ll1_format::END_OF_INPUT;

/// For each of the shapes `()`, `[]` and `{}`: opening brackets less closing ones.
#[derive(Clone, Copy, Default)]
pub(super) struct BracketSurplus([isize; 3]);

impl Add for BracketSurplus {
    type Output = BracketSurplus;

    fn add(self, other: BracketSurplus) -> BracketSurplus {
        BracketSurplus([0, 1, 2].map(|pair| self.0[pair] + other.0[pair]))
    }
}

impl Sub for BracketSurplus {
    type Output = BracketSurplus;

    fn sub(self, other: BracketSurplus) -> BracketSurplus {
        BracketSurplus([0, 1, 2].map(|pair| self.0[pair] - other.0[pair]))
    }
}

pub(super) struct BracketBalance {
    by_kind: Vec<BracketSurplus>,
    /// The surplus of the whole input, with the repairs so far.
    total: BracketSurplus,
    /// Where the input ends.
    pub end: usize,
}

impl BracketBalance {
    pub fn new(input: &mut Input<'_>) -> BracketBalance {
        let mut by_kind = alloc::vec![BracketSurplus::default(); input.table.kinds().into()];
        for [kind, shape, closed, opened] in input.table.bracket_counts.rows() {
            by_kind[kind].0[shape] = opened as isize - closed as isize;
        }
        let (mut balance, mut token) =
            (BracketBalance { by_kind, total: BracketSurplus::default(), end: 0 }, input.first());
        while token.kind != END_OF_INPUT {
            balance.apply(balance.surplus(token.kind));
            token = input.after(&token);
        }
        BracketBalance { end: token.start, ..balance }
    }

    /// What one token adds. A kind that is no token of the grammar, such as invalid text, adds
    /// nothing.
    pub fn surplus(&self, kind: u16) -> BracketSurplus {
        self.by_kind.get(usize::from(kind)).copied().unwrap_or_default()
    }

    pub fn apply(&mut self, surplus: BracketSurplus) {
        self.total = self.total + surplus;
    }

    /// Whether an edit that adds `surplus` leaves the input less balanced than it is.
    pub fn is_upset_by(&self, surplus: BracketSurplus) -> bool {
        let size =
            |surplus: BracketSurplus| surplus.0.iter().map(|count| count.abs()).sum::<isize>();
        size(self.total + surplus) > size(self.total)
    }
}
