//! The constant data of a grammar: its vocabulary, its table for the engine, and its analysis.

mod kinds;

pub use kinds::Kinds;

use crate::context::Context;
use ll1_plan::tables::{NamedSet, Tables, Vocabulary};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The statics, which go beside the scanner's `__LEXICON`.
pub fn items(cx: &Context<'_>) -> TokenStream {
    let krate = cx.krate;
    let Tables { vocabulary, parser, guide, far, node_names, analysis, text } =
        Tables::new(cx.program);
    let Vocabulary { names, labels, literals, skips } = vocabulary;
    let labels = labels.iter().map(|NamedSet { text, tokens, of_token }| {
        let tokens = Literal::byte_string(tokens);
        quote!(#krate::__private::MessageLabel { text: #text, tokens: #tokens, of_token: #of_token })
    });
    let [literals, skips, parser, analysis] =
        [literals, skips, parser, analysis].map(|bytes| Literal::byte_string(&bytes));
    let lexicon = match cx.source.scanner {
        Some(_) => quote!(::core::option::Option::Some(&__LEXICON)),
        None => quote!(::core::option::Option::None),
    };
    let guided = guide.is_some().then(|| quote!(.guided_by(&__GUIDE)));
    let far = far.map(|bytes| Literal::byte_string(&bytes)).into_iter();
    let guide = guide.map(|bytes| {
        let (ty, bytes) = (quote!(#krate::__private::GuideTable), Literal::byte_string(&bytes));
        quote!(static __GUIDE: #ty = #ty::new(#bytes);)
    });
    quote! {
        #guide
        static __VOCABULARY: #krate::__private::Vocabulary<'static> = #krate::__private::Vocabulary {
            names: &[#(#names),*],
            labels: &[#(#labels),*],
            literals: #literals,
            skips: #skips,
        };
        static __PARSE_TABLE: #krate::__private::ParseTable =
            #krate::__private::ParseTable::new(#parser, &[#(#node_names),*], &__VOCABULARY, #lexicon) #guided #(.looking_far(#far))*;
        static __ANALYSIS: #krate::__private::Analysis =
            #krate::__private::Analysis::new(#analysis, #text, &__PARSE_TABLE);
    }
}
