//! The constant data of a grammar: its words, its program for the table engine, and its analysis.

use ll1_grammar::Compiled;
use ll1_grammar::tables::Words;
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
    let notes = compiled.plan.as_ref().map(|plan| words.notes(plan)).unwrap_or_default();
    let notes = Literal::byte_string(&notes);
    quote! {
        static __VOCABULARY: #krate::__private::Vocabulary<'static> =
            #krate::__private::Vocabulary { names: &[#(#names),*], labels: &[#(#labels),*] };
        static __NOTES: &[::core::primitive::u8] = #notes;
    }
}
