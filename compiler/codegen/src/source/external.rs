//! Matches another lexer's tokens against the patterns of an `extern` block.

use super::patterns::TokenPattern;
use crate::author::in_closure;
use crate::names::local;
use crate::rust::{Needs, as_generated};
use ll1_model::{Pattern, Rust, TokenId};
use ll1_plan::program::Program;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// The iterator of `Lexeme`s.
pub fn lexemes(
    program: &Program,
    krate: &TokenStream,
    ty: &TokenStream,
    input: &Ident,
    names: &[Ident],
) -> TokenStream {
    let (token, item, kind_of) = (local("token"), local("item"), local("kind_of"));
    let invalid = Literal::usize_unsuffixed(program.tokens.len());
    let mut declared: Vec<TokenId> = program.token_ids().collect();
    declared.sort_by_key(|&id| pattern(program, id).map(|pattern| pattern.place));
    let arms = declared.into_iter().filter_map(|id| {
        // Its bindings serve the value, and would be called unused here.
        let pattern = TokenPattern::new(&pattern(program, id)?.tokens, ty, krate);
        let (pattern, name) = (as_generated(pattern.borrowing()), &names[id.index()]);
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

fn pattern(program: &Program, token: TokenId) -> Option<&Rust> {
    match &program[token].pattern {
        Pattern::External { pattern, .. } => Some(pattern),
        _ => None,
    }
}

/// A place in a rule that takes a token for its value.
pub struct Taking<'a> {
    pub program: &'a Program,
    pub krate: &'a TokenStream,
    pub tokens: &'a TokenStream,
    /// The author's bindings in scope there.
    pub bound: &'a [&'a str],
}

impl Taking<'_> {
    /// Takes the next token, which is `token` or one of its soft keywords.
    pub fn value(&self, token: TokenId) -> TokenStream {
        let Taking { program, tokens, .. } = *self;
        let gives_value =
            matches!(program[token].pattern, Pattern::External { value: Some(_), .. });
        let keywords = program[token].soft_keywords.iter().filter(|_| gives_value);
        keywords.fold(self.own_value(token), |otherwise, &keyword| {
            let (kind, value) =
                (Literal::usize_unsuffixed(keyword.index()), self.own_value(keyword));
            quote!(if #tokens.next == #kind { #value } else { #otherwise })
        })
    }

    fn own_value(&self, token: TokenId) -> TokenStream {
        let tokens = self.tokens;
        match &self.program[token].pattern {
            Pattern::External { pattern, value: Some(value), .. } => {
                let (arm, p, krate) = (self.arm(pattern, value), local("p"), self.krate);
                let span = quote!(#krate::__private::span(#tokens.start, #tokens.end));
                let taken = match Needs::of(&value.tokens).may_fail {
                    true => quote!(({ #p.action = #span; #tokens.take() })),
                    false => quote!(#tokens.take()),
                };
                quote! {
                    match #taken {
                        #arm,
                        _ => ::core::unreachable!("the token has matched this pattern before"),
                    }
                }
            }
            Pattern::External { literal: Some(text), .. } => quote!({ #tokens.take(); #text }),
            _ => quote!({ #tokens.take(); }),
        }
    }

    fn arm(&self, pattern: &Rust, value: &Rust) -> TokenStream {
        let (krate, ty) = (self.krate, self.program.external_token().map(|ty| &ty.tokens));
        let split = TokenPattern::new(&pattern.tokens, &quote!(#ty), krate);
        let head = split.taking(value);
        let (needs, mut given) = (Needs::of(&value.tokens), value.tokens.clone());
        if needs.jumps || needs.may_hide_jump {
            let reachable = quote!(if true { #given } else { #krate::__private::never() });
            given = in_closure(krate, &reachable, &quote!(_));
        }
        // Passing for generated code hides the value from lints and from the rule's bindings. It
        // also merges the names of a `macro_rules!` with its caller's, which must stay apart.
        let is_captured = |name: &&str| value.mentions(name) && !pattern.mentions(name);
        if !value.has_metavariable || self.bound.iter().any(is_captured) {
            return as_generated(quote!(#head => #given));
        }
        let (bindings, result) = (split.bindings(), local("value"));
        quote!(#head => { #(let _ = &#bindings;)* let #result = #given; #result })
    }
}
