//! To finish a sentence within a limit, the generator must know the least that each choice will
//! cost.
//!
//! This module finds the size of the shortest text of each production and nonterminal.

use crate::plain::Plain;
use ll1_explain::search::Part;
use ll1_model::graph;

/// The most productions in a rule's shortest text, which can be exponentially long.
const MAX_PRODUCTIONS: usize = 4000;

/// The size of a tree. Sizes are ordered by their tokens, and then by their productions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Size {
    pub tokens: usize,
    productions: usize,
}

impl Size {
    pub fn nodes(self) -> usize {
        self.tokens.saturating_add(self.productions)
    }

    pub fn is_modest(self) -> bool {
        self.productions <= MAX_PRODUCTIONS
    }
}

pub struct Sizes {
    /// The size for each production. It is `None` if a part of the production has no shortest text.
    pub of: Vec<Option<Size>>,
    /// For each nonterminal, the size and the first production of its shortest text, unless that is
    /// too large.
    pub shortest: Vec<Option<(Size, usize)>>,
}

impl Sizes {
    pub fn new(plain: &Plain) -> Sizes {
        let uses = plain.edges(<[Part]>::len);
        let users = graph::reversed(&uses);
        let mut sizes =
            Sizes { of: vec![None; plain.bnf.productions.len()], shortest: vec![None; uses.len()] };
        let mut work = graph::Worklist::new(graph::postorder(&uses));
        while let Some(node) = work.pop() {
            let mut best = sizes.shortest[node];
            for &production in plain.productions(node) {
                sizes.of[production] = sizes.measure(plain.parts(production));
                let size = sizes.of[production].filter(|size| size.is_modest());
                if let Some(size) = size.filter(|&size| best.is_none_or(|best| size < best.0)) {
                    best = Some((size, production));
                }
            }
            if std::mem::replace(&mut sizes.shortest[node], best) != best {
                users[node].iter().for_each(|&user| work.push(user));
            }
        }
        sizes
    }

    fn measure(&self, parts: &[Part]) -> Option<Size> {
        parts.iter().try_fold(Size { tokens: 0, productions: 1 }, |sum, &part| {
            let size = match part {
                Part::Token(_) => Size { tokens: 1, productions: 0 },
                Part::Node(node) => self.shortest[node]?.0,
            };
            let tokens = sum.tokens.saturating_add(size.tokens);
            Some(Size { tokens, productions: sum.productions + size.productions })
        })
    }
}
