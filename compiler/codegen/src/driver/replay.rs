//! The driver of a recovering parser, whose functions decide nothing.
//!
//! The table engine has parsed and repaired the input, and they follow it to run the actions. Where a
//! value cannot be built, they unwind to the nearest `#[recover]` rule, which gives its own.

use super::Driver;
use crate::author::{Author, conditions_function};
use crate::context::Context;
use crate::emit::{Destination, Emitter, Locals, braced};
use crate::names::local;
use crate::source::slice_type;
use ll1_model::RuleId;
use ll1_plan::program::{Choice, NoteId, ProspectId, Slot, Take};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub struct ByReplay;

impl Driver for ByReplay {
    fn tokens_type(&self, cx: &Context<'_>) -> TokenStream {
        let (krate, token) =
            (cx.krate, cx.signature.external.clone().unwrap_or_else(|| quote!(())));
        quote!(#krate::__private::Replayed<'input, #token>)
    }

    fn take(&self, emitter: &mut Emitter<'_>, take: &Take, out: Slot) -> TokenStream {
        let (cx, is_kept) = (emitter.cx, emitter.builder.keeps(out));
        let p = &cx.p;
        let tokens = quote!(#p.tokens);
        let value = match &cx.source.scanner {
            _ if !is_kept => quote!(#tokens.take()),
            Some(_) => {
                let slice = slice_type(cx.program);
                quote!(#tokens.take_text::<#slice>())
            }
            None => cx.source.take_value(take.token, &tokens, &emitter.locals.bound),
        };
        let taking = emitter.assign(out, &cx.source.names[take.token.index()].to_string(), &value);
        quote!(#tokens.arrive(#is_kept)?; #taking)
    }

    fn choose<'a>(
        &self,
        emitter: &mut Emitter<'a>,
        choice: &'a Choice,
        to: &Destination,
    ) -> TokenStream {
        let (p, questions) = (&emitter.cx.p, answer_questions(emitter, choice));
        let mut bodies = Vec::new();
        for branch in &choice.branches {
            bodies.push(braced(
                emitter.branch(branch, to, &|emitter| emitter.block(&branch.block, to)),
            ));
        }
        let last = bodies.pop();
        let numbers = (0..bodies.len()).map(Literal::usize_unsuffixed);
        quote!(#questions match #p.tokens.branch() { #(#numbers => #bodies)* _ => #last })
    }

    fn note(&self, _: &Context<'_>, _: NoteId) -> TokenStream {
        TokenStream::new()
    }

    fn bar(&self, _: &Context<'_>, _: usize) -> TokenStream {
        TokenStream::new()
    }

    fn caller(&self, _: &Context<'_>, _: Option<ProspectId>) -> TokenStream {
        TokenStream::new()
    }

    fn awaiting(&self, _: &Context<'_>, _: bool) -> TokenStream {
        TokenStream::new()
    }

    fn tests_guards(&self) -> bool {
        false
    }

    fn makes_real_calls(&self) -> bool {
        false
    }

    fn inlines(&self, _: RuleId) -> bool {
        false
    }

    fn recovers(&self, cx: &Context<'_>, rule: RuleId) -> bool {
        cx.program[rule].recover.is_some()
    }

    fn function_body(&self, emitter: &Emitter<'_>, body: TokenStream) -> TokenStream {
        let (cx, rule) = (emitter.cx, emitter.rule);
        if !self.recovers(cx, rule) {
            return body;
        }
        let (p, krate, ty) = (&cx.p, cx.krate, emitter.result_type(rule));
        let (entry, stop, value) = (local("entry"), local("stop"), local("value"));
        let recovered = recovered_value(emitter, rule);
        quote! {
            let #entry = #p.enter();
            let #value: #ty = match #krate::__private::attempt(|| { #body }) {
                ::core::result::Result::Ok(#value) => #value,
                ::core::result::Result::Err(#stop) => #recovered,
            };
            ::core::result::Result::Ok(#value)
        }
    }
}

/// The engine cannot run a `#[when]`, so it stops at one and waits for the outcome.
fn answer_questions(emitter: &Emitter<'_>, choice: &Choice) -> Option<TokenStream> {
    let (cx, mut arms) = (emitter.cx, Vec::new());
    for (index, branch) in choice.branches.iter().enumerate() {
        if let Some(alt) = branch.condition() {
            let condition = Author::new(cx, &emitter.locals).condition(alt, None);
            arms.push(quote!(#index => #condition,));
        }
    }
    if arms.is_empty() {
        return None;
    }
    let (p, krate, detached) = (&cx.p, cx.krate, conditions_function(cx));
    let (branch, holds) = (local("branch"), local("holds"));
    Some(quote! {
        while let ::core::option::Option::Some(#branch) = #p.tokens.question() {
            let #holds: ::core::primitive::bool = match #branch { #(#arms)* _ => #krate::__private::never() };
            #p.answer(#holds, #detached);
        }
    })
}

/// Passes over the rest of `rule`, which began at `entry` and met `stop`, and gives its value.
pub fn recovered_value(emitter: &Emitter<'_>, rule: RuleId) -> TokenStream {
    let (cx, p) = (emitter.cx, &emitter.cx.p);
    let [entry, stop, passed, value] = ["entry", "stop", "passed", "value"].map(local);
    let code = cx.program[rule].recover.as_ref().expect("the rule has `#[recover]`");
    let ty = cx.types.rule(rule);
    let given = Author::new(cx, &Locals::default()).expression(code, &quote!(#passed), &ty);
    let result = emitter.builder.keeps_result(rule).then_some(&value);
    quote!({
        let #passed = #p.recover(#stop, #entry);
        let #value: #ty = #given;
        #result
    })
}
