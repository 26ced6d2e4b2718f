//! The two quick ways in which a stream can find out how far an item goes.

use super::{Block, Op, Program, Step, Value};
use ll1_model::{RuleId, TokenSet, graph};

impl Program {
    /// The functions that the rules with `#[stream]` reach. They make the same choices, and have no
    /// actions, values, parameters or notes. None of them has a `#[when]`, which the reader refuses.
    pub fn recogniser(&self) -> Program {
        let is_used = graph::reachable(&self.callees(), self.stream_rules().map(RuleId::index));
        let mut program = self.clone();
        (program.header.generics, program.header.parameters) = Default::default();
        program.header.max_height = None;
        program.tail_groups.retain(|group| is_used[group[0].index()]);
        for (rule, is_used) in program.rules.iter_mut().zip(is_used) {
            (rule.attributes, rule.ty, rule.recover, rule.entry_point) = Default::default();
            rule.is_reachable = true;
            rule.function.take_if(|_| !is_used);
            if let Some(function) = &mut rule.function {
                function.entry_note = None;
                strip(&mut function.body);
            }
        }
        program
    }

    /// Whether a prefix of `rule` reads nothing after the first of these `tokens`: it takes one only as its
    /// very last, and no choice looks beyond one.
    pub fn stops_at(&self, rule: RuleId, tokens: &TokenSet) -> bool {
        let callees = self.callees();
        let is_used = graph::reachable(&callees, [rule.index()]);
        let (mut awaited, mut takers, mut goes_on) = (Vec::new(), Vec::new(), self.lookahead > 1);
        for function in self.functions().filter(|it| is_used[it.rule.index()]) {
            let mut is_awaited = false;
            function.body.visit(&mut |step| match step {
                Step::Await | Step::EndAwait => is_awaited = matches!(step, Step::Await),
                Step::Fill(_, Op::Call(call)) if is_awaited => awaited.push(call.rule.index()),
                Step::Fill(_, Op::Take(take)) if take.accepts.intersects(tokens) => {
                    goes_on |= !take.can_end_prefix;
                    takers.push(function.rule.index());
                }
                _ => {}
            });
        }
        let is_awaited = graph::reachable(&callees, awaited);
        !goes_on && takers.iter().all(|&taker| !is_awaited[taker])
    }

    /// By rule: the rules that its function calls.
    pub(crate) fn callees(&self) -> Vec<Vec<usize>> {
        let mut callees = vec![Vec::new(); self.rules.len()];
        for function in self.functions() {
            let callees = &mut callees[function.rule.index()];
            function.body.visit(&mut |step| callees.extend(step.call().map(|it| it.rule.index())));
        }
        callees
    }
}

fn strip(block: &mut Block) {
    for step in &mut block.steps {
        let Step::Fill(_, op) = step else { continue };
        match op {
            Op::Value(value) => *value = Value::Tuple(Vec::new()),
            Op::Take(take) => take.choice_expects = None,
            Op::Choice(choice) => {
                choice.expects = None;
                for branch in &mut choice.branches {
                    (branch.offer, branch.note) = (None, None);
                }
            }
            Op::Call(_) | Op::Scope(_) | Op::Loop(_) | Op::Machine(_) => {}
        }
        op.blocks_mut().into_iter().for_each(strip);
    }
}
