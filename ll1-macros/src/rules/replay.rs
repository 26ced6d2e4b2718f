//! The second copy of the functions, for `#[recover]`.
//!
//! They decide nothing. The table engine has parsed and repaired the input, and they follow it to
//! run the actions. An error unwinds to the nearest `#[recover]` rule, which yields its value.

use super::blocks::{Dest, Emitter};
use crate::names::local;
use ll1_grammar::model::{RuleId, TokenId, TokenSet};
use ll1_grammar::plan::{Choice, Slot};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl<'a> Emitter<'a> {
    pub fn replayed_token(&mut self, token: TokenId, out: Slot) -> TokenStream {
        let (cx, p) = (self.cx, &self.cx.p);
        let (tokens, needed) = (quote!(#p.tokens), self.needs(out));
        let value = match &cx.source.scanner {
            _ if !needed => quote!(#tokens.take()),
            Some(_) => quote!(#tokens.take_text()),
            None => cx.source.take_value(token, &tokens, &self.bound),
        };
        let take = self.assign(out, &cx.token_names[token.index()].to_string(), None, &value);
        quote!(#tokens.arrive(#needed)?; #take)
    }

    pub fn replayed_choice(&mut self, choice: &'a Choice, dest: &Dest) -> TokenStream {
        let (p, krate) = (&self.cx.p, self.cx.krate);
        let [index, holds] = ["index", "holds"].map(local);
        let mut conditions = TokenStream::new();
        let mut arms = TokenStream::new();
        for (number, branch) in choice.branches.iter().enumerate() {
            let is_last = number + 1 == choice.branches.len();
            let number = Literal::usize_unsuffixed(number);
            if let Some(alt) = branch.when {
                let condition = self.condition(alt, &TokenSet::new());
                conditions.extend(quote!(#number => #condition,));
            }
            let body = self.branch_block(&branch.block, dest, None);
            arms.extend(if is_last {
                quote!(_ => { #body })
            } else {
                quote!(#number => { #body })
            });
        }
        let detached = self.cx.conditions_function();
        let questions = (!conditions.is_empty()).then(|| {
            quote! {
                while let ::core::option::Option::Some(#index) = #p.tokens.question() {
                    let #holds: ::core::primitive::bool = match #index { #conditions _ => #krate::__private::never() };
                    #p.answer(#holds, #detached);
                }
            }
        });
        quote!(#questions match #p.tokens.branch() { #arms })
    }

    /// Whether this copy of `rule` yields a value after an error.
    pub fn recovers(&self, rule: RuleId) -> bool {
        self.cx.replays && self.cx.grammar[rule].recover.is_some()
    }

    /// The body of a function that is no part of a tail group.
    pub fn recovering(&self, body: TokenStream) -> TokenStream {
        if !self.recovers(self.rule) {
            return body;
        }
        let (p, krate, ty) = (&self.cx.p, self.cx.krate, self.cx.result_type(self.rule));
        let [entry, stop, value] = ["entry", "stop", "value"].map(local);
        let yielded = self.yielded(self.rule);
        quote! {
            let #entry = #p.enter();
            let #value: #ty = match #krate::__private::attempt(|| { #body }) {
                ::core::result::Result::Ok(#value) => #value,
                ::core::result::Result::Err(#stop) => #yielded,
            };
            ::core::result::Result::Ok(#value)
        }
    }

    /// Runs a tail group's `body` again after each error inside one of its `#[recover]` rules, with
    /// that rule's value as `resumed`. `arms` give those values, by position in the group.
    pub fn recovering_in_group(&self, body: &TokenStream, arms: &TokenStream) -> TokenStream {
        let krate = self.cx.krate;
        let [frames, entered, resumed, height, member, entry, stop, value] =
            ["frames", "entered", "resumed", "height", "member", "entry", "stop", "value"]
                .map(local);
        quote! {
            let mut #entered = #krate::__private::Entered::default();
            let mut #resumed = ::core::option::Option::None;
            loop {
                let #stop = match #krate::__private::attempt(|| #body) {
                    ::core::result::Result::Ok(#value) => return ::core::result::Result::Ok(#value),
                    ::core::result::Result::Err(#stop) => #stop,
                };
                let ::core::option::Option::Some((#height, #member, #entry)) = #entered.pop() else {
                    return ::core::result::Result::Err(#stop);
                };
                while #frames.height() > #height {
                    #frames.pop();
                }
                #resumed = ::core::option::Option::Some(match #member { #arms _ => #krate::__private::never() });
            }
        }
    }

    /// Passes over the rest of `rule`, which began at `entry` and met `stop`, and gives its value.
    pub fn yielded(&self, rule: RuleId) -> TokenStream {
        let (cx, p) = (self.cx, &self.cx.p);
        let [entry, stop, passed, value] = ["entry", "stop", "passed", "value"].map(local);
        let (ty, code) = (cx.types.rule(rule), cx.grammar[rule].recover.as_ref());
        let given = code.map(|code| self.expression(code, &quote!(#passed), &ty));
        let result = cx.liveness.needs_result(rule).then(|| quote!(#value));
        quote!({
            let #passed = #p.recover(#stop, #entry);
            let #value: #ty = #given;
            #result
        })
    }
}
