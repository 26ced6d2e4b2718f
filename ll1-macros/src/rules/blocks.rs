//! A block of steps as statements.

use super::context::Context;
use super::frames::Group;
use super::loops::Target;
use super::wide_choices::Enclosure;
use crate::names::{local, stem};
use ll1_grammar::model::{AltId, DEFAULT_MAX_DEPTH, RuleId, TokenSet};
use ll1_grammar::plan::{Block, End, NoteId, Op, Slot, StateId, Step, Value};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};
use std::collections::{BTreeMap, BTreeSet};
use syn::Lifetime;

/// Writes one function.
pub(super) struct Emitter<'a> {
    pub cx: &'a Context<'a>,
    /// The rule whose steps are being written.
    pub rule: RuleId,
    /// The alternative of the innermost branch, at which a value of the wrong type is reported.
    pub alternative: Option<AltId>,
    /// The variable that holds each slot. Moves share one.
    pub variables: BTreeMap<Slot, Ident>,
    /// The slots that are about to get the name of the author's binding, and those that have it.
    pub planned_names: BTreeMap<Slot, Ident>,
    pub named_by_author: BTreeSet<Slot>,
    /// The author's bindings that are in scope.
    pub bound: Vec<&'a str>,
    /// The slots whose copies are tied to one type.
    pub witnessed: BTreeSet<Slot>,
    pub targets: BTreeMap<StateId, Target>,
    /// Of the wide choices around the code being written.
    pub enclosures: Vec<Enclosure<'a>>,
    /// Set while writing right recursion.
    pub group: Option<Group>,
}

/// Where a block's value goes.
#[derive(Clone)]
pub(super) struct Dest {
    /// By a `break` to this label; otherwise it is the block's last expression.
    pub label: Option<Lifetime>,
    /// If not, `()` takes its place.
    pub needed: bool,
    /// It becomes the function's result, which has a declared type.
    pub is_result: bool,
}

/// What a choice has just found out about the next token.
#[derive(Clone, Copy)]
pub(super) struct Known<'k> {
    pub tokens: &'k TokenSet,
    /// What the error expects if the token proves invalid.
    pub missing: Option<NoteId>,
}

impl Dest {
    pub fn result(needed: bool) -> Dest {
        Dest { label: None, needed, is_result: true }
    }

