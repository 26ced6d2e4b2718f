//! Algorithms on directed graphs, such as the graph of which rule uses which.
//!
//! Nodes are numbers, and `edges[n]` lists the nodes that `n` leads to: `[[1], [0], []]` is a cycle
//! of two nodes and a lone third. Nothing here recurses, because a grammar may be a very long
//! chain.

/// Which nodes can be reached from `roots`, the roots included.
pub fn reachable(edges: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut seen = vec![false; edges.len()];
    let mut pending = Vec::new();
    for root in roots {
        pending.push(root);
    }
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            pending.extend_from_slice(&edges[node]);
        }
    }
    seen
}

/// The graph with every edge turned round.
pub fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.iter().enumerate() {
        for &to in targets {
            reversed[to].push(from);
        }
    }
    reversed
}

/// Every node, each after those that it leads to, except along a cycle.
pub fn postorder(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut seen = vec![false; edges.len()];
    let mut order = Vec::with_capacity(edges.len());
    for root in 0..edges.len() {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let mut path = vec![(root, edges[root].iter())];
        while let Some((node, targets)) = path.last_mut() {
            match targets.find(|&&target| !seen[target]) {
                Some(&target) => {
                    seen[target] = true;
                    path.push((target, edges[target].iter()));
                }
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order
}

/// The strongly connected components that hold a cycle, each sorted, in order of first node.
pub fn cycles(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    // This is Kosaraju's algorithm.
    let backwards = reversed(edges);
    let mut placed = vec![false; edges.len()];
    let mut components = Vec::new();
    for root in postorder(edges).into_iter().rev() {
        if placed[root] {
            continue;
        }
        let mut component = Vec::new();
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut placed[node], true) {
                component.push(node);
                pending.extend_from_slice(&backwards[node]);
            }
        }
        if component.len() > 1 || edges[root].contains(&root) {
            component.sort();
            components.push(component);
        }
    }
    components.sort_by_key(|component| component[0]);
    components
}

/// A queue of nodes for a fixed-point computation. It holds each node at most once.
pub struct Worklist {
    queue: std::collections::VecDeque<usize>,
    queued: Vec<bool>,
}

impl Worklist {
    /// Starts with every node, in the order given.
    pub fn new(all: Vec<usize>) -> Worklist {
        Worklist { queued: vec![true; all.len()], queue: all.into() }
    }

    pub fn push(&mut self, node: usize) {
        if !std::mem::replace(&mut self.queued[node], true) {
            self.queue.push_back(node);
        }
    }

    pub fn pop(&mut self) -> Option<usize> {
        let node = self.queue.pop_front()?;
        self.queued[node] = false;
        Some(node)
    }
}
