//! Where a parser's tokens come from: its own scanner, or another lexer.

mod external;
mod patterns;

use crate::scanner::{ScannerCode, token_module};
use crate::signature::Signature;
use ll1_grammar::Compiled;
use ll1_grammar::model::{Grammar, Pattern, RuleId, TokenId};
use ll1_grammar::plan::Plan;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub struct Source<'a> {
    grammar: &'a Grammar,
    krate: &'a TokenStream,
    /// `None` for `extern` tokens.
    pub scanner: Option<ScannerCode<'a>>,
}

impl<'a> Source<'a> {
    pub fn new(compiled: &'a Compiled, plan: &Plan, krate: &'a TokenStream) -> Source<'a> {
        let grammar = &compiled.grammar;
        let scanner = compiled
            .lexicon
            .as_ref()
            .map(|lexicon| ScannerCode::new(grammar, lexicon, plan, krate));
        Source { grammar, krate, scanner }
    }

    pub fn items(&self) -> TokenStream {
        self.scanner.as_ref().map_or_else(|| token_module(self.grammar), ScannerCode::items)
    }

    /// The type of the parser's `tokens`, in a function's signature.
    pub fn ty(&self, signature: &Signature, replays: bool, keeps_kinds: bool) -> TokenStream {
        let krate = self.krate;
        match &signature.external {
            Some(token) if replays => quote!(#krate::__private::Replayed<'input, #token>),
            None if replays => quote!(#krate::__private::Replayed<'input, ()>),
            Some(token) => quote! {
                #krate::__private::External<
                    #token,
                    impl ::core::iter::Iterator<Item = #krate::__private::Lexeme<#token>>,
                    #keeps_kinds,
                >
            },
            None => quote!(#krate::__private::scan::Scanner<'input>),
        }
    }

    /// The parser's `tokens`, made from an entry point's `input`.
    pub fn open(&self, signature: &Signature, input: &Ident, names: &[Ident]) -> TokenStream {
        let krate = self.krate;
        match &signature.external {
            Some(token) => {
                let lexemes = external::lexemes(self.grammar, krate, token, input, names);
                quote!(#krate::__private::External::new(#lexemes))
            }
            None => quote!(#krate::__private::scan::Scanner::new(#input, &__LEXICON)),
        }
    }

    /// The same for the functions that replay a repaired parse of `rule`.
    pub fn open_replayed(
        &self,
        signature: &Signature,
        input: &Ident,
        names: &[Ident],
        rule: RuleId,
    ) -> TokenStream {
        let (krate, rule) = (self.krate, rule.index());
        match &signature.external {
            Some(token) => {
                let lexemes = external::lexemes(self.grammar, krate, token, input, names);
                quote!(#krate::__private::Replayed::listing(&__PROGRAM, #rule, #lexemes))
            }
            None => quote!(#krate::__private::Replayed::scanning(&__PROGRAM, #rule, #input)),
        }
    }

    /// Whether `token` can still prove invalid while it is being taken.
    pub fn can_fail(&self, token: TokenId) -> bool {
        self.scanner.as_ref().is_some_and(|scanner| scanner.can_fail(token))
    }

    /// For `extern` tokens: takes the next one, which counts as `token`, and gives its value.
    /// `bound` are the author's bindings in scope.
    pub fn take_value(&self, token: TokenId, tokens: &TokenStream, bound: &[&str]) -> TokenStream {
        external::Taking { grammar: self.grammar, krate: self.krate, tokens, bound }.value(token)
    }
}

/// The type of an entry point's first argument.
pub fn input_type(signature: &Signature, krate: &TokenStream) -> TokenStream {
    match &signature.external {
        Some(token) => quote! {
            impl ::core::iter::IntoIterator<
                Item = (impl #krate::__private::Lexed<#token>, ::core::ops::Range<::core::primitive::usize>),
            >
        },
        None => quote!(&'input ::core::primitive::str),
    }
}

/// The type of a token's value; `None` if an expression of the author's gives it.
pub fn token_type(grammar: &Grammar, token: TokenId) -> Option<TokenStream> {
    match &grammar[token].pattern {
        Pattern::External { value: Some(_), .. } => None,
        Pattern::External { literal: None, .. } => Some(quote!(())),
        _ => Some(quote!(&'input ::core::primitive::str)),
    }
}
