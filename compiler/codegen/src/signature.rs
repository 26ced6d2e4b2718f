//! The generics and parameters that all of a grammar's functions share.

use crate::rust::{Reference, borrowing_input, lifetime_names};
use ll1_model::Parameter;
use ll1_plan::program::Program;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{GenericParam, Lifetime};

pub struct Signature {
    /// With `'input` and the lifetimes of an `extern` type. Each ends in a comma.
    generic_parameters: TokenStream,
    /// The type and const parameters, since one may occur in no argument.
    generic_arguments: Vec<Ident>,
    pub where_clause: TokenStream,
    /// The type of an `extern` token.
    pub external: Option<TokenStream>,
    /// The tuple of the parameters' types.
    pub parameter_types: TokenStream,
    /// For each parameter: its name, and how an action gets at it from the parser's tuple.
    pub parameters: Vec<(Ident, Access)>,
}

#[derive(Clone, Copy)]
pub enum Access {
    Copy,
    Reborrow,
    /// `mut name: T` is seen as `&mut T`.
    BorrowMutably,
    /// `name: T` is seen as `T` if that is `Copy`, and as `&T` otherwise.
    Lend,
}

impl Signature {
    pub fn new(program: &Program) -> Signature {
        let header = &program.header;
        let written = &header.generics.parameters;
        let declared = syn::parse2::<syn::Generics>(quote!(<#written>)).unwrap_or_default();
        let external = program.external_token().map(|ty| borrowing_input(ty.tokens.clone()));
        let mut lifetimes = external.as_ref().map(lifetime_names).unwrap_or_default();
        lifetimes.push("input".to_owned());
        lifetimes.retain(|name| !declared.lifetimes().any(|own| own.lifetime.ident == name));
        lifetimes.sort();
        lifetimes.dedup();
        let lifetimes =
            lifetimes.iter().map(|name| Lifetime::new(&format!("'{name}"), Span::call_site()));
        let generic_arguments = declared
            .params
            .iter()
            .filter_map(|parameter| match parameter {
                GenericParam::Type(parameter) => Some(parameter.ident.clone()),
                GenericParam::Const(parameter) => Some(parameter.ident.clone()),
                _ => None,
            })
            .collect();
        let types = header.parameters.iter().map(|parameter| &parameter.ty.tokens);
        let own = declared.params.iter();
        Signature {
            generic_parameters: quote!(#(#lifetimes,)* #(#own,)*),
            generic_arguments,
            where_clause: header.generics.where_clause.clone(),
            external,
            parameter_types: quote!((#(#types,)*)),
            parameters: header
                .parameters
                .iter()
                .map(|parameter| (parameter.name.clone(), access(parameter)))
                .collect(),
        }
    }

    /// `<…>` for a function, which may have one `more` parameter.
    pub fn generics(&self, more: Option<TokenStream>) -> TokenStream {
        let parameters = &self.generic_parameters;
        quote!(<#parameters #more>)
    }

    /// `::<…>` for a call of such a function.
    pub fn turbofish(&self, more: Option<TokenStream>) -> Option<TokenStream> {
        let arguments = &self.generic_arguments;
        (!arguments.is_empty() || more.is_some()).then(|| quote!(::<#(#arguments,)* #more>))
    }
}

fn access(parameter: &Parameter) -> Access {
    match Reference::of(&parameter.ty.tokens) {
        _ if parameter.mutable => Access::BorrowMutably,
        Some(Reference::Mutable) => Access::Reborrow,
        Some(Reference::Shared) => Access::Copy,
        None => Access::Lend,
    }
}
