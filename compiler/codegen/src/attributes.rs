//! Picks out those of the author's Rust attributes that must reach more than one generated item.

use ll1_model::metavariables::{is_mark, is_word, trees};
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

/// Whether there is a `#[doc]` whatever the configuration.
pub fn mentions_doc(attributes: &TokenStream) -> bool {
    contents(attributes).any(|attribute| is_word(attribute.first(), &["doc"]))
}

fn named(attributes: &TokenStream, names: &[&str]) -> TokenStream {
    let kept = contents(attributes).filter_map(|attribute| part_named(&attribute, names));
    quote!(#(#[#kept])*)
}

/// What stands in the brackets of each attribute.
fn contents(attributes: &TokenStream) -> impl Iterator<Item = Vec<TokenTree>> {
    attributes.clone().into_iter().filter_map(|tree| match tree {
        TokenTree::Group(brackets) => Some(trees(brackets.stream())),
        _ => None,
    })
}

/// `attribute` if it has one of `names`. Of a `cfg_attr`, the part that has.
fn part_named(attribute: &[TokenTree], names: &[&str]) -> Option<TokenStream> {
    match attribute {
        [TokenTree::Ident(name), TokenTree::Group(arguments)] if name == "cfg_attr" => {
            let arguments = trees(arguments.stream());
            let mut arguments = arguments.split(|tree| is_mark(Some(tree), ","));
            let predicate = arguments.next()?;
            let kept: Vec<_> = arguments.filter_map(|inner| part_named(inner, names)).collect();
            (!kept.is_empty()).then(|| quote!(#name(#(#predicate)*, #(#kept),*)))
        }
        _ if is_word(attribute.first(), names) => Some(quote!(#(#attribute)*)),
        _ => None,
    }
}
