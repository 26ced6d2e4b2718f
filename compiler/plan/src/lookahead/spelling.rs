//! The shortest text of a function, which stands in messages for a rule that lookahead passed over.

use super::paths::{Paths, Transition};
use crate::shortest::{Production, Size, smallest_trees};
use ll1_model::{RuleId, TokenId};

/// No more tokens than this are spelled out for one rule.
const MAX_TOKENS: usize = 24;

/// By point: the points that its shortest text goes on with, the first last.
pub(super) struct Spelling(Vec<Vec<usize>>);

impl Spelling {
    pub fn new(paths: &Paths) -> Spelling {
        let mut productions = Vec::new();
        for (left, transition) in paths.transitions.iter().enumerate() {
            let mut add = |tokens, inner| {
                productions.push(Production {
                    left,
                    own_size: Size { tokens, productions: 1 },
                    inner,
                })
            };
            match transition {
                Transition::End => add(0, Vec::new()),
                Transition::Take(_, to) => add(1, vec![*to]),
                Transition::Call(rule, to) => add(0, vec![*to, paths.starts[rule.index()]]),
                Transition::Fork(edges) => edges.iter().for_each(|edge| add(0, vec![edge.to])),
                _ => {}
            }
        }
        let smallest =
            smallest_trees(paths.transitions.len(), &productions, Some(MAX_TOKENS * 1000));
        Spelling(
            smallest
                .iter()
                .map(|it| it.map_or(Vec::new(), |it| productions[it.production].inner.clone()))
                .collect(),
        )
    }

    pub fn of(&self, paths: &Paths, rule: RuleId) -> Vec<TokenId> {
        let (mut pending, mut tokens) = (vec![paths.starts[rule.index()]], Vec::new());
        while let Some(point) = pending.pop().filter(|_| tokens.len() < MAX_TOKENS) {
            if let Transition::Take(set, _) = paths.transitions[point] {
                tokens.extend(paths.tokens(set).iter().next());
            }
            pending.extend(&self.0[point]);
        }
        tokens
    }
}
