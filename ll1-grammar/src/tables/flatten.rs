//! The plan's nested blocks as one row of instructions, without the steps that build values.

use super::pending::{CellId, Cells};
use super::{Conditions, Strings, Words};
use crate::collections::{Grow, MapToVec};
use crate::model::{AltId, Grammar, TokenId, TokenSet};
use crate::plan::{
    Arm, Block, Choice, End, Guard, Machine, Op, Outcome, Plan, Slot, StateId, Value,
};

/// An index into [`Code::targets`].
pub(super) type Target = usize;

/// Where the engine stops with an error. It is the first instruction, too.
pub(super) const FAIL: Target = 0;

pub(super) enum Instruction {
    Fail,
    Token(TokenId),
    Call {
        function: Target,
        floor: u32,
        label_bit: Option<usize>,
    },
    Return,
    Jump(Target),
    Decide {
        arms: Vec<(TokenSet, Target)>,
        fallback: Target,
        branches: Vec<Target>,
    },
    Peek {
        arms: Vec<(TokenSet, Target)>,
        otherwise: Target,
        cut: usize,
        candidates: Vec<Target>,
    },
    Guard {
        guard: Guard,
        otherwise: Target,
    },
    /// The next choice has `count` conditions, from this site on.
    Conditions {
        first_site: usize,
        count: usize,
    },
    /// An action that can change what some condition reads.
    Effect,
    When {
        site: usize,
        tokens: TokenSet,
        then: Target,
    },
    Bar(usize),
    Begin(AltId),
    Finish(AltId),
    Gather,
    Hold(Slot),
    HoldLast(Slot),
    Release(Slot),
    /// These three tell a typed parser that recovers which way the engine went.
    Branch(usize),
    Enter,
    Leave,
}

pub(super) struct Code {
    pub instructions: Vec<Instruction>,
    /// The index of each target's instruction.
    pub targets: Vec<usize>,
    /// By rule: its function, or [`FAIL`].
    pub entries: Vec<Target>,
    /// The most tokens that one decision sees.
    pub lookahead: usize,
    /// Three numbers for each site of a `#[when]`: its branch, its alternative, and what it reads.
    pub conditions: Vec<[u32; 3]>,
    pub cells: Cells,
    /// For a trace: some instructions, each with the symbols that its function has yet to match.
    pub pending: Vec<(usize, CellId)>,
}

pub(super) fn flatten(
    grammar: &Grammar,
    plan: &Plan,
    words: &Words,
    strings: &mut Strings,
) -> Code {
    let code = Code {
        instructions: vec![Instruction::Fail],
        targets: vec![0],
        entries: vec![FAIL; grammar.rules.len()],
        lookahead: 1,
        conditions: Vec::new(),
        cells: Cells::new(),
        pending: Vec::new(),
    };
    let replayed = grammar.recovers();
    let conditions = Conditions::new(grammar);
    let mut flattener =
        Flattener { grammar, words, strings, code, conditions, replayed, around: Vec::new() };
    for function in plan.functions.iter().flatten() {
        flattener.code.entries[function.rule.index()] = flattener.target();
    }
    for function in plan.functions.iter().flatten() {
        let rule = &grammar[function.rule];
        flattener.place(flattener.code.entries[function.rule.index()]);
        if rule.recover.is_some() {
            flattener.push(Instruction::Enter);
        }
        flattener.block(&function.body, Cells::NOTHING, Some(&rule.name));
        if rule.recover.is_some() {
            flattener.push(Instruction::Leave);
        }
        flattener.push(Instruction::Return);
    }
    flattener.code
}

/// A loop or a state that a block can jump to.
#[derive(Clone, Copy)]
pub(super) struct Around {
    pub id: StateId,
    pub target: Target,
    /// What is left to match on arriving there.
    pub pending: CellId,
    /// Where a state receives the last node.
    pub value: Option<Slot>,
}

pub(super) struct Flattener<'a> {
    pub grammar: &'a Grammar,
    pub strings: &'a mut Strings,
    pub code: Code,
    words: &'a Words,
    conditions: Conditions<'a>,
    replayed: bool,
    around: Vec<Around>,
}

