//! Takes one token.

use super::blocks::{Emitter, Known};
use crate::names::local;
use ll1_grammar::model::{TokenId, TokenSet};
use ll1_grammar::plan::Slot;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub fn token(&mut self, token: TokenId, out: Slot, known: Option<Known<'_>>) -> TokenStream {
        let (cx, p) = (self.cx, &self.cx.p);
        let tokens = quote!(#p.tokens);
        let accepted = cx.grammar.with_soft_keywords(&TokenSet::of(token));
        let is_known = known.is_some_and(|known| known.tokens.is_subset(&accepted));
        let stop = match known.and_then(|known| known.missing) {
            Some(note) => {
                let note = Literal::usize_unsuffixed(note.0);
                quote!(#p.expected_any(#note))
            }
            None => {
                let kind = cx.kind(token);
                quote!(#p.expected(#kind))
            }
        };
        let fail = quote!(return ::core::result::Result::Err(#stop));
        let pattern = cx.pattern(&accepted);
        let wrong = cx.next_is_not(&accepted);
        let check = (!is_known).then(|| quote!(if #wrong { #fail; }));
        let about = cx.token_names[token.index()].to_string();

        let Some(scanner) = &cx.source.scanner else {
            let value = if self.needs(out) {
                cx.source.take_value(token, &tokens, &self.bound)
            } else {
                quote!(#tokens.take())
            };
            let take = self.assign(out, &about, None, &value);
            return quote!(#check #take);
        };
        let take = scanner.take(token, self.needs(out) || cx.liveness.needs_ends(), &tokens);
        let take =
            if scanner.can_fail(token) { quote!(if !#take { #fail; }) } else { quote!(#take;) };
        let cuts: Vec<TokenStream> = cx
            .splits
            .iter()
            .filter(|(whole, _)| !is_known && !accepted.contains(*whole))
            .filter_map(|(whole, cuts)| {
                let &(_, length) = cuts.iter().find(|(part, _)| accepted.contains(*part))?;
                let (whole, take) = (cx.kind(*whole), scanner.take_part(length, &tokens));
                Some(quote!(#whole => #take,))
            })
            .collect();
        let take = match cuts.is_empty() {
            true => quote!(#check #take),
            false => quote!(match #tokens.next { #pattern => { #take } #(#cuts)* _ => #fail }),
        };
        if !self.needs(out) {
            return take;
        }
        let (start, text) = (local("from"), self.declare(out, &about));
        quote! {
            let #start = #tokens.start;
            #take
            let #text = #tokens.taken_from(#start);
        }
    }
}
