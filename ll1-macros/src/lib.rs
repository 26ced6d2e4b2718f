//! The entry point of the procedural macro behind `ll1!`.
//!
//! It only passes data from one of the compiler's crates to the next. A procedural macro is built
//! after all the code of its dependencies, while a library can start once they have been checked. So
//! all work belongs in those.
//!
//! This crate is internal to `ll1`: its API changes without notice. Depend on `ll1` instead.

#![forbid(unsafe_code)]

mod expand;

use proc_macro2::{TokenStream, TokenTree};

/// Takes the path of the `ll1` crate, a `;`, and a grammar.
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut trees = TokenStream::from(input).into_iter();
    let is_end = |tree: &TokenTree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ';');
    let krate: TokenStream = trees.by_ref().take_while(|tree| !is_end(tree)).collect();
    expand::grammar(&krate, trees.collect()).into()
}
