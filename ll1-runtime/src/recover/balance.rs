//! Whether an input has as many opening brackets as closing ones: evidence from beyond a trial's reach.

use crate::engine::Input;
use alloc::vec::Vec;
use core::ops::{Add, Sub};

/// For each of the shapes `()`, `[]` and `{}`: opening brackets less closing ones.
#[derive(Clone, Copy, Default)]
pub(super) struct Tilt([isize; 3]);

impl Add for Tilt {
    type Output = Tilt;

    fn add(self, other: Tilt) -> Tilt {
        Tilt([0, 1, 2].map(|pair| self.0[pair] + other.0[pair]))
    }
}

impl Sub for Tilt {
    type Output = Tilt;

    fn sub(self, other: Tilt) -> Tilt {
        Tilt([0, 1, 2].map(|pair| self.0[pair] - other.0[pair]))
    }
}

pub(super) struct Balance {
    by_kind: Vec<Tilt>,
    /// Of the whole input, with the repairs so far.
    total: Tilt,
    /// Where the input ends.
    pub end: usize,
}

impl Balance {
    pub fn new(input: &mut Input<'_>) -> Balance {
        let mut by_kind = alloc::vec![Tilt::default(); input.program.kinds().into()];
        for [kind, shape, closed, opened] in input.program.bracket_counts.rows() {
            by_kind[kind].0[shape] = opened as isize - closed as isize;
        }
        let (mut balance, mut token) =
            (Balance { by_kind, total: Tilt::default(), end: 0 }, input.first());
        while token.kind != 0 {
            balance.apply(balance.tilt(token.kind));
            token = input.after(&token);
        }
        Balance { end: token.start, ..balance }
    }

    pub fn tilt(&self, kind: u16) -> Tilt {
        self.by_kind.get(usize::from(kind)).copied().unwrap_or_default()
    }

    pub fn apply(&mut self, tilt: Tilt) {
        self.total = self.total + tilt;
    }

    pub fn is_upset_by(&self, tilt: Tilt) -> bool {
        let size = |tilt: Tilt| tilt.0.iter().map(|count| count.abs()).sum::<isize>();
        size(self.total + tilt) > size(self.total)
    }
}
