//! What a parser returns when it fails.

pub(crate) mod build;
mod display;
pub(crate) mod escape;
mod found;
#[cfg(feature = "miette")]
mod miette;
mod quoted;
mod render;
#[cfg(test)]
mod tests;
pub(crate) mod vocabulary;
pub(crate) mod width;

pub use found::Found;

use crate::text::Text;
use crate::{Lines, Location, Span};
use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;
use display::Message;
use quoted::Quoted;

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::boxed::Box as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;

/// An error of the user's own: from an action, or from an `extern` lexer.
pub type Cause = Box<dyn core::error::Error + Send + Sync>;

/// Why a parse failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot stand here.
    UnexpectedToken,
    /// The input ended too soon.
    UnexpectedEnd,
    /// Text that is no token, a token that never ends, or an error of an `extern` lexer.
    InvalidToken,
    /// The input nests deeper than the grammar allows.
    TooDeep,
    /// An action failed.
    Action,
    /// The input is too large for the offsets of a tree, or an item for the limit of its stream.
    TooLarge,
}

/// A failed parse: what went wrong, where, and what could have come next.
///
/// It owns its data and is one pointer wide. `Display` gives one line, and [`Error::render`] adds
/// the source line with a caret. For an [`ErrorKind::Action`], `source()` is the action's own error.
#[derive(thiserror::Error)]
#[cfg_attr(target_has_atomic = "ptr", derive(Clone))]
#[error(transparent)]
pub struct Error(Shared<Report>);

/// The contents of an [`Error`].
#[derive(thiserror::Error)]
pub(crate) struct Report {
    pub kind: ErrorKind,
    pub span: Span,
    pub location: Option<Location>,
    /// Without the place, and without control characters.
    pub message: String,
    /// Each name is followed by a line feed.
    pub expected: String,
    pub found: Option<Quoted>,
    pub remark: Option<Box<Remark>>,
    /// Made by [`Error::at`], and not yet seen by a parser.
    pub pending: bool,
    pub is_incomplete: bool,
    #[source]
    pub cause: Option<Cause>,
}

/// A second place, which recovery knows of: an unclosed bracket, or the likely slip.
#[derive(Clone, PartialEq)]
pub(crate) struct Remark {
    /// The words before the place, and after it.
    pub words: (String, &'static str),
    /// What stands under it in the source line.
    pub caption: &'static str,
    pub span: Span,
    pub location: Option<Location>,
}

impl Remark {
    pub fn new(
        words: (String, &'static str),
        caption: &'static str,
        span: Span,
    ) -> Option<Box<Remark>> {
        Some(Box::new(Remark { words, caption, span, location: None }))
    }
}

impl Error {
    /// An error for an action to return, at another place than its own alternative:
    /// `Err(ll1::Error::at(key.span, "duplicate key"))?`.
    ///
    /// `error` is a `&str`, a `String` or any error, which becomes the `source()`.
    pub fn at(
        span: impl Into<Span>,
        error: impl Into<Box<dyn core::error::Error + Send + Sync>>,
    ) -> Error {
        let report = Report::caused(ErrorKind::Action, error.into(), span.into());
        Report { pending: true, ..report }.finish()
    }

    /// Why the parse failed.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Whether the input is the beginning of some valid input, so that more text could mend it. It may end
    /// between two tokens or inside one. This is `false` for an action's error and for a limit's.
    pub fn is_incomplete(&self) -> bool {
        self.0.is_incomplete
    }

    /// The message without its place, such as `expected "," or "]", found NUM`.
    pub fn message(&self) -> impl fmt::Display + fmt::Debug + '_ {
        Message(&self.0)
    }

    /// Where: for a syntax error, the first token that no sentence can continue with.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The line and column where [`Error::span`] starts. `None` with `extern` tokens, and for an
    /// [`Error::at`] that no parser has returned.
    pub fn location(&self) -> Option<Location> {
        self.0.location
    }

    /// The names of exactly the tokens that could come next: `"+"` in its quotes, `NUM`, or
    /// `end of input`. They are in the grammar's order, with the end of input last.
    pub fn expected(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.0.expected.split_terminator('\n')
    }

    /// The offending text. `None` at the end of input and with `extern` tokens.
    ///
    /// With `#[bytes]`, a byte beyond ASCII is written as `\xe9`. [`Error::span`] gives the bytes themselves.
    pub fn found(&self) -> Option<&str> {
        self.0.found.as_deref()
    }

    /// The message, then the line of `source` with a caret under the span.
    ///
    /// A long line is cut to the part around the span. If `source` is not the text that was parsed,
    /// there is only the message.
    pub fn render<'a>(&'a self, source: &'a str) -> impl fmt::Display + fmt::Debug + 'a {
        render::Rendered { report: &self.0, source: Text::Utf8(source), lines: None }
    }

    /// The same as [`Error::render`], for a grammar with `#[bytes]`. A byte beyond ASCII shows as `\xe9`.
    pub fn render_bytes<'a>(&'a self, source: &'a [u8]) -> impl fmt::Display + fmt::Debug + 'a {
        render::Rendered { report: &self.0, source: Text::Bytes(source), lines: None }
    }

    /// The same as [`Error::render`], for many errors in the text that `lines` indexes.
    ///
    /// An error with no [`Error::location`] makes `render` count the lines before it. This looks them up.
    pub fn render_with<'a>(&'a self, lines: &'a Lines<'_>) -> impl fmt::Display + fmt::Debug + 'a {
        render::Rendered { report: &self.0, source: lines.source(), lines: Some(lines) }
    }

    /// The same error, with nothing as its `source()`.
    ///
    /// The message of an action's error already holds the text of its source. A reporter that prints
    /// the chain of sources, as `anyhow` and `miette` do, shows that text only once after this.
    #[must_use]
    pub fn without_source(self) -> Error {
        self.copy_without_source()
    }

    /// A clone, which lacks the source where there are no atomics to share that.
    pub(crate) fn copy(&self) -> Error {
        core::cfg_select! {
            target_has_atomic = "ptr" => { self.clone() }
            _ => { self.copy_without_source() }
        }
    }

    /// The contents of an error that a parser has just made.
    pub(crate) fn report_mut(&mut self) -> &mut Report {
        unshared(&mut self.0).expect("a new error has no clones")
    }

    fn copy_without_source(&self) -> Error {
        let report = &*self.0;
        Report {
            message: report.message.clone(),
            expected: report.expected.clone(),
            found: report.found.clone(),
            remark: report.remark.clone(),
            cause: None,
            ..*report
        }
        .finish()
    }
}

impl Report {
    pub fn finish(self) -> Error {
        Error(Shared::new(self))
    }
}

/// `None` if the error has a clone.
fn unshared(report: &mut Shared<Report>) -> Option<&mut Report> {
    core::cfg_select! {
        target_has_atomic = "ptr" => { Shared::get_mut(report) }
        _ => { Some(report) }
    }
}

/// Errors are equal if they say the same of the same place.
impl PartialEq for Error {
    fn eq(&self, other: &Error) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        (a.kind, a.span, a.location, &a.remark) == (b.kind, b.span, b.location, &b.remark)
            && (&a.message, &a.expected, self.found()) == (&b.message, &b.expected, other.found())
    }
}

impl Eq for Error {}
