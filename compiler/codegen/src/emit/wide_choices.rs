//! Keeps stack frames small where a choice has many branches.
//!
//! In an unoptimised build each variable of each `match` arm has room of its own, so a `statement`
//! rule can take 10 KB for each level of nesting. With each arm in a closure, only the one that runs
//! takes room. The optimiser inlines such a closure, as it has one caller.

use super::{Destination, Emitter, Label, Wants, expression, or_return};
use crate::builder::Builder;
use crate::names::local;
use ll1_plan::program::{Block, Branch, Choice, Exit, Op, Program, StateId, Step, Value};
use proc_macro2::TokenStream;
use quote::quote;

/// A choice whose branches hold fewer values than this is left as it is.
const MIN_WEIGHT: usize = 48;
/// How many values a call counts as.
const CALL_WEIGHT: usize = 4;

/// The branches of a wide choice that get a closure. They all end in the same way.
pub struct WideChoice<'a> {
    enclosed: Vec<&'a Block>,
    /// The state that they go to. With `None` they give the choice's value.
    state: Option<StateId>,
}

impl<'a> WideChoice<'a> {
    /// `None` if the choice, whose value goes where `wants` says, is not wide.
    pub fn of(
        choice: &'a Choice,
        wants: &Wants,
        program: &Program,
        builder: &dyn Builder,
    ) -> Option<WideChoice<'a>> {
        let mut enclosed: Vec<&Block> = choice.branches.iter().map(|it| &it.block).collect();
        enclosed.retain(|block| leaves_by_its_end(block));
        let state = state_after(enclosed.first()?);
        enclosed.retain(|block| state_after(block) == state);
        let weight: usize = enclosed.iter().map(|block| weight(block, builder)).sum();
        if enclosed.len() < 2 || weight < MIN_WEIGHT {
            return None;
        }
        // A closure would keep the values of actions from being coerced to one inferred type.
        let is_inferred = state.is_none() && *wants == Wants::Inferred;
        if is_inferred && enclosed.iter().any(|block| has_untyped_action(block, program)) {
            return None;
        }
        Some(WideChoice { enclosed, state })
    }

    pub fn encloses(&self, block: &Block) -> bool {
        self.enclosed.iter().any(|other| std::ptr::eq(*other, block))
    }
}

fn state_after(block: &Block) -> Option<StateId> {
    match block.exit {
        Exit::Extend(state, _) => Some(state),
        Exit::Value(_) | Exit::Repeat(_) => None,
    }
}

/// Whether `block` leaves only by its end, with a value.
fn leaves_by_its_end(block: &Block) -> bool {
    let jumps = block.last_op().is_some_and(|last| !last.escapes().is_empty());
    !jumps && !matches!(block.exit, Exit::Repeat(_)) && !block.has(&Step::is_tail_call)
}

fn has_untyped_action(block: &Block, program: &Program) -> bool {
    block.has(&|step| match step.op() {
        Some(Op::Value(Value::Action(action))) => program[action.alt].number.is_none(),
        _ => false,
    })
}

/// About how many values `block` keeps in its function's frame.
fn weight(block: &Block, builder: &dyn Builder) -> usize {
    let mut weight = usize::from(state_after(block).is_some());
    block.visit(&mut |step| match step {
        Step::Fill(_, Op::Call(_)) => weight += CALL_WEIGHT,
        Step::Fill(out, Op::Take(_)) if builder.keeps(*out) => weight += 1,
        _ => {}
    });
    weight
}

impl<'a> Emitter<'a> {
    pub(super) fn choice(&mut self, choice: &'a Choice, to: &Destination) -> TokenStream {
        let driver = self.driver;
        let Some(wide) = WideChoice::of(choice, &to.wants, self.cx.program, self.builder) else {
            return driver.choose(self, choice, to);
        };
        // The `match` gives the closures' outcome, so the other arms must leave by a label.
        let (state, label) = (wide.state, Label::new("choice", &mut self.locals));
        self.wide_choices.push(wide);
        let decision = expression(driver.choose(self, choice, &to.through(&label)));
        self.wide_choices.pop();

        let (outcome, value) = (local("outcome"), local("value"));
        let go_on = match state {
            Some(state) => self.targets[&state].jump(&|| quote!(#value), to),
            None => to.give(&|| quote!(#value)),
        };
        let unwrapped = or_return(&quote!(#outcome));
        label.define(&quote!({
            let #outcome = #decision;
            let #value = #unwrapped;
            #go_on
        }))
    }

    pub fn is_in_wide_choice(&self) -> bool {
        !self.wide_choices.is_empty()
    }

    /// The code of one branch, which `write_block` gives unless the branch needs a closure.
    pub fn branch(
        &mut self,
        branch: &'a Branch,
        to: &Destination,
        write_block: &dyn Fn(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let outer = self.locals.alternative;
        self.locals.alternative = branch.alternative.or(outer);
        let is_enclosed = self.wide_choices.last().is_some_and(|it| it.encloses(&branch.block));
        let code = if is_enclosed { self.enclosed(&branch.block, to) } else { write_block(self) };
        self.locals.alternative = outer;
        code
    }

    fn enclosed(&mut self, block: &'a Block, to: &Destination) -> TokenStream {
        let (exit, wants) = match block.exit {
            Exit::Extend(state, value) => (Exit::Value(value), self.targets[&state].wants()),
            exit => (exit, to.wants.clone()),
        };
        let (ty, scope) = (self.type_of(&wants), self.locals.open_scope());
        let code = expression(self.steps(&block.steps, exit, &Destination::last_expression(wants)));
        self.locals.close_scope(scope);
        let (p, krate, depth, value) = (&self.cx.p, self.cx.krate, local("depth"), local("value"));
        quote! {
            #krate::__private::enclosed(#p, #depth, |#p, #depth| {
                let #value: #ty = #code;
                ::core::result::Result::Ok(#value)
            })
        }
    }
}
