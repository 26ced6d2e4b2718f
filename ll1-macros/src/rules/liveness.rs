//! Which values something uses. The others are never built.

use crate::rust::Needs;
use ll1_grammar::Compiled;
use ll1_grammar::model::{Grammar, RuleId};
use ll1_grammar::plan::{Block, End, Op, Plan, Slot, StateId, Step, Value};
use std::collections::HashMap;

pub struct Liveness {
    /// By node: the result of each rule, then each slot.
    needed: Vec<bool>,
    rules: usize,
    needs_ends: bool,
}

/// An edge leads from a value to those that it is made of.
struct Graph<'g> {
    grammar: &'g Grammar,
    edges: Vec<Vec<usize>>,
    roots: Vec<usize>,
    receivers: HashMap<u32, Slot>,
    /// The nodes that say where a token ended.
    ends: Vec<usize>,
}

impl Liveness {
    pub fn new(compiled: &Compiled, plan: &Plan) -> Liveness {
        let grammar = &compiled.grammar;
        let rules = grammar.rules.len();
        let mut graph = Graph {
            grammar,
            edges: vec![Vec::new(); rules],
            roots: Vec::new(),
            receivers: HashMap::new(),
            ends: Vec::new(),
        };
        for function in plan.functions.iter().flatten() {
            let rule = function.rule;
            if grammar[rule].visibility.is_some() || !compiled.sets.is_reachable(rule) {
                graph.roots.push(rule.index());
            }
            graph.block(&function.body, rule.index());
        }
        let needed = ll1_grammar::graph::reachable(&graph.edges, graph.roots);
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
        let node = self.grammar.rules.len() + slot.0 as usize;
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
        block.steps.iter().for_each(|step| self.step(step));
        match block.end {
            End::Value(value) => {
                let value = self.node(value);
                self.edges[owner].push(value);
            }
            End::Jump(StateId(state), value) => self.made_of(self.receivers[&state], &[value]),
            End::Repeat(_) => {}
        }
    }

    fn step(&mut self, step: &Step) {
        let out = self.node(step.out);
        match &step.op {
            Op::Call(call) => self.edges[out].push(call.rule.index()),
            Op::Machine(machine) => {
                self.receivers.extend(machine.states.iter().map(|state| (state.id.0, state.value)))
            }
            Op::Value(Value::Push { list, item }) => self.made_of(*list, &[*item]),
            Op::Value(Value::TakenEnd) => self.ends.push(out),
            Op::Value(Value::Bind { value, .. }) => self.used(*value),
            Op::Value(Value::Action(action)) => {
                action.bindings.iter().for_each(|&(_, value)| self.used(value));
                let code = self.grammar[action.alt].action.as_ref();
                let needs = code.map(|code| Needs::of(&code.tokens)).unwrap_or_default();
                if needs.span || needs.text || needs.may_fail {
                    self.used(action.span.start);
                    self.used(action.span.end);
                }
            }
            Op::Choice(_) | Op::Loop(_) => {}
            op => {
                let inputs: Vec<Slot> =
                    op.clone().inputs_mut().into_iter().map(|slot| *slot).collect();
                self.made_of(step.out, &inputs);
            }
        }
        step.op.blocks().into_iter().for_each(|inner| self.block(inner, out));
    }
}
