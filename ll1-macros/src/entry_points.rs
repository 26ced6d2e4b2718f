//! The associated functions of a grammar's struct: one for each `pub` rule.

use crate::names::{self, local};
use crate::rules::Context;
use crate::signature::Signature;
use crate::source::input_type;
use crate::types::Types;
use ll1_grammar::model::{Grammar, RuleId};
use ll1_grammar::print;
use ll1_grammar::read::Spans;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

pub struct EntryPoints<'a> {
    pub grammar: &'a Grammar,
    pub spans: &'a Spans,
    pub krate: &'a TokenStream,
    pub signature: &'a Signature,
}

impl EntryPoints<'_> {
    pub fn working(&self, context: &Context<'_>) -> TokenStream {
        let krate = self.krate;
        let (p, input, outcome) = (local("p"), local("input"), local("outcome"));
        let tokens = context.source.open(self.signature, &input, &context.token_names);
        let begin =
            context.source.scanner.as_ref().map(|scanner| scanner.begin(&quote!(#p.tokens)));
        let parameters: Vec<_> = self.signature.parameters.iter().map(|(name, _)| name).collect();
        let max_stack = match self.grammar.header.max_stack.map(Literal::usize_unsuffixed) {
            Some(bytes) => quote!(#bytes),
            None => quote!(#krate::__private::DEFAULT_MAX_STACK),
        };
        self.each(&|rule| {
            let call = context.call(rule, &quote!(0), 0);
            quote! {
                let #p = &mut __Parser::new(#tokens, (#(#parameters,)*), #max_stack);
                #begin
                let #outcome = #call;
                #p.finish(#outcome, &__EXPECTATIONS)
            }
        })
    }

    /// For a grammar with errors, so that its call sites add none.
    pub fn stand_ins(&self) -> TokenStream {
        let parameters: Vec<_> = self.signature.parameters.iter().map(|(name, _)| name).collect();
        self.each(
            &|_| quote!(let _ = (#(#parameters,)*); ::core::unreachable!("the grammar has errors")),
        )
    }

    fn each(&self, body: &dyn Fn(RuleId) -> TokenStream) -> TokenStream {
        let name = &self.grammar.header.name;
        let functions = self.grammar.entry_points().map(|rule| self.function(rule, &body(rule)));
        quote!(impl #name { #(#functions)* })
    }

    fn function(&self, id: RuleId, body: &TokenStream) -> TokenStream {
        let EntryPoints { grammar, krate, signature, .. } = *self;
        let Signature { generics, where_clause, .. } = signature;
        let rule = &grammar[id];
        let (attributes, visibility) = (&rule.attributes, &rule.visibility);
        let name =
            names::function(&rule.name, Span::call_site().located_at(self.spans.get(rule.place).0));
        let (input, input_type) = (local("input"), input_type(signature, krate));
        let parameters = grammar.header.parameters.iter().map(|parameter| {
            let (name, ty) = (&parameter.name, &parameter.ty.tokens);
            quote!(#name: #ty)
        });
        let ty = Types { grammar, krate }.rule(id);
        let docs = docs(grammar, id);
        quote! {
            #attributes
            #(#[doc = #docs])*
            #visibility fn #name #generics(#input: #input_type, #(#parameters),*)
                -> ::core::result::Result<#ty, #krate::Error>
            #where_clause
            { #body }
        }
    }
}

/// Shows the rule, in a fence that no literal in it can close.
fn docs(grammar: &Grammar, rule: RuleId) -> Vec<String> {
    let text = print::rule(grammar, rule);
    let longest = text.split(|c: char| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    let docs = format!(
        "\nParses the whole input as:\n\n{fence}text\n{text}\n{fence}\n\n# Errors\n\n\
         At the first token that cannot continue, or where an action fails."
    );
    docs.lines().map(|line| format!(" {line}")).collect()
}
