//! How many items a counted repetition has: the `4` of `x^4`, or the range of `x^(2..=4)`.

use std::fmt;
use std::ops::Bound;

/// It keeps the author's spelling, so `^(2..5)` and `^(2..=4)` differ. A range is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    Exactly(usize),
    Range { start: Option<usize>, end: Bound<usize> },
}

impl Count {
    pub fn least(self) -> usize {
        match self {
            Count::Exactly(count) => count,
            Count::Range { start, .. } => start.unwrap_or(0),
        }
    }

    /// `None` if there is no upper bound.
    pub fn most(self) -> Option<usize> {
        match self {
            Count::Exactly(most) | Count::Range { end: Bound::Included(most), .. } => Some(most),
            Count::Range { end: Bound::Excluded(end), .. } => Some(end - 1),
            Count::Range { end: Bound::Unbounded, .. } => None,
        }
    }

    /// How many copies of the item the parser has. Without an upper bound, the last is in a loop.
    pub fn copies(self) -> usize {
        self.most().unwrap_or(self.least()).max(1)
    }
}

/// Writes it with its `^`.
impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (start, end) = match *self {
            Count::Exactly(count) => return write!(f, "^{count}"),
            Count::Range { start, end } => (start.map_or(String::new(), |it| it.to_string()), end),
        };
        match end {
            Bound::Included(end) => write!(f, "^({start}..={end})"),
            Bound::Excluded(end) => write!(f, "^({start}..{end})"),
            Bound::Unbounded => write!(f, "^({start}..)"),
        }
    }
}

/// What follows the item of a repetition: `*`, `+` or its count.
pub fn repetition_sign(at_least_one: bool, count: Option<Count>) -> String {
    match count {
        Some(count) => count.to_string(),
        None if at_least_one => "+".to_owned(),
        None => "*".to_owned(),
    }
}
