//! A local enum that holds one of several values, or just the value if there is only one.
//!
//! It is generic, since a local item can name neither its function's generics nor a closure's type.

use crate::names::{DistinctNames, camel_case};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

#[derive(Clone)]
pub struct Variants {
    name: Ident,
    variants: Vec<Ident>,
    taken: DistinctNames,
}

impl Variants {
    pub fn new(name: &str) -> Variants {
        let mut taken = DistinctNames::default();
        taken.add("Self", "");
        Variants { name: Ident::new(name, Span::call_site()), variants: Vec::new(), taken }
    }

    /// Adds a variant that is named after `about`, and gives its index.
    pub fn add(&mut self, about: &str) -> usize {
        self.variants.push(self.taken.add(&camel_case(about), ""));
        self.variants.len() - 1
    }

    pub fn is_enum(&self) -> bool {
        self.variants.len() != 1
    }

    pub fn definition(&self) -> Option<TokenStream> {
        self.is_enum().then(|| self.enum_definition())
    }

    /// An enum even if there is only one variant.
    pub fn enum_definition(&self) -> TokenStream {
        let (name, variants) = (&self.name, &self.variants);
        let types: Vec<Ident> =
            (0..variants.len()).map(|index| format_ident!("T{index}")).collect();
        quote!(enum #name<#(#types),*> { #(#variants(#types)),* })
    }

    pub fn ty(&self, types: &[TokenStream]) -> TokenStream {
        let name = &self.name;
        if self.is_enum() { quote!(#name<#(#types),*>) } else { quote!(#(#types)*) }
    }

    pub fn path(&self, index: usize) -> TokenStream {
        let (name, variant) = (&self.name, &self.variants[index]);
        quote!(#name::#variant)
    }

    /// As an expression or as a pattern.
    pub fn wrap(&self, index: usize, value: &TokenStream) -> TokenStream {
        let path = self.path(index);
        if self.is_enum() { quote!(#path(#value)) } else { value.clone() }
    }
}
