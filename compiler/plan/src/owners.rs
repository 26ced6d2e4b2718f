//! Finds which branch of a choice a token belongs to.
//!
//! Most choices have a few branches, whose sets are quickly looked through. A choice may also have
//! thousands, and then their tokens are entered in a table.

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

    /// The owner of the first of `tokens`. If that token was given more than once, the last owner
    /// counts.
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
