//! The constant data of a grammar: its words, its program for the table engine, and its analysis.

mod kinds;

pub use kinds::Kinds;

use ll1_grammar::Compiled;
use ll1_grammar::plan::Plan;
use ll1_grammar::tables::{Tables, Words};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// `static __VOCABULARY`, and `static __NOTES` with a row of [`Words::width`] bytes for each note.
pub fn vocabulary(compiled: &Compiled, krate: &TokenStream) -> TokenStream {
    let words = Words::new(&compiled.grammar, &compiled.sets);
    let names = &words.names;
    let labels = words.labels.iter().map(|label| {
        let (text, tokens, of_token) =
            (&label.text, Literal::byte_string(&label.tokens), label.of_token);
        quote!(#krate::__private::Label { text: #text, tokens: #tokens, of_token: #of_token })
    });
    let (literals, skips) =
        (Literal::byte_string(&words.literals), Literal::byte_string(&words.skips));
    let notes = compiled.plan.as_ref().map(|plan| words.notes(plan)).unwrap_or_default();
    let notes = Literal::byte_string(&notes);
    quote! {
        static __VOCABULARY: #krate::__private::Vocabulary<'static> = #krate::__private::Vocabulary {
            names: &[#(#names),*],
            labels: &[#(#labels),*],
            literals: #literals,
            skips: #skips,
        };
        static __NOTES: &[::core::primitive::u8] = #notes;
    }
}

/// `static __PROGRAM` and `static __ANALYSIS`, beside `__VOCABULARY` and the scanner's `__LEXICON`.
/// A grammar with errors gets a program that parses nothing.
pub fn items(compiled: &Compiled, krate: &TokenStream) -> TokenStream {
    let Compiled { grammar, sets, plan, lexicon, .. } = compiled;
    let empty = Plan::default();
    let Tables { program, node_names, analysis, text } =
        Tables::new(grammar, sets, plan.as_ref().unwrap_or(&empty), &Words::new(grammar, sets));
    let (program, analysis) = (Literal::byte_string(&program), Literal::byte_string(&analysis));
    let lexicon = match (plan, lexicon) {
        (Some(_), Some(_)) => quote!(::core::option::Option::Some(&__LEXICON)),
        _ => quote!(::core::option::Option::None),
    };
    quote! {
        static __PROGRAM: #krate::__private::Program =
            #krate::__private::Program::new(#program, &[#(#node_names),*], &__VOCABULARY, #lexicon);
        static __ANALYSIS: #krate::__private::Analysis =
            #krate::__private::Analysis::new(#analysis, #text, &__PROGRAM);
    }
}
