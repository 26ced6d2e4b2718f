//! Words what stands at a syntax error: `NUM`, `unfinished comment` or `invalid text "?"`.

use super::escape::{push_quoted, push_text};
use super::vocabulary::{Vocabulary, without_article};
use crate::scan::{Lexicon, Problem};
use crate::text::Text;
use alloc::string::String;

/// What stands where a syntax error is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    /// A token of this kind, or the end of input. A kind without a name is no token at all.
    Token(u16),
    /// A token or skip of this kind starts here, and what follows does not fit.
    Unfinished(u16),
    /// The same, for one that opens like a comment or a string.
    Unclosed(u16),
    /// A token of this kind starts here, and goes wrong before it ends.
    Malformed(u16),
    /// A token or skip of this kind pops a mode, and none was pushed.
    Unmatched(u16),
    /// A contextual token of this kind, whose name says little where it is not possible.
    Misplaced(u16),
    /// A skip of this kind, where nothing is skipped.
    Unskipped(u16),
    /// A token of this kind, which had to follow the last one directly.
    Apart(u16),
    /// A margin that continues no open level.
    Margin,
}

impl Found {
    pub(crate) fn scanned(kind: u16, problem: Option<Problem>) -> Found {
        match problem {
            Some(Problem::Unfinished(kind)) => Found::Unfinished(kind),
            Some(Problem::Unclosed(kind)) => Found::Unclosed(kind),
            Some(Problem::Malformed(kind) | Problem::BadLength(kind)) => Found::Malformed(kind),
            Some(Problem::NothingToPop(kind)) => Found::Unmatched(kind),
            Some(Problem::Unskipped(kind)) => Found::Unskipped(kind),
            Some(Problem::Apart(kind)) => Found::Apart(kind),
            Some(Problem::Barred(kind)) => Found::Token(kind),
            Some(Problem::Margin) => Found::Margin,
            Some(Problem::Unknown) | None => Found::Token(kind),
        }
    }

    /// The same, as a guided scanner means it.
    pub(crate) fn in_context(self, lexicon: &Lexicon<'_>) -> Found {
        match self {
            Found::Token(kind) if lexicon.is_contextual(kind) => Found::Misplaced(kind),
            _ => self,
        }
    }

    /// The kind, if this is a whole token of the grammar.
    pub(crate) fn as_token(self, vocabulary: &Vocabulary<'_>) -> Option<u16> {
        let (Found::Token(kind) | Found::Unmatched(kind) | Found::Misplaced(kind)) = self else {
            return None;
        };
        (usize::from(kind) < vocabulary.names.len() && !vocabulary.is_skip(kind)).then_some(kind)
    }

    pub(crate) fn describe(
        self,
        vocabulary: &Vocabulary<'_>,
        text: Option<Text<'_>>,
        out: &mut String,
    ) {
        let (problem, kind) = match self {
            Found::Token(kind) => ("", kind),
            Found::Unfinished(kind) | Found::Unclosed(kind) => ("unfinished ", kind),
            Found::Malformed(kind) => ("malformed ", kind),
            Found::Unmatched(kind) => ("unmatched ", kind),
            Found::Margin => return push_text(out, "this indentation matches no open block"),
            Found::Unskipped(kind) => {
                return match vocabulary.label(kind) {
                    Some(label) => push_text(out, label),
                    None => push_quoted(out, text.unwrap_or(Text::Utf8(""))),
                };
            }
            Found::Misplaced(kind) => {
                Found::Token(kind).describe(vocabulary, text, out);
                if let Some(text) = text.filter(|_| !vocabulary.is_spelled(kind)) {
                    push_text(out, " ");
                    push_quoted(out, text);
                }
                return;
            }
            Found::Apart(kind) => {
                Found::Token(kind).describe(vocabulary, text, out);
                return push_text(out, " with a gap before it");
            }
        };
        let is_nameless = matches!(self, Found::Unfinished(_) | Found::Unmatched(_))
            && vocabulary.is_skip(kind)
            && vocabulary.label(kind).is_none();
        match (vocabulary.noun(kind).filter(|_| !is_nameless), text) {
            (Some(noun), _) => {
                push_text(out, problem);
                push_text(out, if problem.is_empty() { noun } else { without_article(noun) });
                // The name alone says little of a word that is not what it began as.
                let is_word = |text: &Text<'_>| {
                    text.as_bytes().first().is_some_and(u8::is_ascii_alphanumeric)
                        && !vocabulary.is_spelled(kind)
                };
                if let Some(text) = text.filter(|text| !problem.is_empty() && is_word(text)) {
                    push_text(out, " ");
                    push_quoted(out, text);
                }
            }
            (None, Some(text)) => {
                push_text(out, "invalid text ");
                push_quoted(out, text);
            }
            (None, None) => push_text(out, "a token that the grammar does not use"),
        }
    }
}