    pub fn give(&self, value: &TokenStream) -> TokenStream {
        match (&self.label, self.needed) {
            (Some(label), true) => quote!(break #label #value),
            (Some(label), false) => quote!(break #label),
            (None, true) => value.clone(),
            (None, false) => TokenStream::new(),
        }
    }
}

impl<'a> Emitter<'a> {
    pub fn new(cx: &'a Context<'a>, rule: RuleId) -> Emitter<'a> {
        Emitter {
            cx,
            rule,
            alternative: None,
            variables: BTreeMap::new(),
            planned_names: BTreeMap::new(),
            named_by_author: BTreeSet::new(),
            bound: Vec::new(),
            witnessed: BTreeSet::new(),
            targets: BTreeMap::new(),
            enclosures: Vec::new(),
            group: None,
        }
    }

    pub fn needs(&self, slot: Slot) -> bool {
        self.cx.liveness.needs(slot)
    }

    /// A new variable for `slot`.
    pub fn declare(&mut self, slot: Slot, about: &str) -> Ident {
        let variable = if let Some(name) = self.planned_names.remove(&slot) {
            self.named_by_author.insert(slot);
            name
        } else {
            self.named_by_author.remove(&slot);
            local(&format!("{}_{}", stem(about), slot.0))
        };
        self.variables.insert(slot, variable.clone());
        variable
    }

    /// The variable of a slot that is needed.
    pub fn read(&self, slot: Slot) -> Ident {
        self.variables.get(&slot).cloned().unwrap_or_else(|| local("unreachable"))
    }

    /// Statements and a last expression, without braces.
    pub fn block(
        &mut self,
        block: &'a Block,
        dest: &Dest,
        known: Option<Known<'_>>,
    ) -> TokenStream {
        let in_scope = self.bound.len();
        let code = self.steps(&block.steps, block.end, dest, known);
        self.bound.truncate(in_scope);
        code
    }

    pub fn steps(
        &mut self,
        steps: &'a [Step],
        end: End,
        dest: &Dest,
        mut known: Option<Known<'_>>,
    ) -> TokenStream {
        let mut code = TokenStream::new();
        self.name_after_bindings(steps);
        let last = last_step(steps, end, self.cx.measures_height());
        for (index, step) in steps.iter().enumerate() {
            if let Op::Call(call) = &step.op
                && call.tail
            {
                code.extend(self.tail_call(call, step.out, &steps[index + 1..], end));
                return code;
            }
            if let Some(value) =
                (last == Some(index)).then(|| self.last(step, dest, known)).flatten()
            {
                code.extend(value);
                return code;
            }
            code.extend(self.statement(step, known));
            code.extend(self.cx.measure(step));
            known = known.filter(|_| !step.op.reads());
        }
        code.extend(match end {
            End::Value(value) => match self.alternative {
                Some(alt) => dest.give(&self.read_at(value, alt)),
                None => dest.give(&self.read(value).into_token_stream()),
            },
            End::Repeat(id) => self.targets[&id].jump(&TokenStream::new()),
            End::Jump(id, value) => {
                let value = self.read(value);
                self.targets[&id].jump(&quote!(#value))
            }
        });
        code
    }

    /// A block's last step, if it can hand its value straight on.
    fn last(
        &mut self,
        step: &'a Step,
        dest: &Dest,
        known: Option<Known<'_>>,
    ) -> Option<TokenStream> {
        let declared =
            |alt: AltId| dest.is_result && dest.needed && self.cx.grammar[alt].rule == self.rule;
        match &step.op {
            Op::Choice(_) | Op::Loop(_) | Op::Machine(_) => {
                Some(self.compound(&step.op, dest, known))
            }
            Op::Value(Value::OfRule(value, alt)) if declared(*alt) => {
                Some(dest.give(&self.read_at(*value, *alt)))
            }
            Op::Value(Value::Action(action)) if declared(action.alt) && dest.label.is_none() => {
                Some(self.action(action))
            }
            _ => None,
        }
    }

    fn compound(&mut self, op: &'a Op, dest: &Dest, known: Option<Known<'_>>) -> TokenStream {
        match op {
            Op::Choice(choice) => self.choice(choice, dest, known),
            Op::Loop(looping) => self.repetition(looping, dest),
            Op::Machine(machine) => self.machine(machine, dest),
            _ => TokenStream::new(),
        }
    }

    fn statement(&mut self, step: &'a Step, known: Option<Known<'_>>) -> TokenStream {
        let (cx, p, depth) = (self.cx, &self.cx.p, local("depth"));
        match &step.op {
            Op::Token(token) if cx.replays => self.replayed_token(*token, step.out),
            Op::Token(token) => self.token(*token, step.out, known),
            Op::Call(call) => {
                let depth = if call.nested { quote!(#depth + 1) } else { quote!(#depth) };
                let value = cx.call(call.rule, &depth, call.floor);
                self.assign(step.out, &cx.grammar[call.rule].name, None, &or_return(&value))
            }
            Op::Choice(_) | Op::Loop(_) | Op::Machine(_) => {
                let dest = Dest { label: None, needed: self.needs(step.out), is_result: false };
                let value = self.compound(&step.op, &dest, known);
                let ty = match &step.op {
                    Op::Choice(choice) if dest.needed => {
                        choice.symbol.and_then(|symbol| self.declared_type(symbol))
                    }
                    _ => None,
                };
                self.assign(step.out, "group", ty, &quote!({ #value }))
            }
            Op::Hold(from) | Op::HoldLast(from) | Op::Release(from) => self.alias(step.out, *from),
            Op::Bar(_) if cx.replays => TokenStream::new(),
            Op::Bar(bar) => {
                let mark = Literal::usize_unsuffixed(*bar);
                quote!(#p.mark(#mark);)
            }
            Op::Nest => {
                let limit = Literal::u32_unsuffixed(
                    cx.grammar.header.max_depth.unwrap_or(DEFAULT_MAX_DEPTH),
                );
                quote!(#p.nest(#depth, #limit)?;)
            }
            Op::Gather | Op::Begin(_) | Op::Finish(_) => TokenStream::new(),
            Op::Value(value) => self.value(value, step.out),
        }
    }

    /// Runs `value`, and keeps it if the slot is needed.
    pub fn assign(
        &mut self,
        slot: Slot,
        about: &str,
        ty: Option<TokenStream>,
        value: &TokenStream,
    ) -> TokenStream {
        let ty = ty.into_iter();
        if self.needs(slot) {
            let variable = self.declare(slot, about);
            quote!(let #variable #(: #ty)* = #value;)
        } else if ty.len() > 0 {
            quote!(let _ #(: #ty)* = #value;)
        } else {
            quote!(#value;)
        }
    }

    pub fn alias(&mut self, slot: Slot, of: Slot) -> TokenStream {
        if let Some(variable) = self.variables.get(&of).cloned() {
            self.variables.insert(slot, variable);
        }
        TokenStream::new()
    }
}

/// The step that gives the block's value, if no code comes after it.
fn last_step(steps: &[Step], end: End, measures_height: bool) -> Option<usize> {
    let has_code = |step: &Step| measures_height || !matches!(step.op, Op::Finish(_));
    let last = steps.iter().rposition(has_code)?;
    (end == End::Value(steps[last].out)).then_some(last)
}

/// `outcome?`, written out: unoptimised, `?` takes room for two more copies of the value.
pub(super) fn or_return(outcome: &TokenStream) -> TokenStream {
    let (value, stop) = (local("value"), local("stop"));
    quote! {
        match #outcome {
            ::core::result::Result::Ok(#value) => #value,
            ::core::result::Result::Err(#stop) => return ::core::result::Result::Err(#stop),
        }
    }
}
