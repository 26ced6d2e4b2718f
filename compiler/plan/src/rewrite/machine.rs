//! Makes a loop of left recursion.
//!
//! `e ::= e "+" t | t` cannot call itself first. So the parser reads a *seed*, an alternative that
//! does not begin with `e`, and enters a *state* that means "an `e` has just been parsed". There it
//! either extends that `e` by `"+" t` and enters the state again, or returns it. Rules that begin
//! with each other get one state each. The seed and the states together are a *machine*.

use super::expand::head_call;
use super::share::waiting_action;
use super::{Rewriter, Rewritten};
use crate::analyse::{Obstacle, Pick};
use crate::flow::Ahead;
use crate::{Block, Branch, Choice, End, Machine, Op, Rank, Slot, State, StateId, Step, Value};
use ll1_model::RuleId;
use ll1_model::graph;

/// A state while its branches are being collected.
struct StateDraft {
    id: StateId,
    value: Slot,
    branches: Vec<Branch>,
}

impl Rewriter<'_> {
    /// The body of a left-recursive rule's function.
    pub(super) fn own_machine(&mut self, rule: RuleId, cycle: &[RuleId]) -> Rewritten<Block> {
        self.machine(cycle, Vec::new(), Some(rule))
    }

    /// One block for `branches`, in which those that begin with a rule of `cycle` take over once
    /// that rule has been parsed. With a `goal`, the machine may also end with that rule's value.
    pub(super) fn machine(
        &mut self,
        cycle: &[RuleId],
        branches: Vec<Branch>,
        goal: Option<RuleId>,
    ) -> Rewritten<Block> {
        let start = self.lower.slot();
        let mut drafts: Vec<StateDraft> = cycle
            .iter()
            .map(|_| StateDraft {
                id: self.lower.state_id(),
                value: self.lower.slot(),
                branches: Vec::new(),
            })
            .collect();
        let mut seeds: Vec<Branch> = Vec::new();
        // Jumps between states that take no token. A cycle of them would go round for ever.
        let mut silent_jumps = vec![Vec::new(); cycle.len()];
        // The seeds stand where the first branch that begins with the cycle stood. In a state,
        // extending comes before going on with such a branch, and returning comes last.
        let leading = branches.iter().filter(|branch| position_in(cycle, &branch.block).is_some());
        let seed_rank = leading.map(|branch| branch.rank.clone()).min().unwrap_or_default();
        let [extending, going_on, returning] = [0, 1, 2].map(Rank::of);
        for (to, &rule) in cycle.iter().enumerate() {
            for (index, mut branch) in self.exposed(rule, cycle)?.into_iter().enumerate() {
                let from = position_in(cycle, &branch.block);
                let outer = if from.is_some() { &extending } else { &seed_rank };
                branch.rank = outer.then(&Rank::of(to)).then(&Rank::of(index));
                if let Some(from) = from {
                    self.extend_from(&mut branch.block, cycle, start, drafts[from].value)?;
                    if self.flow.block(&branch.block, &Ahead::end()).open {
                        silent_jumps[from].push(to);
                    }
                }
                if let End::Value(value) = branch.block.end {
                    branch.block.end = End::Jump(drafts[to].id, value);
                }
                // Only a rule's own function is ever called with a floor.
                if let Some(guard) = branch.guard.as_mut().filter(|_| goal != Some(rule)) {
                    guard.power = None;
                }
                from.map_or(&mut seeds, |from| &mut drafts[from].branches).push(branch);
            }
        }
        if !graph::cycles(&silent_jumps).is_empty() {
            return Err(Obstacle::Ambiguous);
        }
        // A rule that recurs only through itself is moved into its own function, which costs
        // nothing. Anything else is a copy.
        if goal.is_none() || cycle.len() > 1 {
            let mut copied: Vec<_> = seeds.iter().map(|branch| &branch.block).collect();
            for draft in &drafts {
                for branch in &draft.branches {
                    copied.push(&branch.block);
                }
            }
            self.spend_on(&copied)?;
        }
        let mut before = Vec::new();
        for mut branch in branches {
            let Some(from) = position_in(cycle, &branch.block) else {
                seeds.push(branch);
                continue;
            };
            if let Some(alt) = self.overtaken_action(&branch.block) {
                return Err(Obstacle::Action(alt));
            }
            self.hoist_positions(&mut branch.block, &mut before);
            release_head(&mut branch.block, drafts[from].value);
            branch.rank = going_on.then(&branch.rank);
            drafts[from].branches.push(branch);
        }
        let mut states = Vec::new();
        for (mut draft, &rule) in drafts.into_iter().zip(cycle) {
            if goal == Some(rule) {
                let block = self.lower.ending_with(Vec::new(), Op::Release(draft.value));
                draft.branches.push(Branch {
                    rank: returning.clone(),
                    ..Branch::new(Pick::Return(rule), block)
                });
            }
            let body = self.choice_block(draft.branches);
            states.push(State { id: draft.id, rule, value: draft.value, body });
        }
        let seed = self.choice_block(seeds);
        Ok(self.lower.ending_with(before, Op::Machine(Machine { start, seed, states })))
    }

    fn choice_block(&mut self, branches: Vec<Branch>) -> Block {
        self.lower.ending_with(Vec::new(), Op::Choice(Choice::new(branches)))
    }

    /// The branches of `rule`, opened up until each one that can begin with a rule of `cycle` has
    /// that call as its head.
    fn exposed(&mut self, rule: RuleId, cycle: &[RuleId]) -> Rewritten<Vec<Branch>> {
        self.check_skips_alike(rule)?;
        let mut pending = self.lower.rule(rule);
        pending.reverse();
        let mut exposed = Vec::new();
        while let Some(branch) = pending.pop() {
            if position_in(cycle, &branch.block).is_some()
                || !self.can_begin_with(&branch.block.steps, cycle)
            {
                exposed.push(branch);
            } else if head_call(&branch.block)
                .is_some_and(|call| self.left.cycle(call.rule).is_some())
            {
                // Another cycle, which can be empty, stands in front of this one.
                return Err(Obstacle::Unbounded);
            } else {
                pending.extend(self.open_head(branch, None)?.into_iter().rev());
            }
        }
        Ok(exposed)
    }

    fn can_begin_with(&self, steps: &[Step], cycle: &[RuleId]) -> bool {
        for (index, step) in steps.iter().enumerate().filter(|(_, step)| step.op.reads()) {
            if matches!(step.op, Op::Call(call) if cycle.contains(&call.rule))
                || step.op.blocks().iter().any(|block| self.can_begin_with(&block.steps, cycle))
            {
                return true;
            }
            if !self
                .flow
                .detached()
                .steps(&steps[index..=index], End::Value(step.out), &Ahead::end())
                .open
            {
                break;
            }
        }
        false
    }

    /// Turns an alternative that begins with a rule of the cycle into what follows that rule.
    fn extend_from(
        &mut self,
        block: &mut Block,
        cycle: &[RuleId],
        start: Slot,
        value: Slot,
    ) -> Rewritten<()> {
        let (head, call) = block.head().zip(head_call(block)).expect("it begins with a call");
        if let Some(alt) = waiting_action(&block.steps[..head]) {
            return Err(Obstacle::Action(alt));
        }
        if self.lower.sets.rule(call.rule).nullable
            && self.can_begin_with(&block.steps[head + 1..], cycle)
        {
            return Err(Obstacle::Unbounded);
        }
        for step in &mut block.steps[..head] {
            if matches!(step.op, Op::Value(Value::NextStart | Value::TakenEnd)) {
                step.op = Op::Value(Value::Move(start));
            }
        }
        release_head(block, value);
        Ok(())
    }
}

/// Which rule of `cycle` the block begins with. A right operand is not one: it has its own floor.
fn position_in(cycle: &[RuleId], block: &Block) -> Option<usize> {
    let call = head_call(block).filter(|call| call.floor == 0)?;
    cycle.iter().position(|&rule| rule == call.rule)
}

fn release_head(block: &mut Block, value: Slot) {
    let head = block.head().expect("it begins with a call");
    block.steps[head].op = Op::Release(value);
}
