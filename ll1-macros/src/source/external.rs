//! Matches another lexer's tokens against the patterns of an `extern` block.

use crate::names::local;
use crate::rust::as_generated;
use ll1_grammar::model::{Grammar, Pattern, TokenId};
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::quote;

/// The iterator of `Lexeme`s.
pub fn lexemes(
    grammar: &Grammar,
    krate: &TokenStream,
    ty: &TokenStream,
    input: &Ident,
    names: &[Ident],
) -> TokenStream {
    let (token, item, kind_of) = (local("token"), local("item"), local("kind_of"));
    let invalid = Literal::usize_unsuffixed(grammar.tokens.len());
    let mut declared: Vec<TokenId> = grammar.token_ids().collect();
    declared.sort_by_key(|&id| pattern(grammar, id).map(|pattern| pattern.place));
    let arms = declared.into_iter().filter_map(|id| {
        // Its bindings serve the value, and would be called unused here.
        let (pattern, name) =
            (as_generated(pattern(grammar, id)?.tokens.clone()), &names[id.index()]);
        Some(quote!(#pattern => __token::#name,))
    });
    quote!({
        let #kind_of = |#token: &#ty| match #token { #(#arms)* _ => #invalid };
        ::core::iter::Iterator::map(
            ::core::iter::IntoIterator::into_iter(#input),
            move |#item| #krate::__private::Lexeme::new(#item, #kind_of, #invalid),
        )
    })
}

fn pattern(grammar: &Grammar, token: TokenId) -> Option<&ll1_grammar::model::Rust> {
    match &grammar[token].pattern {
        Pattern::External { pattern, .. } => Some(pattern),
        _ => None,
    }
}

pub fn take_value(grammar: &Grammar, token: TokenId, tokens: &TokenStream) -> TokenStream {
    let own = value_of(grammar, token, tokens);
    let gives_value = matches!(grammar[token].pattern, Pattern::External { value: Some(_), .. });
    let keywords = grammar[token].soft_keywords.iter().filter(|_| gives_value);
    keywords.fold(own, |otherwise, &keyword| {
        let (kind, value) =
            (Literal::usize_unsuffixed(keyword.index()), value_of(grammar, keyword, tokens));
        quote!(if #tokens.next == #kind { #value } else { #otherwise })
    })
}

fn value_of(grammar: &Grammar, token: TokenId, tokens: &TokenStream) -> TokenStream {
    match &grammar[token].pattern {
        Pattern::External { pattern, value: Some(value), .. } => {
            // A guard has already held, when the token got its kind.
            let is_guard =
                |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if word == "if");
            let pattern = pattern.tokens.clone().into_iter().take_while(|tree| !is_guard(tree));
            let (pattern, value) =
                (as_generated(pattern.collect()), as_generated(value.tokens.clone()));
            quote! {
                match #tokens.take() {
                    ::core::option::Option::Some(#pattern) => #value,
                    _ => ::core::unreachable!("the token has matched this pattern before"),
                }
            }
        }
        Pattern::External { literal: Some(text), .. } => quote!({ #tokens.take(); #text }),
        _ => quote!({ #tokens.take(); }),
    }
}
