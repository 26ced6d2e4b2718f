//! Puts errors together from what a parser knows when it stops.
//!
//! A parser has only numbers: a bit set of expected kinds, the kind that it found and a span. Here
//! they become a [`Report`] such as `expected "," or "}", found STRING`, which is given its line
//! and column last. Throughout, `source` is `None` with `extern` tokens.

use super::escape::{Escaping, push_text};
use super::vocabulary::{Vocabulary, has_bit};
use super::{Cause, Error, ErrorKind, Found, Remark, Report, unshared};
use crate::scan::{Problem, Reader};
use crate::text::Text;
use crate::{Location, Span};
use alloc::string::String;
use core::fmt::Write;
use ll1_format::END_OF_INPUT;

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
    source: Option<Text<'_>>,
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
pub fn too_deep(limit: Limit, span: Span, source: Option<Text<'_>>) -> Error {
    Report::too_deep(limit, span).quoting(source).locate(source)
}

/// The action of the alternative at `span` failed.
#[cold]
pub fn action_error(cause: Cause, span: Span, source: Option<Text<'_>>) -> Error {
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
            is_incomplete: false,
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
        source: Option<Text<'_>>,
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
        report.is_incomplete = kind == ErrorKind::UnexpectedEnd && !report.expected.is_empty();
        let (text, message) = (report.text(source), &mut report.message);
        if found == Found::Margin {
            // What the rules expect has nothing to do with it.
        } else if vocabulary.describe(expected, message) {
            push_text(message, ", found ");
        } else {
            push_text(message, "unexpected ");
        }
        found.describe(vocabulary, text, message);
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
        Report { cause: unshared(at).and_then(|at| at.cause.take()).or(Some(cause)), ..report }
    }

    pub fn locate(mut self, source: Option<Text<'_>>) -> Error {
        self.location = source.map(|source| Location::of(source, self.span.start));
        if let Some(remark) = &mut self.remark {
            remark.location = source.map(|source| Location::of(source, remark.span.start));
        }
        self.finish()
    }
}
