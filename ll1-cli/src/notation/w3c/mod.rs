//! A W3C grammar spells everything out in characters, and does not say which rules are tokens.
//!
//! In `Name ::= Start Char*`, with `Start ::= [a-z]`, the author means one token with no blanks in
//! it. This module calls such a rule a word, and makes it a token if it can. It cannot where two
//! tokens would match the same text, as `Month ::= Digit Digit` and `Day ::= Digit Digit` do.

mod lexical;
mod words;

use super::ebnf::{self, Dialect};
use super::lower::lower;
use super::reading::{Additions, Notation, Reading};
use super::sheet::Mistake;
use ll1_lexicon::Tie;
use ll1_model::TokenId;
use std::collections::BTreeSet;

/// How many rules a note names.
const MAX_NAMED: usize = 5;

pub fn read(text: &str, additions: &Additions) -> Result<Reading, Mistake> {
    let joined = attempt(text, additions, true)?;
    if joined.has_tied_word {
        return Ok(attempt(text, additions, false)?.reading);
    }
    Ok(joined.reading)
}

struct Attempt {
    reading: Reading,
    /// Whether a word that became a token matches the same text as another token.
    has_tied_word: bool,
}

fn attempt(text: &str, additions: &Additions, joins_words: bool) -> Result<Attempt, Mistake> {
    let mut sheet = ebnf::read(text, Dialect::W3c)?;
    let lexical::WordRules { joined, apart } = lexical::separate_tokens(&mut sheet, joins_words)?;
    let defined: BTreeSet<String> = sheet.tokens.iter().map(|token| token.name.clone()).collect();
    let mut reading = lower(sheet, Notation::W3c, additions)?;
    let Reading { grammar, notes, .. } = &mut reading;
    let is_defined = |token: TokenId| defined.contains(&grammar[token].name);
    let mut has_tied_word = false;
    if !joined.is_empty() {
        let is_joined = |token: TokenId| joined.contains(&grammar[token].name);
        let counts = |a, b| is_defined(a) && is_defined(b) && (is_joined(a) || is_joined(b));
        has_tied_word = ll1_lexicon::first_tie(grammar, &counts).is_some();
        notes.push(format!(
            "a rule that strings characters together is one token, with no blanks inside: {}",
            listed(&joined)
        ));
    }
    if !apart.is_empty() {
        notes.push(format!(
            "each character is a token of its own, and blanks may stand between them, in {}",
            listed(&apart)
        ));
        let tie = ll1_lexicon::first_tie(grammar, &|a, b| is_defined(a) && is_defined(b));
        if let Some(Tie { winner, loser, text }) = tie {
            let (winner, loser) = (&grammar[winner].name, &grammar[loser].name);
            notes.push(format!(
                "the tokens `{winner}` and `{loser}` both match {text:?}, and it is always read \
                 as `{winner}`"
            ));
        }
    }
    Ok(Attempt { reading, has_tied_word })
}

fn listed(names: &BTreeSet<String>) -> String {
    let shown: Vec<String> = names.iter().take(MAX_NAMED).map(|name| format!("`{name}`")).collect();
    match names.len() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
