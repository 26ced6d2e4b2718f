//! The emitter: a program's functions as recursive descent.
//!
//! It writes the control flow, which is the same in every kind of parser: calls, loops, scopes, and
//! the frames of right recursion. It asks its [`Driver`] how a token is taken and a branch is chosen,
//! and its [`Builder`] what to make of them.

mod blocks;
mod destination;
mod locals;
mod loops;
mod tail_group;
mod variants;
mod wide_choices;

pub use blocks::{braced, expression, or_return};
pub use destination::{Destination, Label, Wants};
pub use locals::Locals;
pub use wide_choices::WideChoice;

use crate::attributes::lint_levels;
use crate::builder::Builder;
use crate::context::Context;
use crate::driver::Driver;
use crate::names::{self, local};
use crate::scanner::inline_in_release;
use ll1_model::RuleId;
use ll1_model::collections::Map;
use ll1_plan::program::{Function, StateId};
use loops::JumpTarget;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use tail_group::TailGroup;

pub struct Emitter<'a> {
    pub cx: &'a Context<'a>,
    pub driver: &'a dyn Driver,
    pub builder: &'a dyn Builder,
    /// The rule whose steps are being written.
    pub rule: RuleId,
    pub locals: Locals<'a>,
    /// The loops and states around the code being written.
    targets: Map<StateId, JumpTarget>,
    /// The wide choices around it.
    wide_choices: Vec<WideChoice<'a>>,
    /// The tail group that it is in.
    group: Option<TailGroup>,
    /// By rule: the tail group that it belongs to.
    group_of: Map<RuleId, &'a [RuleId]>,
}

impl<'a> Emitter<'a> {
    pub fn new(
        cx: &'a Context<'a>,
        driver: &'a dyn Driver,
        builder: &'a dyn Builder,
    ) -> Emitter<'a> {
        let mut group_of = Map::default();
        for group in &cx.program.tail_groups {
            for &member in group {
                group_of.insert(member, &group[..]);
            }
        }
        Emitter {
            cx,
            driver,
            builder,
            rule: RuleId::new(0),
            locals: Locals::default(),
            targets: Map::default(),
            wide_choices: Vec::new(),
            group: None,
            group_of,
        }
    }

    /// All functions. They belong to a struct so that their names hide nothing from actions.
    pub fn functions(&mut self) -> TokenStream {
        let (mut functions, mut items) = (Vec::new(), Vec::new());
        for function in self.cx.program.functions() {
            (self.rule, self.locals) = (function.rule, Locals::default());
            match self.group_of.get(&function.rule) {
                None => functions.push(self.plain_function(function)),
                Some(&group) if group[0] == function.rule => {
                    functions.push(self.group_functions(group, &mut items));
                }
                Some(_) => {}
            }
        }
        quote! {
            struct __Rules;

            impl __Rules { #(#functions)* }

            #(#items)*
        }
    }

    fn plain_function(&mut self, function: &'a Function) -> TokenStream {
        let (rule, value) = (function.rule, local("value"));
        let note = function.entry_note.map(|note| self.driver.note(self.cx, note));
        let body = expression(self.block(&function.body, &self.result_of(rule)));
        let (prologue, ty) = (self.builder.prologue(&self.locals), self.result_type(rule));
        let body = quote! {
            #prologue
            #note
            let #value: #ty = #body;
            ::core::result::Result::Ok(#value)
        };
        let inline = self.driver.inlines(rule).then(inline_in_release);
        let function = self.rule_function(rule, &self.driver.function_body(self, body));
        quote!(#inline #function)
    }

    /// The destination of the value that the function of `rule` returns.
    fn result_of(&self, rule: RuleId) -> Destination {
        let wants =
            if self.builder.keeps_result(rule) { Wants::Rule(rule) } else { Wants::Nothing };
        Destination::last_expression(wants)
    }

    /// What the function of `rule` returns: `()` if nothing uses its value.
    pub fn result_type(&self, rule: RuleId) -> TokenStream {
        self.type_of(&self.result_of(rule).wants)
    }

    fn type_of(&self, wants: &Wants) -> TokenStream {
        match wants {
            Wants::Nothing => quote!(()),
            Wants::Rule(rule) => self.builder.rule_type(*rule),
            Wants::Inferred | Wants::FirstState(_) => quote!(_),
        }
    }

    fn takes_floor(&self, rule: RuleId) -> bool {
        let function = self.cx.program[rule].function.as_ref();
        self.driver.tests_guards() && function.is_some_and(|function| function.takes_floor)
    }

    /// Whether the function of `rule` is that of a tail group, with its two copies.
    fn has_shallow_copy(&self, rule: RuleId) -> bool {
        self.driver.makes_real_calls() && self.group_of.get(&rule).is_some_and(|it| it.len() == 1)
    }

    fn function_name(&self, rule: RuleId) -> Ident {
        let name = match &self.cx.program[rule].template {
            _ if self.cx.program[rule].is_guard => &format!("__guard_{}", rule.index()),
            Some(template) => &format!("__{template}_{}", rule.index()),
            None => &self.cx.program[rule].name,
        };
        names::function(name, Span::call_site())
    }

    /// An expression that calls the function of `rule`, and gives a `Result`.
    pub fn call(&self, rule: RuleId, depth: &TokenStream, floor: u32) -> TokenStream {
        let (p, name) = (&self.cx.p, self.function_name(rule));
        let turbofish =
            self.cx.signature.turbofish(self.has_shallow_copy(rule).then(|| quote!(__OPTIMISED)));
        let floor = self.takes_floor(rule).then(|| Literal::u32_unsuffixed(floor)).into_iter();
        quote!(__Rules::#name #turbofish(#p, #depth #(, #floor)*))
    }

    /// The function that calls of `rule` go to.
    fn rule_function(&self, rule: RuleId, body: &TokenStream) -> TokenStream {
        let floor = local("floor");
        let head = FunctionHead {
            name: self.function_name(rule),
            has_shallow_copy: self.has_shallow_copy(rule),
            parameters: self.takes_floor(rule).then_some(floor).into_iter().collect(),
            result: self.result_type(rule),
        };
        let lints = lint_levels(&self.cx.program[rule].attributes);
        let function = self.define(&head, body);
        quote!(#lints #function)
    }

    fn define(&self, head: &FunctionHead, body: &TokenStream) -> TokenStream {
        let FunctionHead { name, parameters, result, .. } = head;
        let (signature, p, depth) = (&self.cx.signature, &self.cx.p, local("depth"));
        let shallow = quote!(const __SHALLOW: ::core::primitive::bool);
        let generics = signature.generics(head.has_shallow_copy.then_some(shallow));
        let (tokens, where_clause) = (self.driver.tokens_type(self.cx), &signature.where_clause);
        let parameter_types = &signature.parameter_types;
        quote! {
            fn #name #generics(
                #p: &mut __Parser<#tokens, #parameter_types>,
                #depth: ::core::primitive::u32,
                #(mut #parameters: ::core::primitive::u32,)*
            ) -> __Result<#result>
            #where_clause
            { #body }
        }
    }
}

/// A function that takes the parser, the depth, and some more numbers.
struct FunctionHead {
    name: Ident,
    has_shallow_copy: bool,
    parameters: Vec<Ident>,
    result: TokenStream,
}
