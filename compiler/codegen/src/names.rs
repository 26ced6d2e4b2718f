//! Identifiers for generated code.

use ll1_model::Pattern;
use ll1_model::collections::Map;
use ll1_plan::program::Program;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

/// A variable that the author's Rust cannot see. Hygiene does not keep a constant or a unit struct
/// of the author's from turning a `let` of its name into a pattern, and the prefix does.
pub fn local(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), Span::mixed_site())
}

/// An entry point's first parameter. The docs show it, so it is plain `input` where it can be:
/// [`hiding_input`] then makes room for it, and would hide the author's `input` from a pattern.
pub fn input(program: &Program) -> Ident {
    let is_taken = program.tokens.iter().any(|token| {
        matches!(&token.pattern, Pattern::External { pattern, .. } if pattern.mentions("input"))
    });
    if is_taken { local("input") } else { Ident::new("input", Span::mixed_site()) }
}

/// `entry_points` in a scope where their parameter's name is a function's, which it may shadow.
pub fn hiding_input(program: &Program, entry_points: &TokenStream) -> TokenStream {
    let input = input(program);
    quote!(const _: () = { fn #input() {} let _ = #input; #entry_points };)
}

pub fn label(name: &str) -> Lifetime {
    Lifetime::new(&format!("'{name}"), Span::mixed_site())
}

/// The author's name for an item, which lints then take for a generated one.
pub fn generated(name: &Ident) -> Ident {
    respanned(name, Span::call_site().located_at(name.span()))
}

/// `name` with a span of the macro's, whose edition reserves `gen` where the author's may not.
pub fn respanned(name: &Ident, span: Span) -> Ident {
    let mut name = if name == "gen" { Ident::new_raw("gen", span) } else { name.clone() };
    name.set_span(span);
    name
}

/// The same for a visibility. Inside a `macro_rules!`, its `pub` decides whose the item is.
pub fn generated_visibility(visibility: &TokenStream) -> TokenStream {
    let respan = |tree| match tree {
        TokenTree::Ident(keyword) => generated(&keyword).into(),
        scope => scope,
    };
    visibility.clone().into_iter().map(respan).collect()
}

/// A function's name, raw if it is a keyword in some edition.
pub fn function(name: &str, span: Span) -> Ident {
    match name {
        "self" | "Self" | "super" | "crate" | "_" => Ident::new(&format!("__{name}"), span),
        _ if name == "gen"
            || syn::parse2::<Ident>(TokenTree::from(Ident::new(name, span)).into()).is_err() =>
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

/// `if_stmt`, `IF_STMT` and `ifStmt` are all `IfStmt`.
pub fn camel_case(name: &str) -> String {
    let mut camel = String::new();
    for word in name.split('_') {
        let mut chars = word.chars();
        camel.extend(chars.next().into_iter().flat_map(char::to_uppercase));
        if word.contains(char::is_lowercase) {
            camel.extend(chars);
        } else {
            camel.extend(chars.flat_map(char::to_lowercase));
        }
    }
    // A grammar with errors has rules with such names as `lost!(x*)`.
    let is_name = |text: String| syn::parse_str::<Ident>(&text).is_ok();
    camel.retain(|c| c.is_ascii_alphanumeric() || !c.is_ascii() && is_name(format!("X{c}X")));
    if !camel.is_empty() && is_name(format!("{camel}X")) { camel } else { format!("N{camel}") }
}

/// Hands out names that differ from each other. Each maps to how often it has been asked for.
#[derive(Clone, Default)]
pub struct DistinctNames(Map<String, usize>);

impl DistinctNames {
    /// `base`, or once that is taken, `base` with `separator` and a number.
    pub fn add(&mut self, base: &str, separator: &str) -> Ident {
        let mut name = base.to_owned();
        while self.0.get(&name).is_some() {
            let count = self.0.get_or_insert(base.to_owned(), 0);
            *count += 1;
            name = format!("{base}{separator}{count}");
        }
        self.0.insert(name.clone(), 1);
        Ident::new(&name, Span::call_site())
    }
}

#[cfg(test)]
mod tests {
    use super::camel_case;

    #[test]
    fn any_name_gives_an_identifier() {
        let names = ["IF_STMT", "größe", "_", "_1", "lost!(x*)", "t!(\"// →\")"];
        assert_eq!(names.map(camel_case), ["IfStmt", "Größe", "N", "N1", "Lostx", "T"]);
    }
}
