//! The functions of `mod __scan`.

use super::blanks::Blanks;
use super::flow::Flow;
use super::states::Writer;
use super::strategy::{Strategy, Way, switches_modes};
use ll1_grammar::lexicon::ByteDfa;
use ll1_grammar::model::{Effect, Grammar, Pattern, Token, TokenId};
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
pub fn inline_in_release() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// Every way through it meets at the same two stores, so the rule that it is inlined into keeps the
/// token in registers.
fn inlined_advance(blanks: Option<&Blanks>) -> TokenStream {
    let inline = inline_in_release();
    let past_blanks = blanks.map(Blanks::pass_run).map(|run| {
        quote! {
            if bytes.get(start) == Some(&b' ') && known_at(bytes, start + 1) != 0 {
                start += 1;
            } else {
                #run
            }
            kind = known_at(bytes, start);
        }
    });
    quote! {
        #inline
        fn known_at(bytes: &[u8], at: usize) -> u16 {
            match bytes.get(at) {
                Some(&byte) => FIRST_BYTE[byte as usize] as u16,
                None => 0,
            }
        }

        #inline
        pub fn advance(scanner: &mut Scanner<'_>, mut start: usize) {
            let bytes = scanner.input.as_bytes();
            let mut kind = known_at(bytes, start);
            if kind == 0 {
                #past_blanks
                if kind == 0 {
                    ::core::hint::cold_path();
                    scan(scanner, start);
                    (kind, start) = (scanner.next, scanner.start);
                }
            }
            scanner.next = kind;
            scanner.start = start;
        }
    }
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
        let blanks = Blanks::new(self.grammar, self.dfa, self.strategy);
        let advance = if self.is_all_first_bytes() {
            inlined_advance(blanks.as_ref())
        } else {
            let (past_blanks, common) = (blanks.as_ref().map(Blanks::pass), self.common());
            quote! {
                #[inline(never)]
                pub fn advance(scanner: &mut Scanner<'_>, mut start: usize) {
                    let bytes = scanner.input.as_bytes();
                    #past_blanks
                    #by_first_byte
                    #common
                }
            }
        };
        let scan = self.scan(&format_ident!("scan"), &self.strategy.modes[0], by_first_byte);
        quote! {
            /// The token that a byte alone tells of, or 0.
            const FIRST_BYTE: #table;

            #advance

            #[inline(never)]
            #scan
        }
    }

    /// Whether there are few tokens, each known by its first byte.
    fn is_all_first_bytes(&self) -> bool {
        let (tokens, ways) = (&self.grammar.tokens, &self.strategy.ways);
        let is_known = |(token, way): (&Token, &Way)| token.skip || !matches!(way, Way::Scanned);
        !self.strategy.eager
            && tokens.len() <= MAX_TOKENS_TO_INLINE
            && tokens.iter().zip(ways).skip(1).all(is_known)
    }

    /// The common tokens, apart from `scan`, whose many states make it slow to enter.
    fn common(&self) -> TokenStream {
        let give_up = quote!(return scan(scanner, start););
        let accept = |id: TokenId, end| match &self.grammar[id] {
            token if token.skip || token.effect.is_some() => give_up.clone(),
            _ => self.found(id, &end),
        };
        let flow = &self.strategy.common;
        let writer =
            Writer { grammar: self.grammar, flow, accept: &accept, give_up: give_up.clone() };
        let states = writer.any_first_byte(self.found(TokenId::END, &quote!(at)));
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

    fn scan(&self, name: &Ident, flow: &Flow, by_first_byte: TokenStream) -> TokenStream {
        let give_up = quote!(return scanner.scan_by_table(start););
        let accept = |id: TokenId, end: TokenStream| {
            let token = &self.grammar[id];
            let (call, end) = match token.effect {
                None => (None, end),
                Some(Effect::Callback(_)) => {
                    let calls = |token: &&Token| matches!(token.effect, Some(Effect::Callback(_)));
                    let number = self.grammar.tokens[..id.index()].iter().filter(calls).count();
                    let number = Literal::usize_unsuffixed(number);
                    let call = quote!(scanner.call_back(#number, start, #end));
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
        let writer =
            Writer { grammar: self.grammar, flow, accept: &accept, give_up: give_up.clone() };
        let states = writer.any_first_byte(self.found(TokenId::END, &quote!(at)));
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
                let end = match #end_of(scanner.input.as_bytes(), scanner.start) {
                    Some(end) => end,
                    None => match scanner.end_by_table() {
                        Some(end) => end,
                        None => return false,
                    },
                };
                scanner.taken_end = end;
                advance(scanner, end);
                true
            }

            #inline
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
        let (found, inline) = (named("found", name), inline_in_release());
        quote! {
            #inline
            fn #found(scanner: &mut Scanner<'_>, start: usize, end: usize) {
                static KEYWORDS: runtime::Keywords<#slots> = runtime::Keywords::new(&[#(#keywords),*]);
                let kind = KEYWORDS.kind(scanner.input.as_bytes(), start, end, token::#name);
                scanner.found(kind, start, end);
            }
        }
    }
}
