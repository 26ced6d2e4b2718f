//! Turns repetitions into loops.
//!
//! `x*` becomes a loop whose body chooses between taking another `x` and leaving with the list.
//! Rewriting sometimes needs the first item outside the loop, to share it with another branch as in
//! `x+ "a" | x "b"`. So a loop can also be *unrolled* into `x x*`, with the same value.

use super::lower::Lowering;
use super::{Block, Branch, Choice, End, Loop, LoopForm, Op, Slot, Step, Value};
use crate::analyse::{Pick, repeats_nothing};
use ll1_model::{Repeat, SymbolId, SymbolKind};

impl Lowering<'_> {
    pub fn repeat(&mut self, symbol: SymbolId, repeat: &Repeat, steps: &mut Vec<Step>) -> Slot {
        if repeats_nothing(self.grammar, self.sets, symbol) {
            // Already a fault. Going round once keeps it from echoing as conflicts.
            return self.symbol(repeat.item, steps);
        }
        if repeat.least() > 1 || repeat.most().is_some() {
            let op = self.counted(symbol, repeat);
            return self.push(steps, op);
        }
        if repeat.at_least_one && repeat.separator.is_none() && self.is_conditional(repeat.item) {
            return self.first_then_rest(symbol, repeat, steps);
        }
        let form = if repeat.at_least_one { LoopForm::OneOrMore } else { LoopForm::ZeroOrMore };
        let op = self.list(symbol, repeat, form);
        self.push(steps, op)
    }

    /// The steps of a loop that rewriting has not touched, with its first round in the open.
    /// The loop of a count with an upper bound has no rounds.
    pub fn unrolled(&mut self, looping: &Loop) -> Option<(Vec<Step>, Slot)> {
        let SymbolKind::Repeat(repeat) = &self.grammar[looping.symbol].kind else { return None };
        if repeat.most().is_some() {
            return None;
        }
        let mut steps = Vec::new();
        let mut value = self.first_then_rest(looping.symbol, repeat, &mut steps);
        if looping.form == LoopForm::ZeroOrMore {
            let block = Block { steps: std::mem::take(&mut steps), end: End::Value(value) };
            let op = self.or_empty(looping.symbol, Pick::Enter(looping.symbol), block);
            value = self.push(&mut steps, op);
        }
        Some((steps, value))
    }

    pub fn is_conditional(&self, item: SymbolId) -> bool {
        let SymbolKind::Group { alternatives, .. } = &self.grammar[item].kind else { return false };
        alternatives.iter().any(|&alt| self.grammar[alt].is_conditional())
    }

    fn first_then_rest(
        &mut self,
        symbol: SymbolId,
        repeat: &Repeat,
        steps: &mut Vec<Step>,
    ) -> Slot {
        let item = self.symbol(repeat.item, steps);
        let rest = match repeat.separator {
            None => self.list(symbol, repeat, LoopForm::ZeroOrMore),
            Some(separator) => {
                let mut steps = Vec::new();
                self.symbol(separator.symbol, &mut steps);
                let form =
                    if separator.may_trail { LoopForm::ZeroOrMore } else { LoopForm::OneOrMore };
                let list = self.list(symbol, repeat, form);
                let block = self.ending_with(steps, list);
                self.or_empty(symbol, Pick::Separator(symbol), block)
            }
        };
        let list = self.push(steps, rest);
        self.value(steps, Value::Prepend { item, list })
    }

    fn or_empty(&mut self, symbol: SymbolId, pick: Pick, block: Block) -> Op {
        let branches = vec![Branch::new(pick, block), self.leaving(symbol, Value::EmptyList)];
        Op::Choice(Choice::of_symbol(symbol, branches))
    }

    fn list(&mut self, symbol: SymbolId, repeat: &Repeat, form: LoopForm) -> Op {
        if form == LoopForm::ZeroOrMore && repeat.separator.is_some() {
            let items = self.list(symbol, repeat, LoopForm::OneOrMore);
            let block = self.ending_with(Vec::new(), items);
            return self.or_empty(symbol, Pick::Enter(symbol), block);
        }
        let (id, list) = (self.state_id(), self.slot());
        let again =
            |pick: Pick, steps: Vec<Step>| Branch::new(pick, Block { steps, end: End::Repeat(id) });
        let leave =
            || Branch::new(Pick::Leave(symbol), Block { steps: Vec::new(), end: End::Value(list) });
        let mut steps = Vec::new();
        let mut branches = Vec::new();
        if form == LoopForm::ZeroOrMore {
            branches = self.entering(symbol, repeat.item);
            for branch in &mut branches {
                let End::Value(item) = branch.block.end else { continue };
                self.value(&mut branch.block.steps, Value::Push { list, item });
                branch.block.end = End::Repeat(id);
            }
        } else {
            let item = self.symbol(repeat.item, &mut steps);
            self.value(&mut steps, Value::Push { list, item });
            let mut between = Vec::new();
            branches.push(match repeat.separator {
                None => again(Pick::Enter(symbol), between),
                Some(separator) => {
                    self.symbol(separator.symbol, &mut between);
                    if separator.may_trail {
                        let choice =
                            Choice::new(vec![again(Pick::Enter(symbol), Vec::new()), leave()]);
                        Branch::new(
                            Pick::Separator(symbol),
                            self.ending_with(between, Op::Choice(choice)),
                        )
                    } else {
                        again(Pick::Separator(symbol), between)
                    }
                }
            });
        }
        branches.push(leave());
        let body = self.ending_with(steps, Op::Choice(Choice::new(branches)));
        Op::Loop(Loop { id, list, body, symbol, form })
    }
}
