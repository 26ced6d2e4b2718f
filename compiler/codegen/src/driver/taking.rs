//! How a strict parser takes one token: it tests the kind, and moves the scanner or the other lexer on.

use super::ByInput;
use crate::emit::Emitter;
use crate::names::local;
use crate::source::slice_method;
use ll1_plan::program::{Slot, Take};
use proc_macro2::TokenStream;
use quote::quote;

impl ByInput<'_> {
    pub(super) fn taking(&self, emitter: &mut Emitter<'_>, take: &Take, out: Slot) -> TokenStream {
        let (cx, is_kept) = (emitter.cx, emitter.builder.keeps(out));
        let (p, source) = (&cx.p, &cx.source);
        let (tokens, about) = (quote!(#p.tokens), source.names[take.token.index()].to_string());
        let stop = match self.if_fallible(take.choice_expects, take.possible.as_ref()) {
            Some(note) => self.notes.failure(cx, Some(note)),
            None => {
                let kind = source.kind(take.token);
                quote!(#p.expected(#kind))
            }
        };
        let fail = quote!(return ::core::result::Result::Err(#stop));
        let is_certain = take.possible.as_ref().is_some_and(|it| it.is_subset(&take.accepts));
        let check = (!is_certain).then(|| {
            let is_wrong = source.next_is_not(&take.accepts);
            quote!(if #is_wrong { #fail; })
        });

        let Some(scanner) = &source.scanner else {
            let value = if is_kept {
                source.take_value(take.token, &tokens, &emitter.locals.bound)
            } else {
                quote!(#tokens.take())
            };
            let taking = emitter.assign(out, &about, &value);
            return quote!(#check #taking);
        };
        let is_end_read = is_kept || emitter.builder.reads_token_ends() || source.records_ends;
        let or_last = |last: TokenStream, going_on: TokenStream| {
            if take.can_end_prefix {
                quote!((if #p.awaited == 0 { #last } else { #going_on }))
            } else {
                going_on
            }
        };
        let whole = or_last(
            scanner.take_last(take.token, &tokens),
            scanner.take(take.token, is_end_read, &tokens),
        );
        let guide = scanner.guide(take.prospect, &tokens);
        let whole = if scanner.can_fail(take.token) {
            quote!(if !#whole { #fail; })
        } else {
            quote!(#guide #whole;)
        };
        let taking = if is_certain || take.cuts.is_empty() {
            quote!(#check #whole)
        } else {
            let pattern = source.pattern(&take.accepts);
            let cuts = take.cuts.iter().map(|&(split, length)| {
                let (split, part) = (
                    source.kind(split),
                    or_last(
                        scanner.take_last_part(length, &tokens),
                        scanner.take_part(length, &tokens),
                    ),
                );
                quote!(#split => { #guide #part })
            });
            quote!(match #tokens.next { #pattern => { #whole } #(#cuts)* _ => #fail })
        };
        if !is_kept {
            return taking;
        }
        let taken_from = slice_method(cx.program, "taken_from");
        let (from, text) = (local("from"), emitter.locals.declare(out, &about));
        quote! {
            let #from = #tokens.start;
            #taking
            let #text = #tokens.#taken_from(#from);
        }
    }
}
