//! Finds right recursion, which makes input long but not deep.
//!
//! `list ::= ITEM "," list | ITEM` calls itself once for each item, and a long list must not
//! overflow the stack. A call after which its function takes no more input is a *tail call*.
//! Functions that reach each other by such calls form a *tail group*, which the back ends run as
//! one loop.

use super::rewrite::Rewriter;
use super::{Block, End, Op, StateId, Step};
use crate::analyse::{Sets, rule_ids};
use ll1_model::RuleId;
use ll1_model::graph;

/// Sets `Call::tail`, and gives the sets of functions that such calls tie together.
pub(super) fn mark(
    bodies: &mut [Option<Block>],
    sets: &Sets,
    rewriter: &mut Rewriter<'_>,
) -> Vec<Vec<RuleId>> {
    let mut edges = vec![Vec::new(); bodies.len()];
    for (body, callees) in bodies.iter().zip(&mut edges) {
        if let Some(body) = body {
            Ending::of(body, sets).last_calls(body, callees);
        }
    }
    let groups = graph::cycles(&edges);
    for group in &groups {
        for &rule in group {
            if let Some(body) = &mut bodies[rule] {
                Ending::of(body, sets).mark(body, group, rewriter);
            }
        }
    }
    rule_ids(&groups)
}

/// Looks at the blocks of one function after whose value no input is taken.
struct Ending<'e> {
    sets: &'e Sets,
    /// The states of the machine that is the function's whole body, if it is one.
    states: Vec<StateId>,
}

impl<'e> Ending<'e> {
    fn of(body: &Block, sets: &'e Sets) -> Ending<'e> {
        let states = match &body.steps[..] {
            [Step { op: op @ Op::Machine(_), .. }] => op.targets(),
            _ => Vec::new(),
        };
        Ending { sets, states }
    }

    /// The last step of `block` that takes input, unless the block then goes round a loop.
    fn last_step(&self, block: &Block) -> Option<usize> {
        match block.end {
            End::Repeat(_) => None,
            End::Jump(id, _) if !self.states.contains(&id) => None,
            _ => block.steps.iter().rposition(|step| self.takes_input(step)),
        }
    }

    /// A jump counts too, since input may be taken where it leads.
    fn takes_input(&self, step: &Step) -> bool {
        let mut takes = !step.op.escapes().is_empty();
        step.visit(&mut |step| {
            takes |= match &step.op {
                Op::Token(_) => true,
                Op::Call(call) => !self.sets.rule(call.rule).tokens.is_empty(),
                _ => false,
            }
        });
        takes
    }

    fn last_calls(&self, block: &Block, callees: &mut Vec<usize>) {
        match self.last_step(block).map(|last| &block.steps[last].op) {
            Some(Op::Call(call)) => callees.push(call.rule.index()),
            Some(op) => {
                for inner in op.blocks() {
                    self.last_calls(inner, callees);
                }
            }
            None => {}
        }
    }

    /// Marks the last calls into `group`, after moving all that follows each into its own block.
    fn mark(&self, block: &mut Block, group: &[usize], rewriter: &mut Rewriter<'_>) {
        let mut callees = Vec::new();
        self.last_calls(block, &mut callees);
        let recurs = callees.iter().any(|callee| group.binary_search(callee).is_ok());
        let Some(last) = self.last_step(block).filter(|_| recurs) else { return };
        if let Op::Call(call) = &mut block.steps[last].op {
            call.tail = true;
        } else if rewriter.make_last(block, last) {
            for inner in block.steps[last].op.blocks_mut() {
                self.mark(inner, group, rewriter);
            }
        }
    }
}
