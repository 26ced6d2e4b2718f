//! The function by which the engine runs a `#[when]` away from its place, to word an error.

use super::blocks::Emitter;
use super::context::Context;
use crate::attributes::lint_levels;
use ll1_grammar::model::TokenSet;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Context<'_> {
    /// An expression for the function.
    pub fn conditions_function(&self) -> TokenStream {
        let (krate, turbofish) = (self.krate, self.signature.turbofish(None));
        if self.detachable_conditions.is_empty() {
            quote!(#krate::__private::no_conditions)
        } else {
            quote!(__conditions #turbofish)
        }
    }

    pub(super) fn conditions_definition(&self) -> TokenStream {
        if self.detachable_conditions.is_empty() {
            return TokenStream::new();
        }
        let arms = self.detachable_conditions.iter().map(|&alt| {
            let rule = self.grammar[alt].rule;
            let lints = lint_levels(&self.grammar[rule].attributes);
            let condition = Emitter::new(self, rule).condition(alt, &TokenSet::new());
            let index = Literal::usize_unsuffixed(alt.index());
            quote!(#lints #index => #condition,)
        });
        let (p, krate, signature) = (&self.p, self.krate, self.signature);
        let [alternative, holds] = ["alternative", "holds"].map(crate::names::local);
        let (generics, where_clause) = (signature.generics(None), &signature.where_clause);
        let parameters = &signature.parameter_types;
        quote! {
            fn __conditions #generics(
                #p: &mut #krate::__private::Aside<'_, #parameters>,
                #alternative: ::core::primitive::usize,
            ) -> __Result<::core::primitive::bool> #where_clause {
                let #holds: ::core::primitive::bool =
                    match #alternative { #(#arms)* _ => #krate::__private::never() };
                ::core::result::Result::Ok(#holds)
            }
        }
    }
}
