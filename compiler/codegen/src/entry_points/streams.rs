//! What a stream calls to find out whether it holds a whole item, before any action may run.

use super::new_parser;
use crate::builder::Values;
use crate::context::Context;
use crate::driver::ByInput;
use crate::emit::Emitter;
use crate::names::local;
use crate::{parser_types, stack_use};
use ll1_model::{Effect, RuleId, Token};
use proc_macro2::TokenStream;
use quote::quote;

/// `static __STREAM_RULE`, which describes `rule` to a stream.
pub(super) fn rule(cx: &Context<'_>, rule: RuleId) -> TokenStream {
    let is_line = cx.source.scanner.as_ref().is_some_and(|it| it.stops_at_line_end(rule));
    let (krate, rule, program) = (cx.krate, rule.index(), cx.program);
    let skips_into_mode =
        |token: &Token| token.skip && matches!(token.effect, Some(Effect::Push(_)));
    let keeps_gap = program.minds_gaps
        || program.newline().is_some()
        || program.tokens.iter().any(skips_into_mode);
    quote! {
        static __STREAM_RULE: #krate::__private::StreamRule = #krate::__private::StreamRule {
            table: &__PARSE_TABLE,
            rule: #rule,
            keeps_gap: #keeps_gap,
            is_line: #is_line,
            recognise: __recognise,
        };
    }
}

/// `fn __recognise`, which holds a copy of the functions without their actions and values.
pub fn recogniser(outer: &Context<'_>) -> Option<TokenStream> {
    let program = outer.has_streams.then(|| outer.program.recogniser())?;
    let cx = &outer.for_program(&program);
    let (p, krate) = (&cx.p, cx.krate);
    let [rule, text, opening, start, outcome] =
        ["rule", "text", "opening", "start", "outcome"].map(local);
    let (values, by_input) = (Values::new(cx), ByInput::new(cx));
    let mut emitter = Emitter::new(cx, &by_input, &values);
    let mut arms = Vec::new();
    for id in outer.program.stream_rules() {
        let parser = new_parser(cx, &cx.source.open(&cx.signature, &text, id));
        let (index, call) = (id.index(), emitter.call(id, &quote!(0), 0));
        arms.push(quote! {
            #index => {
                let #p = &mut #parser;
                let #start = #p.begin_item(#opening, __scan::begin);
                let #outcome = #call;
                #p.recognised(#start, #outcome)
            }
        });
    }
    let functions = emitter.functions();
    let (types, bars) = (parser_types(cx, &by_input, &values), by_input.notes.bars(cx));
    let stack = stack_use::definition(cx, &values);
    Some(quote! {
        fn __recognise(
            #rule: ::core::primitive::usize,
            #text: #krate::__private::Text<'_>,
            #opening: #krate::__private::Opening,
        ) -> #krate::__private::Recognised {
            #functions #types #bars #stack
            match #rule {
                #(#arms)*
                _ => ::core::unreachable!(),
            }
        }
    })
}
