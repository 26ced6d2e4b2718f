//! The functions of `mod __scan`.

use super::flow::Flow;
use super::states::{Writer, pattern};
use super::strategy::{Strategy, Way, switches_modes};
use ll1_grammar::lexicon::{ByteDfa, Edge};
use ll1_grammar::model::{Grammar, Pattern, TokenId};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// With more tokens there are too many places that take one to copy the quick path into each.
const MAX_TOKENS_TO_INLINE: usize = 24;

/// A name rarely meets a used slot in a table this sparse.
const SLOTS_PER_KEYWORD: usize = 8;

pub struct Functions<'a> {
    pub grammar: &'a Grammar,
    pub dfa: &'a ByteDfa,
    pub strategy: &'a Strategy,
    pub names: &'a [Ident],
}

/// `take_string` for `STRING`.
pub fn named(verb: &str, token: &Ident) -> Ident {
    format_ident!("{verb}_{}", token.to_string().to_ascii_lowercase())
}

/// In a debug build each inlined copy would add to the frame of a rule's function.
fn inline_in_release() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

impl Functions<'_> {
    pub fn all(&self) -> TokenStream {
        let inline = inline_in_release();
        let mut items = quote! {
            #inline
            pub fn take(scanner: &mut Scanner<'_>) {
                scanner.taken_end = scanner.end;
                advance(scanner, scanner.end);
            }

            #inline
            pub fn take_bytes(scanner: &mut Scanner<'_>, length: usize) {
                scanner.taken_end = scanner.start + length;
                advance(scanner, scanner.taken_end);
            }

            #inline
            pub fn begin(scanner: &mut Scanner<'_>) {
                advance(scanner, scanner.start);
            }
        };
        items.extend(if switches_modes(self.grammar) { self.by_mode() } else { self.one_mode() });
        for token in self.grammar.token_ids() {
            if let Way::Deferred(flow) = &self.strategy.ways[token.index()] {
                items.extend(self.deferred(token, flow));
            }
            if !self.dfa.keywords[token.index()].is_empty() {
                items.extend(self.keywords(token));
            }
        }
        items
    }

    fn by_mode(&self) -> TokenStream {
        let count = self.strategy.modes.len();
        let names: Vec<Ident> = (0..count).map(|mode| format_ident!("scan_mode_{mode}")).collect();
        let numbers = (1..count).map(Literal::usize_unsuffixed);
        let scans = names.iter().zip(&self.strategy.modes);
        let scans = scans.map(|(name, flow)| self.scan(name, flow, TokenStream::new()));
        let (main, others) = (&names[0], &names[1..]);
        quote! {
            fn advance(scanner: &mut Scanner<'_>, start: usize) {
                match scanner.enter_mode() {
                    #(#numbers => #others(scanner, start),)*
                    _ => #main(scanner, start),
                }
            }

            #(#scans)*
        }
    }

    fn one_mode(&self) -> TokenStream {
        let kinds = self.strategy.first_bytes.iter().map(|token| token.map_or(0, TokenId::index));
        let kinds: Vec<usize> = kinds.chain([0; 128]).collect();
        let table =
            match kinds.iter().map(|&kind| u8::try_from(kind).ok()).collect::<Option<Vec<_>>>() {
                Some(bytes) => {
                    let bytes = Literal::byte_string(&bytes);
                    quote!(&[u8; 256] = #bytes)
                }
                None => {
                    let kinds = kinds.into_iter().map(Literal::usize_unsuffixed);
                    quote!(&[u16; 256] = &[#(#kinds),*])
                }
            };
        let end = self.strategy.eager.then(|| quote!(scanner.end = start + 1;));
        let by_first_byte = quote! {
            if let Some(&byte) = bytes.get(start) {
                let kind = FIRST_BYTE[byte as usize];
                if kind != 0 {
                    scanner.next = kind as u16;
                    scanner.start = start;
                    #end
                    return;
                }
            }
        };
        let after_blank = self.after_one_blank().map(|test| {
            quote! {
                if #test {
                    let start = start + 1;
                    #by_first_byte
                    return scan(scanner, start);
                }
            }
        });
        let few = self.grammar.tokens.len() <= MAX_TOKENS_TO_INLINE;
        let inline = if few { inline_in_release() } else { quote!(#[inline(never)]) };
        let scan =
            self.scan(&format_ident!("scan"), &self.strategy.modes[0], by_first_byte.clone());
        quote! {
            /// The token that a byte alone tells of, or 0.
            const FIRST_BYTE: #table;

            #inline
            fn advance(scanner: &mut Scanner<'_>, start: usize) {
                let bytes = scanner.input.as_bytes();
                #by_first_byte
                #after_blank
                scan(scanner, start);
            }

            #scan
        }
    }

    /// The test for a space at `start` that is all of a skipped token.
    fn after_one_blank(&self) -> Option<TokenStream> {
        let states = &self.dfa.states;
        let first =
            states[self.dfa.starts[0]].edges.iter().find(|(_, bytes)| bytes.contains(&b' '));
        let &(Edge::To(blank), _) = first? else { return None };
        let skip = &self.grammar[states[blank].accepts?];
        if !skip.skip || skip.effect.is_some() {
            return None;
        }
        let mut more: Vec<u8> =
            states[blank].edges.iter().flat_map(|(_, bytes)| bytes).copied().collect();
        more.sort();
        let alone = (!more.is_empty()).then(|| {
            let more = pattern(&more);
            quote!(&&!::core::matches!(bytes.get(start + 1), Some(#more)))
        });
        Some(quote!(bytes.get(start) == Some(&b' ') #alone))
    }

    fn scan(&self, name: &Ident, flow: &Flow, by_first_byte: TokenStream) -> TokenStream {
        let give_up = quote!(return scanner.scan_by_table(start););
        let accept = |id: TokenId, end: TokenStream| {
            let (token, name) = (&self.grammar[id], &self.names[id.index()]);
            if token.effect.is_some() {
                give_up.clone()
            } else if token.skip {
                quote!(start = #end; continue 'token;)
            } else if self.dfa.keywords[id.index()].is_empty() {
                quote!(return scanner.found(token::#name, start, #end);)
            } else {
                let found = named("found", name);
                quote!(return #found(scanner, start, #end);)
            }
        };
        let writer =
            Writer { grammar: self.grammar, flow, accept: &accept, give_up: give_up.clone() };
        let end_of_input = &self.names[TokenId::END.index()];
        let states =
            writer.any_first_byte(quote!(return scanner.found(token::#end_of_input, at, at);));
        quote! {
            fn #name(scanner: &mut Scanner<'_>, mut start: usize) {
                let bytes = scanner.input.as_bytes();
                'token: loop {
                    #by_first_byte
                    let mut at = start;
                    #states
                }
            }
        }
    }

    fn deferred(&self, token: TokenId, flow: &Flow) -> TokenStream {
        let name = &self.names[token.index()];
        let (take, end_of, inline) =
            (named("match", name), named("end_of", name), inline_in_release());
        let accept = |_, end| quote!(return Some(#end););
        let writer =
            Writer { grammar: self.grammar, flow, accept: &accept, give_up: quote!(return None;) };
        let states = writer.known_first_byte();
        quote! {
            #inline
            pub fn #take(scanner: &mut Scanner<'_>) -> bool {
                let end = #end_of(scanner.input.as_bytes(), scanner.start);
                let Some(end) = end.or_else(|| scanner.end_by_table()) else { return false };
                scanner.taken_end = end;
                advance(scanner, end);
                true
            }

            #[inline]
            fn #end_of(bytes: &[u8], mut at: usize) -> Option<usize> {
                #states
            }
        }
    }

    fn keywords(&self, token: TokenId) -> TokenStream {
        let literals = &self.dfa.keywords[token.index()];
        let keywords = literals.iter().map(|&literal| {
            let (text, kind) = (self.grammar[literal].literal(), &self.names[literal.index()]);
            match self.grammar[literal].pattern {
                Pattern::Literal { ignore_case: true, .. } => {
                    quote!(runtime::Keyword::any_case(#text, token::#kind))
                }
                _ => quote!(runtime::Keyword::exact(#text, token::#kind)),
            }
        });
        let slots =
            Literal::usize_unsuffixed((literals.len() * SLOTS_PER_KEYWORD).next_power_of_two());
        let name = &self.names[token.index()];
        let found = named("found", name);
        quote! {
            #[inline]
            fn #found(scanner: &mut Scanner<'_>, start: usize, end: usize) {
                static KEYWORDS: runtime::Keywords<#slots> = runtime::Keywords::new(&[#(#keywords),*]);
                let kind = KEYWORDS.kind(scanner.input.as_bytes(), start, end, token::#name);
                scanner.found(kind, start, end);
            }
        }
    }
}
