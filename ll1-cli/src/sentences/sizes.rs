//! To finish a sentence within a limit, the generator must know the least that each choice will
//! cost.
//!
//! This module finds the size of the shortest text of each production and nonterminal.

use crate::plain::Plain;
use ll1_explain::search::Part;
use ll1_plan::shortest::{Size, Smallest};

/// The most productions in a rule's shortest text, which can be exponentially long.
const MAX_PRODUCTIONS: usize = 4000;

/// How many nodes a tree of this size has, its leaves included.
pub fn nodes(size: Size) -> usize {
    size.tokens.saturating_add(size.productions)
}

pub fn is_modest(size: Size) -> bool {
    size.productions <= MAX_PRODUCTIONS
}

pub struct Sizes {
    /// The size for each production. It is `None` if a part of the production has no shortest text.
    pub of: Vec<Option<Size>>,
    /// For each nonterminal, the tree of its shortest text, unless that is too large.
    pub shortest: Vec<Option<Smallest>>,
}

impl Sizes {
    pub fn new(plain: &Plain) -> Sizes {
        let shortest = plain.bnf.smallest_trees(Some(MAX_PRODUCTIONS));
        let of = plain.bnf.productions.iter().map(|it| measure(&it.parts, &shortest)).collect();
        Sizes { of, shortest }
    }
}

fn measure(parts: &[Part], shortest: &[Option<Smallest>]) -> Option<Size> {
    let mut sum = Size { tokens: 0, productions: 1 };
    for &part in parts {
        sum = sum.plus(match part {
            Part::Token(_) => Size { tokens: 1, productions: 0 },
            Part::Nonterminal(node) => shortest[node]?.size,
        });
    }
    Some(sum)
}
