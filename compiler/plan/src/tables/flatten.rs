//! A program's nested blocks as one row of instructions, without the steps that build values.

use super::Strings;
use super::pending::{CellId, NOTHING_PENDING};
use super::vocabulary::label_bit;
use crate::program::{
    Block, Exit, Loop, Machine, Op, Passed, Program, ProspectId, StateId, Step, TreeStep, Value,
};
use ll1_model::{Test, TokenId, TokenSet};

/// A place in the code that is named before it is known: an index into [`Code::labels`].
pub type Label = usize;

/// The label of the first instruction, which stops the engine with an error.
pub(super) const FAIL: Label = 0;

/// [`ll1_format::op`] says what each does.
#[derive(Debug)]
pub enum Instruction {
    Fail,
    Token(TokenId, Option<ProspectId>),
    PushCaller(ProspectId),
    PopCaller,
    Call {
        function: Label,
        floor: u32,
        label_bit: Option<usize>,
    },
    Return,
    Jump(Label),
    Decide {
        arms: Vec<(TokenSet, Label)>,
        fallback: Label,
        branches: Vec<Label>,
        /// Those of `branches` that have a `#[when]` or a guard.
        conditional: Vec<Label>,
    },
    Peek {
        arms: Vec<(TokenSet, Label)>,
        /// `None` in a far state.
        otherwise: Option<Label>,
        cut: Option<usize>,
        passes: Option<Passed>,
        candidates: Vec<Label>,
    },
    /// The branches of the choice just before, which has this far site.
    Branches(usize, Vec<Label>),
    /// With no test, the tokens alone say whether to go to `then`.
    Test {
        test: Option<Test>,
        tokens: TokenSet,
        then: Label,
    },
    Guard {
        power: Option<u32>,
        bar: Option<usize>,
        otherwise: Label,
    },
    Conditions {
        first_site: usize,
        count: usize,
    },
    When {
        site: usize,
        tokens: TokenSet,
        then: Label,
    },
    Effect,
    Bar(usize),
    Tree(TreeStep),
    Branch(usize),
    Enter,
    Leave,
}

pub struct Code {
    pub instructions: Vec<Instruction>,
    /// The index of each label's instruction.
    pub labels: Vec<usize>,
    /// By rule: its function, or the label that fails.
    pub entries: Vec<Label>,
    /// The rows of [`ll1_format::parser::CONDITIONS`].
    pub(super) conditions: Vec<[u32; 3]>,
    /// For a trace: some instructions, each with the symbols that its function has yet to match.
    pub(super) pending: Vec<(usize, CellId)>,
    pub(super) cells: Vec<[u32; 3]>,
    pub(super) strings: Strings,
}

pub fn flatten(program: &Program) -> Code {
    let code = Code {
        instructions: vec![Instruction::Fail],
        labels: vec![0],
        entries: vec![FAIL; program.rules.len()],
        conditions: Vec::new(),
        pending: Vec::new(),
        cells: vec![[0; 3]],
        strings: Strings::default(),
    };
    let is_replayed = program.recovers();
    let mut flattener = Flattener { program, code, is_replayed, around: Vec::new() };
    for function in program.functions() {
        flattener.code.entries[function.rule.index()] = flattener.label();
    }
    for function in program.functions() {
        let rule = &program[function.rule];
        flattener.place(flattener.code.entries[function.rule.index()]);
        if rule.recover.is_some() {
            flattener.push(Instruction::Enter);
        }
        flattener.block(&function.body, NOTHING_PENDING, Some(&rule.name));
        if rule.recover.is_some() {
            flattener.push(Instruction::Leave);
        }
        flattener.push(Instruction::Return);
    }
    flattener.code
}

/// A loop or a state that a block can jump to.
#[derive(Clone, Copy)]
struct JumpTarget {
    id: StateId,
    label: Label,
    /// What is left to match on arriving there.
    pending: CellId,
}

pub(super) struct Flattener<'a> {
    pub program: &'a Program,
    pub code: Code,
    /// Whether a typed parser follows the engine, and must be told each branch that it takes.
    pub is_replayed: bool,
    around: Vec<JumpTarget>,
}

