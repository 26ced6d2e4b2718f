//! Reads the smallest parts of a grammar: names, literals and regexes.
//!
//! A name has several spellings. `if_stmt`, `r#if_stmt` and `<if-stmt>` are all read as `if_stmt`.

use super::Read;
use super::cursor::Cursor;
use crate::syntax::{Literal, Name};
use ll1_model::Place;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::print;
use syn::Lit;

pub(super) fn unraw(word: &str) -> &str {
    word.strip_prefix("r#").unwrap_or(word)
}

/// Takes `name`, `r#name` or `<some-name>`. If none of them comes next, it takes nothing.
pub(super) fn eat_name(input: &mut Cursor) -> Option<Name> {
    let mut at = *input;
    let angled = at.eat("<");
    let mut text = unraw(at.word()?).to_owned();
    at.bump();
    while angled && !at.sees(">") {
        at.eat("-");
        let part = match at.word() {
            Some(word) => unraw(word).to_owned(),
            // The `8` of `<utf-8>` is a literal.
            None if at.is_literal() => at.tree()?.to_string(),
            None => return None,
        };
        if at.is_literal() && !part.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_') {
            return None;
        }
        text.push('_');
        text.push_str(&part);
        at.bump();
    }
    if angled {
        at.bump();
    }
    let place = at.since(*input);
    *input = at;
    Some(Name { text, place })
}

pub(super) fn name(input: &mut Cursor) -> Read<Name> {
    eat_name(input).ok_or_else(|| input.expected("a name"))
}

/// `"text"`, `'c'`, or either with the suffix `i`.
pub(super) fn literal(input: &mut Cursor) -> Read<Literal> {
    let place = input.place();
    let (text, suffix) = match input.literal() {
        Some(Lit::Str(string)) => (string.value(), string.suffix().to_owned()),
        Some(Lit::Char(char)) => (char.value().to_string(), char.suffix().to_owned()),
        Some(Lit::Int(number)) => {
            let help = format!("to match this text, put it in quotes: `\"{number}\"`");
            return Err(input.expected("text in quotes").help(help));
        }
        _ => return Err(input.expected("text in quotes")),
    };
    if !matches!(suffix.as_str(), "" | "i") {
        let message = format!("a literal cannot have the suffix `{suffix}`");
        let help =
            format!("`i` ignores letter case; if `{suffix}` is a name, put a space before it");
        return Err(Diagnostic::new(Code::Syntax, place, message).help(help));
    }
    if text.is_empty() {
        let empty = Diagnostic::new(Code::EmptyToken, place, "a literal cannot be empty");
        return Err(empty.help("the empty alternative is written `()`, `ε` or as nothing at all"));
    }
    input.bump();
    Ok(Literal { text, ignore_case: suffix == "i", place })
}

pub(super) fn regex(input: &mut Cursor) -> Read<(String, Place)> {
    let place = input.place();
    let Some(Lit::Str(string)) = input.literal() else {
        return Err(input.expected("a regex in a string").help("for example `r\"[0-9]+\"`"));
    };
    if !string.suffix().is_empty() {
        let suffixed = Diagnostic::new(Code::Syntax, place, "a regex cannot have a suffix");
        let flagged = print::regex(&format!("(?i){}", string.value()));
        return Err(
            suffixed.help(format!("flags go inside it; to ignore letter case: `{flagged}`"))
        );
    }
    input.bump();
    Ok((string.value(), place))
}

/// Words that Rust reserves in some edition, and so need `r#` to name a variable.
pub(super) fn is_reserved(word: &str) -> bool {
    const RESERVED: &str = "abstract as async await become box break const continue do dyn else \
        enum extern false final fn for if impl in let loop macro match mod move mut override priv \
        pub ref return static struct trait true try type typeof unsafe unsized use virtual where \
        while yield self Self super crate";
    word.len() > 1 && RESERVED.split(' ').any(|reserved| reserved == word)
}
