//! A local enum that holds one of several values, or just the value if there is only one.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

#[derive(Clone)]
pub(super) struct Variants {
    name: Ident,
    count: usize,
}

impl Variants {
    pub fn new(name: &str, count: usize) -> Variants {
        Variants { name: Ident::new(name, Span::call_site()), count }
    }

    pub fn is_enum(&self) -> bool {
        self.count != 1
    }

    pub fn definition(&self) -> Option<TokenStream> {
        self.is_enum().then(|| self.enum_definition())
    }

    /// Generic, since a local item can name neither the function's generics nor a closure's type.
    pub fn enum_definition(&self) -> TokenStream {
        let name = &self.name;
        let types: Vec<Ident> = (0..self.count).map(|index| format_ident!("T{index}")).collect();
        let variants = (0..self.count).map(|index| format_ident!("V{index}"));
        quote!(enum #name<#(#types),*> { #(#variants(#types)),* })
    }

    pub fn ty(&self, types: &[TokenStream]) -> TokenStream {
        let name = &self.name;
        if self.is_enum() { quote!(#name<#(#types),*>) } else { quote!(#(#types)*) }
    }

    /// As an expression or as a pattern.
    pub fn wrap(&self, index: usize, value: &TokenStream) -> TokenStream {
        let (name, variant) = (&self.name, format_ident!("V{index}"));
        if self.is_enum() { quote!(#name::#variant(#value)) } else { value.clone() }
    }
}
