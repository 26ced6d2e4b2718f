//! Copies the steps that follow a choice or a loop into each of its exits.
//!
//! `"a"? "a" "b"` becomes `"a" "a" "b" | "a" "b"`, in which the conflict is a common prefix that
//! can be shared. The copied steps now stand in the scope of the branch, so the copy is refused if
//! a binding of the branch would hide a name that they use.

use super::{COPIES_PER_STEP, Rewriter, Rewritten};
use crate::analyse::Obstacle;
use crate::{Block, End, Op, Slot, Step, Value};
use ll1_model::collections::Map;
use ll1_model::{AltId, Grammar, SymbolId};

/// More steps of rewriting than any grammar can spend.
const UNLIMITED: usize = usize::MAX;

impl Rewriter<'_> {
    /// Makes the step at `index` the last of its block, unless that would change what an action sees.
    pub fn make_last(&mut self, block: &mut Block, index: usize) -> bool {
        // Right recursion must never grow the native stack, so no budget may refuse this copy.
        self.steps_left = UNLIMITED;
        let mut step = block.steps[index].clone();
        let rest = Block { steps: block.steps[index + 1..].to_vec(), end: block.end };
        let moved = self.continue_with(&mut step, &rest).is_ok();
        if moved {
            block.end = End::Value(step.out);
            block.steps.truncate(index);
            block.steps.push(step);
        }
        moved
    }

    /// Makes every way out of `step` go on with `rest`. The step then has the value of `rest`.
    pub(super) fn continue_with(&mut self, step: &mut Step, rest: &Block) -> Rewritten<()> {
        if rest.steps.is_empty() && rest.end == End::Value(step.out) {
            return Ok(());
        }
        let symbol = match &step.op {
            Op::Choice(choice) => choice.symbol,
            _ => None,
        };
        let out = step.out;
        self.continue_inside(step, out, symbol, rest)
    }

    fn continue_inside(
        &mut self,
        step: &mut Step,
        out: Slot,
        symbol: Option<SymbolId>,
        rest: &Block,
    ) -> Rewritten<()> {
        step.out = self.lower.slot();
        if let Op::Choice(choice) = &mut step.op {
            choice.symbol = None;
        }
        for block in step.op.blocks_mut() {
            let End::Value(value) = block.end else { continue };
            self.check_no_shadowing(block, rest)?;
            if let Some(last) = block.steps.last_mut().filter(|last| !last.op.escapes().is_empty())
            {
                self.continue_inside(last, out, symbol, rest)?;
                block.end = End::Value(last.out);
                continue;
            }
            self.spend_on(&[rest])?;
            let given = symbol.map_or(Value::Move(value), |symbol| Value::OfSymbol(value, symbol));
            block.steps.push(Step::new(out, Op::Value(given)));
            block.steps.append(&mut rest.steps.clone());
            block.end = rest.end;
        }
        Ok(())
    }

    /// Charges for a copy of `blocks`.
    pub(super) fn spend_on(&mut self, blocks: &[&Block]) -> Rewritten<()> {
        let mut copied = 0;
        for block in blocks {
            block.visit(&mut |_| copied += 1);
        }
        self.spend(copied / COPIES_PER_STEP)
    }

    /// Refuses to append `rest` to `block` if its Rust would then see a binding that is not its own.
    pub(super) fn check_no_shadowing(&self, block: &Block, rest: &Block) -> Rewritten<()> {
        for step in &block.steps {
            let Op::Value(Value::Bind { alt, item, .. }) = step.op else { continue };
            for name in self.grammar[alt].items[item].names() {
                if let Some(user) = free_use(self.grammar, rest, name) {
                    return Err(Obstacle::Shadowing(alt, user));
                }
            }
        }
        Ok(())
    }

    /// Gives new numbers to the slots and jump targets that `block` declares, so that it can stand
    /// inside the steps that it was copied from.
    pub(super) fn renumber(&mut self, block: &mut Block) {
        let mut new: Map<u32, u32> = Map::default();
        block.visit_mut(&mut |step| {
            let mut declare = |number: &mut u32| {
                *number = match new.get(number) {
                    Some(&known) => known,
                    None => *new.get_or_insert(*number, self.lower.slot().0),
                };
            };
            declare(&mut step.out.0);
            match &mut step.op {
                Op::Loop(looping) => {
                    declare(&mut looping.id.0);
                    declare(&mut looping.list.0);
                }
                Op::Machine(machine) => {
                    declare(&mut machine.start.0);
                    for state in &mut machine.states {
                        declare(&mut state.id.0);
                        declare(&mut state.value.0);
                    }
                }
                _ => {}
            }
        });
        let rename = |number: &mut u32| *number = new.get(number).copied().unwrap_or(*number);
        let rename_end = |block: &mut Block| match &mut block.end {
            End::Value(slot) => rename(&mut slot.0),
            End::Repeat(id) => rename(&mut id.0),
            End::Jump(id, slot) => {
                rename(&mut id.0);
                rename(&mut slot.0);
            }
        };
        rename_end(block);
        block.visit_mut(&mut |step| {
            for slot in step.op.inputs_mut() {
                rename(&mut slot.0);
            }
            for inner in step.op.blocks_mut() {
                rename_end(inner);
            }
        });
    }
}

/// An alternative in `block` whose Rust mentions `name` where `block` has not bound it.
fn free_use(grammar: &Grammar, block: &Block, name: &str) -> Option<AltId> {
    let binds =
        |alt: AltId, item: usize| grammar[alt].items[item].names().iter().any(|own| own == name);
    for step in &block.steps {
        let user = match &step.op {
            Op::Value(Value::Bind { alt, item, .. }) if binds(*alt, *item) => return None,
            Op::Value(Value::Bound { alt, item }) => binds(*alt, *item).then_some(*alt),
            Op::Value(Value::Action(action)) => {
                let own = action.bindings.iter().any(|&(item, _)| binds(action.alt, item));
                let mentions =
                    grammar[action.alt].action.as_ref().is_some_and(|rust| rust.mentions(name));
                (mentions && !own).then_some(action.alt)
            }
            Op::Choice(choice) => choice
                .branches
                .iter()
                .filter_map(|branch| branch.condition)
                .find(|&alt| grammar[alt].when.as_ref().is_some_and(|rust| rust.mentions(name))),
            _ => None,
        };
        let user = user.or_else(|| {
            step.op.blocks().into_iter().find_map(|inner| free_use(grammar, inner, name))
        });
        if user.is_some() {
            return user;
        }
    }
    None
}
