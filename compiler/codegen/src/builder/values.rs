//! The builder of typed parsers: it runs actions, and makes the values of symbols that have none.
//!
//! With `#[max_height]` it also follows the shape of the tree, to measure it.

use super::liveness::Liveness;
use super::{Builder, bindings};
use crate::author::Author;
use crate::context::Context;
use crate::emit::{Locals, Wants};
use crate::names::local;
use crate::rust::refilled;
use ll1_model::metavariables::trees;
use ll1_model::{AltId, RuleId, SymbolId};
use ll1_plan::program::{Action, Loop, LoopForm, Slot, Step, TreeStep, Value};
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::quote;

/// How many items a list has room for once it is known to have one.
const FIRST_CAPACITY: usize = 4;

pub struct Values<'c> {
    cx: &'c Context<'c>,
    liveness: Liveness,
    /// Whether some token is put aside on its own, so that it must count as a node of no height.
    holds_tokens: bool,
}

impl<'c> Values<'c> {
    pub fn new(cx: &'c Context<'c>) -> Values<'c> {
        let holds_last = |step: &Step| matches!(step, Step::Tree(TreeStep::HoldLast(_)));
        let holds_tokens = cx.program.functions().any(|function| function.body.has(&holds_last));
        Values { cx, liveness: Liveness::new(cx.program), holds_tokens }
    }

    /// The type of the parser's `heights`.
    pub fn heights_type(&self) -> TokenStream {
        let krate = self.cx.krate;
        if self.follows_tree() { quote!(#krate::__private::Heights) } else { quote!(()) }
    }

    /// An action runs whether or not its value is kept.
    fn action(&self, locals: &mut Locals<'_>, action: &Action, out: Slot) -> TokenStream {
        let alternative = &self.cx.program[action.alt];
        let ty = alternative.number.map(|_| self.rule_type(alternative.rule));
        let value = Author::new(self.cx, locals).action(action);
        match (self.keeps(out), ty) {
            (true, ty) => {
                let (variable, ty) = (locals.declare(out, "value"), ty.into_iter());
                quote!(let #variable #(: #ty)* = #value;)
            }
            (false, Some(ty)) => quote!(let _: #ty = #value;),
            (false, None) => quote!(#value;),
        }
    }

    /// A copy of a value that must have a certain type, on whichever branch it is made.
    fn typed_copy(&self, locals: &mut Locals<'_>, value: &Value, out: Slot) -> TokenStream {
        let (ty, copy) = match *value {
            Value::OfRule(from, alt) => {
                (Some(self.rule_type(self.cx.program[alt].rule)), self.read_at(locals, from, alt))
            }
            Value::OfSymbol(from, symbol) => {
                let (krate, from, witness) = (self.cx.krate, locals.read(from), witness(out));
                match self.cx.types.symbol(symbol) {
                    Some(ty) => (Some(ty), quote!(#from)),
                    None => {
                        locals.witnessed.insert(out);
                        (None, quote!(#krate::__private::typed(#witness, #from)))
                    }
                }
            }
            _ => unreachable!("no other value is a copy with a type"),
        };
        let (variable, ty) = (locals.declare(out, "value"), ty.into_iter());
        quote!(let #variable #(: #ty)* = #copy;)
    }

    /// For a value that is simply put together: a name for it, and an expression.
    fn plain_value(&self, locals: &Locals<'_>, value: &Value) -> (&'static str, TokenStream) {
        let (p, krate, author) = (&self.cx.p, self.cx.krate, Author::new(self.cx, locals));
        let inputs: Vec<Ident> = value.inputs().into_iter().map(|slot| locals.read(slot)).collect();
        let first = inputs.first();
        match *value {
            Value::NextStart => ("start", quote!(#p.tokens.start)),
            Value::TakenEnd => ("end", quote!(#p.tokens.taken_end)),
            Value::Tuple(_) => ("tuple", quote!((#(#inputs),*))),
            Value::Some(_) => ("present", quote!(::core::option::Option::Some(#first))),
            Value::None => ("absent", quote!(::core::option::Option::None)),
            Value::Spanned(_, span) => {
                let span = author.placed(author.span(span));
                ("spanned", quote!(#krate::Spanned { value: #first, span: #span }))
            }
            Value::EmptyList => ("items", quote!(#krate::__private::Vec::new())),
            Value::Prepend { item, list } => {
                let (item, list) = (locals.read(item), locals.read(list));
                ("items", quote!(#krate::__private::prepend(#item, #list)))
            }
            Value::Bound { alt, item } => ("bound", without_mut(author.pattern(alt, item))),
            _ => unreachable!("the other values are not simply put together"),
        }
    }

    /// The variable of `slot`, placed so that a type error shows at the alternative's action, or else
    /// at its symbols.
    fn read_at(&self, locals: &Locals<'_>, slot: Slot, alt: AltId) -> TokenStream {
        let alternative = &self.cx.program[alt];
        let place = alternative.action.as_ref().map_or(alternative.place, |code| code.place);
        let mut variable = locals.read(slot);
        variable.set_span(variable.span().located_at(self.cx.spans.get(place).0));
        quote!(#variable)
    }
}

impl Builder for Values<'_> {
    fn keeps(&self, slot: Slot) -> bool {
        self.liveness.needs(slot)
    }

    fn keeps_result(&self, rule: RuleId) -> bool {
        self.liveness.needs_result(rule)
    }

    fn reads_token_ends(&self) -> bool {
        self.liveness.needs_ends()
    }

    fn rule_type(&self, rule: RuleId) -> TokenStream {
        self.cx.types.rule(rule)
    }

    fn declared_type(&self, symbol: SymbolId) -> Option<TokenStream> {
        self.cx.types.written(symbol)
    }

    fn prologue(&self, locals: &Locals<'_>) -> TokenStream {
        let witnesses = locals.witnessed.keys().iter().map(|&slot| witness(slot));
        quote!(#(let #witnesses = ::core::marker::PhantomData;)*)
    }

    fn plan_names(&self, locals: &mut Locals<'_>, steps: &[Step]) {
        bindings::plan_names(self.cx, locals, steps);
    }

    fn value<'a>(&'a self, locals: &mut Locals<'a>, value: &Value, out: Slot) -> TokenStream {
        let krate = self.cx.krate;
        match *value {
            Value::Action(ref action) => self.action(locals, action, out),
            Value::Bind { alt, item, value } => {
                let names = self.cx.program[alt].items[item].names();
                locals.bound.extend(names.iter().map(String::as_str));
                Author::new(self.cx, locals).binding(alt, item, value)
            }
            Value::Push { list, item } if self.keeps(list) => {
                let (list, item) = (locals.read(list), locals.read(item));
                quote!(#krate::__private::push(&mut #list, #item);)
            }
            Value::Push { .. } => TokenStream::new(),
            _ if !self.keeps(out) => TokenStream::new(),
            Value::Move(from) => {
                locals.share(out, locals.read(from));
                TokenStream::new()
            }
            Value::OfRule(..) | Value::OfSymbol(..) => self.typed_copy(locals, value, out),
            _ => {
                let (about, value) = self.plain_value(locals, value);
                let variable = locals.declare(out, about);
                quote!(let #variable = #value;)
            }
        }
    }

    fn unnamed_value(
        &self,
        locals: &Locals<'_>,
        value: &Value,
        wants: &Wants,
    ) -> Option<TokenStream> {
        // A variable is where a type is declared, so the place must declare the same one, or need none.
        let fits = |alt: AltId| match (wants, &self.cx.program[alt]) {
            (Wants::Rule(rule), alternative) => alternative.rule == *rule,
            (Wants::Inferred, alternative) => alternative.number.is_none(),
            (Wants::Nothing | Wants::FirstState(_), _) => false,
        };
        match value {
            Value::OfRule(from, alt) if fits(*alt) => Some(self.read_at(locals, *from, *alt)),
            Value::Action(action) if fits(action.alt) => {
                Some(Author::new(self.cx, locals).action(action))
            }
            Value::Some(_) | Value::None | Value::EmptyList if *wants == Wants::Inferred => {
                Some(self.plain_value(locals, value).1)
            }
            _ => None,
        }
    }

    fn read(&self, locals: &Locals<'_>, slot: Slot) -> TokenStream {
        match locals.alternative {
            Some(alt) => self.read_at(locals, slot, alt),
            None => {
                let variable = locals.read(slot);
                quote!(#variable)
            }
        }
    }

    fn new_list(&self, locals: &mut Locals<'_>, repetition: &Loop) -> TokenStream {
        if !self.keeps(repetition.list) {
            return TokenStream::new();
        }
        let (krate, list) = (self.cx.krate, locals.declare(repetition.list, "items"));
        match repetition.form {
            LoopForm::ZeroOrMore => quote!(let mut #list = #krate::__private::Vec::new();),
            LoopForm::OneOrMore => {
                quote!(let mut #list = #krate::__private::Vec::with_capacity(#FIRST_CAPACITY);)
            }
        }
    }

    fn follows_tree(&self) -> bool {
        self.cx.program.header.max_height.is_some()
    }

    fn tree_step(&self, step: TreeStep) -> TokenStream {
        let Some(limit) = self.cx.program.header.max_height else { return TokenStream::new() };
        let p = &self.cx.p;
        let limit = Literal::u32_unsuffixed(limit);
        match step {
            TreeStep::Begin(_) => quote!(#p.begin_node(#limit)?;),
            TreeStep::Finish(_) => quote!(#p.finish_node(#limit)?;),
            TreeStep::Gather => quote!(#p.heights.gather();),
            TreeStep::Hold(Slot(slot)) => quote!(#p.heights.hold(#slot);),
            TreeStep::HoldLast(Slot(slot)) => quote!(#p.heights.hold_last(#slot);),
            TreeStep::Release(Slot(slot)) => quote!(#p.heights.release(#slot);),
        }
    }

    fn token_taken(&self) -> TokenStream {
        let p = &self.cx.p;
        if self.follows_tree() && self.holds_tokens {
            quote!(#p.heights.token();)
        } else {
            TokenStream::new()
        }
    }
}

/// The variable whose type ties together the copies of `slot` on different branches.
fn witness(slot: Slot) -> Ident {
    local(&format!("type{}", slot.0))
}

/// A pattern of names and tuples, as the expression that puts its value together again.
fn without_mut(pattern: TokenStream) -> TokenStream {
    let kept = trees(pattern).into_iter().filter_map(|tree| match &tree {
        TokenTree::Ident(word) if word == "mut" => None,
        TokenTree::Group(group) => Some(refilled(group, without_mut(group.stream())).into()),
        _ => Some(tree),
    });
    kept.collect()
}
