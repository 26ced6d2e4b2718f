//! Shapes a part of the automaton into a graph that loops and labelled blocks can express.
//!
//! An automaton jumps freely between states, but Rust has no `goto`. In `-?[0-9]+`, the state for
//! digits is reached both from the start and from the `-`, and should still be written only once.
//!
//! A state *dominates* another if every path to the other leads through it. Each state is written
//! inside the nearest state that dominates it. An edge back to a dominator is then a `continue`. An
//! edge to a *join*, which is a state with several ways in, is a `break` out of a block that the
//! join follows. Any other edge would need a `goto`, so it gives the token up to the tables.

use ll1_lexicon::{ByteDfa, Edge, WIDE};
use ll1_model::TokenId;
use ll1_model::graph;

/// The longest text that one comparison stands for.
const MAX_TEXT: usize = 32;

pub struct Flow {
    /// The first is the entry.
    pub nodes: Vec<FlowNode>,
}

#[derive(Default)]
pub struct FlowNode {
    pub accepts: Option<TokenId>,
    /// The bytes that it loops on.
    pub stays: Vec<u8>,
    /// Those with more bytes come first. A byte that is in no arm, and not in `stays`, ends the
    /// token.
    pub arms: Vec<Arm>,
    /// If this is not empty, only this text can follow, and the one arm is taken after it.
    pub text: Vec<u8>,
    /// Whether an arm goes [`Target::Back`] to it.
    pub heads_loop: bool,
    /// The nodes that it dominates and that have several ways in, in the order to write them.
    pub joins: Vec<usize>,
    pub is_join: bool,
}

pub struct Arm {
    pub bytes: Vec<u8>,
    pub target: Target,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Forward(usize),
    Back(usize),
    /// The byte is the token's last.
    Last(TokenId),
    Tables,
}

impl Flow {
    /// The graph that starts with `edges`. `None` if it has more than `max_nodes`.
    pub fn new(dfa: &ByteDfa, edges: &[(Edge, Vec<u8>)], max_nodes: usize) -> Option<Flow> {
        let mut builder =
            FlowBuilder { dfa, states: Vec::new(), targets: vec![None; dfa.states.len()] };
        let mut nodes = vec![FlowNode { arms: builder.arms(edges, None), ..FlowNode::default() }];
        while let Some(&state) = builder.states.get(nodes.len() - 1) {
            if nodes.len() > max_nodes {
                return None;
            }
            nodes.push(builder.node(state));
        }
        let mut flow = Flow { nodes };
        flow.structure();
        Some(flow)
    }

    /// By node: whether, from there, the code may read any distance past a token that it then falls
    /// back to.
    pub fn overshoots(&self) -> Vec<bool> {
        let successors = self.successors();
        let accepts = |node: &usize| self.nodes[*node].accepts.is_some();
        let mut unfinished = successors.clone();
        for (index, node) in self.nodes.iter().enumerate() {
            if !node.stays.is_empty() {
                unfinished[index].push(index);
            }
            unfinished[index].retain(|target| !accepts(target));
        }
        let predecessors = graph::reversed(&successors);
        let before_loop = graph::reachable(&predecessors, graph::cycles(&unfinished).concat());
        let fallbacks = (0..self.nodes.len()).filter(|node| before_loop[*node] && accepts(node));
        graph::reachable(&predecessors, fallbacks)
    }

    fn successors(&self) -> Vec<Vec<usize>> {
        let node = |arm: &Arm| match arm.target {
            Target::Forward(node) | Target::Back(node) => Some(node),
            Target::Last(_) | Target::Tables => None,
        };
        self.nodes.iter().map(|from| from.arms.iter().filter_map(node).collect()).collect()
    }

    /// Finds the dominators, and with them the joins, the loops and the edges that must give up.
    fn structure(&mut self) {
        let count = self.nodes.len();
        let mut order = graph::postorder(&self.successors());
        order.reverse();
        let mut rank = vec![0; count];
        for (position, &node) in order.iter().enumerate() {
            rank[node] = position;
        }

        // In this order a node's dominator is settled before its own arms are looked at.
        let mut dominators = vec![None; count];
        let parent = |dominators: &[Option<usize>], node: usize| {
            dominators[node].expect("only the entry has no dominator")
        };
        for &node in &order {
            for arm in 0..self.nodes[node].arms.len() {
                let Target::Forward(target) = self.nodes[node].arms[arm].target else { continue };
                let mut mine = node;
                if rank[target] <= rank[node] {
                    while rank[mine] > rank[target] {
                        mine = parent(&dominators, mine);
                    }
                    self.nodes[target].heads_loop |= mine == target;
                    self.nodes[node].arms[arm].target =
                        if mine == target { Target::Back(target) } else { Target::Tables };
                    continue;
                }
                if let Some(mut other) = dominators[target] {
                    self.nodes[target].is_join = true;
                    while mine != other {
                        let later = if rank[mine] > rank[other] { &mut mine } else { &mut other };
                        *later = parent(&dominators, *later);
                    }
                }
                dominators[target] = Some(mine);
            }
            if self.nodes[node].is_join {
                self.nodes[parent(&dominators, node)].joins.push(node);
            }
        }
    }
}

struct FlowBuilder<'a> {
    dfa: &'a ByteDfa,
    /// The state of each node after the entry.
    states: Vec<usize>,
    /// By state.
    targets: Vec<Option<Target>>,
}

impl FlowBuilder<'_> {
    fn node(&mut self, state: usize) -> FlowNode {
        let mut node = FlowNode { accepts: self.dfa.states[state].accepts, ..FlowNode::default() };
        let mut after = state;
        while let Some((byte, next)) = self.only_edge(after).filter(|_| node.text.len() < MAX_TEXT)
        {
            node.text.push(byte);
            after = next;
        }
        if node.text.is_empty() {
            let edges = &self.dfa.states[state].edges;
            let own = edges.iter().find(|(edge, _)| *edge == Edge::To(state));
            node.stays = own.map(|(_, bytes)| bytes.clone()).unwrap_or_default();
            node.arms = self.arms(edges, Some(state));
        } else {
            node.arms = vec![Arm { bytes: Vec::new(), target: self.target(after) }];
        }
        node
    }

    fn only_edge(&self, state: usize) -> Option<(u8, usize)> {
        let state = &self.dfa.states[state];
        let [(Edge::To(next), bytes)] = &state.edges[..] else { return None };
        match bytes[..] {
            [byte @ ..WIDE] if state.accepts.is_none() => Some((byte, *next)),
            _ => None,
        }
    }

    fn arms(&mut self, edges: &[(Edge, Vec<u8>)], own_state: Option<usize>) -> Vec<Arm> {
        let mut arms: Vec<Arm> = Vec::new();
        for (edge, bytes) in edges {
            let target = match *edge {
                Edge::To(state) if Some(state) != own_state => self.target(state),
                Edge::To(_) => continue,
                Edge::Tables => Target::Tables,
            };
            arms.push(Arm { bytes: bytes.clone(), target });
        }
        // Loops then form around the likely edges, and those that must give up are unlikely ones.
        arms.sort_by_key(|arm| std::cmp::Reverse(arm.bytes.len()));
        arms
    }

    fn target(&mut self, state: usize) -> Target {
        *self.targets[state].get_or_insert_with(|| match self.dfa.states[state].last_of() {
            Some(token) => Target::Last(token),
            None => {
                self.states.push(state);
                Target::Forward(self.states.len())
            }
        })
    }
}
