//! Makes the automaton deterministic, by the subset construction.
//!
//! A state stands for the set of NFA nodes that some text leads to. With `[a-z]+` and `"if"`, the
//! state after `if` holds the accepting nodes of both tokens. The literal wins, but the state
//! remembers both, so that ties can be reported. Some patterns need exponentially many states, so
//! the work is counted and limited.

use super::dfa::{DEAD, Dfa, Label};
use super::nfa::{Nfa, NfaNode};

use super::refinement::Refinement;
use super::refusals::{Limit, TooLarge};
use ll1_model::collections::Set;
use ll1_model::limits::{SCANNER_CELLS, SCANNER_STATES, SCANNER_STEPS};
use ll1_model::{Grammar, Pattern, TokenId};

/// How many of the newest states are searched for the pattern that made too many.
const BLAME_STATES: usize = 100;

#[derive(Debug)]
pub(crate) struct Subsets {
    pub dfa: Dfa,
    /// For each state, every token that matches there, the winner first.
    pub matches: Vec<Vec<TokenId>>,
}

/// Builds the automaton over `classes` classes. `members` has the classes of each set of
/// characters.
pub(crate) fn construct(
    grammar: &Grammar,
    nfa: &Nfa,
    members: &[Vec<usize>],
    classes: usize,
) -> Result<Subsets, TooLarge> {
    let mut builder = SubsetBuilder {
        nfa,
        subsets: Set::default(),

        visits: vec![0; nfa.nodes.len()],
        closures: 0,
        steps: 0,
    };
    // The first state is the dead one.
    builder.subsets.insert(Vec::new());
    let mut starts = Vec::new();
    for nodes in &nfa.starts {
        starts.push(builder.state(nodes.clone()));
    }
    let mut targets = Vec::new();
    let mut done = 0;
    while done < builder.subsets.keys().len() {
        builder.add_row(done, members, classes, &mut targets);
        done += 1;
        let limit = match builder.subsets.keys().len() {
            states if states > SCANNER_STATES => Limit::States,
            states if states * classes > SCANNER_CELLS => Limit::Cells,
            _ if builder.steps > SCANNER_STEPS => Limit::Steps,
            _ => continue,
        };
        return Err(TooLarge { token: builder.culprit(), limit });
    }

    let (mut matches, mut labels) = (Vec::new(), Vec::new());
    for nodes in builder.subsets.keys() {
        let tokens = matching_tokens(grammar, nfa, nodes);
        labels.push(label(grammar, &tokens));
        matches.push(tokens);
    }
    Ok(Subsets { dfa: Dfa { classes, targets, labels, starts }, matches })
}

fn matching_tokens(grammar: &Grammar, nfa: &Nfa, nodes: &[usize]) -> Vec<TokenId> {
    let mut tokens = Vec::new();
    for &node in nodes {
        if let NfaNode::Accept { .. } = nfa.nodes[node] {
            tokens.push(nfa.owners[node]);
        }
    }
    tokens.sort_by_key(|&token| rank(grammar, token));
    tokens
}

/// Among tokens that match the same text, the one with the least rank wins: a literal before a
/// regex, and otherwise the earlier one.
fn rank(grammar: &Grammar, token: TokenId) -> (bool, TokenId) {
    (!matches!(grammar[token].pattern, Pattern::Literal { .. }), token)
}

fn label(grammar: &Grammar, matches: &[TokenId]) -> Label {
    let is_regex = |token: &TokenId| matches!(grammar[*token].pattern, Pattern::Regex { .. });
    let token = matches.first().copied();
    Label {
        token,
        name: matches.iter().copied().find(is_regex).filter(|&name| Some(name) != token),
        matches: None,
    }
}

struct SubsetBuilder<'a> {
    nfa: &'a Nfa,
    /// For each state, its `Step` and `Accept` nodes, sorted.
    subsets: Set<Vec<usize>>,
    /// For each node, the last call of `state` that reached it. `closures` counts those calls from
    /// 1, so nothing has to be cleared between them.
    visits: Vec<usize>,
    closures: usize,
    steps: usize,
}

impl SubsetBuilder<'_> {
    /// Appends the targets of `state` to `row`. Classes are grouped by the nodes that take them, so
    /// that each target is worked out once. When the steps run out, it leaves the row unfinished.
    fn add_row(
        &mut self,
        state: usize,
        members: &[Vec<usize>],
        classes: usize,
        row: &mut Vec<usize>,
    ) {
        let mut groups = Refinement::new(classes);
        let mut nexts = Vec::new();
        for &node in &self.subsets.keys()[state] {
            if let NfaNode::Step { set, next } = self.nfa.nodes[node] {
                groups.split(&members[set]);
                nexts.push(next);
                self.steps += members[set].len();
                if self.steps > SCANNER_STEPS {
                    return;
                }
            }
        }
        let mut targets = vec![None; groups.origins.len()];
        // No node takes the classes that are left in the first group.
        targets[0] = Some(DEAD);
        for &group in &groups.group_of {
            if let Some(target) = targets[group] {
                row.push(target);
                continue;
            }
            if self.steps > SCANNER_STEPS {
                return;
            }
            let mut reached = Vec::new();
            let mut part = group;
            while let Some((whole, split)) = groups.origins[part] {
                reached.push(nexts[split]);
                part = whole;
            }
            let target = self.state(reached);
            targets[group] = Some(target);
            row.push(target);
        }
    }

    /// The state for these nodes and all that they fork to.
    fn state(&mut self, mut pending: Vec<usize>) -> usize {
        self.closures += 1;
        let mut subset = Vec::new();
        while let Some(node) = pending.pop() {
            // Sorting and hashing make a node cost more than a class does.
            self.steps += 8;
            if self.visits[node] != self.closures {
                self.visits[node] = self.closures;
                match &self.nfa.nodes[node] {
                    NfaNode::Fork { nodes, .. } => pending.extend_from_slice(nodes),
                    _ => subset.push(node),
                }
            }
        }
        subset.sort();
        // A lazy token that has matched goes no further. Its `Accept` sorts before its other nodes.
        let mut finished = None;
        subset.retain(|&node| match self.nfa.nodes[node] {
            NfaNode::Accept { lazy: true } => {
                finished = Some(self.nfa.owners[node]);
                true
            }
            _ => finished.is_none_or(|token| token != self.nfa.owners[node]),
        });
        self.subsets.number(subset)
    }

    /// The token to blame for too many states: the one that has the most different sets of its own
    /// nodes, or *shapes*, in the newest states.
    fn culprit(&self) -> TokenId {
        let owners = &self.nfa.owners;
        let subsets = self.subsets.keys();
        let mut seen = Set::default();
        let mut shapes = vec![0; owners.last().map_or(0, |last| last.index() + 1)];
        for nodes in &subsets[subsets.len().saturating_sub(BLAME_STATES)..] {
            for shape in nodes.chunk_by(|&a, &b| owners[a] == owners[b]) {
                shapes[owners[shape[0]].index()] += usize::from(seen.insert(shape.to_vec()));
            }
        }
        let most = shapes.iter().max().filter(|&&most| most > 0);
        let first = shapes.iter().position(|count| Some(count) == most);
        first.map_or(self.nfa.largest_token, TokenId::new)
    }
}
