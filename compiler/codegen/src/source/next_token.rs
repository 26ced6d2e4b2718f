//! How generated code tests the next token: by its kind, or by its first byte where that tells.

use super::Source;
use crate::names::local;
use crate::scanner::ScannerCode;
use ll1_model::{TokenId, TokenSet};
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// A larger set of tokens is written with ranges.
const MAX_LISTED: usize = 8;

impl<'a> Source<'a> {
    /// The kind of `token`. Text that is no token has a kind without a name.
    pub fn kind(&self, token: TokenId) -> TokenStream {
        match self.names.get(token.index()) {
            Some(name) => quote!(__token::#name),
            None => Literal::usize_unsuffixed(token.index()).into_token_stream(),
        }
    }

    /// The scanner, if rules tell the next token by its first byte.
    fn by_first_byte(&self) -> Option<&ScannerCode<'a>> {
        self.scanner.as_ref().filter(|scanner| scanner.goes_by_first_byte())
    }

    /// What a choice looks at.
    pub fn next(&self) -> TokenStream {
        let p = local("p");
        match self.by_first_byte() {
            Some(_) => quote!(#p.tokens.first_byte),
            None => quote!(#p.tokens.next),
        }
    }

    /// A condition: the next token is none of `tokens`.
    pub fn next_is_not(&self, tokens: &TokenSet) -> TokenStream {
        let (next, pattern) = (self.next(), self.pattern(tokens));
        let is_operator =
            |tree: TokenTree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() != ':');
        if pattern.clone().into_iter().any(is_operator) {
            quote!(!::core::matches!(#next, #pattern))
        } else {
            quote!(#next != #pattern)
        }
    }

    /// A pattern that [`Source::next`] fits before one of `tokens`, which is not empty.
    pub fn pattern(&self, tokens: &TokenSet) -> TokenStream {
        if let Some(scanner) = self.by_first_byte() {
            return scanner.first_bytes(tokens);
        }
        let mut ranges: Vec<(TokenId, TokenId)> = Vec::new();
        let joins = tokens.len() > MAX_LISTED;
        for token in tokens.iter() {
            match ranges.last_mut() {
                Some((_, last)) if joins && last.index() + 1 == token.index() => *last = token,
                _ => ranges.push((token, token)),
            }
        }
        let ranges = ranges.into_iter().map(|(first, last)| {
            let (from, to) = (self.kind(first), self.kind(last));
            if first == last { from } else { quote!(#from..=#to) }
        });
        quote!(#(#ranges)|*)
    }
}
