//! Writes counted repetitions out, so that no later pass has to count.
//!
//! `x^(3..)` becomes the steps of `x x x+`, and `x^(2..=4)` those of `x x (x x?)?`. A wide range
//! would nest too deeply for rustc that way, so it becomes a machine with a state for each item.
//!
//! All copies are made from the one symbol that the author wrote, and all choices have its picks.
//! So a fault in any number of them is one fault in a message.

use super::lower::Lowering;
use super::{Block, Branch, Choice, End, Loop, LoopForm, Machine, Op, Slot, State, Step, Value};
use crate::analyse::Pick;
use ll1_model::{OptionalPart, Repeat, SymbolId};

/// How many optional items may lie inside one another. Rewriting can open those, but no machine.
const MAX_NESTED_ITEMS: usize = 8;

impl Lowering<'_> {
    /// One step for a repetition that is more than a `*` or a `+`.
    pub fn counted(&mut self, symbol: SymbolId, repeat: &Repeat) -> Op {
        let (mut steps, mut items) = (Vec::new(), Vec::new());
        for _ in 1..repeat.least() {
            items.push(self.symbol(repeat.item, &mut steps));
            if let Some(separator) = repeat.separator {
                self.symbol(separator.symbol, &mut steps);
            }
        }
        let mut list = match repeat.most() {
            None => self.repeat(symbol, &Repeat { count: None, ..*repeat }, &mut steps),
            Some(0) => {
                // No item tells rustc the type of this list.
                let empty = self.value(&mut steps, Value::EmptyList);
                self.value(&mut steps, Value::OfSymbol(empty, symbol))
            }
            Some(most) => {
                if repeat.at_least_one {
                    items.push(self.symbol(repeat.item, &mut steps));
                }
                let (parts, optional_items) = (repeat.optional_parts(), most - repeat.least());
                // A `#[when]` decides whether to go on, so each alternative needs its own way on.
                let is_conditional = optional_items > 0 && self.is_conditional(repeat.item);
                let rest = if optional_items > MAX_NESTED_ITEMS || is_conditional {
                    self.parts_as_states(symbol, &parts)
                } else {
                    self.nested_parts(symbol, &parts)
                };
                self.push(&mut steps, rest)
            }
        };
        for &item in items.iter().rev() {
            list = self.value(&mut steps, Value::Prepend { item, list });
        }
        let scope = Branch::new(Pick::Enter(symbol), Block { steps, end: End::Value(list) });
        Op::Choice(Choice::of_symbol(symbol, vec![scope]))
    }

    /// The pick that takes a part, its steps, and the slot of its item.
    fn part(&mut self, symbol: SymbolId, part: OptionalPart) -> (Pick, Vec<Step>, Option<Slot>) {
        let mut steps = Vec::new();
        if let Some(separator) = part.separator {
            self.symbol(separator, &mut steps);
        }
        let item = part.item.map(|item| self.symbol(item, &mut steps));
        (Pick::of_part(symbol, part), steps, item)
    }

    fn nested_parts(&mut self, symbol: SymbolId, parts: &[OptionalPart]) -> Op {
        let [first, later @ ..] = parts else { return Op::Value(Value::EmptyList) };
        let (pick, mut steps, item) = self.part(symbol, *first);
        let rest = self.nested_parts(symbol, later);
        let mut list = self.push(&mut steps, rest);
        if let Some(item) = item {
            list = self.value(&mut steps, Value::Prepend { item, list });
        }
        let taking = Branch::new(pick, Block { steps, end: End::Value(list) });
        Op::Choice(Choice::new(vec![taking, self.leaving(symbol, Value::EmptyList)]))
    }

    /// A machine that goes to a new state after each part. The loop around it only holds the list,
    /// and never goes round.
    fn parts_as_states(&mut self, symbol: SymbolId, parts: &[OptionalPart]) -> Op {
        let (rule, list) = (self.grammar[symbol].rule, self.slot());
        let mut states = Vec::new();
        let mut body = Block { steps: Vec::new(), end: End::Value(list) };
        for &part in parts.iter().rev() {
            let (id, value) = (self.state_id(), self.slot());
            // A jump puts the last node aside for a state to extend. These states put it back.
            body.steps.insert(0, Step::new(self.slot(), Op::Release(value)));
            states.push(State { id, rule, value, body });
            let mut branches = self.pushing_part(symbol, part, list);
            for branch in &mut branches {
                branch.block.end = End::Jump(id, list);
            }
            let leaving = Block { steps: Vec::new(), end: End::Value(list) };
            branches.push(Branch::new(Pick::Leave(symbol), leaving));
            body = self.ending_with(Vec::new(), Op::Choice(Choice::new(branches)));
        }
        states.reverse();
        let machine = Machine { start: self.slot(), seed: body, states };
        let body = self.ending_with(Vec::new(), Op::Machine(machine));
        Op::Loop(Loop { id: self.state_id(), list, body, symbol, form: LoopForm::ZeroOrMore })
    }

    /// The ways to take a part, and to add its item to `list`.
    fn pushing_part(&mut self, symbol: SymbolId, part: OptionalPart, list: Slot) -> Vec<Branch> {
        if let OptionalPart { separator: None, item: Some(item) } = part {
            let mut branches = self.entering(symbol, item);
            for branch in &mut branches {
                let End::Value(item) = branch.block.end else { continue };
                self.value(&mut branch.block.steps, Value::Push { list, item });
            }
            return branches;
        }
        let (pick, mut steps, item) = self.part(symbol, part);
        if let Some(item) = item {
            self.value(&mut steps, Value::Push { list, item });
        }
        vec![Branch::new(pick, Block { steps, end: End::Value(list) })]
    }
}
