//! Takes a grammar through the compiler's crates. The fuzzer includes this file too.

use ll1_codegen::Compilation;
use proc_macro2::TokenStream;

/// `krate` is the path of the `ll1` crate, and `source` is what stood between the braces.
pub fn grammar(krate: &TokenStream, source: TokenStream) -> TokenStream {
    let (grammar, spans, diagnostics) = ll1_read::grammar(source.clone());
    let compiled = ll1_explain::compile(grammar, diagnostics);
    let compilation = Compilation {
        krate,
        source: &source,
        spans: &spans,
        diagnostics: &compiled.diagnostics,
        program: &compiled.program(),
        lexicon: compiled.lexicon.as_ref(),
    };
    ll1_codegen::expand(&compilation)
}