impl Flattener<'_> {
    pub(super) fn label(&mut self) -> Label {
        self.code.labels.push(0);
        self.code.labels.len() - 1
    }

    pub(super) fn place(&mut self, label: Label) {
        self.code.labels[label] = self.code.instructions.len();
    }

    pub(super) fn push(&mut self, instruction: Instruction) {
        self.code.instructions.push(instruction);
    }

    /// Pushes an instruction at which a trace shows what is left to match.
    pub(super) fn push_traced(&mut self, instruction: Instruction, pending: CellId) {
        self.code.pending.push((self.code.instructions.len(), pending));
        self.push(instruction);
    }

    /// A block that ends with a value falls through. `title` names the choice that it opens with.
    pub(super) fn block(&mut self, block: &Block, after: CellId, title: Option<&str>) {
        let jump = match block.exit {
            Exit::Value(_) => None,
            Exit::Repeat(id) | Exit::Extend(id, _) => {
                let target = self.around.iter().rev().find(|target| target.id == id);
                Some(*target.expect("a jump goes to a loop or state around it"))
            }
        };
        let pending = self.pending_in(block, jump.map_or(after, |target| target.pending), title);
        for (index, step) in block.steps.iter().enumerate() {
            let (here, after) = (pending[index], pending[index + 1]);
            match step {
                Step::Fill(_, op) => self.op(op, here, after, title),
                Step::Tree(step @ TreeStep::Begin(_)) => {
                    self.push_traced(Instruction::Tree(*step), here);
                }
                Step::Tree(step) => self.push(Instruction::Tree(*step)),
                Step::Bar(bar) => self.push(Instruction::Bar(*bar)),
                Step::PushCaller(prospect) => self.push(Instruction::PushCaller(*prospect)),
                Step::PopCaller => self.push(Instruction::PopCaller),
                // The engine's stack is on the heap, so it has no depth limit.
                Step::Nest => {}
                // It also halts before any token that it does not know.
                Step::Await | Step::EndAwait => {}
            }
        }
        if let Some(target) = jump {
            self.push(Instruction::Jump(target.label));
        }
    }

    fn op(&mut self, op: &Op, here: CellId, after: CellId, title: Option<&str>) {
        match op {
            Op::Take(take) => {
                self.push_traced(Instruction::Token(take.token, take.prospect), here);
            }
            Op::Call(call) => {
                let function = self.code.entries[call.rule.index()];
                let label_bit = label_bit(self.program, call.rule);
                self.push_traced(
                    Instruction::Call { function, floor: call.floor, label_bit },
                    here,
                );
            }
            Op::Choice(choice) => self.choice(choice, here, after),
            Op::Scope(scope) => self.block(&scope.block, after, None),
            Op::Loop(repetition) => self.repetition(repetition, here, after),
            Op::Machine(machine) => self.machine(machine, after, title),
            Op::Value(Value::Action(action)) if self.program[action.alt].has_effect => {
                self.push(Instruction::Effect);
            }
            Op::Value(_) => {}
        }
    }

    fn repetition(&mut self, repetition: &Loop, here: CellId, after: CellId) {
        let label = self.label();
        self.place(label);
        self.around.push(JumpTarget { id: repetition.id, label, pending: here });
        self.block(&repetition.body, after, Self::loop_title(repetition));
        self.around.pop();
    }

    fn machine(&mut self, machine: &Machine, after: CellId, title: Option<&str>) {
        let (outer, end) = (self.around.len(), self.label());
        for state in &machine.states {
            let pending = self.cell(&self.state_title(state), after);
            let label = self.label();
            self.around.push(JumpTarget { id: state.id, label, pending });
        }
        self.block(&machine.seed, after, title);
        for (index, state) in machine.states.iter().enumerate() {
            self.push(Instruction::Jump(end));
            self.place(self.around[outer + index].label);
            self.block(&state.body, after, Some(&self.state_title(state)));
        }
        self.place(end);
        self.around.truncate(outer);
    }
}
