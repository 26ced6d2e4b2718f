//! The associated functions of a grammar's struct: one of each form for each `pub` rule.

use crate::author::conditions_function;
use crate::context::Context;
use crate::emit::Emitter;
use crate::names::{self, local};
use crate::source::{input_type, slice_type};
use crate::stack_use;
use ll1_model::RuleId;
use ll1_plan::program::{EntryPoint, ExactErrors};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

#[derive(Clone, Copy)]
enum Form {
    Strict,
    Recovering,
    Tree,
}

impl Form {
    fn suffix(self) -> &'static str {
        match self {
            Form::Strict => "",
            Form::Recovering => "_recovering",
            Form::Tree => "_tree",
        }
    }

    fn docs(self) -> &'static str {
        match self {
            Form::Strict => {
                "# Errors\n\nAt the first token that cannot continue, or where an action fails."
            }
            Form::Recovering => "It goes on after errors, and gives them all.",
            Form::Tree => {
                "It runs no actions, and gives a lossless tree and all errors for any input."
            }
        }
    }
}

/// `emitter` is driven by the input.
pub fn strict(emitter: &Emitter<'_>) -> TokenStream {
    let cx = emitter.cx;
    let (p, input, outcome) = (&cx.p, names::input(cx.program), local("outcome"));
    let begin = cx.source.scanner.as_ref().map(|scanner| scanner.begin(&quote!(#p.tokens)));
    let conditions = conditions_function(cx);
    each(cx, Form::Strict, &|rule| {
        let parser = new_parser(cx, &cx.source.open(&cx.signature, &input, rule));
        let (call, index) = (emitter.call(rule, &quote!(0), 0), rule.index());
        let finish = match cx.program.errors {
            ExactErrors::ByNotes => quote!(#p.finish(#outcome, &__EXPECTATIONS)),
            ExactErrors::ByEngine => {
                quote!(#p.finish_by_engine(#outcome, &__EXPECTATIONS, &__PARSE_TABLE, #index, #conditions))
            }
        };
        quote! {
            let #p = &mut #parser;
            #begin
            let #outcome = #call;
            #finish
        }
    })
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
    let strict = each(cx, Form::Strict, &body);
    let recovering = cx.program.recovers().then(|| each(cx, Form::Recovering, &body));
    quote!(#strict #recovering)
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

fn each(cx: &Context<'_>, form: Form, body: &dyn Fn(RuleId) -> TokenStream) -> TokenStream {
    let mut functions = Vec::new();
    for id in cx.program.rule_ids() {
        let rule = &cx.program[id];
        let Some(entry_point) = &rule.entry_point else { continue };
        let (attributes, docs) = (&rule.attributes, docs(entry_point, form));
        let visibility = names::generated_visibility(&entry_point.visibility);
        let span = Span::call_site().located_at(cx.spans.get(rule.place).0);
        let name = names::function(&format!("{}{}", rule.name, form.suffix()), span);
        let (signature, body) = (signature(cx, id, form), body(id));
        functions
            .push(quote!(#attributes #(#[doc = #docs])* #visibility fn #name #signature { #body }));
    }
    let name = &cx.program.header.name;
    quote!(impl #name { #(#functions)* })
}

/// What stands between a function's name and its body.
fn signature(cx: &Context<'_>, rule: RuleId, form: Form) -> TokenStream {
    let (krate, header, input) = (cx.krate, &cx.program.header, names::input(cx.program));
    let ty = cx.types.rule(rule);
    let result = match form {
        Form::Strict => quote!(::core::result::Result<#ty, #krate::Error>),
        Form::Recovering => quote!(#krate::Recovered<#ty>),
        Form::Tree => {
            let (kind, slice) = (&header.tree, slice_type(cx.program));
            let source = header.bytes.then(|| quote!(, #slice));
            return quote!((#input: &#slice) -> #krate::Parse<#kind #source>);
        }
    };
    let (generics, where_clause) = (cx.signature.generics(None), &cx.signature.where_clause);
    let input_type = input_type(cx.program, krate);
    let parameters = header.parameters.iter().map(|parameter| {
        let (name, ty) = (names::generated(&parameter.name), &parameter.ty.tokens);
        quote!(#name: #ty)
    });
    quote!(#generics(#input: #input_type, #(#parameters),*) -> #result #where_clause)
}

/// Shows the rule, in a fence that no literal in it can close.
fn docs(entry_point: &EntryPoint, form: Form) -> Vec<String> {
    let (text, more) = (&entry_point.definition, form.docs());
    let longest = text.split(|c: char| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    let docs = format!("\nParses the whole input as:\n\n{fence}text\n{text}\n{fence}\n\n{more}");
    docs.lines().map(|line| format!(" {line}")).collect()
}
