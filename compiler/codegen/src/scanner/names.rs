//! A readable Rust name for each token.

use crate::names::DistinctNames;
use ll1_model::Token;
use ll1_plan::program::Program;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// A long literal gives no more than this to its name.
const MAX_CHARACTERS: usize = 32;

/// By kind: distinct names in upper case. A declared name is kept, and `"<="` is `LESS_EQUAL`.
pub fn token_names(program: &Program) -> Vec<Ident> {
    let is_made_up = |token: &Token| token.skip || token.literal().is_some();
    let mut order: Vec<usize> = (0..program.tokens.len()).collect();
    order.sort_by_key(|&kind| is_made_up(&program.tokens[kind]));

    let (mut taken, mut names) = (DistinctNames::default(), vec![None; program.tokens.len()]);
    for kind in order {
        let token = &program.tokens[kind];
        names[kind] = Some(taken.add(&token_spelling(token.literal().unwrap_or(&token.name)), "_"));
    }
    names.into_iter().map(|name| name.expect("every kind is in the order")).collect()
}

/// `match_string` for `STRING`.
pub(super) fn named(verb: &str, token: &Ident) -> Ident {
    format_ident!("{verb}_{}", token.to_string().to_ascii_lowercase())
}

/// `mod __token`, with a constant for each kind.
pub fn token_module(program: &Program) -> TokenStream {
    let constants = constants(&token_names(program));
    quote!(mod __token { #constants })
}

pub(super) fn constants(names: &[Ident]) -> TokenStream {
    let kinds = (0..names.len()).map(Literal::usize_unsuffixed);
    quote!(#(pub const #names: u16 = #kinds;)*)
}

/// `text` as a name in upper case.
pub fn token_spelling(text: &str) -> String {
    let has_letters = text.contains(|c: char| c.is_ascii_alphanumeric());
    let mut words = vec![String::new()];
    for character in text.chars().take(MAX_CHARACTERS) {
        match character {
            '_' | ' ' if has_letters => words.push(String::new()),
            _ if character.is_ascii_alphanumeric() => {
                words.last_mut().expect("a word is always open").push(character);
            }
            _ => words.extend([symbol_name(character), String::new()]),
        }
    }
    words.retain(|word| !word.is_empty());
    let name = words.join("_").to_ascii_uppercase();
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("TEXT_{name}") }
}

fn symbol_name(symbol: char) -> String {
    const SYMBOLS: &str = " \t\n\r!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    const NAMES: &str = "space tab newline return bang quote hash dollar percent and apostrophe \
        open_paren close_paren star plus comma minus dot slash colon semicolon less equal greater \
        question at open_bracket backslash close_bracket caret underscore backtick open_brace bar \
        close_brace tilde";
    match SYMBOLS.find(symbol).and_then(|index| NAMES.split(' ').nth(index)) {
        Some(name) => name.to_owned(),
        None => format!("u{:04x}", u32::from(symbol)),
    }
}
