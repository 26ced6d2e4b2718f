//! Writes the scanner: its tables for the runtime, and its common paths as code.
//!
//! The tables alone can scan any input, but code is quicker. For `NUM = "[0-9]+"`, the code is a
//! test of the first byte and one call that passes over digits. Whatever would be long or awkward
//! as code *gives up*, which means that it hands the token to the tables.
//!
//! [`strategy`] decides how each token is scanned. [`flow`] shapes a part of the automaton into
//! loops and blocks, and [`states`] writes those as Rust. [`advance`] and [`take`] write the
//! functions that rules call, and [`in_place`] those for contextual tokens. The code lives in a
//! module of its own, where no name of the user's can shadow one of ours.

mod advance;
mod blanks;
mod flow;
mod in_place;
mod names;
mod short_tokens;
mod states;
mod strategy;
mod take;

pub use names::{token_module, token_names, token_spelling};

use crate::source::slice_type;
use ll1_lexicon::{ByteAutomata, ByteDfa, Lexicon};
use ll1_model::{Effect, RuleId};
use ll1_plan::program::{Program, ProspectId};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use strategy::{Layout, Strategy};

/// An attribute that inlines a function only in optimised code. In a debug build, each inlined copy
/// would add to the frame of a rule's function.
pub fn inline_in_release() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// The path of the runtime's type for a strict parser's tokens, within `__private`.
pub fn scanner_type(program: &Program) -> TokenStream {
    if program.guide.is_some() { quote!(Guided) } else { quote!(scan::Scanner) }
}

/// Writes one grammar's scanner. In each method, `scanner` is an expression for the place that
/// holds the runtime's `Scanner`.
pub struct ScannerCode<'a> {
    program: &'a Program,
    lexicon: &'a Lexicon,
    krate: &'a TokenStream,
    automata: ByteAutomata<'a>,
    dfa: ByteDfa,
    strategy: Strategy,
    names: Vec<Ident>,
}

impl<'a> ScannerCode<'a> {
    pub fn new(
        program: &'a Program,
        lexicon: &'a Lexicon,
        krate: &'a TokenStream,
    ) -> ScannerCode<'a> {
        let automata = lexicon.over_bytes(&program.tokens, program.guide.is_some());
        let dfa = automata.general();
        let strategy = Strategy::new(program, &dfa);
        ScannerCode {
            program,
            lexicon,
            krate,
            automata,
            dfa,
            strategy,
            names: token_names(program),
        }
    }

    /// `static __LEXICON`, `mod __scan` and `__token`.
    pub fn items(&self) -> TokenStream {
        let ScannerCode { program, krate, names, .. } = self;
        let tables = Literal::byte_string(self.lexicon.tables());
        let shown = program.tokens.iter().map(|token| &token.name);
        let callbacks = program.tokens.iter().filter_map(|token| match &token.effect {
            Some(Effect::Callback(path)) => Some(&path.tokens),
            _ => None,
        });
        let (scanner, slice) = (scanner_type(program), slice_type(program));
        let encoding = if program.header.bytes { quote!(Bytes) } else { quote!(Utf8) };
        let constants = names::constants(names);
        let (taking, advancing) = (self.taking(), self.advancing());
        quote! {
            static __LEXICON: #krate::__private::scan::Lexicon<'static> =
                #krate::__private::scan::Lexicon::new(#tables, &[#(#shown),*], #krate::__private::scan::Callbacks::#encoding(__scan::Callbacks::ALL));

            // Named out here, where the author's paths are in scope.
            impl __scan::Callbacks {
                const ALL: &'static [#krate::__private::scan::Callback<#slice>] = &[#(#callbacks),*];
            }

            use __scan::token as __token;

            mod __scan {
                use ::core::option::Option::{self, None, Some};
                use #krate::__private::{scan as runtime, #scanner as Scanner};

                pub use runtime::NO_BYTE;

                pub mod token { #constants }

                pub struct Callbacks;

                #taking #advancing
            }
        }
    }

    /// Whether the scanner alone can tell that an input is incomplete, given what its error expects.
    pub fn tells_incomplete(&self) -> bool {
        let Program { guide, aliases, tokens, .. } = self.program;
        guide.is_none() && aliases.is_empty() && self.lexicon.falls_back_alike(tokens)
    }

    /// Whether a prefix of `rule` never reads past the first line feed.
    pub fn stops_at_line_end(&self, rule: RuleId) -> bool {
        let ends = self.lexicon.line_ends(&self.program.tokens);
        ends.is_some_and(|ends| !ends.is_empty() && self.program.stops_at(rule, &ends))
    }

    /// Within `mod __scan`: an expression for the bytes of the input.
    fn bytes(&self) -> TokenStream {
        if self.program.header.bytes {
            quote!(scanner.bytes())
        } else {
            quote!(scanner.input.as_bytes())
        }
    }

    /// A statement that moves a new scanner to the first token.
    pub fn begin(&self, scanner: &TokenStream) -> TokenStream {
        quote!(__scan::begin(&mut #scanner);)
    }

    /// Statements that tell a guided scanner what can come after the token that is taken next.
    pub fn guide(
        &self,
        prospect: Option<ProspectId>,
        scanner: &TokenStream,
    ) -> Option<TokenStream> {
        let (guide, prospect) = self.program.guide.as_ref().zip(prospect)?;
        let minds_gap = guide.prospects[prospect.0].minds_gap;
        let gap = guide.forbids_skips.then(|| quote!(#scanner.mind_gap(#minds_gap);));
        let prospect = Literal::usize_unsuffixed(prospect.0);
        Some(if guide.foresees {
            quote!(#scanner.expect_as_foreseen(#prospect, #minds_gap, &__PARSE_TABLE);)
        } else {
            quote!(#gap #scanner.expect(#prospect);)
        })
    }

    /// An expression for the token after the one that `ahead` refers to.
    pub fn after(&self, scanner: &TokenStream, ahead: &TokenStream) -> TokenStream {
        if self.program.guide.is_some() {
            quote!(#scanner.after(#ahead, &__PARSE_TABLE))
        } else if let Layout::Modes(_) = self.strategy.layout {
            quote!(#scanner.after(#ahead))
        } else {
            quote!(#scanner.after_by(#ahead, __scan::advance))
        }
    }
}
