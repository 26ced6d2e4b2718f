//! Which values something uses. The others are never built, so `x*` without a binding makes no list.
//!
//! Each rule's result and each slot is a node of a graph, with an edge to what it is made of. A value
//! is used if it can be reached from an entry point's result or from what an action reads.

use crate::rust::Needs;
use ll1_model::collections::Map;
use ll1_model::{RuleId, graph};
use ll1_plan::program::{Action, Block, Exit, Op, Program, Slot, StateId, Step, Value};

pub struct Liveness {
    /// By node: the result of each rule, and then each slot.
    needed: Vec<bool>,
    rules: usize,
    needs_ends: bool,
}

struct Graph<'p> {
    program: &'p Program,
    edges: Vec<Vec<usize>>,
    roots: Vec<usize>,
    /// The slot in which each state receives its value.
    receivers: Map<StateId, Slot>,
    /// The nodes that say where a token ended.
    ends: Vec<usize>,
}

impl Liveness {
    pub fn new(program: &Program) -> Liveness {
        let rules = program.rules.len();
        let mut graph = Graph {
            program,
            edges: vec![Vec::new(); rules],
            roots: Vec::new(),
            receivers: Map::default(),
            ends: Vec::new(),
        };
        for function in program.functions() {
            // An unused rule keeps its value, so that its types are checked all the same.
            let rule = &program[function.rule];
            if rule.entry_point.is_some() || !rule.is_reachable {
                graph.roots.push(function.rule.index());
            }
            graph.block(&function.body, function.rule.index());
        }
        let needed = graph::reachable(&graph.edges, graph.roots);
        Liveness { needs_ends: graph.ends.iter().any(|&end| needed[end]), needed, rules }
    }

    pub fn needs(&self, slot: Slot) -> bool {
        self.needed.get(self.rules + slot.0 as usize) == Some(&true)
    }

    /// Whether any span is used.
    pub fn needs_ends(&self) -> bool {
        self.needs_ends
    }

    pub fn needs_result(&self, rule: RuleId) -> bool {
        self.needed[rule.index()]
    }
}

impl Graph<'_> {
    fn node(&mut self, slot: Slot) -> usize {
        let node = self.program.rules.len() + slot.0 as usize;
        if self.edges.len() <= node {
            self.edges.resize(node + 1, Vec::new());
        }
        node
    }

    fn made_of(&mut self, whole: Slot, parts: &[Slot]) {
        let whole = self.node(whole);
        for &part in parts {
            let part = self.node(part);
            self.edges[whole].push(part);
        }
    }

    fn used(&mut self, slot: Slot) {
        let node = self.node(slot);
        self.roots.push(node);
    }

    /// `owner` is the node that takes the block's value.
    fn block(&mut self, block: &Block, owner: usize) {
        for step in &block.steps {
            if let Step::Fill(out, op) = step {
                self.op(*out, op);
            }
        }
        match block.exit {
            Exit::Value(value) => {
                let value = self.node(value);
                self.edges[owner].push(value);
            }
            Exit::Extend(state, value) => self.made_of(self.receivers[&state], &[value]),
            Exit::Repeat(_) => {}
        }
    }

    fn op(&mut self, out: Slot, op: &Op) {
        let node = self.node(out);
        match op {
            Op::Call(call) => self.edges[node].push(call.rule.index()),
            Op::Machine(machine) => {
                for state in &machine.states {
                    self.receivers.insert(state.id, state.value);
                }
            }
            Op::Value(Value::Push { list, item }) => self.made_of(*list, &[*item]),
            Op::Value(Value::TakenEnd) => self.ends.push(node),
            Op::Value(Value::Bind { value, .. }) => self.used(*value),
            Op::Value(Value::Action(action)) => self.action(action),
            Op::Value(value) => self.made_of(out, &value.inputs()),
            Op::Take(_) | Op::Choice(_) | Op::Scope(_) | Op::Loop(_) => {}
        }
        for inner in op.blocks() {
            self.block(inner, node);
        }
    }

    fn action(&mut self, action: &Action) {
        for &(_, value) in &action.bindings {
            self.used(value);
        }
        let code = self.program[action.alt].action.as_ref();
        if code.is_some_and(|code| Needs::of(&code.tokens).reads_span()) {
            self.used(action.span.start);
            self.used(action.span.end);
        }
    }
}
