//! Where a parser's tokens come from: its own scanner, or another lexer.

mod external;
mod next_token;
mod patterns;

use crate::rust::borrowing_input;
use crate::scanner::{ScannerCode, scanner_type, token_module, token_names};
use crate::signature::Signature;
use ll1_lexicon::Lexicon;
use ll1_model::{Pattern, RuleId, TokenId};
use ll1_plan::program::{Encoding, ExactErrors, Input, Program};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub struct Source<'a> {
    program: &'a Program,
    krate: &'a TokenStream,
    /// `None` for `extern` tokens.
    pub scanner: Option<ScannerCode<'a>>,
    /// By token: the name of its constant in `mod __token`.
    pub names: Vec<Ident>,
    /// Whether a guard, or the rest after a prefix, needs to know where any token has ended.
    pub records_ends: bool,
}

impl<'a> Source<'a> {
    pub fn new(
        program: &'a Program,
        lexicon: Option<&'a Lexicon>,
        krate: &'a TokenStream,
    ) -> Source<'a> {
        let scanner = lexicon.map(|lexicon| ScannerCode::new(program, lexicon, krate));
        let records_ends = program.minds_gaps || program.prefix_rules().next().is_some();
        Source { program, krate, scanner, names: token_names(program), records_ends }
    }

    pub fn items(&self) -> TokenStream {
        self.scanner.as_ref().map_or_else(|| token_module(self.program), ScannerCode::items)
    }

    /// The type of a strict parser's `tokens`, in a function's signature.
    pub fn ty(&self, signature: &Signature) -> TokenStream {
        let krate = self.krate;
        let keeps_kinds = self.program.errors == ExactErrors::ByEngine;
        match &signature.external {
            Some(token) => quote! {
                #krate::__private::External<
                    #token,
                    impl ::core::iter::Iterator<Item = #krate::__private::Lexeme<#token>>,
                    #keeps_kinds,
                >
            },
            None => {
                let scanner = scanner_type(self.program);
                quote!(#krate::__private::#scanner<'input>)
            }
        }
    }

    /// Those `tokens`, made from the `input` of the entry point of `rule`.
    pub fn open(&self, signature: &Signature, input: &Ident, rule: RuleId) -> TokenStream {
        let (krate, rule) = (self.krate, rule.index());
        match &signature.external {
            Some(token) => {
                let lexemes = external::lexemes(self.program, krate, token, input, &self.names);
                quote!(#krate::__private::External::new(#lexemes))
            }
            None if self.program.guide.is_some() => {
                quote!(#krate::__private::Guided::new(#input, &__LEXICON, &__GUIDE, #rule))
            }
            None => quote!(#krate::__private::scan::Scanner::new(#input, &__LEXICON)),
        }
    }

    /// The same for the functions that replay a repaired parse of `rule`.
    pub fn open_replayed(&self, signature: &Signature, input: &Ident, rule: RuleId) -> TokenStream {
        let (krate, rule) = (self.krate, rule.index());
        match &signature.external {
            Some(token) => {
                let lexemes = external::lexemes(self.program, krate, token, input, &self.names);
                quote!(#krate::__private::Replayed::listing(&__PARSE_TABLE, #rule, #lexemes))
            }
            None => quote!(#krate::__private::Replayed::scanning(&__PARSE_TABLE, #rule, #input)),
        }
    }

    /// Whether `token` can still prove invalid while it is being taken.
    pub fn can_fail(&self, token: TokenId) -> bool {
        self.scanner.as_ref().is_some_and(|scanner| scanner.can_fail(token))
    }

    /// For `extern` tokens: takes the next one, which counts as `token`, and gives its value.
    /// `bound` are the author's bindings in scope.
    pub fn take_value(&self, token: TokenId, tokens: &TokenStream, bound: &[&str]) -> TokenStream {
        external::Taking { program: self.program, krate: self.krate, tokens, bound }.value(token)
    }
}

/// `str` or `[u8]`, for a grammar with a scanner.
pub fn slice_type(program: &Program) -> TokenStream {
    match program.input {
        Input::Scanned(Encoding::Bytes) => quote!([::core::primitive::u8]),
        _ => quote!(::core::primitive::str),
    }
}

/// The name of a method of the runtime that gives a `str`, or of its twin for a grammar with `#[bytes]`.
pub fn slice_method(program: &Program, name: &str) -> Ident {
    let suffix =
        if matches!(program.input, Input::Scanned(Encoding::Bytes)) { "_bytes" } else { "" };
    format_ident!("{name}{suffix}")
}

/// The type of a piece of a scanned input.
fn piece_type(program: &Program) -> TokenStream {
    let slice = slice_type(program);
    quote!(&'input #slice)
}

/// The type of an entry point's first argument.
pub fn input_type(program: &Program, krate: &TokenStream) -> TokenStream {
    match external_item(program, krate) {
        Some(item) => quote!(impl ::core::iter::IntoIterator<Item = #item>),
        None => piece_type(program),
    }
}

/// The type of what another lexer yields, if the tokens come from one.
pub fn external_item(program: &Program, krate: &TokenStream) -> Option<TokenStream> {
    let token = borrowing_input(program.external_token()?.tokens.clone());
    Some(
        quote!((impl #krate::__private::Lexed<#token>, ::core::ops::Range<::core::primitive::usize>)),
    )
}

/// The type of a token's value. It is `None` if an expression of the author's gives the value.
pub fn token_type(program: &Program, token: TokenId) -> Option<TokenStream> {
    match (&program.input, &program[token].pattern) {
        (Input::Scanned(_), _) => Some(piece_type(program)),
        (Input::External(_), Pattern::External { value: Some(_), .. }) => None,
        (Input::External(_), Pattern::External { literal: None, .. }) => Some(quote!(())),
        (Input::External(_), _) => Some(quote!(&'input ::core::primitive::str)),
    }
}
