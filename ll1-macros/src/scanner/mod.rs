//! Writes the scanner: its tables for the runtime, and its common paths as code.
//!
//! The code lives in a module of its own, where no name of the user's can shadow one of ours.

mod blanks;
mod flow;
mod functions;
mod names;
mod states;
mod strategy;

pub use functions::inline_in_release;
pub use names::{token_module, token_names, token_spelling};

use functions::{Functions, named};
use ll1_grammar::lexicon::{ByteDfa, Lexicon};
use ll1_grammar::model::{Effect, Grammar, TokenId};
use ll1_grammar::plan::Plan;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use strategy::{Strategy, Way, switches_modes};

/// In each method, `scanner` is a place that holds the runtime's `Scanner`.
pub struct ScannerCode<'a> {
    grammar: &'a Grammar,
    lexicon: &'a Lexicon,
    krate: &'a TokenStream,
    dfa: ByteDfa,
    strategy: Strategy,
    names: Vec<Ident>,
}

impl<'a> ScannerCode<'a> {
    pub fn new(
        grammar: &'a Grammar,
        lexicon: &'a Lexicon,
        plan: &Plan,
        krate: &'a TokenStream,
    ) -> ScannerCode<'a> {
        let dfa = lexicon.over_bytes(grammar);
        let strategy = Strategy::new(grammar, &dfa, plan);
        ScannerCode { grammar, lexicon, krate, dfa, strategy, names: token_names(grammar) }
    }

    /// `static __LEXICON`, `mod __scan` and `__token`.
    pub fn items(&self) -> TokenStream {
        let ScannerCode { grammar, krate, dfa, strategy, names, .. } = self;
        let tables = Literal::byte_string(self.lexicon.tables());
        let shown = grammar.tokens.iter().map(|token| &token.name);
        let callbacks = grammar.tokens.iter().filter_map(|token| match &token.effect {
            Some(Effect::Callback(path)) => Some(&path.tokens),
            _ => None,
        });
        let constants = names::constants(names);
        let functions = Functions { grammar, dfa, strategy, names }.all();
        quote! {
            static __LEXICON: #krate::__private::scan::Lexicon<'static> =
                #krate::__private::scan::Lexicon::new(#tables, &[#(#shown),*], &[#(#callbacks),*]);

            use __scan::token as __token;

            mod __scan {
                use ::core::option::Option::{self, None, Some};
                use #krate::__private::scan::{self as runtime, Scanner};

                pub mod token { #constants }

                #functions
            }
        }
    }

    /// A statement that moves a new scanner to the first token.
    pub fn begin(&self, scanner: &TokenStream) -> TokenStream {
        quote!(__scan::begin(&mut #scanner);)
    }

    /// An expression for the token after the one that `ahead` refers to.
    pub fn after(&self, scanner: &TokenStream, ahead: &TokenStream) -> TokenStream {
        if switches_modes(self.grammar) {
            quote!(#scanner.after(#ahead))
        } else {
            quote!(#scanner.after_by(#ahead, __scan::advance))
        }
    }

    /// Whether [`ScannerCode::take`] is a `bool` for this token, and not `()`.
    pub fn can_fail(&self, token: TokenId) -> bool {
        matches!(self.strategy.ways[token.index()], Way::Deferred(_))
    }

    /// An expression that takes the next token, which is `token` or one of its soft keywords.
    /// If it is `false` the text was no token after all, and nothing has changed.
    pub fn take(&self, token: TokenId, scanner: &TokenStream) -> TokenStream {
        match self.strategy.ways[token.index()] {
            Way::Byte => self.take_part(token, 1, scanner),
            Way::Scanned => quote!(__scan::take(&mut #scanner)),
            Way::Deferred(_) => {
                let take = named("match", &self.names[token.index()]);
                quote!(__scan::#take(&mut #scanner))
            }
        }
    }

    /// An expression of type `()` that takes the first `length` bytes of the next token.
    pub fn take_part(&self, _: TokenId, length: usize, scanner: &TokenStream) -> TokenStream {
        let length = Literal::usize_unsuffixed(length);
        quote!(__scan::take_bytes(&mut #scanner, #length))
    }
}
