//! The associated functions of a grammar's struct: one for each `pub` rule.

use crate::names::{self, local};
use crate::rules::Context;
use crate::signature::Signature;
use crate::source::input_type;
use crate::types::Types;
use ll1_grammar::model::{Grammar, RuleId};
use ll1_grammar::print;
use ll1_grammar::read::Spans;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

const STRICT_DOCS: &str =
    "# Errors\n\nAt the first token that cannot continue, or where an action fails.";
const RECOVERING_DOCS: &str = "It goes on after errors, and gives them all.";
const TREE_DOCS: &str =
    "It runs no actions, and gives a lossless tree and all errors for any input.";

pub struct EntryPoints<'a> {
    pub grammar: &'a Grammar,
    pub spans: &'a Spans,
    pub krate: &'a TokenStream,
    pub signature: &'a Signature,
}

/// Which of a `pub` rule's functions.
#[derive(Clone, Copy)]
enum Twin {
    Strict,
    Recovering,
}

impl EntryPoints<'_> {
    pub fn working(&self, context: &Context<'_>) -> TokenStream {
        let (p, input, outcome) = (local("p"), names::input(self.grammar), local("outcome"));
        let tokens = context.source.open(self.signature, &input, &context.token_names);
        let parser = self.parser(context, &tokens);
        let begin = context.source.scanner.as_ref().map(|it| it.begin(&quote!(#p.tokens)));
        let conditions = context.conditions_function();
        self.each(Twin::Strict, &|rule| {
            let (call, index) = (context.call(rule, &quote!(0), 0), rule.index());
            let finish = if context.errors_need_engine {
                quote!(#p.finish_by_engine(#outcome, &__EXPECTATIONS, &__PROGRAM, #index, #conditions))
            } else {
                quote!(#p.finish(#outcome, &__EXPECTATIONS))
            };
            quote! {
                let #p = &mut #parser;
                #begin
                let #outcome = #call;
                #finish
            }
        })
    }

    /// `context` is the one that replays.
    pub fn recovering(&self, context: &Context<'_>) -> TokenStream {
        let (p, input, outcome) = (local("p"), names::input(self.grammar), local("outcome"));
        let conditions = context.conditions_function();
        self.each(Twin::Recovering, &|rule| {
            let tokens =
                context.source.open_replayed(self.signature, &input, &context.token_names, rule);
            let (parser, call) = (self.parser(context, &tokens), context.call(rule, &quote!(0), 0));
            quote! {
                let mut #p = #parser;
                #p.start_engine(#conditions);
                let #outcome = { let #p = &mut #p; #call };
                #p.finish_recovering(#outcome)
            }
        })
    }

    /// What needs only the tables: `GRAMMAR`, and the functions of `#[tree]`.
    pub fn tabled(&self) -> TokenStream {
        let (krate, header, input) = (self.krate, &self.grammar.header, names::input(self.grammar));
        let trees = header
            .tree
            .iter()
            .flat_map(|kind| self.grammar.entry_points().map(move |id| (kind, id)));
        let trees = trees.map(|(kind, id)| {
            let (head, index) = (self.head(id, "_tree", TREE_DOCS), id.index());
            quote! {
                #head(#input: &::core::primitive::str) -> #krate::Parse<#kind> {
                    #krate::__private::parse_tree(&__PROGRAM, __KINDS, #index, #input)
                }
            }
        });
        let name = &header.name;
        quote! {
            impl #name {
                /// The rules, their sets and the table-driven parser. It costs nothing unless it is used.
                pub const GRAMMAR: #krate::Grammar = __ANALYSIS.grammar();

                #(#trees)*
            }
        }
    }

    /// Marked as generated, or passing on a parameter named `_spare` would draw a lint.
    fn parameter_names(&self) -> Vec<Ident> {
        self.signature.parameters.iter().map(|(name, _)| names::generated(name)).collect()
    }

    /// For a grammar with errors, so that its call sites add none.
    pub fn stand_ins(&self) -> TokenStream {
        let parameters = self.parameter_names();
        let body =
            |_| quote!(let _ = (#(#parameters,)*); ::core::unreachable!("the grammar has errors"));
        let recovering = self.grammar.recovers().then(|| self.each(Twin::Recovering, &body));
        let strict = self.each(Twin::Strict, &body);
        quote!(#strict #recovering)
    }

    fn parser(&self, context: &Context<'_>, tokens: &TokenStream) -> TokenStream {
        let krate = self.krate;
        let parameters = self.parameter_names();
        let max_stack = match self.grammar.header.max_stack.map(Literal::usize_unsuffixed) {
            Some(bytes) => quote!(#bytes),
            None => quote!(#krate::__private::DEFAULT_MAX_STACK),
        };
        let estimate = context.stack_estimate();
        quote!(__Parser::new(#tokens, (#(#parameters,)*), #max_stack, #estimate))
    }

    fn each(&self, twin: Twin, body: &dyn Fn(RuleId) -> TokenStream) -> TokenStream {
        let name = &self.grammar.header.name;
        let functions =
            self.grammar.entry_points().map(|rule| self.function(rule, twin, &body(rule)));
        quote!(impl #name { #(#functions)* })
    }

    fn function(&self, id: RuleId, twin: Twin, body: &TokenStream) -> TokenStream {
        let EntryPoints { grammar, krate, signature, .. } = *self;
        let (generics, where_clause) = (signature.generics(None), &signature.where_clause);
        let (input, input_type) = (names::input(self.grammar), input_type(signature, krate));
        let parameters = grammar.header.parameters.iter().map(|parameter| {
            let (name, ty) = (names::generated(&parameter.name), &parameter.ty.tokens);
            quote!(#name: #ty)
        });
        let ty = Types { grammar, krate }.rule(id);
        let (head, result) = match twin {
            Twin::Strict => {
                (self.head(id, "", STRICT_DOCS), quote!(::core::result::Result<#ty, #krate::Error>))
            }
            Twin::Recovering => {
                (self.head(id, "_recovering", RECOVERING_DOCS), quote!(#krate::Recovered<#ty>))
            }
        };
        quote! {
            #head #generics(#input: #input_type, #(#parameters),*) -> #result #where_clause { #body }
        }
    }

    /// A function up to its name, which is the rule's and then `suffix`.
    fn head(&self, id: RuleId, suffix: &str, more_docs: &str) -> TokenStream {
        let rule = &self.grammar[id];
        let attributes = &rule.attributes;
        let visibility = rule.visibility.as_ref().map(names::generated_visibility);
        let span = Span::call_site().located_at(self.spans.get(rule.place).0);
        let name = names::function(&format!("{}{suffix}", rule.name), span);
        let docs = docs(self.grammar, id, more_docs);
        quote!(#attributes #(#[doc = #docs])* #visibility fn #name)
    }
}

/// Shows the rule, in a fence that no literal in it can close.
fn docs(grammar: &Grammar, rule: RuleId, more: &str) -> Vec<String> {
    let text = print::rule(grammar, rule);
    let longest = text.split(|c: char| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    let docs = format!("\nParses the whole input as:\n\n{fence}text\n{text}\n{fence}\n\n{more}");
    docs.lines().map(|line| format!(" {line}")).collect()
}
