//! The associated functions of a grammar's struct: one of each form for each `pub` rule.

mod forms;
mod streams;

pub use streams::recogniser;

use crate::author::conditions_function;
use crate::context::Context;
use crate::emit::Emitter;
use crate::names::{self, local};
use crate::source::slice_type;
use crate::stack_use;
use forms::{Form, each};
use ll1_model::RuleId;
use ll1_plan::program::ExactErrors;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// The forms that stop at the first error. `emitter` is driven by the input.
pub fn strict(emitter: &Emitter<'_>) -> TokenStream {
    let cx = emitter.cx;
    let (p, krate, input) = (&cx.p, cx.krate, names::input(cx.program));
    let [outcome, tokens, item, start, end] =
        ["outcome", "tokens", "item", "start", "end"].map(local);
    let begin = cx.source.scanner.as_ref().map(|scanner| scanner.begin(&quote!(#p.tokens)));
    let asks_engine = cx.source.scanner.as_ref().is_some_and(|it| !it.tells_incomplete());
    let conditions = conditions_function(cx);
    let finish = |rule: RuleId| {
        let index = rule.index();
        match cx.program.errors {
            ExactErrors::ByNotes if asks_engine => {
                quote!(#p.finish_asking_engine(#outcome, &__EXPECTATIONS, &__PARSE_TABLE, #index))
            }
            ExactErrors::ByNotes => quote!(#p.finish(#outcome, &__EXPECTATIONS)),
            ExactErrors::ByEngine => {
                quote!(#p.finish_by_engine(#outcome, &__EXPECTATIONS, &__PARSE_TABLE, #index, #conditions))
            }
        }
    };
    let parts = |rule: RuleId, input: &Ident| {
        let parser = new_parser(cx, &cx.source.open(&cx.signature, input, rule));
        (parser, emitter.call(rule, &quote!(0), 0), finish(rule))
    };
    let whole = each(cx, Form::Strict, &|rule| {
        let (parser, call, finish) = parts(rule, &input);
        quote! {
            let #p = &mut #parser;
            #begin
            let #outcome = #call;
            #finish
        }
    });
    let prefixes = each(cx, Form::Prefix, &|rule| {
        let (parser, call, finish) = parts(rule, &tokens);
        let (opening, rest) = match cx.source.scanner {
            Some(_) => (quote!(let #tokens = #input;), quote!(&#input[#p.tokens.taken_end..])),
            None => (
                quote! {
                    let #input = ::core::iter::IntoIterator::into_iter(#input);
                    let #tokens = ::core::clone::Clone::clone(&#input);
                },
                quote!(#p.tokens.rest(#input)),
            ),
        };
        quote! {
            #opening
            let #p = &mut #parser;
            #p.awaited = 0;
            #begin
            let #outcome = #call;
            ::core::result::Result::Ok((#finish?, #rest))
        }
    });
    let items = each(cx, Form::Next, &|rule| {
        let (parser, call, finish) = parts(rule, &tokens);
        let (slice, stream_rule) = (slice_type(cx.program), streams::rule(cx, rule));
        quote! {
            #stream_rule
            let ::core::option::Option::Some((#tokens, #item)) =
                #krate::__private::next_item::<#slice>(#input, &__STREAM_RULE)?
            else {
                return ::core::result::Result::Ok(::core::option::Option::None);
            };
            let #p = &mut #parser;
            let #start = #p.begin_item(#item.opening, __scan::begin);
            let #outcome = #call;
            let #end = #p.end_item(#start);
            #item.finish(#finish, #end)
        }
    });
    quote!(#whole #prefixes #items)
}

/// `emitter` is driven by the replay.
pub fn recovering(emitter: &Emitter<'_>) -> TokenStream {
    let cx = emitter.cx;
    let (p, input, outcome) = (&cx.p, names::input(cx.program), local("outcome"));
    let conditions = conditions_function(cx);
    each(cx, Form::Recovering, &|rule| {
        let parser = new_parser(cx, &cx.source.open_replayed(&cx.signature, &input, rule));
        let call = emitter.call(rule, &quote!(0), 0);
        quote! {
            let mut #p = #parser;
            #p.start_engine(#conditions);
            let #outcome = { let #p = &mut #p; #call };
            #p.finish_recovering(#outcome)
        }
    })
}

/// What needs only the tables: `GRAMMAR`, and the functions of `#[tree]`.
pub fn tabled(cx: &Context<'_>) -> TokenStream {
    let (krate, name, input) = (cx.krate, &cx.program.header.name, names::input(cx.program));
    let trees = cx.program.header.tree.as_ref().map(|_| {
        each(cx, Form::Tree, &|rule| {
            let index = rule.index();
            quote!(#krate::__private::parse_tree(&__PARSE_TABLE, __KINDS, #index, #input))
        })
    });
    quote! {
        impl #name {
            /// The rules, their sets and the table-driven parser. It costs nothing unless it is used.
            pub const GRAMMAR: #krate::Grammar = __ANALYSIS.grammar();
        }

        #trees
    }
}

/// For a grammar with errors, so that its call sites add none.
pub fn stand_ins(cx: &Context<'_>) -> TokenStream {
    let parameters = parameter_names(cx);
    let body =
        |_| quote!(let _ = (#(#parameters,)*); ::core::unreachable!("the grammar has errors"));
    let strict = [Form::Strict, Form::Prefix, Form::Next].map(|form| each(cx, form, &body));
    let recovering = cx.program.recovers().then(|| each(cx, Form::Recovering, &body));
    quote!(#(#strict)* #recovering)
}

/// Marked as generated, or passing on a parameter named `_spare` would draw a lint.
fn parameter_names(cx: &Context<'_>) -> Vec<Ident> {
    cx.signature.parameters.iter().map(|(name, _)| names::generated(name)).collect()
}

fn new_parser(cx: &Context<'_>, tokens: &TokenStream) -> TokenStream {
    let (krate, parameters) = (cx.krate, parameter_names(cx));
    let max_stack = match cx.program.header.max_stack.map(Literal::usize_unsuffixed) {
        Some(bytes) => quote!(#bytes),
        None => quote!(#krate::__private::DEFAULT_MAX_STACK),
    };
    let estimate = stack_use::estimate(cx);
    quote!(__Parser::new(#tokens, (#(#parameters,)*), #max_stack, #estimate))
}
