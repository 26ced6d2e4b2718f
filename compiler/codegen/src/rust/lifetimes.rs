//! Finds and fills in the lifetimes of a type.
//!
//! An author writes `-> Vec<&str>` for a rule whose value borrows from the input. The generated
//! function takes no such reference that elision could go by, so the type becomes
//! `Vec<&'input str>`.

use super::{edited, refilled};
use ll1_model::metavariables::{is_group, is_mark, is_word, trees};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};

const FUNCTIONS: [&str; 7] =
    ["fn", "Fn", "FnMut", "FnOnce", "AsyncFn", "AsyncFnMut", "AsyncFnOnce"];

/// A type with `'input` for each lifetime that it leaves out. Function signatures stay as they are,
/// since elision means something else there, and so do constants.
pub fn borrowing_input(ty: TokenStream) -> TokenStream {
    let ty = trees(ty);
    let mut filled = TokenStream::new();
    let mut index = 0;
    while let Some(tree) = ty.get(index) {
        let rest = &ty[index..];
        let kept = if is_mark(Some(tree), ";") { rest.len() } else { signature_length(rest) };
        if kept > 0 {
            filled.extend(rest[..kept].iter().cloned());
            index += kept;
            continue;
        }
        filled.extend(match tree {
            TokenTree::Ident(word) if word == "_" && is_mark(ty[..index].last(), "'") => {
                quote!(input)
            }
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                refilled(group, borrowing_input(group.stream())).into_token_stream()
            }
            _ if is_mark(Some(tree), "&") && !is_mark(rest.get(1), "'") => quote!(#tree 'input),
            _ => tree.into_token_stream(),
        });
        index += 1;
    }
    filled
}

/// How many of `trees` belong to a `fn(…) -> T` or `Fn(…) -> T` that begins them.
fn signature_length(trees: &[TokenTree]) -> usize {
    if !is_word(trees.first(), &FUNCTIONS) || !is_group(trees.get(1), Delimiter::Parenthesis) {
        return 0;
    }
    let mut depth = 0;
    for index in 2..trees.len() {
        let tree = trees.get(index);
        let closes = is_mark(tree, ">") && !is_mark(trees.get(index - 1), "-");
        if depth == 0 && (closes || is_mark(tree, ",+;")) {
            return index;
        }
        depth += usize::from(is_mark(tree, "<"));
        depth -= usize::from(closes);
    }
    trees.len()
}

/// The lifetimes that `ty` names and does not declare itself with `for<…>`.
pub fn lifetime_names(ty: &TokenStream) -> Vec<String> {
    let (mut named, mut declared) = (Vec::new(), vec!["_".to_owned(), "static".to_owned()]);
    edited(ty, &mut |level| {
        let mut in_binder = false;
        for pair in level.windows(2) {
            if is_word(pair.first(), &["for"]) {
                in_binder = true;
            } else if is_mark(pair.first(), ">") {
                in_binder = false;
            } else if is_mark(pair.first(), "'") {
                let names = if in_binder { &mut declared } else { &mut named };
                names.push(pair[1].to_string());
            }
        }
        false
    });
    named.retain(|name| !declared.contains(name));
    named
}
