//! The procedural macro behind `ll1!`: a plan in, Rust out.
//!
//! This crate is internal to `ll1`: its API changes without notice. Depend on `ll1` instead.

#![forbid(unsafe_code)]

mod attributes;
mod entry_points;
mod expand;
#[cfg(test)]
mod growth_tests;
mod names;
mod report;
mod rules;
mod rust;
mod scanner;
mod signature;
mod source;
mod tables;
mod types;
mod untyped;

use proc_macro2::{TokenStream, TokenTree};

/// Takes the path of the `ll1` crate, a `;`, and a grammar.
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut trees = TokenStream::from(input).into_iter();
    let is_end = |tree: &TokenTree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ';');
    let krate: TokenStream = trees.by_ref().take_while(|tree| !is_end(tree)).collect();
    expand::grammar(&krate, trees.collect()).into()
}
