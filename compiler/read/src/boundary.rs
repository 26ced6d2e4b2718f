//! Finds where items begin and end.
//!
//! A `;` ends an item, but authors forget it. In `a ::= b c ::= d;`, the `::=` after `c` shows that
//! a new rule has begun, so the reader can report just the missing `;`. The same test tells it
//! where to go on after an error. No word is reserved: `token ::= …;` is a rule named `token`.

use super::cursor::Cursor;
use super::{Read, Reader, attributes, leaves, other_notations};
use ll1_model::Rust;
use ll1_model::diagnostic::{Code, Diagnostic};
use proc_macro2::Delimiter;

/// How many attributes are passed when looking for the start of an item. A longer run is judged
/// from nearer its end, which keeps the skipping of it linear.
const MAX_ATTRIBUTES_AHEAD: usize = 64;

/// How many lexemes are passed when looking for the `::=` after a rule's type.
const MAX_TYPE_AHEAD: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keyword {
    Grammar,
    Token,
    Skip,
    Fragment,
    Mode,
    Soft,
    Split,
    Indent,
    Extern,
}

pub(super) const KEYWORDS: [(&str, Keyword); 9] = [
    ("grammar", Keyword::Grammar),
    ("token", Keyword::Token),
    ("skip", Keyword::Skip),
    ("fragment", Keyword::Fragment),
    ("mode", Keyword::Mode),
    ("soft", Keyword::Soft),
    ("split", Keyword::Split),
    ("indent", Keyword::Indent),
    ("extern", Keyword::Extern),
];

fn spelled(at: Cursor) -> Option<Keyword> {
    named(at.word()?)
}

pub(super) fn named(word: &str) -> Option<Keyword> {
    KEYWORDS.iter().find(|(spelling, _)| *spelling == word).map(|&(_, keyword)| keyword)
}

/// The keyword that begins this item, unless it is the name of a rule.
pub(super) fn keyword(at: Cursor) -> Option<Keyword> {
    let next = at.after();
    let defined =
        next.sees("::=") || next.sees("!") || other_notations::definition_sign(next).is_some();
    if defined { None } else { spelled(at) }
}

/// The keywords that the grammar also defines as names. Inside a rule, these do not show that a new
/// item has begun.
pub(super) fn shadowed_keywords(mut input: Cursor) -> Vec<Keyword> {
    let mut found = Vec::new();
    while !input.is_empty() {
        if let Some(keyword) = spelled(input) {
            let mut next = input.after();
            next.eat(">");
            if (next.sees("::=") || next.sees("->") || next.sees("=")) && !found.contains(&keyword)
            {
                found.push(keyword);
            }
        }
        input.bump();
    }
    found
}

pub(super) fn take_visibility(input: &mut Cursor) -> Option<Rust> {
    let start = *input;
    let next = input.after();
    if input.word() != Some("pub") || next.sees("::=") || next.sees("->") {
        return None;
    }
    input.bump();
    let scope = input.inside(Delimiter::Parenthesis).and_then(Cursor::word);
    if matches!(scope, Some("crate" | "super" | "self" | "in")) {
        input.bump();
    }
    Some(start.up_to(*input).rust())
}

impl Reader {
    /// Whether what comes next can only be a new item, although no `;` came before it.
    pub(super) fn starts_item(&self, mut at: Cursor) -> bool {
        for _ in 0..MAX_ATTRIBUTES_AHEAD {
            if !at.sees("#") || attributes::take_one(&mut at).is_err() {
                break;
            }
        }
        take_visibility(&mut at);
        if let Some(keyword) = keyword(at)
            && !self.shadowed.contains(&keyword)
        {
            let next = at.after();
            return match keyword {
                Keyword::Token | Keyword::Fragment => {
                    let mut after = next;
                    leaves::eat_name(&mut after).is_some() && after.sees("=")
                }
                Keyword::Skip | Keyword::Soft | Keyword::Split => next.is_literal(),
                Keyword::Mode => next.after().inside(Delimiter::Brace).is_some(),
                Keyword::Indent => next.word().is_some() && next.after().after().after().sees(";"),
                Keyword::Extern => next.word().is_some(),
                Keyword::Grammar => false,
            };
        }
        if leaves::eat_name(&mut at).is_none() {
            return false;
        }
        if at.eat("!") {
            at.bump();
        }
        if self.in_other_notation {
            return at.sees("::=")
                || other_notations::definition_sign(at).is_some_and(|sign| sign != ":");
        }
        at.sees("::=") || (at.sees("->") && defines_soon(at))
    }

    pub(super) fn skip_item(&self, input: &mut Cursor) {
        input.take_until(&mut |at| at.sees(";") || self.starts_item(at));
    }

    /// Takes the `;` of an item. If only that is missing, it is reported and the item is kept.
    pub(super) fn end_item(&mut self, input: &mut Cursor, what: &str) -> Read<()> {
        if input.eat(";") {
            return Ok(());
        }
        if !input.is_empty() && !self.starts_item(*input) {
            return Err(input.expected("`;`"));
        }
        let message = format!("missing `;` at the end of {what}");
        let missing = Diagnostic::new(Code::MissingSemicolon, input.previous(), message);
        self.diagnostics.push(missing.help("add `;` after this"));
        Ok(())
    }
}

/// Whether a `::=` follows within the length of any reasonable type.
fn defines_soon(mut at: Cursor) -> bool {
    for _ in 0..MAX_TYPE_AHEAD {
        if at.is_empty() || at.sees(";") || at.sees("::=") {
            break;
        }
        at.bump();
    }
    at.sees("::=")
}
