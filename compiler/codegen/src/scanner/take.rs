//! Writes the functions of `mod __scan` that take a token, and the calls that rules make to them.
//!
//! Taking a token moves the scanner past it and finds the next one. How much that costs depends on
//! its [`Matching`]: JSON's `[` becomes `pass_byte`, a string that is known only by its quote
//! becomes `match_string`, and a token that was scanned in full becomes `take`.

use super::flow::Flow;
use super::names::named;
use super::states::{FlowWriter, pattern};
use super::strategy::{Layout, Matching};
use super::{ScannerCode, inline_in_release};
use ll1_lexicon::WIDE;
use ll1_model::{TokenId, TokenSet};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

impl ScannerCode<'_> {
    /// Whether rules tell the next token by the scanner's `first_byte`, and not by its kind.
    pub fn goes_by_first_byte(&self) -> bool {
        matches!(self.strategy.layout, Layout::FirstBytes { .. })
    }

    /// A pattern for the first bytes of `tokens`, which is not empty.
    pub fn first_bytes(&self, tokens: &TokenSet) -> TokenStream {
        let starts_one = |&byte: &u8| {
            self.strategy.first_bytes[usize::from(byte)].is_some_and(|token| tokens.contains(token))
        };
        let bytes: Vec<u8> = (0..WIDE).filter(starts_one).collect();
        let mut parts = Vec::new();
        if !bytes.is_empty() {
            parts.push(pattern(&bytes));
        }
        if tokens.contains(TokenId::END) {
            parts.push(quote!(__scan::NO_BYTE));
        }
        quote!(#(#parts)|*)
    }

    /// Whether [`ScannerCode::take`] is a `bool` for this token, and not `()`.
    pub fn can_fail(&self, token: TokenId) -> bool {
        matches!(self.strategy.matchings[token.index()], Matching::Deferred(_))
    }

    /// An expression that takes the next token, which is `token` or one of its soft keywords.
    /// If it is `false` the text was no token after all, and nothing has changed. Where the token
    /// ended may go unrecorded, unless that `is_read` later.
    pub fn take(&self, token: TokenId, is_read: bool, scanner: &TokenStream) -> TokenStream {
        match self.strategy.matchings[token.index()] {
            Matching::Byte if !is_read => quote!(__scan::pass_byte(&mut #scanner)),
            Matching::Byte => self.take_part(1, scanner),
            Matching::Scanned => quote!(__scan::take(&mut #scanner)),
            Matching::Deferred(_) => {
                let take = named("match", &self.names[token.index()]);
                quote!(__scan::#take(&mut #scanner))
            }
        }
    }

    /// An expression of type `()` that takes the first `length` bytes of the next token.
    pub fn take_part(&self, length: usize, scanner: &TokenStream) -> TokenStream {
        let length = Literal::usize_unsuffixed(length);
        quote!(__scan::take_bytes(&mut #scanner, #length))
    }

    /// As [`ScannerCode::take`], for the last token of a prefix. It does not scan the next.
    pub fn take_last(&self, token: TokenId, scanner: &TokenStream) -> TokenStream {
        match self.strategy.matchings[token.index()] {
            Matching::Byte => self.take_last_part(1, scanner),
            Matching::Scanned => quote!(__scan::take_last(&mut #scanner)),
            Matching::Deferred(_) => {
                let take = named("last", &self.names[token.index()]);
                quote!(__scan::#take(&mut #scanner))
            }
        }
    }

    pub fn take_last_part(&self, length: usize, scanner: &TokenStream) -> TokenStream {
        let length = Literal::usize_unsuffixed(length);
        quote!(__scan::take_last_bytes(&mut #scanner, #length))
    }

    fn has_prefixes(&self) -> bool {
        self.program.prefix_rules().next().is_some()
    }

    pub(super) fn taking(&self) -> TokenStream {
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
            pub fn pass_byte(scanner: &mut Scanner<'_>) {
                advance(scanner, scanner.start + 1);
            }

            #inline
            pub fn begin(scanner: &mut Scanner<'_>) {
                advance(scanner, scanner.start);
            }
        };
        if self.has_prefixes() {
            items.extend(quote! {
                #inline
                pub fn take_last(scanner: &mut Scanner<'_>) {
                    let end = scanner.end;
                    scanner.stop_at(end);
                }

                #inline
                pub fn take_last_bytes(scanner: &mut Scanner<'_>, length: usize) {
                    let end = scanner.start + length;
                    scanner.stop_at(end);
                }
            });
        }
        for token in self.program.token_ids() {
            if let Matching::Deferred(flow) = &self.strategy.matchings[token.index()] {
                items.extend(self.deferred(token, flow));
            }
        }
        items
    }

    /// The functions that match and take a token of which only the first byte has been seen.
    fn deferred(&self, token: TokenId, flow: &Flow) -> TokenStream {
        let input = self.bytes();
        let name = &self.names[token.index()];
        let (take, end_of, inline) =
            (named("match", name), named("end_of", name), inline_in_release());
        let accept = |_, end| quote!(return Some(#end););
        let writer = FlowWriter {
            program: self.program,
            flow,
            accept: &accept,
            give_up: quote!(return None;),
        };
        let states = writer.known_first_byte();
        let matching = |name: Ident, go_on: TokenStream| {
            quote! {
                #inline
                pub fn #name(scanner: &mut Scanner<'_>) -> bool {
                    let end = match #end_of(#input, scanner.start) {
                        Some(end) => end,
                        None => match scanner.aside(Scanner::end_by_table) {
                            Some(end) => end,
                            None => return false,
                        },
                    };
                    #go_on
                    true
                }
            }
        };
        let take = matching(take, quote!(scanner.taken_end = end; advance(scanner, end);));
        let last = self
            .has_prefixes()
            .then(|| matching(named("last", name), quote!(scanner.stop_at(end);)));
        quote! {
            #take
            #last

            #inline
            fn #end_of(bytes: &[u8], mut at: usize) -> Option<usize> {
                #states
            }
        }
    }
}
