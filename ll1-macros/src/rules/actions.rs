//! The author's actions and conditions, inlined with what they can see.

use super::blocks::Emitter;
use crate::names::local;
use crate::rust::{Needs, unbraced, with_span_and_text};
use crate::signature::Access;
use ll1_grammar::model::{AltId, Rust, TokenSet};
use ll1_grammar::plan::{Action, Slot};
use proc_macro2::{Delimiter, Group, Literal, Span, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// An expression. It is inlined, so that it can change the bindings around it.
    pub fn action(&self, action: &Action) -> TokenStream {
        let Some(code) = &self.cx.grammar[action.alt].action else { return quote!(()) };
        let (statements, braces) = unbraced(self.cx.types.rust(code));
        let mut needs = Needs::default();
        let statements = with_span_and_text(statements, &mut needs);
        let mut block = self.prelude(code, needs, &self.span(action.span));
        block.extend(
            action.bindings.iter().map(|&(item, value)| self.binding(action.alt, item, value)),
        );
        block.extend(statements);
        let mut block = Group::new(Delimiter::Brace, block);
        block.set_span(Span::call_site().located_at(braces));
        let (krate, alternative) = (self.cx.krate, &self.cx.grammar[action.alt]);
        // Else the generated code after a `todo!()` would be reported as unreachable.
        let value = match needs.may_diverge {
            true => quote!(if true #block else { #krate::__private::never() }),
            false => quote!(#block),
        };
        if !needs.may_jump {
            return value;
        }
        let ty = alternative.number.map_or(quote!(_), |_| self.cx.types.rule(alternative.rule));
        quote!(#krate::__private::attempt::<#ty>(|| ::core::result::Result::Ok(#value))?)
    }

    /// The `#[when]` of `alt`, which is tried on `tokens`. Its `span!()` and `text!()` are the next
    /// token's, so with those it only runs once that is one of `tokens`.
    pub fn condition(&self, alt: AltId, tokens: &TokenSet) -> TokenStream {
        let Some(code) = &self.cx.grammar[alt].when else { return quote!(true) };
        let (p, krate) = (&self.cx.p, self.cx.krate);
        let mut needs = Needs::default();
        let condition = with_span_and_text(self.cx.types.rust(code), &mut needs);
        let prelude = self.prelude(
            code,
            needs,
            &quote!(#krate::__private::span(#p.tokens.start, #p.tokens.end)),
        );
        if (needs.span || needs.text) && !tokens.is_empty() {
            let pattern = self.cx.pattern(tokens);
            quote!((!::core::matches!(#p.tokens.next, #pattern) || { #prelude #condition }))
        } else {
            quote!(({ #prelude #condition }))
        }
    }

    /// The value of a `#[recover]`, whose `span!()` is `span`.
    pub fn expression(&self, code: &Rust, span: &TokenStream) -> TokenStream {
        let mut needs = Needs::default();
        let expression = with_span_and_text(self.cx.types.rust(code), &mut needs);
        let prelude = self.prelude(code, needs, span);
        quote!({ #prelude #expression })
    }

    pub fn pattern(&self, alt: AltId, item: usize) -> TokenStream {
        let binding = self.cx.grammar[alt].items[item].binding.as_ref();
        binding.map(|binding| binding.pattern.tokens.clone()).unwrap_or_default()
    }

    pub fn binding(&self, alt: AltId, item: usize, value: Slot) -> TokenStream {
        let (pattern, value) = (self.pattern(alt, item), self.read(value));
        quote!(let #pattern = #value;)
    }

    /// Declares what `code` uses of its span, its text and the grammar's parameters.
    fn prelude(&self, code: &Rust, needs: Needs, span_value: &TokenStream) -> TokenStream {
        let (p, krate, span, text) = (&self.cx.p, self.cx.krate, local("span"), local("text"));
        let mut prelude = TokenStream::new();
        if needs.span || needs.text || needs.may_fail {
            prelude.extend(quote!(let #span = #span_value;));
        }
        if needs.text {
            prelude.extend(quote!(let #text = #p.tokens.text(#span);));
        }
        if needs.may_fail {
            prelude.extend(quote!(#p.action = #span;));
        }
        for (index, (name, access)) in self.cx.signature.parameters.iter().enumerate() {
            let spelling = name.to_string();
            if self.bound.contains(&spelling.as_str()) || !code.mentions(&spelling) {
                continue;
            }
            let index = Literal::usize_unsuffixed(index);
            let place = quote!(#p.parameters.#index);
            let value = match access {
                Access::Copy => place,
                Access::Reborrow => quote!(&mut *#place),
                Access::BorrowMutably => quote!(&mut #place),
                Access::Lend => quote!(#krate::__private::Lend::new(&#place).get()),
            };
            prelude.extend(quote!(let #name = #value; let _ = &#name;));
        }
        prelude
    }
}
