//! Looks through steps and the blocks inside them.
//!
//! Several passes number the steps of a function and rely on each other's numbers, so all of them
//! take the order from here.

use super::{Block, End, Op, Slot, StateId, Step};

impl Op {
    /// The blocks directly inside, in the order in which every pass visits them.
    pub fn blocks(&self) -> Vec<&Block> {
        match self {
            Op::Choice(choice) => choice.branches.iter().map(|branch| &branch.block).collect(),
            Op::Loop(looping) => vec![&looping.body],
            Op::Machine(machine) => {
                let mut blocks = vec![&machine.seed];
                for state in &machine.states {
                    blocks.push(&state.body);
                }
                blocks
            }
            _ => Vec::new(),
        }
    }

    pub fn blocks_mut(&mut self) -> Vec<&mut Block> {
        let mut blocks = Vec::new();
        match self {
            Op::Choice(choice) => {
                for branch in &mut choice.branches {
                    blocks.push(&mut branch.block);
                }
            }
            Op::Loop(looping) => blocks.push(&mut looping.body),
            Op::Machine(machine) => {
                blocks.push(&mut machine.seed);
                for state in &mut machine.states {
                    blocks.push(&mut state.body);
                }
            }
            _ => {}
        }
        blocks
    }

    /// Whether it could look at or take a token.
    pub fn reads(&self) -> bool {
        matches!(self, Op::Token(_) | Op::Call(_) | Op::Choice(_) | Op::Loop(_) | Op::Machine(_))
    }

    /// The jump targets that it declares.
    pub fn targets(&self) -> Vec<StateId> {
        match self {
            Op::Loop(looping) => vec![looping.id],
            Op::Machine(machine) => machine.states.iter().map(|state| state.id).collect(),
            _ => Vec::new(),
        }
    }

    /// The targets outside it that it jumps to.
    pub fn escapes(&self) -> Vec<StateId> {
        let mut escapes = Vec::new();
        for block in self.blocks() {
            match (block.end, block.steps.last()) {
                (End::Repeat(id) | End::Jump(id, _), _) => escapes.push(id),
                (End::Value(_), Some(last)) => escapes.append(&mut last.op.escapes()),
                (End::Value(_), None) => {}
            }
        }
        let own = self.targets();
        escapes.retain(|id| !own.contains(id));
        escapes
    }

    /// The slots that it reads, apart from those in its blocks.
    pub fn inputs_mut(&mut self) -> Vec<&mut Slot> {
        match self {
            Op::Hold(slot) | Op::HoldLast(slot) | Op::Release(slot) => vec![slot],
            Op::Value(value) => value.inputs_mut(),
            _ => Vec::new(),
        }
    }
}

impl Step {
    /// Visits it, and every step inside it, outermost first.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Step)) {
        visit(self);
        for block in self.op.blocks() {
            block.visit(visit);
        }
    }

    pub fn visit_mut(&mut self, visit: &mut dyn FnMut(&mut Step)) {
        visit(self);
        for block in self.op.blocks_mut() {
            block.visit_mut(visit);
        }
    }
}

impl Block {
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Step)) {
        for step in &self.steps {
            step.visit(visit);
        }
    }

    pub fn visit_mut(&mut self, visit: &mut dyn FnMut(&mut Step)) {
        for step in &mut self.steps {
            step.visit_mut(visit);
        }
    }

    /// What the steps that read input do.
    pub(crate) fn reading_ops(&self) -> Vec<&Op> {
        let mut ops = Vec::new();
        for step in &self.steps {
            if step.op.reads() {
                ops.push(&step.op);
            }
        }
        ops
    }

    /// The index of the first step that reads input.
    pub fn head(&self) -> Option<usize> {
        self.steps.iter().position(|step| step.op.reads())
    }
}
