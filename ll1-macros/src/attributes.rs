//! Picks out those of the author's Rust attributes that must reach more than one generated item.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// The `#[cfg]` attributes, which must take the internals along with the struct.
pub fn conditions(attributes: &TokenStream) -> TokenStream {
    named(attributes, &["cfg"])
}

/// `#[allow]` and its kin, which are meant for the actions too.
pub fn lint_levels(attributes: &TokenStream) -> TokenStream {
    named(attributes, &["allow", "warn", "deny", "forbid"])
}

pub fn mentions_doc(attributes: &TokenStream) -> bool {
    !named(attributes, &["doc"]).is_empty()
}

fn named(attributes: &TokenStream, names: &[&str]) -> TokenStream {
    let brackets = attributes.clone().into_iter().filter(|tree| {
        let TokenTree::Group(group) = tree else { return false };
        let first = group.stream().into_iter().next().map(|first| first.to_string());
        first.is_some_and(|first| names.contains(&first.as_str()))
    });
    brackets.map(|bracket| quote!(# #bracket)).collect()
}
