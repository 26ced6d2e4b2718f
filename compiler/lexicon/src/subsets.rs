//! The subset construction.

use super::dfa::{DEAD, Dfa, Label};
use super::nfa::{Nfa, Node};
use super::rank;
use super::refinement::Refinement;
use super::refusals::{Limit, TooLarge};
use ll1_model::collections::{Set, sort, sort_by_key};
use ll1_model::limits::{SCANNER_CELLS, SCANNER_STATES, SCANNER_STEPS};
use ll1_model::{Grammar, Pattern, TokenId};

/// How many of the newest states are searched for the pattern that made too many.
const BLAME_STATES: usize = 100;

pub struct Subsets {
    pub dfa: Dfa,
    /// By state: every token that matches there, the winner first.
    pub matches: Vec<Vec<TokenId>>,
}

/// `members` has the classes of each set of characters.
pub fn construct(
    grammar: &Grammar,
    nfa: &Nfa,
    members: &[Vec<usize>],
    classes: usize,
) -> Result<Subsets, TooLarge> {
    let mut builder = Builder {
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
        if let Node::Accept { .. } = nfa.nodes[node] {
            tokens.push(nfa.owners[node]);
        }
    }
    sort_by_key(&mut tokens, &|&token| rank(grammar, token));
    tokens
}

fn label(grammar: &Grammar, matches: &[TokenId]) -> Label {
    let is_regex = |token: &TokenId| matches!(grammar[*token].pattern, Pattern::Regex { .. });
    let token = matches.first().copied();
    Label {
        token,
        name: matches.iter().copied().find(is_regex).filter(|&name| Some(name) != token),
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    /// By state: its `Step` and `Accept` nodes, sorted.
    subsets: Set<Vec<usize>>,
    /// By node: the last closure that reached it.
    visits: Vec<usize>,
    closures: usize,
    steps: usize,
}

impl Builder<'_> {
    /// Groups the classes by the nodes that take them, so that each target is worked out once.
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
            if let Node::Step { set, next } = self.nfa.nodes[node] {
                groups.split(&members[set]);
                nexts.push(next);
                self.steps += members[set].len();
                if self.steps > SCANNER_STEPS {
                    return;
                }
            }
        }
        let mut targets = vec![None; groups.origins.len()];
        targets[0] = Some(DEAD);
        for &group in &groups.group_of {
            if targets[group].is_none() && self.steps <= SCANNER_STEPS {
                let mut reached = Vec::new();
                let mut part = group;
                while part != 0 {
                    let (whole, split) = groups.origins[part];
                    reached.push(nexts[split]);
                    part = whole;
                }
                targets[group] = Some(self.state(reached));
            }
            row.push(targets[group].unwrap_or(DEAD));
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
                    Node::Fork { nodes, .. } => pending.extend_from_slice(nodes),
                    _ => subset.push(node),
                }
            }
        }
        sort(&mut subset);
        let mut finished = None;
        subset.retain(|&node| match self.nfa.nodes[node] {
            Node::Accept { lazy: true } => {
                finished = Some(self.nfa.owners[node]);
                true
            }
            _ => finished.is_none_or(|token| token != self.nfa.owners[node]),
        });
        self.subsets.number(subset)
    }

    /// The token that takes the most different shapes in the newest states.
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
