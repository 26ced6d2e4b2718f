//! The pattern of an `extern` token, in the two forms that a parser needs.
//!
//! A token gets its kind while it is only borrowed, so there the pattern meets a reference to it.
//! Later the token is taken, and the pattern meets the token itself to give its value.

use crate::rust::{Reference, edited, ends_with, leaves_name_free, refilled};
use ll1_model::Rust;
use ll1_model::metavariables::{is_mark, is_word, trees};
use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// Methods that give references to a collection's items.
const LENDING: [&str; 5] = ["first", "last", "get", "iter", "as_ref"];

pub struct TokenPattern<'a> {
    krate: &'a TokenStream,
    pattern: Vec<TokenTree>,
    /// What follows the `if`.
    guard: Option<Vec<TokenTree>>,
    /// Whether the `extern` type is a shared reference.
    is_reference: bool,
}

impl<'a> TokenPattern<'a> {
    pub fn new(written: &TokenStream, ty: &TokenStream, krate: &'a TokenStream) -> Self {
        let mut pattern = trees(written.clone());
        let keyword = pattern.iter().position(|tree| is_word(Some(tree), &["if"]));
        let guard = keyword.map(|index| pattern.split_off(index).split_off(1));
        let is_reference = Reference::of(ty) == Some(Reference::Shared);
        TokenPattern { krate, pattern, guard, is_reference }
    }

