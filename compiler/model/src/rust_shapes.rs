//! The outermost shape of a fragment of the author's Rust, which both the reader and the emitter ask for.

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
        let ty = trees(ty.clone());
        if let [TokenTree::Group(group)] = &ty[..]
            && group.delimiter() == Delimiter::Parenthesis
            && !trees(group.stream()).iter().any(|tree| is_mark(Some(tree), ","))
        {
            return Reference::of(&group.stream());
        }
        let after_lifetime = if is_mark(ty.get(1), "'") { 3 } else { 1 };
        match is_word(ty.get(after_lifetime), &["mut"]) {
            _ if !is_mark(ty.first(), "&") => None,
            true => Some(Reference::Mutable),
            false => Some(Reference::Shared),
        }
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
