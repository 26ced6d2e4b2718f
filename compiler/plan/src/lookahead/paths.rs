//! Joins all functions into one graph, in which a path spells the tokens that a parser may take.
//!
//! `r ::= "a" s | "b"` becomes a fork with two paths to the end of `r`. One takes `"a"` and calls
//! `s`, and the other takes `"b"`. Steps that only build values are left out.

use crate::analyse::Sets;
use crate::functions::Functions;
use crate::{Block, End, Op, StateId};
use ll1_model::collections::Map;
use ll1_model::{Grammar, RuleId, TokenId};

/// An index into [`Paths::transitions`].
pub(super) type Point = usize;

/// The point after an entry point has returned. It takes the end of input, and leads to itself.
const AT_END: Point = 0;

/// What happens at a point.
pub(super) enum Transition {
    Token(TokenId, Point),
    Call(RuleId, Return),
    /// The points to go on at, each with whether it begins an operator.
    Fork(Vec<(Point, bool)>),
    End(RuleId),
    /// A call of a rule whose left recursion is still there, so that its paths never end.
    Unknown,
}

/// Where a call comes back to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Return {
    pub to: Point,
    /// Whether the call is for a right operand. An operator after it is one that the callee could
    /// have taken itself, so the search need not follow it again.
    pub from_operand: bool,
}

pub(crate) struct Paths {
    pub(super) transitions: Vec<Transition>,
    /// By rule.
    pub(super) starts: Vec<Option<Point>>,
    /// By rule: everywhere that it may come back to.
    pub(super) returns: Vec<Vec<Return>>,
    /// By rule: its choices, outermost first, in the order of their steps.
    pub(super) choices: Vec<Vec<Point>>,
}

impl Paths {
    pub fn new(grammar: &Grammar, sets: &Sets, functions: &Functions) -> Paths {
        let Functions { bodies, broken, .. } = functions;
        let mut paths = Paths {
            transitions: vec![Transition::Token(TokenId::END, AT_END)],
            starts: vec![None; bodies.len()],
            returns: vec![Vec::new(); bodies.len()],
            choices: vec![Vec::new(); bodies.len()],
        };
        for rule in grammar.entry_points() {
            paths.returns[rule.index()].push(Return { to: AT_END, from_operand: false });
        }
        for (rule, body) in grammar.rule_ids().zip(bodies) {
            let Some(body) = body else { continue };
            let mut builder =
                Builder { paths: &mut paths, sets, broken, rule, targets: Map::default() };
            let (start, end) = (builder.point(), builder.point());
            builder.paths.transitions[end] = Transition::End(rule);
            builder.block(body, start, end);
            paths.starts[rule.index()] = Some(start);
        }
        paths
    }
}

struct Builder<'b> {
    paths: &'b mut Paths,
    sets: &'b Sets,
    broken: &'b [bool],
    rule: RuleId,
    targets: Map<StateId, Point>,
}

impl Builder<'_> {
    fn point(&mut self) -> Point {
        self.paths.transitions.push(Transition::Fork(Vec::new()));
        self.paths.transitions.len() - 1
    }

    fn block(&mut self, block: &Block, mut at: Point, exit: Point) {
        for op in &block.reading_ops() {
            let next = self.point();
            self.step(op, at, next);
            at = next;
        }
        let to = match block.end {
            End::Value(_) => exit,
            End::Repeat(id) | End::Jump(id, _) => self.targets[&id],
        };
        self.paths.transitions[at] = Transition::Fork(vec![(to, false)]);
    }

    fn step(&mut self, op: &Op, at: Point, next: Point) {
        match op {
            Op::Token(token) => self.paths.transitions[at] = Transition::Token(*token, next),
            Op::Call(call) => {
                let back = Return { to: next, from_operand: call.floor > 0 };
                self.paths.transitions[at] = if self.broken[call.rule.index()] {
                    Transition::Unknown
                } else {
                    Transition::Call(call.rule, back)
                };
                if self.sets.is_reachable(self.rule) || !self.sets.is_reachable(call.rule) {
                    self.paths.returns[call.rule.index()].push(back);
                }
            }
            Op::Choice(choice) => {
                self.paths.choices[self.rule.index()].push(at);
                let mut ways = Vec::new();
                for branch in &choice.branches {
                    let start = self.point();
                    self.block(&branch.block, start, next);
                    ways.push((start, branch.guard.is_some()));
                }
                self.paths.transitions[at] = Transition::Fork(ways);
            }
            Op::Loop(looping) => {
                self.targets.insert(looping.id, at);
                self.block(&looping.body, at, next);
            }
            Op::Machine(machine) => {
                for state in &machine.states {
                    let start = self.point();
                    self.targets.insert(state.id, start);
                }
                self.block(&machine.seed, at, next);
                for state in &machine.states {
                    self.block(&state.body, self.targets[&state.id], next);
                }
            }
            _ => {}
        }
    }
}
