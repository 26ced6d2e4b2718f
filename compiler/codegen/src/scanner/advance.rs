//! Writes the functions of `mod __scan` that find the next token.
//!
//! Every scanner has an `advance(scanner, start)`, which passes over skipped text and stores what
//! the rules need to know of the token after it. Its body depends on the [`Layout`]: for JSON it
//! only finds the first byte, while for Lua it tries blanks, short tokens and names before it calls
//! `scan`, which has the rest of the automaton.

use super::blanks::Blanks;
use super::flow::Flow;
use super::names::named;
use super::states::{FlowWriter, pattern};
use super::strategy::Layout;
use super::{ScannerCode, inline_in_release};
use crate::source::slice_method;
use ll1_lexicon::WIDE;
use ll1_model::{Effect, Pattern, Token, TokenId};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// A name rarely meets a used slot in a table this sparse.
const SLOTS_PER_KEYWORD: usize = 8;

impl ScannerCode<'_> {
    /// `advance`, and all that it calls.
    pub(super) fn advancing(&self) -> TokenStream {
        let blanks = || Blanks::new(self.program, &self.dfa, &self.strategy);
        let mut items = match &self.strategy.layout {
            Layout::FirstBytes { gaps, rest } => self.by_first_byte(blanks(), gaps.clone(), rest),
            Layout::Mixed { short, common, rest } => {
                let (table, functions) = (short.constant(), self.mixed(blanks(), common, rest));
                quote!(#table #functions)
            }
            Layout::Modes(flows) => self.by_mode(flows),
        };
        for token in self.program.token_ids() {
            if !self.dfa.keywords[token.index()].is_empty() {
                items.extend(self.keywords(token));
            }
        }
        items
    }

    /// The functions for [`Layout::FirstBytes`]. Its `advance` is inlined, so that a rule keeps the
    /// next byte and its place in registers.
    fn by_first_byte(&self, blanks: Option<Blanks>, mut gaps: Vec<u8>, rest: &Flow) -> TokenStream {
        let input = self.bytes();
        let inline = inline_in_release();
        if let Some(blanks) = &blanks {
            gaps.extend(&blanks.others);
        }
        // If no token starts with a control character or a space, they can all count as gaps.
        // One comparison then finds most gaps.
        if self.strategy.first_bytes[..=usize::from(b' ')].iter().all(Option::is_none) {
            gaps.extend(0..=b' ');
        }
        let gaps: Vec<u8> = (0..=WIDE).filter(|byte| gaps.contains(byte)).collect();
        let is_gap = if gaps.is_empty() {
            quote!(false)
        } else {
            let gaps = pattern(&gaps);
            quote!(::core::matches!(bytes.get(at), Some(#gaps)))
        };
        let past_blanks = blanks.map(|blanks| blanks.run()).map(|run| {
            quote! {
                let bytes = #input;
                if bytes[start] == b' ' && !is_gap(bytes, start + 1) {
                    return start + 1;
                }
                let mut at = start;
                #run
                if !is_gap(bytes, at) {
                    return at;
                }
            }
        });
        let at_token = quote! {
            if !is_gap(bytes, start) {
                scanner.start = start;
                return;
            }
        };
        let scan = self.scan(&format_ident!("scan"), rest, &at_token);
        quote! {
            #inline
            pub fn advance(scanner: &mut Scanner<'_>, mut start: usize) {
                let bytes = #input;
                let mut byte = runtime::byte_at(bytes, start);
                if is_gap(bytes, start) {
                    start = after_gap(scanner, start);
                    byte = runtime::byte_at(bytes, start);
                }
                scanner.first_byte = byte;
                scanner.start = start;
            }

            /// Whether skipped text may start or go on at `at`. No token starts there then.
            #inline
            fn is_gap(bytes: &[u8], at: usize) -> bool {
                #is_gap
            }

            #inline
            fn after_gap(scanner: &mut Scanner<'_>, start: usize) -> usize {
                #past_blanks
                ::core::hint::cold_path();
                scanner.aside(|scanner| scan(scanner, start));
                scanner.start
            }

            #[inline(never)]
            #scan
        }
    }

    /// The functions for [`Layout::Mixed`]. The common tokens are in `advance` and not in `scan`,
    /// whose many states make it slow to enter.
    fn mixed(&self, blanks: Option<Blanks>, common: &Flow, rest: &Flow) -> TokenStream {
        let input = self.bytes();
        let past_blanks = blanks.as_ref().map(Blanks::pass);
        let short = quote! {
            if let Some((kind, end)) = SHORT_TOKENS.at(bytes, start) {
                return scanner.found(kind, start, end);
            }
        };
        let give_up = quote!(return scan(scanner, start););
        let accept = |id: TokenId, end| match &self.program[id] {
            token if token.skip || token.effect.is_some() => give_up.clone(),
            _ => self.found(id, &end),
        };
        let common = self.states(common, &accept, &give_up);
        let (to_in_place, in_place) = (self.to_in_place(), self.in_place());
        let scan = self.scan(&format_ident!("scan"), rest, &quote!(#to_in_place #short));
        let gap = self.guided_tests();
        quote! {
            #[inline(never)]
            pub fn advance(scanner: &mut Scanner<'_>, mut start: usize) {
                #gap
                let bytes = #input;
                #past_blanks
                #short
                #common
            }

            #in_place

            #[inline(never)]
            #scan
        }
    }

    /// Hands to the tables what the code here does not see: the start of a line, and a gap that
    /// `#[no_skip]` may forbid.
    fn guided_tests(&self) -> TokenStream {
        let input = self.bytes();
        let mut tests = Vec::new();
        if self.program.newline().is_some() {
            tests.push(quote!(!scanner.go_on_in_line()));
        }
        if let Some(guide) = self.program.guide.as_ref().filter(|guide| guide.forbids_skips) {
            let (mut bytes, hard) = (self.automata.skip_bytes(), self.automata.hard_bytes());
            bytes.retain(|byte| !hard.contains(byte));
            if guide.foresees || matches!(self.strategy.layout, Layout::Modes(_)) {
                tests.push(quote!(scanner.minds_gap));
            } else if !bytes.is_empty() {
                let bytes = pattern(&bytes);
                let starts_skip = quote!(::core::matches!(#input.get(start), Some(#bytes)));
                tests.push(quote!(scanner.minds_gap && #starts_skip));
            }
        }
        quote!(#(if #tests { return scanner.scan_by_table(start); })*)
    }

    fn by_mode(&self, flows: &[Flow]) -> TokenStream {
        let names: Vec<Ident> =
            (0..flows.len()).map(|mode| format_ident!("scan_mode_{mode}")).collect();
        let numbers = (1..flows.len()).map(Literal::usize_unsuffixed);
        let scans = names.iter().zip(flows);
        let scans = scans.map(|(name, flow)| self.scan(name, flow, &TokenStream::new()));
        let (main, others, gap) = (&names[0], &names[1..], self.guided_tests());
        quote! {
            pub fn advance(scanner: &mut Scanner<'_>, start: usize) {
                #gap
                match scanner.enter_mode() {
                    #(#numbers => #others(scanner, start),)*
                    _ => #main(scanner, start),
                }
            }

            #(#scans)*
        }
    }

    /// A function that finds any token. `lookup` is code that returns early with the tokens that
    /// `flow` leaves out.
    fn scan(&self, name: &Ident, flow: &Flow, lookup: &TokenStream) -> TokenStream {
        let input = self.bytes();
        let give_up = quote!(return scanner.scan_by_table(start););
        let accept = |id: TokenId, end: TokenStream| {
            let token = &self.program[id];
            let (call, end) = match token.effect {
                None => (None, end),
                // The text that a callback adds may end a line.
                Some(_) if token.skip && self.program.newline().is_some() => {
                    return give_up.clone();
                }
                Some(Effect::Callback(_)) => {
                    let calls = |token: &&Token| matches!(token.effect, Some(Effect::Callback(_)));
                    let number = self.program.tokens[..id.index()].iter().filter(calls).count();
                    let number = Literal::usize_unsuffixed(number);
                    let call_back = slice_method(self.program, "call_back");
                    let call = quote!(scanner.#call_back(Callbacks::ALL[#number], start, #end));
                    (Some(quote!(let Some(end) = #call else { #give_up };)), quote!(end))
                }
                Some(_) => return give_up.clone(),
            };
            if token.skip {
                quote!(#call start = #end; continue 'token;)
            } else {
                let found = self.found(id, &end);
                quote!(#call #found)
            }
        };
        let states = self.states(flow, &accept, &give_up);
        quote! {
            fn #name(scanner: &mut Scanner<'_>, mut start: usize) {
                let bytes = #input;
                'token: loop {
                    #lookup
                    #states
                }
            }
        }
    }

    fn states(
        &self,
        flow: &Flow,
        accept: &dyn Fn(TokenId, TokenStream) -> TokenStream,
        give_up: &TokenStream,
    ) -> TokenStream {
        let writer = FlowWriter { program: self.program, flow, accept, give_up: give_up.clone() };
        // With `indent`, the end of input ends a line.
        let at_end = match self.program.newline() {
            Some(_) => give_up.clone(),
            None => self.found(TokenId::END, &quote!(at)),
        };
        let states = writer.any_first_byte(at_end);
        quote!(let mut at = start; #states)
    }

    /// The statement for a token that goes from `start` to `end`.
    fn found(&self, token: TokenId, end: &TokenStream) -> TokenStream {
        let name = &self.names[token.index()];
        if self.dfa.keywords[token.index()].is_empty() {
            return quote!(return scanner.found(token::#name, start, #end););
        }
        let found = named("found", name);
        quote!(return #found(scanner, start, #end);)
    }

    /// A function that looks a match of `token` up among the keywords that it also matches.
    fn keywords(&self, token: TokenId) -> TokenStream {
        let input = self.bytes();
        let literals = &self.dfa.keywords[token.index()];
        let keywords = literals.iter().map(|&literal| {
            let (text, kind) = (self.program[literal].literal(), &self.names[literal.index()]);
            match self.program[literal].pattern {
                Pattern::Literal { ignore_case: true, .. } => {
                    quote!(runtime::Keyword::any_case(#text, token::#kind))
                }
                _ => quote!(runtime::Keyword::exact(#text, token::#kind)),
            }
        });
        let slots =
            Literal::usize_unsuffixed((literals.len() * SLOTS_PER_KEYWORD).next_power_of_two());
        let name = &self.names[token.index()];
        let (found, inline) = (named("found", name), inline_in_release());
        quote! {
            #inline
            fn #found(scanner: &mut Scanner<'_>, start: usize, end: usize) {
                static KEYWORDS: runtime::Keywords<#slots> = runtime::Keywords::new(&[#(#keywords),*]);
                let kind = KEYWORDS.kind(#input, start, end, token::#name);
                scanner.found(kind, start, end);
            }
        }
    }
}
