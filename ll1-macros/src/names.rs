//! Identifiers for generated code.

use proc_macro2::{Ident, Span};
use syn::Lifetime;

/// A variable that the author's Rust cannot see.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

pub fn label(name: &str) -> Lifetime {
    Lifetime::new(&format!("'{name}"), Span::mixed_site())
}

/// The author's name for an item, which lints then take for a generated one.
pub fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    name
}

/// A function's name, raw if it is a keyword in some edition.
pub fn function(name: &str, span: Span) -> Ident {
    match name {
        "self" | "Self" | "super" | "crate" | "_" => Ident::new(&format!("__{name}"), span),
        _ if name == "gen"
            || syn::parse2::<Ident>(
                proc_macro2::TokenTree::from(Ident::new(name, span)).into(),
            )
            .is_err() =>
        {
            Ident::new_raw(name, span)
        }
        _ => Ident::new(name, span),
    }
}

/// `name` in lower case, with only what is safe in any identifier.
pub fn stem(name: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let stem = words.take(4).collect::<Vec<&str>>().join("_").to_ascii_lowercase();
    if stem.starts_with(|c: char| c.is_ascii_alphabetic()) { stem } else { "value".to_owned() }
}
