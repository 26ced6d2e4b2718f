//! Looks into the author's Rust, and fills in what a grammar adds to it.
//!
//! Actions and types are not parsed, since `syn`'s full parser would cost every user seconds of
//! build. Yet the emitter must know, for example, that `{ text!().parse()? }` reads the text and
//! can fail. These helpers judge such things from tokens alone. A *level* is the list of token
//! trees inside one pair of brackets.
//!
//! Code is passed on untouched where it can be, since only then does rustc keep the fragments of a
//! `macro_rules!` whole. `TokenStream::extend` takes a stream apart, and `quote!` does not.

mod lifetimes;
mod moves;
mod needs;

pub use lifetimes::{borrowing_input, lifetime_names};
pub use ll1_model::rust_shapes::{Reference, unbraced};
pub use moves::Uses;
pub use needs::Needs;

use crate::names::respanned;
use ll1_model::metavariables::{is_mark, trees};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

/// Calls `edit` on each level of `code`, inner ones first, and gives the edited code. `edit` says
/// whether it changed anything, and the result is `None` if it never did.
pub fn edited(
    code: &TokenStream,
    edit: &mut dyn FnMut(&mut Vec<TokenTree>) -> bool,
) -> Option<TokenStream> {
    let mut level = trees(code.clone());
    let mut changed = false;
    for tree in &mut level {
        if let TokenTree::Group(group) = tree
            && let Some(contents) = edited(&group.stream(), edit)
        {
            *group = refilled(group, contents);
            changed = true;
        }
    }
    changed |= edit(&mut level);
    changed.then(|| level.into_iter().collect())
}

/// Whether the last two of `trees` are these punctuation marks.
pub fn ends_with(trees: &[TokenTree], first: &str, second: &str) -> bool {
    matches!(trees, [.., a, b] if is_mark(Some(a), first) && is_mark(Some(b), second))
}

/// Whether a name after `before` stands for itself, and is no field, lifetime or part of a path.
pub fn leaves_name_free(before: &[TokenTree]) -> bool {
    let is_member = is_mark(before.last(), ".'") && !ends_with(before, ".", ".");
    !is_member && !ends_with(before, ":", ":")
}

/// `code` with `replace` applied to each free name. A replacement stays one type or expression.
pub fn substituted(
    code: &TokenStream,
    replace: &dyn Fn(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let mut substitute = |level: &mut Vec<TokenTree>| {
        let mut changed = false;
        for index in 0..level.len() {
            if let TokenTree::Ident(name) = &level[index]
                && leaves_name_free(&level[..index])
                && let Some(tokens) = replace(name)
            {
                let mut whole = Group::new(Delimiter::None, tokens);
                whole.set_span(name.span());
                level[index] = whole.into();
                changed = true;
            }
        }
        if changed {
            *level = trees(level.drain(..).collect());
        }
        changed
    };
    edited(code, &mut substitute).unwrap_or_else(|| code.clone())
}

/// `group` with other contents.
pub fn refilled(group: &Group, contents: TokenStream) -> Group {
    let mut refilled = Group::new(group.delimiter(), contents);
    refilled.set_span(group.span());
    refilled
}

/// `code` as if the macro had written it, so that lints pass it by.
pub fn as_generated(code: TokenStream) -> TokenStream {
    let respan = |mut tree: TokenTree| {
        let span = Span::mixed_site().located_at(tree.span());
        match &tree {
            TokenTree::Group(group) => tree = refilled(group, as_generated(group.stream())).into(),
            TokenTree::Ident(name) if name == "$crate" => return tree,
            TokenTree::Ident(name) => return respanned(name, span).into(),
            _ => {}
        }
        tree.set_span(span);
        tree
    };
    trees(code).into_iter().map(respan).collect()
}
