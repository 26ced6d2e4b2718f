//! What a trace shows as its stack: the symbols that a function has yet to match, as linked cells.

use super::flatten::Flattener;
use crate::collections::MapToVec;
use crate::model::Grammar;
use crate::plan::{Block, Choice, End, Loop, LoopForm, Op, State};
use crate::print;

/// How much of a choice that stands for no symbol is spelled out.
const SKETCHED_BRANCHES: usize = 4;
const SKETCHED_SYMBOLS: usize = 3;

pub(super) type CellId = u32;

/// Three numbers for each cell: its string, the next cell, and the length of its list.
pub(super) struct Cells(pub Vec<u32>);

impl Cells {
    pub const NOTHING: CellId = 0;

    pub fn new() -> Cells {
        Cells(vec![0; 3])
    }
}

impl Flattener<'_> {
    pub(super) fn cell(&mut self, text: &str, next: CellId) -> CellId {
        let cells = &mut self.code.cells.0;
        let length = cells[next as usize * 3 + 2] + 1;
        cells.extend_from_slice(&[self.strings.add(text), next, length]);
        (cells.len() / 3 - 1) as CellId
    }

    /// What is left before each step of `block`, and after the last.
    pub(super) fn pending_in(
        &mut self,
        block: &Block,
        after: CellId,
        title: Option<&str>,
    ) -> Vec<CellId> {
        let first = block.head();
        let mut pending = vec![after; block.steps.len() + 1];
        for (index, step) in block.steps.iter().enumerate().rev() {
            let next = pending[index + 1];
            pending[index] = match (&step.op, title) {
                (Op::Choice(_) | Op::Machine(_), Some(title)) if Some(index) == first => {
                    self.cell(title, next)
                }
                (op, _) if op.reads() => self.cell(&symbol(self.grammar, op, true), next),
                _ => next,
            };
        }
        pending
    }

    /// `x*` opens with its choice; `x+` opens with its item.
    pub(super) fn loop_title(&self, looping: &Loop) -> Option<String> {
        (looping.form == LoopForm::ZeroOrMore).then(|| print::symbol(self.grammar, looping.symbol))
    }

    pub(super) fn state_title(&self, state: &State) -> String {
        format!("(rest of {})", self.grammar[state.rule].name)
    }
}

fn symbol(grammar: &Grammar, op: &Op, in_full: bool) -> String {
    match op {
        Op::Token(token) => grammar[*token].name.clone(),
        Op::Call(call) => grammar[call.rule].name.clone(),
        Op::Loop(Loop { symbol, .. }) | Op::Choice(Choice { symbol: Some(symbol), .. }) => {
            print::symbol(grammar, *symbol)
        }
        Op::Choice(choice) if in_full => {
            let shown = &choice.branches[..choice.branches.len().min(SKETCHED_BRANCHES)];
            let mut branches = shown.map_to_vec(|branch| sketch(grammar, &branch.block));
            if choice.branches.len() > SKETCHED_BRANCHES {
                branches.push("…".into());
            }
            format!("({})", branches.join(" | "))
        }
        _ => "(…)".into(),
    }
}

fn sketch(grammar: &Grammar, block: &Block) -> String {
    let mut reading = block.reading_ops();
    let is_cut = reading.len() > SKETCHED_SYMBOLS;
    reading.truncate(SKETCHED_SYMBOLS);
    let mut symbols = reading.map_to_vec(|op| symbol(grammar, op, false));
    if is_cut || !matches!(block.end, End::Value(_)) {
        symbols.push("…".into());
    }
    if symbols.is_empty() { "ε".into() } else { symbols.join(" ") }
}
