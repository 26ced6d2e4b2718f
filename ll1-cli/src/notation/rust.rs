//! A Rust file can hold any number of `ll1!` blocks, at any depth.
//!
//! This module finds them among the file's tokens, and gives each to the macro's own reader. A file
//! may also be just the body of one block.

use super::reading::Reading;
use super::sheet::{mistake, place};
use crate::lr::Precedence;
use crate::places::Places;
use proc_macro2::{Group, TokenStream, TokenTree};
use std::ops::Range;

pub fn read(text: &str) -> Vec<Reading> {
    let tokens: TokenStream = match without_shebang(text).parse() {
        Ok(tokens) => tokens,
        Err(error) => return vec![not_rust(text, error.span().byte_range().start)],
    };
    let blocks = blocks(tokens.clone());
    if blocks.is_empty() && is_body(tokens.clone()) {
        return vec![grammar(tokens, 0..text.len())];
    }
    let inside =
        |block: &Group| block.span_open().byte_range().end..block.span_close().byte_range().start;
    blocks.iter().map(|block| grammar(block.stream(), inside(block))).collect()
}

fn grammar(tokens: TokenStream, block: Range<usize>) -> Reading {
    let (grammar, spans, diagnostics) = ll1_read::grammar(tokens);
    let precedence = Precedence::default();
    Reading {
        grammar,
        diagnostics,
        places: Places::Tokens(spans, block),
        precedence,
        notes: Vec::new(),
    }
}

/// A first line of `#!/…` becomes a comment of the same length.
fn without_shebang(text: &str) -> String {
    match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => format!("//{rest}"),
        _ => text.to_owned(),
    }
}

fn not_rust(text: &str, at: usize) -> Reading {
    let (message, help) = match text.get(at..).and_then(|rest| rest.chars().next()) {
        Some('(' | '[' | '{') => ("this bracket is not closed", "close it, or quote it"),
        Some(')' | ']' | '}') => ("this bracket closes nothing", "open it, or quote it"),
        Some('\'') => ("Rust cannot read this `'`", "write `E1` for `E'`, and `\"if\"` for `'if'`"),
        Some('→') => ("Rust cannot read `→`", "write `::=`"),
        _ => ("this is not a Rust token", "if the file is not Rust, name its `--notation`"),
    };
    Reading::failed(*mistake(place(at..at + 1), message, help))
}

fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

/// Whether the top level has a `::=` or starts a grammar, as no Rust file does.
fn is_body(tokens: TokenStream) -> bool {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    tokens.windows(3).any(|three| match three {
        [TokenTree::Ident(keyword), TokenTree::Ident(_), _] => keyword == "grammar",
        _ => three.iter().zip("::=".chars()).all(|(token, c)| is_punct(token, c)),
    })
}

/// In source order. A block inside `macro_rules!` is only a pattern for grammars, and is left out.
fn blocks(tokens: TokenStream) -> Vec<Group> {
    let mut found = Vec::new();
    let mut pending = vec![tokens];
    while let Some(stream) = pending.pop() {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            match &tokens[..index] {
                [.., TokenTree::Ident(name), bang] if name == "ll1" && is_punct(bang, '!') => {
                    found.push(group.clone());
                }
                [.., TokenTree::Ident(name), _, _] if name == "macro_rules" => {}
                _ => pending.push(group.stream()),
            }
        }
    }
    found.sort_by_key(|group| group.span().byte_range().start);
    found
}
