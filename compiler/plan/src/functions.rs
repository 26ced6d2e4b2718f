//! Builds the functions that a grammar needs, rewritten but not yet decided.
//!
//! A rule that is copied into all of its users needs no function, so the work starts at the entry
//! points and follows the calls. It can take several rounds. With `s ::= a "x"` and `a ::= "y"
//! "x"?`, only the finished function of `a` shows that it leaves `"x"` *open*: it could take that
//! token or end before it. `s` is then built again, with `a` copied in.

use super::flow::Flow;
use super::lower::Lowering;
use super::rewrite::{Abandoned, Rewriter, Strategy};
use super::{Block, Op, tail_calls};
use crate::analyse::{Fault, LeftEdges, Sets, opted_in, structural_faults};
use ll1_model::graph::{self, Worklist};
use ll1_model::{Grammar, RuleId};

/// How often functions are rewritten again because a rule that they call turned out to be open.
const MAX_ROUNDS: usize = 8;

pub(super) struct Functions {
    /// By rule; `None` if nothing calls it any more.
    pub bodies: Vec<Option<Block>>,
    /// By rule: whether its left recursion is still there. Its conflicts would only repeat that
    /// fault.
    pub broken: Vec<bool>,
    /// By rule: the outermost rules with a `#[label]` that it can begin with.
    pub labels: Vec<Vec<RuleId>>,
    /// How many `nonassoc` levels there are.
    pub bars: usize,
    /// By rule.
    pub rewriting_steps: Vec<usize>,
    /// By rule: see [`Strategy::set_aside`].
    pub set_aside: Vec<bool>,
    pub abandoned: Vec<Abandoned>,
    pub tail_groups: Vec<Vec<RuleId>>,
    pub faults: Vec<Fault>,
}

impl Functions {
    pub fn new(grammar: &Grammar, sets: &Sets, strategy: &Strategy) -> Functions {
        let left = LeftEdges::new(grammar, sets);
        let labels = left.leading_labels(grammar);
        let mut functions = Functions {
            bodies: vec![None; grammar.rules.len()],
            broken: vec![false; grammar.rules.len()],
            labels: labels.clone(),
            bars: 0,
            rewriting_steps: vec![0; grammar.rules.len()],
            set_aside: vec![false; grammar.rules.len()],
            abandoned: Vec::new(),
            tail_groups: Vec::new(),
            faults: structural_faults(grammar, sets, &left),
        };
        for &rule in strategy.set_aside.iter().filter(|&&rule| left.cycle(rule).is_none()) {
            functions.set_aside[rule.index()] = true;
        }
        let flow = Flow::new(grammar, sets, &labels);
        let mut rewriter = Rewriter::new(Lowering::new(grammar, sets), flow, &left, strategy);
        for round in 1..=MAX_ROUNDS {
            functions.fill(grammar, sets, &left, &mut rewriter);
            if !grammar.rewrites() || round == MAX_ROUNDS {
                break;
            }
            let must_rebuild = functions.forget_outdated(&mut rewriter);
            if !must_rebuild {
                break;
            }
        }
        if functions.faults.is_empty() {
            functions.tail_groups = tail_calls::mark(&mut functions.bodies, sets, &mut rewriter);
        }
        functions.bars = rewriter.lower.bars.len();
        functions.abandoned = rewriter.abandoned;
        functions
    }

    /// Builds what the entry points and the unused rules need, and drops the rest.
    fn fill(
        &mut self,
        grammar: &Grammar,
        sets: &Sets,
        left: &LeftEdges,
        rewriter: &mut Rewriter<'_>,
    ) {
        let mut needed = vec![false; grammar.rules.len()];
        let mut pending: Vec<_> =
            grammar.rule_ids().filter(|&rule| !sets.is_reachable(rule)).collect();
        pending.extend(grammar.entry_points().chain(grammar.guard_rules()));
        while let Some(rule) = pending.pop() {
            if std::mem::replace(&mut needed[rule.index()], true) {
                continue;
            }
            let body = match self.bodies[rule.index()].take() {
                Some(body) => body,
                None if self.set_aside[rule.index()] => rewriter.as_written(rule),
                None => {
                    let body = self.build(rule, grammar, sets, left, rewriter);
                    self.rewriting_steps[rule.index()] += std::mem::take(&mut rewriter.steps_spent);
                    body
                }
            };
            for callee in callees(&body) {
                pending.push(RuleId::new(callee));
            }
            self.bodies[rule.index()] = Some(body);
        }
        for (body, needed) in self.bodies.iter_mut().zip(needed) {
            if !needed {
                *body = None;
            }
        }
    }

    fn build(
        &mut self,
        rule: RuleId,
        grammar: &Grammar,
        sets: &Sets,
        left: &LeftEdges,
        rewriter: &mut Rewriter<'_>,
    ) -> Block {
        let cycle = left.cycle(rule).unwrap_or(&[]);
        let reports_cycle = |fault: &Fault| match fault {
            Fault::Endless(rules) => rules.iter().any(|rule| cycle.contains(rule)),
            Fault::StuckRecursion(other, _) => cycle.contains(other),
            _ => false,
        };
        if cycle.is_empty()
            || (!self.faults.iter().any(reports_cycle) && opted_in(grammar, sets, cycle))
        {
            match rewriter.function(rule) {
                Ok(body) => return body,
                Err(obstacle) => self.faults.push(Fault::StuckRecursion(rule, obstacle)),
            }
        }
        self.broken[rule.index()] = true;
        rewriter.as_written(rule)
    }

    /// Drops the functions that were built before it was known what their callees leave open, and
    /// says whether there were any.
    fn forget_outdated(&mut self, rewriter: &mut Rewriter<'_>) -> bool {
        let calls: Vec<Vec<usize>> = self.calls();
        let callers = graph::reversed(&calls);
        let mut suspect = vec![false; calls.len()];
        let mut work = Worklist::new(graph::postorder(&calls));
        while let Some(rule) = work.pop() {
            let Some(body) = self.bodies[rule].as_mut().filter(|_| !self.broken[rule]) else {
                continue;
            };
            if rewriter.learn_open_tokens(RuleId::new(rule), body) {
                for &caller in &callers[rule] {
                    suspect[caller] = true;
                    work.push(caller);
                }
            }
        }
        let mut any = false;
        for (body, suspect) in self.bodies.iter_mut().zip(suspect) {
            if suspect && body.as_mut().is_some_and(|body| rewriter.has_open_call(body)) {
                *body = None;
                any = true;
            }
        }
        any
    }

    fn calls(&self) -> Vec<Vec<usize>> {
        self.bodies.iter().map(|body| body.as_ref().map(callees).unwrap_or_default()).collect()
    }
}

pub(super) fn callees(body: &Block) -> Vec<usize> {
    let mut callees = Vec::new();
    body.visit(&mut |step| {
        if let Op::Call(call) = step.op {
            callees.push(call.rule.index());
        }
    });
    callees.sort();
    callees.dedup();
    callees
}
