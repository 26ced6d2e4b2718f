//! What a trace shows as its stack: the symbols that a function has yet to match.
//!
//! Before `b` in `s ::= a b c` that is `b c`. Such lists share their ends, so they are kept as linked
//! cells, in the layout of [`ll1_format::analysis::CELLS`].

use super::flatten::Flattener;
use crate::program::{Block, Choice, Exit, Loop, LoopForm, Op, Program, Scope, State, Step};

/// How much is spelled out of a choice that rewriting made, and that so stands for no symbol.
const SKETCHED_BRANCHES: usize = 4;
const SKETCHED_SYMBOLS: usize = 3;

pub(super) type CellId = u32;

/// The empty list.
pub(super) const NOTHING_PENDING: CellId = 0;

impl Flattener<'_> {
    pub(super) fn cell(&mut self, text: &str, next: CellId) -> CellId {
        let [_, _, length] = self.code.cells[next as usize];
        self.code.cells.push([self.code.strings.add(text), next, length + 1]);
        (self.code.cells.len() - 1) as CellId
    }

    /// What is left before each step of `block`, and after the last.
    pub(super) fn pending_in(
        &mut self,
        block: &Block,
        after: CellId,
        title: Option<&str>,
    ) -> Vec<CellId> {
        let first = block.steps.iter().position(Step::reads);
        let mut pending = vec![after; block.steps.len() + 1];
        for (index, step) in block.steps.iter().enumerate().rev() {
            let next = pending[index + 1];
            pending[index] = match (step.op(), title) {
                (None | Some(Op::Value(_)), _) => next,
                (Some(Op::Choice(_) | Op::Scope(_) | Op::Machine(_)), Some(title))
                    if Some(index) == first =>
                {
                    self.cell(title, next)
                }
                (Some(op), _) => self.cell(&describe(self.program, op), next),
            };
        }
        pending
    }

    /// `x*` opens with its choice, and `x+` with its item.
    pub(super) fn loop_title(repetition: &Loop) -> Option<&str> {
        (repetition.form == LoopForm::ZeroOrMore).then_some(&repetition.origin.text)
    }

    pub(super) fn state_title(&self, state: &State) -> String {
        format!("(rest of {})", self.program[state.rule].name)
    }
}

/// The symbol that `op` matches, if the grammar has one.
fn symbol<'a>(program: &'a Program, op: &'a Op) -> Option<&'a str> {
    match op {
        Op::Take(take) => Some(&program[take.token].name),
        Op::Call(call) => Some(&program[call.rule].name),
        Op::Loop(repetition) => Some(&repetition.origin.text),
        Op::Choice(Choice { origin, .. }) | Op::Scope(Scope { origin, .. }) => {
            Some(&origin.as_ref()?.text)
        }
        Op::Machine(_) | Op::Value(_) => None,
    }
}

fn describe(program: &Program, op: &Op) -> String {
    if let Some(symbol) = symbol(program, op) {
        return symbol.to_owned();
    }
    if let Op::Machine(_) = op {
        return "(…)".into();
    }
    let blocks = op.blocks();
    let mut branches: Vec<String> =
        blocks.iter().take(SKETCHED_BRANCHES).map(|block| sketch(program, block)).collect();
    if blocks.len() > SKETCHED_BRANCHES {
        branches.push("…".into());
    }
    format!("({})", branches.join(" | "))
}

fn sketch(program: &Program, block: &Block) -> String {
    let mut symbols = Vec::new();
    for op in block.steps.iter().filter(|step| step.reads()).filter_map(Step::op) {
        symbols.push(symbol(program, op).unwrap_or("(…)"));
    }
    if symbols.len() > SKETCHED_SYMBOLS || !matches!(block.exit, Exit::Value(_)) {
        symbols.truncate(SKETCHED_SYMBOLS);
        symbols.push("…");
    }
    if symbols.is_empty() { "ε".into() } else { symbols.join(" ") }
}
