//! The forms of entry point: the name, signature and documentation of each.

use crate::context::Context;
use crate::names;
use crate::source::{external_item, input_type, slice_type};
use ll1_model::RuleId;
use ll1_plan::program::EntryPoint;
use proc_macro2::{Span, TokenStream};
use quote::quote;

#[derive(Clone, Copy)]
pub(super) enum Form {
    Strict,
    Recovering,
    Tree,
    Prefix,
    Next,
}

impl Form {
    fn suffix(self) -> &'static str {
        match self {
            Form::Strict => "",
            Form::Recovering => "_recovering",
            Form::Tree => "_tree",
            Form::Prefix => "_prefix",
            Form::Next => "_next",
        }
    }

    fn is_for(self, entry_point: &EntryPoint) -> bool {
        match self {
            Form::Strict | Form::Recovering | Form::Tree => true,
            Form::Prefix => entry_point.partial,
            Form::Next => entry_point.stream,
        }
    }

    fn subject(self) -> &'static str {
        match self {
            Form::Strict | Form::Recovering | Form::Tree => "the whole input",
            Form::Prefix => "the beginning of the input",
            Form::Next => "the next item of the stream",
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
            Form::Prefix => {
                "It gives the value, and the rest of the input after the last token taken.\n\n\
                 # Errors\n\nAt the first token that can neither continue nor end it, or where an action fails."
            }
            Form::Next => {
                "It gives `None` if it needs more input, or if a closed stream is used up.\n\n\
                 # Errors\n\nWhere the item is wrong or too large, until `Stream::skip_past` is called."
            }
        }
    }
}

/// A function of this form for each rule that has one.
pub(super) fn each(
    cx: &Context<'_>,
    form: Form,
    body: &dyn Fn(RuleId) -> TokenStream,
) -> TokenStream {
    let mut functions = Vec::new();
    for id in cx.program.rule_ids() {
        let rule = &cx.program[id];
        let Some(entry_point) = rule.entry_point.as_ref().filter(|it| form.is_for(it)) else {
            continue;
        };
        let (attributes, docs) = (&rule.attributes, docs(entry_point, form));
        let visibility = names::generated_visibility(&entry_point.visibility);
        let span = Span::call_site().located_at(cx.spans.get(rule.place).0);
        let name = names::function(&format!("{}{}", rule.name, form.suffix()), span);
        let (signature, body) = (signature(cx, id, form), body(id));
        functions
            .push(quote!(#attributes #(#[doc = #docs])* #visibility fn #name #signature { #body }));
    }
    let name = &cx.program.header.name;
    if functions.is_empty() { TokenStream::new() } else { quote!(impl #name { #(#functions)* }) }
}

/// What stands between a function's name and its body.
fn signature(cx: &Context<'_>, rule: RuleId, form: Form) -> TokenStream {
    let (krate, header, input) = (cx.krate, &cx.program.header, names::input(cx.program));
    let ty = cx.types.rule(rule);
    let (mut input_type, mut more) = (input_type(cx.program, krate), None);
    let result = match form {
        Form::Prefix => {
            let mut rest = input_type.clone();
            if let Some(item) = external_item(cx.program, krate) {
                rest = quote!(__Rest);
                more = Some(
                    quote!(#rest: ::core::iter::Iterator<Item = #item> + ::core::clone::Clone),
                );
                input_type = quote!(impl ::core::iter::IntoIterator<IntoIter = #rest>);
            }
            quote!(::core::result::Result<(#ty, #rest), #krate::Error>)
        }
        Form::Next => {
            input_type = quote!(&'input mut #krate::Stream);
            quote!(::core::result::Result<::core::option::Option<#ty>, #krate::Error>)
        }
        Form::Strict => quote!(::core::result::Result<#ty, #krate::Error>),
        Form::Recovering => quote!(#krate::Recovered<#ty>),
        Form::Tree => {
            let (kind, slice) = (&header.tree, slice_type(cx.program));
            let source = header.bytes.then(|| quote!(, #slice));
            return quote!((#input: &#slice) -> #krate::Parse<#kind #source>);
        }
    };
    let (generics, where_clause) = (cx.signature.generics(more), &cx.signature.where_clause);
    let parameters = header.parameters.iter().map(|parameter| {
        let (name, ty) = (names::generated(&parameter.name), &parameter.ty.tokens);
        quote!(#name: #ty)
    });
    quote!(#generics(#input: #input_type, #(#parameters),*) -> #result #where_clause)
}

/// Shows the rule, in a fence that no literal in it can close.
fn docs(entry_point: &EntryPoint, form: Form) -> Vec<String> {
    let (text, subject, more) = (&entry_point.definition, form.subject(), form.docs());
    let longest = text.split(|c: char| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    let docs = format!("\nParses {subject} as:\n\n{fence}text\n{text}\n{fence}\n\n{more}");
    docs.lines().map(|line| format!(" {line}")).collect()
}
