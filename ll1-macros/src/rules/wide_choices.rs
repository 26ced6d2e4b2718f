//! Keeps stack frames small where a choice has many branches.
//!
//! In an unoptimised build each variable of each `match` arm has room of its own, so a `statement`
//! rule can take 10 KB for each level of nesting. With each arm in a closure, only the one that runs
//! takes room. The optimiser inlines such a closure, as it has one caller.

use super::blocks::{Dest, Emitter, Known, or_return};
use super::liveness::Liveness;
use super::right_recursion::gives_value;
use crate::names::{label, local};
use ll1_grammar::model::Grammar;
use ll1_grammar::plan::{Block, Choice, End, Op, StateId, Value};
use proc_macro2::TokenStream;
use quote::quote;

/// A choice whose branches hold fewer values than this is left as it is.
const MIN_WEIGHT: usize = 48;
/// How many values a call counts as.
const CALL_WEIGHT: usize = 4;

/// The branches of a wide choice that get a closure. They all end in the same way.
pub(super) struct Enclosure<'a> {
    pub blocks: Vec<&'a Block>,
    /// The state that they go to. With `None` they give the choice's value.
    state: Option<StateId>,
}

impl<'a> Enclosure<'a> {
    /// `None` if the choice is not wide. Its value has a declared type if it `is_result`.
    pub fn of(
        choice: &'a Choice,
        is_result: bool,
        grammar: &Grammar,
        liveness: &Liveness,
    ) -> Option<Enclosure<'a>> {
        let mut blocks: Vec<&Block> = choice.branches.iter().map(|branch| &branch.block).collect();
        blocks.retain(|block| stays_inside(block));
        let state = state_after(blocks.first()?);
        blocks.retain(|block| state_after(block) == state);
        // A closure would keep the values of actions from being coerced to one inferred type.
        let is_inferred = |block: &&Block| match block.end {
            End::Value(value) => {
                !is_result && liveness.needs(value) && has_untyped_action(block, grammar)
            }
            _ => false,
        };
        let weight: usize = blocks.iter().map(|block| weight(block, liveness)).sum();
        let is_wide = blocks.len() > 1 && weight >= MIN_WEIGHT && !blocks.iter().any(is_inferred);
        is_wide.then_some(Enclosure { blocks, state })
    }

    pub fn has(&self, block: &Block) -> bool {
        self.blocks.iter().any(|other| std::ptr::eq(*other, block))
    }
}

fn state_after(block: &Block) -> Option<StateId> {
    match block.end {
        End::Jump(state, _) => Some(state),
        End::Value(_) | End::Repeat(_) => None,
    }
}

/// Whether `block` leaves only by its end, with a value.
fn stays_inside(block: &Block) -> bool {
    let mut calls_on = false;
    block.visit(&mut |step| calls_on |= matches!(step.op, Op::Call(call) if call.tail));
    let jumps = block.steps.last().is_some_and(|last| !last.op.escapes().is_empty());
    !calls_on && !jumps && !matches!(block.end, End::Repeat(_))
}

fn has_untyped_action(block: &Block, grammar: &Grammar) -> bool {
    let mut found = false;
    block.visit(&mut |step| {
        if let Op::Value(Value::Action(action)) = &step.op {
            found |= grammar[action.alt].number.is_none();
        }
    });
    found
}

/// About how many values `block` keeps in its function's frame.
fn weight(block: &Block, liveness: &Liveness) -> usize {
    let mut weight = usize::from(state_after(block).is_some());
    block.visit(&mut |step| match step.op {
        Op::Call(_) => weight += CALL_WEIGHT,
        Op::Token(_) if liveness.needs(step.out) => weight += 1,
        _ => {}
    });
    weight
}

impl<'a> Emitter<'a> {
    /// Writes a wide choice. `write_match` gets the destination for the arms that have no closure.
    pub fn wide_choice(
        &mut self,
        choice: &'a Choice,
        enclosure: Enclosure<'a>,
        dest: &Dest,
        write_match: impl FnOnce(&mut Self, &Dest) -> TokenStream,
    ) -> TokenStream {
        let state = enclosure.state;
        // The other arms must leave by a label, as the `match` gives the closures' outcome.
        let mut others = choice.branches.iter().filter(|branch| !enclosure.has(&branch.block));
        let needs_label = dest.label.is_none() && others.any(|it| gives_value(&it.block));
        let own_label = needs_label.then(|| label(&format!("choice_{}", self.enclosures.len())));
        let inner = Dest { label: own_label.clone().or(dest.label.clone()), ..dest.clone() };
        self.enclosures.push(enclosure);
        let choice = write_match(self, &inner);
        self.enclosures.pop();

        let [outcome, value] = ["outcome", "value"].map(local);
        let go_on = match state {
            Some(state) => self.targets[&state].jump(&quote!(#value)),
            None => dest.give(&quote!(#value)),
        };
        let unwrapped = or_return(&quote!(#outcome));
        let code = quote! {
            let #outcome = { #choice };
            let #value = #unwrapped;
            #go_on
        };
        match own_label {
            Some(label) => quote!(#label: { #code }),
            None => code,
        }
    }

    /// The code of a branch, in a closure if its choice is wide.
    pub fn branch_block(
        &mut self,
        block: &'a Block,
        dest: &Dest,
        known: Option<Known<'_>>,
    ) -> TokenStream {
        if !self.enclosures.last().is_some_and(|enclosure| enclosure.has(block)) {
            return self.block(block, dest, known);
        }
        let (end, dest, ty) = match block.end {
            End::Jump(state, value) => {
                let (needed, ty) = self.targets[&state].expects();
                (End::Value(value), Dest { label: None, needed, is_result: false }, ty)
            }
            end => {
                let ty = if dest.is_result { self.cx.result_type(self.rule) } else { quote!(_) };
                (end, Dest { label: None, ..dest.clone() }, ty)
            }
        };
        let in_scope = self.bound.len();
        let code = self.steps(&block.steps, end, &dest, known);
        self.bound.truncate(in_scope);
        let (p, krate, [depth, value]) = (&self.cx.p, self.cx.krate, ["depth", "value"].map(local));
        quote! {
            #krate::__private::enclosed(#p, #depth, |#p, #depth| {
                let #value: #ty = { #code };
                ::core::result::Result::Ok(#value)
            })
        }
    }
}
