//! Finds the shortest text that each nonterminal of a context-free grammar derives.
//!
//! With `a ::= b b | "x" "y" "z"` and `b ::= "x"`, the shortest text of `a` takes its first
//! production, but that is known only once `b` is settled. This is Dijkstra's search as Knuth
//! extended it to grammars: a production is considered when all of its nonterminals are settled, and
//! the smallest one that waits settles its own. So following the chosen productions always ends.
//!
//! Examples in messages, generated sentences and the repairs of recovery all come from here.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The size of a parse tree. Sizes are ordered by their tokens, and then by their productions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Size {
    pub tokens: usize,
    pub productions: usize,
}

impl Size {
    /// Saturates, because a shortest text can be exponentially long.
    pub fn plus(self, other: Size) -> Size {
        Size {
            tokens: self.tokens.saturating_add(other.tokens),
            productions: self.productions.saturating_add(other.productions),
        }
    }
}

/// What the search needs to know of a production.
pub struct Production {
    /// The nonterminal that it defines.
    pub left: usize,
    /// What it adds to a tree, apart from `inner`.
    pub own_size: Size,
    /// The nonterminals that it uses, each as often as it does.
    pub inner: Vec<usize>,
}

/// The smallest tree of a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Smallest {
    pub size: Size,
    /// The index of the production at its root.
    pub production: usize,
}

/// The smallest tree of each nonterminal, or `None` if it has none. Of two productions that tie, the
/// earlier wins. Trees of more than `max_productions` do not count, not even as parts of others.
pub fn smallest_trees(
    nonterminals: usize,
    productions: &[Production],
    max_productions: Option<usize>,
) -> Vec<Option<Smallest>> {
    let mut users = vec![Vec::new(); nonterminals];
    // For each production: its size so far, and how many of its nonterminals are not settled.
    let mut progress = Vec::new();
    let mut queue = BinaryHeap::new();
    for (index, production) in productions.iter().enumerate() {
        progress.push((production.own_size, production.inner.len()));
        for &inner in &production.inner {
            users[inner].push(index);
        }
        if production.inner.is_empty() {
            queue.push(Reverse((production.own_size, production.left, index)));
        }
    }
    let mut smallest = vec![None; nonterminals];
    while let Some(Reverse((size, left, production))) = queue.pop() {
        let is_too_large = max_productions.is_some_and(|max| size.productions > max);
        if smallest[left].is_some() || is_too_large {
            continue;
        }
        smallest[left] = Some(Smallest { size, production });
        for &user in &users[left] {
            let (total, unsettled) = &mut progress[user];
            *total = total.plus(size);
            *unsettled -= 1;
            if *unsettled == 0 {
                queue.push(Reverse((*total, productions[user].left, user)));
            }
        }
    }
    smallest
}

#[cfg(test)]
mod tests {
    use super::{Production, Size, smallest_trees};

    /// Each production is its left side, its number of tokens and its nonterminals.
    fn chosen(grammar: &[(usize, usize, &[usize])], max: Option<usize>) -> Vec<Option<usize>> {
        let mut productions = Vec::new();
        for &(left, tokens, inner) in grammar {
            let own_size = Size { tokens, productions: 1 };
            productions.push(Production { left, own_size, inner: inner.to_vec() });
        }
        smallest_trees(2, &productions, max).iter().map(|it| Some((*it)?.production)).collect()
    }

    #[test]
    fn fewer_tokens_win_unless_the_tree_is_too_large() {
        let grammar: [(_, _, &[usize]); 3] = [(0, 3, &[]), (0, 0, &[1, 1]), (1, 1, &[])];
        assert_eq!(chosen(&grammar, None), [Some(1), Some(2)]);
        assert_eq!(chosen(&grammar, Some(2)), [Some(0), Some(2)]);
    }

    #[test]
    fn the_earlier_production_wins_a_tie_and_an_endless_rule_has_none() {
        assert_eq!(chosen(&[(0, 1, &[]), (0, 1, &[]), (1, 0, &[1])], None), [Some(0), None]);
    }
}
