//! Checks what must be a Rust type.
//!
//! A rule's type is copied to many places in the generated code. If it were `Vec<u8`, rustc would
//! complain at each of them, so it is parsed once here, and a slip gets one message.

use super::Read;
use super::cursor::Cursor;
use ll1_model::Rust;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::metavariables::{is_mark, trees};
use ll1_model::print;
use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream, TokenTree};

/// syn recurses, so longer Rust than this is left for the compiler to judge.
pub(super) const CHECKED_LENGTH: usize = 100;

/// All of `input`, as a type.
pub(super) fn ty(input: Cursor) -> Read<Rust> {
    if input.is_empty() {
        return Err(input.expected("a type"));
    }
    let (mut ty, mut rest) = (input.rust(), input);
    // A lone `$ty` has no neighbours to be kept from, so messages can show it as it was written.
    if let Some(TokenTree::Group(whole)) = rest.eat_metavariable()
        && rest.is_empty()
    {
        ty.tokens = trees(whole.stream()).into_iter().collect();
    }
    let is_name = input.len() == 1 && input.word().is_some();
    if !is_name
        && input.len() <= CHECKED_LENGTH
        && let Err(error) = syn::parse2::<syn::Type>(outline(ty.tokens.clone()))
    {
        let reason = error.to_string();
        let written = print::brief(&print::rust(&ty.tokens));
        let invalid = Diagnostic::new(Code::Syntax, ty.place, format!("`{written}` is not a type"));
        // syn's list of all that may begin a type helps nobody.
        return Err(if reason.contains("one of") { invalid } else { invalid.help(reason) });
    }
    Ok(ty)
}

/// All of `input`, as the type of a rule. Generated code also gives that type to variables.
pub(super) fn of_rule(input: Cursor) -> Read<Rust> {
    let mut at = input;
    while !at.is_empty() && at.word() != Some("impl") {
        // What a macro or a constant holds is no part of the type.
        if at.eat("!") || at.inside(Delimiter::Brace).is_some() {
            at.bump();
        } else {
            at.step();
        }
    }
    if at.is_empty() {
        return ty(input);
    }
    let error = Diagnostic::new(Code::Syntax, at.place(), "a rule's type cannot have `impl Trait`");
    at.bump();
    let bounds = at.take_type_until(&|at| at.sees(",") || at.sees(">") || at.is_at_close());
    let bounds = print::rust(&bounds.rust().tokens);
    let lifetime = if bounds.contains("+ '") { "" } else { " + '_" };
    Err(error.help(format!(
        "name the type, or write `Box<dyn {bounds}{lifetime}>` and give `Box::new(…)` in the actions"
    )))
}

/// `code` as syn can judge it. Its light build knows few expressions, so each constant becomes `0`.
/// It knows no editions either, so `gen` becomes a plain name.
pub(super) fn outline(code: TokenStream) -> TokenStream {
    let zero = || TokenTree::from(Literal::u8_unsuffixed(0));
    let mut kept: Vec<TokenTree> = Vec::new();
    for tree in trees(code) {
        if is_mark(kept.last(), ";") {
            kept.push(zero());
            break;
        }
        kept.push(match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                Group::new(Delimiter::Brace, zero().into()).into()
            }
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), outline(group.stream())).into()
            }
            TokenTree::Ident(word) if word == "gen" => Ident::new_raw("gen", word.span()).into(),
            _ => tree,
        });
    }
    kept.into_iter().collect()
}
