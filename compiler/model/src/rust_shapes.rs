//! Answers questions about the outermost shape of a piece of the author's Rust.
//!
//! The reader and the emitter both ask them: for example, whether the type `(&'a str)` is a
//! reference.

use crate::metavariables::{is_mark, is_word, trees};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reference {
    Shared,
    Mutable,
}

impl Reference {
    /// The kind of reference that `ty` is written as, if it is one.
    pub fn of(ty: &TokenStream) -> Option<Reference> {
        let mut ty = trees(ty.clone());
        while let [TokenTree::Group(group)] = &ty[..]
            && group.delimiter() == Delimiter::Parenthesis
            && !trees(group.stream()).iter().any(|tree| is_mark(Some(tree), ","))
        {
            ty = trees(group.stream());
        }
        if !is_mark(ty.first(), "&") {
            return None;
        }
        let after_lifetime = if is_mark(ty.get(1), "'") { 3 } else { 1 };
        let is_mutable = is_word(ty.get(after_lifetime), &["mut"]);
        Some(if is_mutable { Reference::Mutable } else { Reference::Shared })
    }
}

/// The statements of an action, and the place of its braces.
pub fn unbraced(action: TokenStream) -> (TokenStream, Span) {
    match &trees(action.clone())[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Brace => {
            (group.stream(), group.span())
        }
        _ => (action, Span::call_site()),
    }
}