    /// The pattern and guard of an arm that matches a reference to the token.
    pub fn borrowing(&self) -> TokenStream {
        let pattern = &self.pattern;
        if self.binds_by_value() {
            let guard = self.guard.iter();
            let prefix = (!self.has_outer_ampersand()).then(|| quote!(&));
            return quote!(#prefix(#(#pattern)*) #(if #(#guard)*)*);
        }
        let pattern = without_binding_modes(quote!(#(#pattern)*));
        match &self.guard {
            Some(guard) => {
                let guard = self.giving_values(guard, &self.bindings(), false);
                quote!(#pattern if #guard)
            }
            // A constant does not match through a reference by itself.
            None if self.is_reference && !self.has_outer_ampersand() => quote!(&(#pattern)),
            None => pattern,
        }
    }

    /// The pattern and guard of an arm that matches `Some(token)`. The guard has held before, and
    /// runs again only to choose among the ways of an or-pattern, or if `value` needs what its `let` binds.
    pub fn taking(&self, value: &Rust) -> TokenStream {
        let pattern = &self.pattern;
        let some = quote!(::core::option::Option::Some(#(#pattern)*));
        let guard = self.guard.as_deref().unwrap_or_default();
        for test in guard.split(|tree| is_word(Some(tree), &["let"])).skip(1) {
            let bound =
                bindings(test.split(|tree| is_mark(Some(tree), "=")).next().unwrap_or(test));
            if bound.iter().any(|name| value.mentions(&name.to_string())) {
                return quote!(#some if #(#guard)*);
            }
        }
        let names = self.bindings();
        let chooses = !names.is_empty() && holds(&self.pattern, "|");
        match self.guard.as_ref().filter(|_| chooses) {
            None => some,
            Some(guard) if self.binds_by_value() => quote!(#some if #(#guard)*),
            Some(guard) => {
                let guard = self.giving_values(guard, &names, false);
                let owned = names.iter().filter(|_| !self.is_reference);
                quote!(#some if { #(let #owned = &#owned; let _ = #owned;)* #guard })
            }
        }
    }

    /// Whether the pattern spells out a reference, and so cannot be matched through another one.
    fn binds_by_value(&self) -> bool {
        if self.has_outer_ampersand() {
            return !self.is_reference;
        }
        let is_string = |tree: &TokenTree| matches!(tree, TokenTree::Literal(text) if text.to_string().starts_with(['"', 'r']));
        holds(&self.pattern, "&") || self.pattern.iter().any(is_string)
    }

    fn has_outer_ampersand(&self) -> bool {
        self.pattern.iter().any(|tree| is_mark(Some(tree), "&"))
    }

    pub fn bindings(&self) -> Vec<Ident> {
        bindings(&self.pattern)
    }

    /// A guard sees references, and `n > 5`, `range.contains(&n)` or `is_even(n)` would not compile
    /// with those. In such places a binding gives its value. `guard` may be the arguments of a call.
    fn giving_values(&self, guard: &[TokenTree], names: &[Ident], is_call: bool) -> TokenStream {
        let krate = self.krate;
        let is_binding =
            |tree: &TokenTree| matches!(tree, TokenTree::Ident(name) if names.contains(name));
        let borrows_other = |at: usize| is_prefix(guard, at, "&") && !is_binding(&guard[at + 1]);
        let lends = |at: usize| is_mark(guard.get(at), ".") && is_word(guard.get(at + 1), &LENDING);
        if (0..guard.len().saturating_sub(1)).any(|at| borrows_other(at) || lends(at)) {
            // As in `n == &5` or `n == ALL.first().unwrap()`, the author has counted on references.
            return quote!(#(#guard)*);
        }
        let (mut filled, mut next) = (TokenStream::new(), 0);
        for (index, tree) in guard.iter().enumerate() {
            if index < next {
                continue;
            }
            if let Some((length, binding)) = compared_operand(guard, index, &is_binding) {
                // It may be a reference as the binding was, which only rustc can tell.
                next = index + length;
                let operand = self.giving_values(&guard[index..next], names, false);
                filled
                    .extend(quote!((*#krate::__private::Compared::new(#binding, &#operand).get())));
                continue;
            }
            let (before, after) = (&guard[..index], &guard[index + 1..]);
            let separates = |tree: Option<&TokenTree>| tree.is_none() || is_mark(tree, ",");
            if is_prefix(guard, index, "|") || is_word(Some(tree), &["let"]) {
                // From here on, a name may be another variable's.
                filled.extend(guard[index..].iter().cloned());
                break;
            }
            filled.extend(match tree {
                TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                    let is_call = matches!(before.last(), Some(TokenTree::Ident(name))
                        if name.to_string().starts_with(char::is_lowercase));
                    let inside = trees(group.stream());
                    let inside = match &inside[..] {
                        [_] if !is_call => group.stream(),
                        _ => self.giving_values(&inside, names, is_call),
                    };
                    refilled(group, inside).into_token_stream()
                }
                _ if is_binding(tree)
                    && is_call
                    && separates(before.last())
                    && separates(after.first()) =>
                {
                    quote!(#krate::__private::Argument::new(#tree).get(0))
                }
                _ if is_binding(tree) && leaves_name_free(before) && is_operand(before, after) => {
                    quote!(#krate::__private::Lend::new(#tree).get())
                }
                _ => tree.to_token_stream(),
            });
        }
        filled
    }
}

/// The variables of `pattern`, which it takes Rust's naming conventions to tell from constants.
fn bindings(pattern: &[TokenTree]) -> Vec<Ident> {
    let mut names: Vec<Ident> = Vec::new();
    edited(&pattern.iter().cloned().collect(), &mut |level| {
        for (index, tree) in level.iter().enumerate() {
            let TokenTree::Ident(name) = tree else { continue };
            let next = level.get(index + 1);
            let is_path = is_mark(next, ":!") || matches!(next, Some(TokenTree::Group(_)));
            let is_keyword = is_word(Some(tree), &["_", "mut", "ref", "true", "false"]);
            let is_free = leaves_name_free(&level[..index]) && !is_path && !is_keyword;
            let is_constant = name.to_string().starts_with(char::is_uppercase);
            if is_free && !is_constant && !names.contains(name) {
                names.push(name.clone());
            }
        }
        false
    });
    names
}

/// If a path or a call that is compared with a binding starts at `index`: its length, and the binding.
fn compared_operand<'t>(
    guard: &'t [TokenTree],
    index: usize,
    is_binding: &dyn Fn(&TokenTree) -> bool,
) -> Option<(usize, &'t TokenTree)> {
    let (before, rest) = guard.split_at(index);
    let is_in_operand = |&tree: &&TokenTree| match tree {
        TokenTree::Punct(_) => is_mark(Some(tree), ".:"),
        _ => !is_word(Some(tree), &["as", "let"]),
    };
    let length = rest.iter().take_while(is_in_operand).count();
    let after = &rest[length..];
    if length == 0 || !matches!(rest[0], TokenTree::Ident(_)) || is_binding(&rest[0]) {
        return None;
    }
    let compares = |&tree: &&TokenTree| is_mark(Some(tree), "<>=!");
    let ends_clause = |tree: Option<&TokenTree>| tree.is_none() || is_mark(tree, "&|");
    let (left, right) = (
        before.iter().rev().take_while(compares).count(),
        after.iter().take_while(compares).count(),
    );
    let (binding, beyond) = if left > 0 && ends_clause(after.first()) {
        let (binding, beyond) = before[..index - left].split_last()?;
        (binding, beyond.last())
    } else if right > 0 && ends_clause(before.last()) {
        (after.get(right)?, after.get(right + 1))
    } else {
        return None;
    };
    (is_binding(binding) && ends_clause(beyond)).then_some((length, binding))
}

/// Whether a name between these is the whole guard, or a whole operand of a comparison, a logical
/// operator, `as` or `&`.
fn is_operand(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let (previous, next) = (before.last(), after.first());
    let goes_on = is_mark(next, ".:") || matches!(next, Some(TokenTree::Group(_)));
    if goes_on || !before.is_empty() && is_prefix(before, before.len() - 1, "*") {
        return false;
    }
    let is_alone = before.is_empty() && after.is_empty();
    is_alone || is_mark(previous, "<>=&|") || is_mark(next, "<>=!&|") || is_word(next, &["as"])
}

/// Whether the tree at `index` is `mark`, and begins an operand.
fn is_prefix(level: &[TokenTree], index: usize, mark: &str) -> bool {
    let begins_operand = match level[..index].last() {
        None => true,
        // The second half of `&&` or `||` begins nothing.
        Some(TokenTree::Punct(previous)) if previous.spacing() == Spacing::Joint => {
            !ends_with(&level[..=index], mark, mark) || mark == "*"
        }
        Some(TokenTree::Punct(_)) => true,
        previous => is_word(previous, &["move"]),
    };
    is_mark(level.get(index), mark) && begins_operand
}

/// Whether `mark` stands anywhere in `pattern`.
fn holds(pattern: &[TokenTree], mark: &str) -> bool {
    let mut found = false;
    edited(&pattern.iter().cloned().collect(), &mut |level| {
        found |= level.iter().any(|tree| is_mark(Some(tree), mark));
        false
    });
    found
}

/// Through a reference each binding borrows anyway, and may not say `mut` or `ref`.
fn without_binding_modes(pattern: TokenStream) -> TokenStream {
    let mut strip = |level: &mut Vec<TokenTree>| {
        let length = level.len();
        level.retain(|tree| !is_word(Some(tree), &["mut", "ref"]));
        level.len() < length
    };
    edited(&pattern, &mut strip).unwrap_or(pattern)
}
