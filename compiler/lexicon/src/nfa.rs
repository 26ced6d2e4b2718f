//! One nondeterministic automaton (NFA) for all tokens, by Thompson's construction.
//!
//! `a+` becomes three nodes: a step that takes `a`, then a fork that leads back to the step or on
//! to the third node, which accepts. A pattern is built from its end, so each node's successor is
//! known when the node is made.

use super::expr::{ExprId, Exprs, Shape};
use super::refusals::{Limit, TooLarge};
use ll1_model::limits::PATTERN_SIZE;
use ll1_model::{Grammar, TokenId};

pub(crate) enum NfaNode {
    /// Takes a character of this set.
    Step { set: usize, next: usize },
    /// Goes on at each of these, the preferred one first, and takes nothing.
    Fork { nodes: Vec<usize>, lazy: bool },
    /// A lazy token goes no further once it has matched.
    Accept { lazy: bool },
}

impl NfaNode {
    /// The choice between one more round of a repetition and what follows it.
    fn repeat(again: usize, next: usize, lazy: bool) -> NfaNode {
        NfaNode::Fork { nodes: if lazy { vec![next, again] } else { vec![again, next] }, lazy }
    }
}

pub(crate) struct Nfa {
    pub nodes: Vec<NfaNode>,
    /// The token of each node. The nodes of a token stand together, its `Accept` first.
    pub owners: Vec<TokenId>,
    /// For each mode, the first node of each of its tokens.
    pub starts: Vec<Vec<usize>>,
    /// The first node of each token that has a lazy repetition.
    pub lazy_starts: Vec<usize>,
    /// The token that is blamed for passing a limit if no other stands out. Without any patterns it
    /// is the end of input, but then no limit is passed.
    pub largest_token: TokenId,
}

impl Nfa {
    pub fn new(
        grammar: &Grammar,
        exprs: &Exprs,
        roots: &[(TokenId, ExprId)],
    ) -> Result<Nfa, TooLarge> {
        let (mut size, mut largest, mut largest_token) = (0_usize, 0, TokenId::END);
        for &(token, expr) in roots {
            size = size.saturating_add(exprs[expr].size);
            if exprs[expr].size > largest {
                (largest, largest_token) = (exprs[expr].size, token);
            }
        }
        if size > PATTERN_SIZE {
            return Err(TooLarge { token: largest_token, limit: Limit::Size });
        }
        let starts = vec![Vec::new(); grammar.modes.len().max(1)];
        let mut nfa = Nfa {
            nodes: Vec::new(),
            owners: Vec::new(),
            starts,
            lazy_starts: Vec::new(),
            largest_token,
        };
        for &(token, expr) in roots {
            let accept = nfa.add(NfaNode::Accept { lazy: exprs[expr].lazy });
            let start = nfa.before(exprs, expr, accept);
            nfa.starts[grammar[token].mode.index()].push(start);
            if exprs[expr].lazy {
                nfa.lazy_starts.push(start);
            }
            nfa.owners.resize(nfa.nodes.len(), token);
        }
        Ok(nfa)
    }

    fn add(&mut self, node: NfaNode) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// The node that matches `expr` and goes on at `next`.
    fn before(&mut self, exprs: &Exprs, expr: ExprId, next: usize) -> usize {
        let mut start = next;
        match &exprs[expr].shape {
            &Shape::Set(set) => start = self.add(NfaNode::Step { set, next }),
            Shape::Sequence(parts) => {
                for &part in parts.iter().rev() {
                    start = self.before(exprs, part, start);
                }
            }
            Shape::Choice(parts) => {
                let mut nodes = Vec::new();
                for &part in parts {
                    nodes.push(self.before(exprs, part, next));
                }
                start = self.add(NfaNode::Fork { nodes, lazy: false });
            }
            &Shape::Repeat { item, min, max: Some(max), lazy } => {
                for copy in (0..max).rev() {
                    start = self.before(exprs, item, start);
                    if copy >= min {
                        start = self.add(NfaNode::repeat(start, next, lazy));
                    }
                }
            }
            &Shape::Repeat { item, min, max: None, lazy } => {
                // The body leads back to this fork, so the fork is filled in after it.
                let again = self.add(NfaNode::Fork { nodes: Vec::new(), lazy });
                let body = self.before(exprs, item, again);
                self.nodes[again] = NfaNode::repeat(body, next, lazy);
                start = if min == 0 { again } else { body };
                for _ in 1..min {
                    start = self.before(exprs, item, start);
                }
            }
        }
        start
    }
}
