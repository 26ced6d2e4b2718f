//! The function by which the engine runs a `#[when]` away from its place, to word an error.

use super::Author;
use crate::attributes::lint_levels;
use crate::context::Context;
use crate::emit::Locals;
use crate::names::local;
use ll1_model::AltId;
use ll1_plan::program::{Program, Reads};
use proc_macro2::TokenStream;
use quote::quote;

/// The alternatives whose conditions need nothing but the parameters.
fn detachable(program: &Program) -> impl Iterator<Item = AltId> {
    program.alternative_ids().filter(|&alt| {
        let reads = program[alt].condition.as_ref().map(|condition| condition.reads);
        matches!(reads, Some(Reads::Constants | Reads::State))
    })
}

/// An expression for the function.
pub fn conditions_function(cx: &Context<'_>) -> TokenStream {
    let (krate, turbofish) = (cx.krate, cx.signature.turbofish(None));
    match detachable(cx.program).next() {
        Some(_) => quote!(__conditions #turbofish),
        None => quote!(#krate::__private::no_conditions),
    }
}

/// Its definition, if it needs one.
pub fn detached_conditions(cx: &Context<'_>) -> Option<TokenStream> {
    let mut arms = Vec::new();
    for alt in detachable(cx.program) {
        let lints = lint_levels(&cx.program[cx.program[alt].rule].attributes);
        let (index, condition) =
            (alt.index(), Author::new(cx, &Locals::default()).condition(alt, None));
        arms.push(quote!(#lints #index => #condition,));
    }
    if arms.is_empty() {
        return None;
    }
    let (p, krate, signature) = (&cx.p, cx.krate, &cx.signature);
    let (alternative, holds) = (local("alternative"), local("holds"));
    let (generics, where_clause) = (signature.generics(None), &signature.where_clause);
    let parameters = &signature.parameter_types;
    Some(quote! {
        fn __conditions #generics(
            #p: &mut #krate::__private::Aside<'_, #parameters>,
            #alternative: ::core::primitive::usize,
        ) -> __Result<::core::primitive::bool> #where_clause {
            let #holds: ::core::primitive::bool =
                match #alternative { #(#arms)* _ => #krate::__private::never() };
            ::core::result::Result::Ok(#holds)
        }
    })
}
