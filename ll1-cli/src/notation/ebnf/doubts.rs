//! Some texts are valid EBNF although they were meant as something else.
//!
//! A textbook's `E = E + T` reads as a repetition of `E`, and ABNF's `pair = ALPHA DIGIT` as two
//! undefined tokens. Each such reading gets a note that says what was chosen.

use super::lex::{EbnfToken, Kind};
use crate::notation::sheet::Definition;

/// The rules that RFC 5234 defines for every ABNF grammar, but for those with everyday names.
const CORE_RULES: [&str; 9] =
    ["ALPHA", "CRLF", "DIGIT", "DQUOTE", "HEXDIG", "HTAB", "LWSP", "VCHAR", "WSP"];

pub fn notes(text: &str, tokens: &[EbnfToken], rules: &[Definition]) -> Vec<String> {
    [infix_operator(text, tokens), core_rule(text, tokens, rules)].into_iter().flatten().collect()
}

fn infix_operator(text: &str, tokens: &[EbnfToken]) -> Option<String> {
    if tokens.iter().any(|token| matches!(token.kind, Kind::Literal(_) | Kind::Class(_))) {
        return None;
    }
    tokens.iter().find_map(|token| {
        let Kind::Punctuation(sign @ ('*' | '+')) = token.kind else { return None };
        let (before, after) = text.split_at(token.place.first as usize);
        let is_glued_infix = after[1..].starts_with(char::is_alphanumeric);
        (before.ends_with(' ') || is_glued_infix).then(|| {
            let line = 1 + before.matches('\n').count();
            format!(
                "the `{sign}` on line {line} is read as a repetition; if it is a terminal, quote \
                 it, or write the rules with `->`"
            )
        })
    })
}

fn core_rule(text: &str, tokens: &[EbnfToken], rules: &[Definition]) -> Option<String> {
    let fits_abnf = |token: &EbnfToken| match token.kind {
        Kind::Defines => text[token.place.first as usize..].starts_with('='),
        Kind::Punctuation(sign) => "()[]".contains(sign),
        _ => true,
    };
    let is_undefined = |core: &&str| {
        let is_used = tokens.iter().any(|t| matches!(&t.kind, Kind::Name(name) if name == core));
        is_used && rules.iter().all(|rule| rule.name != *core)
    };
    let name =
        CORE_RULES.into_iter().find(is_undefined).filter(|_| tokens.iter().all(fits_abnf))?;
    Some(format!(
        "this is read as EBNF, where `{name}` is a token that is spelled as its name; \
         `ll1` does not read ABNF"
    ))
}
