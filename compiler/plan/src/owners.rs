//! Which of a choice's branches each token belongs to.

use ll1_model::{Grammar, TokenSet};

/// Looking through this many sets is quicker than entering their tokens in a table.
const FEW: usize = 16;

pub(super) struct Owners {
    tokens: usize,
    /// By token.
    table: Vec<Option<usize>>,
    pending: Vec<(TokenSet, usize)>,
}

impl Owners {
    pub fn new(grammar: &Grammar) -> Owners {
        Owners { tokens: grammar.tokens.len(), table: Vec::new(), pending: Vec::new() }
    }

    pub fn give(&mut self, tokens: TokenSet, owner: usize) {
        self.pending.push((tokens, owner));
    }

    /// The last to be given the first of `tokens`.
    pub fn of_first(&mut self, tokens: &TokenSet) -> Option<usize> {
        let first = tokens.iter().next()?;
        if self.pending.len() < FEW {
            let given = self.pending.iter().rfind(|(tokens, _)| tokens.contains(first));
            return given.map(|&(_, owner)| owner).or_else(|| *self.table.get(first.index())?);
        }
        self.table.resize(self.tokens, None);
        for (tokens, owner) in self.pending.drain(..) {
            for token in tokens.iter() {
                self.table[token.index()] = Some(owner);
            }
        }
        self.table[first.index()]
    }
}
