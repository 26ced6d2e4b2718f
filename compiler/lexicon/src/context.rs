//! A pattern's *context*: what must stand around a match, and is no part of it.
//!
//! `^#` matches only at the start of a line, and `[0-9]+(?![a-z])` only where no letter follows. The
//! automaton knows nothing of this. It finds the matches of `#` and `[0-9]+`, and the scanner then
//! tests the context of each.

use super::expr::CharSet;
use ll1_format::scanner::{Test, is_in_word, starts_line};
use ll1_model::{Grammar, Pattern, Token};

/// `[0-9A-Z_a-z]`
const ASCII_WORD: [(u32, u32); 4] = [(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];

#[derive(Clone, Debug, Default)]
pub(crate) struct Context {
    pub starts_line: bool,
    /// The test at the end of a match, and its characters.
    pub ending: Option<(Test, CharSet)>,
}

impl Context {
    /// In a contextual grammar `"let"` has no name to lose `letter` to, so it must end a word.
    pub fn of_literal(grammar: &Grammar, text: &str) -> Context {
        let has_skip = |token: &Token| token.skip && matches!(token.pattern, Pattern::Regex { .. });
        let bytes = grammar.header.bytes;
        let ends_word = grammar.header.contextual
            && text.ends_with(|last: char| is_in_word(last) && (last.is_ascii() || !bytes))
            && grammar.tokens.iter().any(has_skip);
        let ending = || {
            if bytes {
                (Test::NotBefore, ASCII_WORD.to_vec())
            } else {
                (Test::EndsWord, Vec::new())
            }
        };
        Context { starts_line: false, ending: ends_word.then(ending) }
    }

    pub fn is_none(&self) -> bool {
        !self.starts_line && self.ending.is_none()
    }

    /// Whether a match whose last character is `last` may end before `next`.
    pub fn may_end(&self, last: char, next: Option<char>) -> bool {
        let Some((test, set)) = &self.ending else { return true };
        test.holds(last, next, &|character| {
            let point = u32::from(character);
            set.iter().any(|&(first, last)| first <= point && point <= last)
        })
    }

    /// Whether it holds for the match `text[start..end]`.
    pub fn holds(&self, text: &str, start: usize, end: usize) -> bool {
        let last = text[start..end].chars().next_back().expect("no pattern matches the empty text");
        (!self.starts_line || starts_line(text.as_bytes(), start))
            && self.may_end(last, text[end..].chars().next())
    }
}
