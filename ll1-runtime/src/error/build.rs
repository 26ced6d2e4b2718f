//! Puts errors together from what a parser knows when it stops.
//!
//! A parser has only numbers: a bit set of expected kinds, the kind that it found and a span. Here
//! they become a [`Report`] such as `expected "," or "}", found STRING`, which is given its line
//! and column last. Throughout, `source` is `None` with `extern` tokens.

use super::escape::{Escaping, push_quoted, push_text};
use super::vocabulary::{Vocabulary, has_bit, without_article};
use super::{Cause, Error, ErrorKind, Remark, Report, Shared};
use crate::scan::{Lexicon, Problem, Reader};
use crate::{Location, Span};
use alloc::string::String;
use core::fmt::Write;
use ll1_format::END_OF_INPUT;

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

/// Which bound on nesting was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Levels(u32),
    StackBytes(usize),
    Height(u32),
}

/// The error that `found` stands at `span`, where one of the bit set `expected` should.
#[cold]
pub fn syntax_error(
    vocabulary: &Vocabulary<'_>,
    expected: &[u8],
    found: Found,
    span: Span,
    source: Option<&str>,
) -> Error {
    Report::syntax(vocabulary, expected, found, span, source).locate(source)
}

/// An `extern` lexer gave an error in place of a token. `cause` is `None` if its type says nothing.
#[cold]
pub fn lexer_error(
    vocabulary: &Vocabulary<'_>,
    expected: &[u8],
    cause: Option<Cause>,
    span: Span,
) -> Error {
    Report { expected: vocabulary.names_of(expected), ..Report::lexer(cause, span) }.finish()
}

/// The token at `span` opens one level too many.
#[cold]
pub fn too_deep(limit: Limit, span: Span, source: Option<&str>) -> Error {
    Report::too_deep(limit, span).quoting(source).locate(source)
}

/// The action of the alternative at `span` failed.
#[cold]
pub fn action_error(cause: Cause, span: Span, source: Option<&str>) -> Error {
    Report::action(cause, span).quoting(source).locate(source)
}

impl Report {
    pub fn new(kind: ErrorKind, span: Span, message: String) -> Report {
        Report {
            kind,
            span,
            location: None,
            message,
            expected: String::new(),
            found: None,
            remark: None,
            pending: false,
            cause: None,
        }
    }

    pub fn caused(kind: ErrorKind, cause: Cause, span: Span) -> Report {
        let mut message = String::new();
        let _ = write!(Escaping(&mut message), "{cause}");
        Report { cause: Some(cause), ..Report::new(kind, span, message) }
    }

    pub fn syntax(
        vocabulary: &Vocabulary<'_>,
        expected: &[u8],
        found: Found,
        span: Span,
        source: Option<&str>,
    ) -> Report {
        let kind = match found {
            Found::Token(END_OF_INPUT) => ErrorKind::UnexpectedEnd,
            Found::Token(kind) if usize::from(kind) < vocabulary.names.len() => {
                ErrorKind::UnexpectedToken
            }
            Found::Token(_) if source.is_none() => ErrorKind::UnexpectedToken,
            Found::Apart(_) | Found::Misplaced(_) => ErrorKind::UnexpectedToken,
            _ => ErrorKind::InvalidToken,
        };
        let mut report = Report::new(kind, span, String::new()).quoting(source);
        let found = match found {
            // Where the rules cannot take it either, the modes need no mention.
            Found::Unmatched(kind) if !has_bit(expected, kind.into()) => {
                found.as_token(vocabulary).map_or(found, Found::Token)
            }
            _ => found,
        };
        report.expected = vocabulary.names_of(expected);
        let message = &mut report.message;
        if found == Found::Margin {
            // What the rules expect has nothing to do with it.
        } else if vocabulary.describe(expected, message) {
            push_text(message, ", found ");
        } else {
            push_text(message, "unexpected ");
        }
        found.describe(vocabulary, report.found.as_deref(), message);
        report
    }

    pub fn lexer(cause: Option<Cause>, span: Span) -> Report {
        match cause {
            Some(cause) => Report::caused(ErrorKind::InvalidToken, cause, span),
            None => Report::new(ErrorKind::InvalidToken, span, "invalid token".into()),
        }
    }

    /// Names a comment or string before the error that never ends, and so was scanned as shorter
    /// tokens. It reads the input again, so it is for a parse's first error only.
    pub fn noting_unclosed(
        mut self,
        vocabulary: &Vocabulary<'_>,
        reader: &mut Reader<'_, '_>,
    ) -> Report {
        if let Some(found) = reader.unclosed_before(self.span.start)
            && let Some(Problem::Unclosed(kind)) = found.problem
        {
            let words = (vocabulary.phrase("the ", kind, ""), " is not closed");
            let span = Span::new(found.start, self.span.end);
            self.remark = Remark::new(words, "opened here", span);
        }
        self
    }

    pub fn too_deep(limit: Limit, span: Span) -> Report {
        let message = match limit {
            Limit::Levels(levels) => alloc::format!("nesting deeper than {levels} levels"),
            Limit::Height(height) => {
                alloc::format!("nesting or chaining deeper than {height} levels")
            }
            Limit::StackBytes(bytes) => {
                alloc::format!("nesting too deep for {} KiB of stack", bytes.div_ceil(1024))
            }
        };
        Report::new(ErrorKind::TooDeep, span, message)
    }

    pub fn action(mut cause: Cause, span: Span) -> Report {
        // Only `Error::at` speaks of this input. Any other `Error` is a nested parser's.
        let Some(Error(at)) = cause.downcast_mut::<Error>().filter(|error| error.0.pending) else {
            return Report::caused(ErrorKind::Action, cause, span);
        };
        let report = Report::new(ErrorKind::Action, at.span, at.message.clone());
        Report { cause: take_cause(at).or(Some(cause)), ..report }
    }

    pub fn locate(mut self, source: Option<&str>) -> Error {
        self.location = source.map(|source| Location::of(source, self.span.start));
        if let Some(remark) = &mut self.remark {
            remark.location = source.map(|source| Location::of(source, remark.span.start));
        }
        self.finish()
    }
}

/// `None` if a clone of the error still needs it.
#[cfg(target_has_atomic = "ptr")]
fn take_cause(report: &mut Shared<Report>) -> Option<Cause> {
    Shared::get_mut(report)?.cause.take()
}

#[cfg(not(target_has_atomic = "ptr"))]
fn take_cause(report: &mut Shared<Report>) -> Option<Cause> {
    report.cause.take()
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
        text: Option<&str>,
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
                    None => push_quoted(out, text.unwrap_or_default()),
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
                let is_word = |text: &&str| {
                    text.starts_with(|c: char| c.is_ascii_alphanumeric())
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
