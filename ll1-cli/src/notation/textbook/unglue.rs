//! People type symbols without blanks between them, as in `(E)`, `+TE'` and `aSb`.
//!
//! Yet `id` and `Expr` are single symbols. This module tells the two apart from the names of the
//! grammar's rules, and from how its other words are typed.

use super::words::{Kind, Word, is_prime, with_plain_primes};
use crate::notation::sheet::{is_epsilon, is_letter};
use std::collections::BTreeSet;

const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

/// The characters that textbooks use as terminals of one letter.
const USUAL_TERMINALS: &str = "abcdxyz0123456789";

/// A one-letter name has at most this many digits and primes after it.
const MAX_SUFFIX: usize = 4;

pub struct Glue<'a> {
    rules: &'a BTreeSet<String>,
    /// Whether every rule is named by one capital, so that `aSb` can only be three symbols.
    capitals_are_rules: bool,
    /// If some word does glue letters: the terminals that are known to be one letter long.
    letters: Option<BTreeSet<char>>,
}

impl<'a> Glue<'a> {
    /// `words` are all of the grammar's right sides.
    pub fn new<'w>(rules: &'a BTreeSet<String>, words: impl Iterator<Item = &'w Word>) -> Glue<'a> {
        let is_capital = |name: &String| {
            let mut chars = name.chars();
            chars.next().is_some_and(char::is_uppercase)
                && chars.all(|c| c.is_numeric() || is_prime(c))
        };
        let mut glue =
            Glue { rules, capitals_are_rules: rules.iter().all(is_capital), letters: None };
        let mut letters: BTreeSet<char> = USUAL_TERMINALS.chars().collect();
        let mut is_glued = false;
        for word in words.filter(|word| word.kind == Kind::Bare) {
            for run in runs(&word.text) {
                let pieces = glue.at_rules(run);
                is_glued |= pieces.len() > 1;
                let singles = pieces.iter().filter(|piece| piece.chars().count() == 1);
                letters.extend(singles.flat_map(|piece| piece.chars()));
            }
        }
        glue.letters = is_glued.then_some(letters);
        glue
    }

    pub fn is_rule(&self, text: &str) -> bool {
        self.rules.contains(&with_plain_primes(text))
    }

    /// The symbols in `word`.
    pub fn split(&self, word: &Word) -> Vec<Word> {
        if word.kind != Kind::Bare || self.is_rule(&word.text) || is_epsilon(&word.text) {
            return vec![word.clone()];
        }
        let pieces: Vec<&str> = runs(&word.text)
            .into_iter()
            .flat_map(|run| self.at_rules(run))
            .flat_map(|piece| self.at_letters(piece))
            .collect();
        let is_several = self.letters.is_some()
            || pieces.iter().any(|piece| self.is_rule(piece))
            || has_paired_brackets(&word.text);
        if !is_several {
            return vec![word.clone()];
        }
        let mut at = 0;
        let into_word = |piece: &str| {
            at += piece.len();
            word.part(at - piece.len()..at)
        };
        pieces.into_iter().map(into_word).collect()
    }

    /// Cuts a run of letters around its capitals, if each of them begins a rule's name.
    fn at_rules<'t>(&self, run: &'t str) -> Vec<&'t str> {
        if !self.capitals_are_rules || self.is_rule(run) {
            return vec![run];
        }
        let mut pieces = Vec::new();
        let mut rest = run;
        while let Some(capital) = rest.find(char::is_uppercase) {
            let (before, from) = rest.split_at(capital);
            let ends = from.char_indices().take(1 + MAX_SUFFIX).map(|(at, c)| at + c.len_utf8());
            let Some(end) = ends.filter(|&end| self.is_rule(&from[..end])).last() else {
                return vec![run];
            };
            pieces.extend([before, &from[..end]]);
            rest = &from[end..];
        }
        pieces.push(rest);
        pieces.retain(|piece| !piece.is_empty());
        // `Expr` is a word, although `E` is a rule.
        let is_word = pieces.len() == 2
            && self.is_rule(pieces[0])
            && pieces[1].chars().filter(|c| c.is_lowercase()).count() > 1
            && !pieces[1].chars().all(|c| USUAL_TERMINALS.contains(c));
        if is_word { vec![run] } else { pieces }
    }

    fn at_letters<'t>(&self, piece: &'t str) -> Vec<&'t str> {
        match &self.letters {
            Some(letters)
                if !self.is_rule(piece)
                    && piece.chars().all(|c| is_letter(c) && letters.contains(&c)) =>
            {
                piece.split_inclusive(|_| true).collect()
            }
            _ => vec![piece],
        }
    }
}

/// Cuts a word into names with their primes, single brackets and other punctuation.
fn runs(word: &str) -> Vec<&str> {
    let is_bracket = |c| BRACKETS.iter().any(|&(open, close)| c == open || c == close);
    let mut runs = Vec::new();
    let mut rest = word;
    while let Some(first) = rest.chars().next() {
        let end = if is_bracket(first) {
            Some(1)
        } else if is_letter(first) {
            name_end(rest)
        } else {
            rest.find(|c| is_letter(c) || is_bracket(c))
        };
        let (run, after) = rest.split_at(end.unwrap_or(rest.len()));
        runs.push(run);
        rest = after;
    }
    runs
}

/// A hyphen between two lower-case words joins them, as in `if-stmt`, but not in `E-T`.
fn name_end(text: &str) -> Option<usize> {
    let joins = |at: usize| {
        let is_word = |chars: &mut dyn Iterator<Item = char>| {
            chars.take(2).filter(|c| c.is_lowercase()).count() == 2
        };
        is_word(&mut text[..at].chars().rev()) && is_word(&mut text[at + 1..].chars())
    };
    let ends = |&(at, c): &(usize, char)| !(is_letter(c) || is_prime(c) || c == '-' && joins(at));
    text.char_indices().find(ends).map(|(at, _)| at)
}

fn has_paired_brackets(word: &str) -> bool {
    BRACKETS.iter().any(|&(open, close)| word.contains(open) && word.contains(close))
}