impl Flattener<'_> {
    fn target(&mut self) -> Target {
        self.code.targets.push(0);
        self.code.targets.len() - 1
    }

    fn place(&mut self, target: Target) {
        self.code.targets[target] = self.code.instructions.len();
    }

    fn push(&mut self, instruction: Instruction) {
        self.code.instructions.push(instruction);
    }

    /// Says what is left to match at the next instruction.
    fn mark(&mut self, pending: CellId) {
        self.code.pending.push((self.code.instructions.len(), pending));
    }

    fn jump_target(&self, end: End) -> Option<Around> {
        let (End::Repeat(id) | End::Jump(id, _)) = end else { return None };
        self.around.iter().rev().find(|around| around.id == id).copied()
    }

    /// A block that ends with a value falls through. `title` names the choice that it opens with.
    fn block(&mut self, block: &Block, after: CellId, title: Option<&str>) {
        let jump = self.jump_target(block.end);
        let pending = self.pending_in(block, jump.map_or(after, |around| around.pending), title);
        for (index, step) in block.steps.iter().enumerate() {
            let (here, after) = (pending[index], pending[index + 1]);
            if matches!(step.op, Op::Token(_) | Op::Call(_) | Op::Begin(_)) {
                self.mark(here);
            }
            match &step.op {
                Op::Token(token) => self.push(Instruction::Token(*token)),
                Op::Call(call) => self.push(Instruction::Call {
                    function: self.code.entries[call.rule.index()],
                    floor: call.floor,
                    label_bit: self.words.label_bit(call.rule),
                }),
                Op::Choice(choice) => self.choice(choice, here, after),
                Op::Loop(looping) => {
                    let target = self.target();
                    self.place(target);
                    self.around.push(Around { id: looping.id, target, pending: here, value: None });
                    let title = self.loop_title(looping);
                    self.block(&looping.body, after, title.as_deref());
                    self.around.pop();
                }
                Op::Machine(machine) => self.machine(machine, after, title),
                Op::Gather => self.push(Instruction::Gather),
                Op::Hold(_) => self.push(Instruction::Hold(step.out)),
                Op::HoldLast(_) => self.push(Instruction::HoldLast(step.out)),
                Op::Release(slot) => self.push(Instruction::Release(*slot)),
                Op::Begin(alt) => self.push(Instruction::Begin(*alt)),
                Op::Finish(alt) => self.push(Instruction::Finish(*alt)),
                Op::Bar(bar) => self.push(Instruction::Bar(*bar)),
                Op::Value(Value::Action(action)) if self.conditions.has_effect(action.alt) => {
                    self.push(Instruction::Effect);
                }
                Op::Nest | Op::Value(_) => {}
            }
        }
        if let Some(around) = jump {
            self.code.instructions.push_some(around.value.map(Instruction::HoldLast));
            self.push(Instruction::Jump(around.target));
        }
    }

    fn machine(&mut self, machine: &Machine, after: CellId, title: Option<&str>) {
        let (outer, end) = (self.around.len(), self.target());
        for state in &machine.states {
            let pending = self.cell(&self.state_title(state), after);
            let target = self.target();
            self.around.push(Around { id: state.id, target, pending, value: Some(state.value) });
        }
        self.block(&machine.seed, after, title);
        for (index, state) in machine.states.iter().enumerate() {
            self.push(Instruction::Jump(end));
            self.place(self.around[outer + index].target);
            self.block(&state.body, after, Some(&self.state_title(state)));
        }
        self.place(end);
        self.around.truncate(outer);
    }

    fn choice(&mut self, choice: &Choice, here: CellId, after: CellId) {
        if let Some(block) = choice.scope() {
            return self.block(block, after, None);
        }
        let decision = &choice.decision;
        let branches: Vec<Target> = choice.branches.map_to_vec(|_| self.target());
        let fallback = decision.fallback.map_or(FAIL, |index| branches[index]);
        self.questions(choice, &branches);
        let mut peeks = Vec::new();
        let arms = self.arms(&decision.arms, &branches, 1, &mut peeks);
        self.mark(here);
        self.push(Instruction::Decide { arms, fallback, branches: branches.clone() });
        for (target, peek) in peeks {
            self.place(target);
            self.push(peek);
        }
        let end = self.target();
        for (index, branch) in choice.branches.iter().enumerate() {
            if index > 0 {
                self.push(Instruction::Jump(end));
            }
            self.place(branches[index]);
            if let Some(guard) = branch.guard {
                let otherwise = if decision.fallback == Some(index) { FAIL } else { fallback };
                self.push(Instruction::Guard { guard, otherwise });
            }
            if self.replayed {
                self.push(Instruction::Branch(index));
            }
            self.block(&branch.block, after, None);
        }
        self.place(end);
    }

    /// Tries the conditional branches of `choice` in order.
    fn questions(&mut self, choice: &Choice, branches: &[Target]) {
        let conditional = &choice.decision.conditional;
        let first_site = self.code.conditions.len();
        if !conditional.is_empty() {
            self.push(Instruction::Conditions { first_site, count: conditional.len() });
        }
        for (site, (index, tokens)) in (first_site..).zip(conditional) {
            let branch = &choice.branches[*index];
            let alt = branch.when.expect("a conditional branch has a condition");
            let reads = self.conditions.reads(alt).expect("each condition stands in some rule");
            self.code.conditions.push([*index as u32, alt.index() as u32, reads as u32]);
            let otherwise = self.target();
            if let Some(guard) = branch.guard {
                self.push(Instruction::Guard { guard, otherwise });
            }
            self.push(Instruction::When { site, tokens: tokens.clone(), then: branches[*index] });
            self.place(otherwise);
        }
    }

    /// `depth` counts the token that the arms look at.
    fn arms(
        &mut self,
        arms: &[Arm],
        branches: &[Target],
        depth: usize,
        peeks: &mut Vec<(Target, Instruction)>,
    ) -> Vec<(TokenSet, Target)> {
        self.code.lookahead = self.code.lookahead.max(depth);
        let mut flat = Vec::new();
        for arm in arms {
            let target = match &arm.outcome {
                Outcome::Branch(index) => branches[*index],
                Outcome::Peek(peek) => {
                    let instruction = Instruction::Peek {
                        arms: self.arms(&peek.arms, branches, depth + 1, peeks),
                        otherwise: branches[peek.otherwise],
                        cut: peek.cut.map_or(0, |(_, length)| length),
                        candidates: peek.candidates.map_to_vec(|&index| branches[index]),
                    };
                    let target = self.target();
                    peeks.push((target, instruction));
                    target
                }
            };
            flat.push((arm.tokens.clone(), target));
        }
        flat
    }
}
