//! Reads what follows the `^` of a counted repetition: a number, or a Rust range in brackets.
//!
//! ```text
//! count ::= NUMBER | "(" NUMBER ")" | "(" NUMBER? (".." NUMBER? | "..=" NUMBER) ")"
//! ```

use super::Read;
use super::cursor::Cursor;
use ll1_model::Count;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::limits;
use proc_macro2::Delimiter;
use std::ops::Bound;

const FORMS: &str = "a count is written `x^4`, `x^(2..=4)` or `x^(2..)`";

/// The cursor is just after the `^`.
pub(super) fn count(input: &mut Cursor) -> Read<Count> {
    let place = input.place();
    let Some(mut inside) = input.eat_bracket(Delimiter::Parenthesis) else {
        return bare_count(input);
    };
    let start = if inside.sees("..") { None } else { Some(number(&mut inside)?) };
    let end = if inside.eat("..=") {
        Bound::Included(number(&mut inside)?)
    } else if inside.eat("..") {
        if inside.is_empty() { Bound::Unbounded } else { Bound::Excluded(number(&mut inside)?) }
    } else if let Some(count) = start.filter(|_| inside.is_empty()) {
        return Ok(Count::Exactly(count));
    } else {
        return Err(inside.expected("`..`, `..=` or `)`").help(FORMS));
    };
    if !inside.is_empty() {
        return Err(inside.expected("`)`").help(FORMS));
    }
    let (count, least) = (Count::Range { start, end }, start.unwrap_or(0));
    let help = match end {
        Bound::Excluded(end) if end == least => {
            format!("`..` leaves out its end; for exactly {least}, write `^{least}`")
        }
        Bound::Included(end) | Bound::Excluded(end) if end < least => {
            format!("the smaller number comes first: `^({end}..={least})`")
        }
        _ => return Ok(count),
    };
    let message = format!("the range of `{count}` is empty, so nothing could match");
    Err(Diagnostic::new(Code::Syntax, place, message).help(help))
}

fn bare_count(input: &mut Cursor) -> Read<Count> {
    if !matches!(input.literal(), Some(syn::Lit::Int(_) | syn::Lit::Float(_))) {
        let help = format!("{FORMS}, with literal numbers; to match the character, write `\"^\"`");
        return Err(input.expected("a count after `^`").help(help));
    }
    let count = number(input)?;
    if input.sees("..") {
        let message = "a range after `^` needs brackets";
        return Err(Diagnostic::new(Code::Syntax, input.place(), message).help(FORMS));
    }
    Ok(Count::Exactly(count))
}

fn number(input: &mut Cursor) -> Read<usize> {
    let number = match input.literal() {
        Some(syn::Lit::Int(number)) if is_count(&number) => number,
        _ if input.word().is_some() => {
            let help = "the grammar is proved before Rust's constants have values";
            return Err(input.expected("a literal number").help(help));
        }
        _ => return Err(input.expected("a whole number").help(FORMS)),
    };
    let value = number.base10_parse().map_err(|_| limits::too_many_copies(input.place(), false))?;
    input.bump();
    Ok(value)
}

/// `macro_rules!` passes `-1` as one literal.
fn is_count(number: &syn::LitInt) -> bool {
    let suffix = number.suffix();
    let is_integer = match suffix.strip_prefix(['u', 'i']) {
        Some(width) => matches!(width, "8" | "16" | "32" | "64" | "128" | "size"),
        None => suffix.is_empty(),
    };
    is_integer && !number.base10_digits().starts_with('-')
}
