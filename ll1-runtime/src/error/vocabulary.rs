//! The words that messages use for tokens.
//!
//! A list of twenty tokens helps nobody, so a grammar can give a rule a `#[label]`. Where that rule
//! could begin, the message says `expected a value` in place of the rule's first tokens.
//!
//! What an error expects is an *expectation*: a set of bits, eight to a byte, lowest first. Bit
//! `k < names.len()` is the token of kind `k`. Bit `names.len() + i` says that label `i` could
//! begin here.

use super::escape::{push_escaped, push_text};
use alloc::string::String;

/// The names of a grammar's tokens, and its labels.
#[derive(Clone, Copy, Debug)]
pub struct Vocabulary<'a> {
    /// By kind. The first is `end of input`.
    pub names: &'a [&'a str],
    /// A rule's label comes before those of the rules and tokens that it can begin with.
    pub labels: &'a [MessageLabel<'a>],
    /// The bit set of the tokens whose name is their text.
    pub literals: &'a [u8],
    /// The bit set of the skips.
    pub skips: &'a [u8],
}

/// A `#[label("…")]` of a rule or a token.
#[derive(Clone, Copy, Debug)]
pub struct MessageLabel<'a> {
    pub text: &'a str,
    /// The bit set of the tokens that it stands for.
    pub tokens: &'a [u8],
    /// Whether it is a token's own label, which needs no bit in an expectation.
    pub of_token: bool,
}

pub(crate) fn has_bit(bits: &[u8], index: usize) -> bool {
    bits.get(index / 8).is_some_and(|byte| byte >> (index % 8) & 1 == 1)
}

fn is_subset(inner: &[u8], outer: &[u8]) -> bool {
    inner.iter().enumerate().all(|(at, byte)| byte & !outer.get(at).unwrap_or(&0) == 0)
}

impl<'a> Vocabulary<'a> {
    /// The kinds in a bit set, with the end of input last.
    pub(crate) fn kinds(&self, bits: &[u8]) -> impl Iterator<Item = usize> + Clone {
        let count = self.names.len();
        (1..=count).map(move |kind| kind % count).filter(move |&kind| has_bit(bits, kind))
    }

    /// Each name, followed by a line feed.
    pub(crate) fn names_of(&self, expected: &[u8]) -> String {
        let mut names = String::new();
        for kind in self.kinds(expected) {
            push_escaped(&mut names, self.names[kind]);
            push_text(&mut names, "\n");
        }
        names
    }

    /// A token's own label.
    pub(crate) fn label(&self, kind: u16) -> Option<&'a str> {
        let is_own =
            |label: &&MessageLabel<'_>| label.of_token && has_bit(label.tokens, kind.into());
        Some(self.labels.iter().find(is_own)?.text)
    }

    pub(crate) fn is_skip(&self, kind: u16) -> bool {
        has_bit(self.skips, kind.into())
    }

    /// Whether its noun is its text in quotes.
    pub(crate) fn is_spelled(&self, kind: u16) -> bool {
        has_bit(self.literals, kind.into()) && self.label(kind).is_none()
    }

    /// What a message calls one token: its own label, or else its name.
    pub(crate) fn noun(&self, kind: u16) -> Option<&'a str> {
        let name = *self.names.get(usize::from(kind))?;
        // A message names a skip without a label only where it opens like a comment.
        Some(self.label(kind).unwrap_or(if self.is_skip(kind) { "comment" } else { name }))
    }

    /// A token's noun between other words.
    pub(crate) fn phrase(&self, before: &str, kind: u16, after: &str) -> String {
        let mut phrase = String::new();
        push_text(&mut phrase, before);
        push_escaped(&mut phrase, self.noun(kind).map_or("token", without_article));
        push_text(&mut phrase, after);
        phrase
    }

    /// Writes `expected A, B or C`. Says whether anything was expected.
    pub(crate) fn describe(&self, expected: &[u8], out: &mut String) -> bool {
        let mut words = alloc::vec::Vec::new();
        let mut covered = alloc::vec![0; expected.len()];
        for (index, label) in self.labels.iter().enumerate() {
            if self.is_shown(index, expected) {
                for (byte, more) in covered.iter_mut().zip(label.tokens) {
                    *byte |= more;
                }
                if !words.contains(&label.text) {
                    words.push(label.text);
                }
            }
        }
        for kind in self.kinds(expected).filter(|&kind| !has_bit(&covered, kind)) {
            words.push(self.names[kind]);
        }
        for (index, word) in words.iter().enumerate() {
            push_text(
                out,
                match index {
                    0 => "expected ",
                    _ if index + 1 == words.len() => " or ",
                    _ => ", ",
                },
            );
            push_escaped(out, word);
        }
        !words.is_empty()
    }

    /// Whether the label at `index` could begin here, and all of its tokens are expected.
    fn is_active(&self, index: usize, expected: &[u8]) -> bool {
        let label = &self.labels[index];
        (label.of_token || has_bit(expected, self.names.len() + index))
            && !is_subset(label.tokens, &[])
            && is_subset(label.tokens, expected)
    }

    /// Of active labels that nest, only the outermost is shown.
    fn is_shown(&self, index: usize, expected: &[u8]) -> bool {
        let tokens = self.labels[index].tokens;
        let hides = |(other, outer): (usize, &MessageLabel<'_>)| {
            is_subset(tokens, outer.tokens)
                && (other < index || !is_subset(outer.tokens, tokens))
                && self.is_active(other, expected)
        };
        self.is_active(index, expected) && !self.labels.iter().enumerate().any(hides)
    }
}

/// A label is written to follow "expected", as in "a string" or "the end of the line".
pub(super) fn without_article(label: &str) -> &str {
    const ARTICLES: [&str; 6] = ["a", "an", "the", "any", "some", "another"];
    match label.split_once(' ') {
        Some((first, rest)) if ARTICLES.iter().any(|one| one.eq_ignore_ascii_case(first)) => rest,
        _ => label,
    }
}
