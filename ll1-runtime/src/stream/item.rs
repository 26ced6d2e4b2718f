//! Hands an item to the generated parser, and takes back its outcome.
//!
//! The parser sees only the item's text, so the places in its errors are moved to those of the stream.

use super::State;
use super::buffer::Buffer;
use super::framing::Blocked;
use super::next::{Recognised, StreamRule};
use crate::error::Report;
use crate::scan::Origin;
use crate::text::Text;
use crate::{Error, ErrorKind, Span};
use alloc::format;

/// What a parser must know of the stream before its text.
#[derive(Clone, Copy)]
pub struct Opening {
    pub(crate) offset: usize,
    pub(crate) origin: Origin,
    /// Whether the text has all that is skipped before the first token.
    pub(crate) keeps_gap: bool,
}

/// Where parsing can go on after an error: past a delimiter that starts at `start` or later, and ends at `end`
/// or later. Both count from the mark.
#[derive(Clone, Copy)]
pub(super) struct Resumption {
    pub start: usize,
    pub end: usize,
}

impl Resumption {
    pub fn at(start: usize) -> Resumption {
        Resumption { start, end: start + 1 }
    }
}

/// An item whose parser is about to run.
pub struct Item<'a> {
    pub opening: Opening,
    pub(super) rule: &'static StreamRule,
    pub(super) text: Text<'a>,
    pub(super) blocked: Option<Blocked>,
    pub(super) buffer: &'a Buffer,
    pub(super) state: &'a mut State,
}

impl Item<'_> {
    /// The parser has given `outcome`, and its last token has ended at `end`.
    #[inline]
    pub fn finish<V>(self, outcome: Result<V, Error>, end: usize) -> Result<Option<V>, Error> {
        match outcome {
            Ok(value) => {
                self.state.mark.position += end;
                Ok(Some(value))
            }
            Err(error) => Err(self.fail(error)),
        }
    }

    #[cold]
    fn fail(self, mut error: Error) -> Error {
        let (report, offset) = (error.report_mut(), self.opening.offset);
        if let Some(blocked) = self.blocked.filter(|_| report.is_incomplete) {
            *report = not_utf8(self.buffer, self.state, blocked);
        }
        let mut resumption = Resumption::at(report.span.start);
        if report.kind == ErrorKind::Action {
            // The rest of the item must not be taken for new items, as a line inside a string could be.
            let Recognised { start, end, .. } =
                (self.rule.recognise)(self.rule.rule, self.text, self.opening);
            resumption = Resumption { start, end: end.max(start + 1) };
            // An action may name a place in an earlier item, whose text and lines are gone.
            let Some(start) = report.span.start.checked_sub(offset) else {
                self.state.failure = Some((error.copy(), resumption));
                return error;
            };
            report.span = Span::new(start, report.span.end.saturating_sub(offset));
            report.quote(Some(self.text));
        } else if report.span.start < self.text.len() {
            resumption.end = self.text.ceil(resumption.end);
        }
        self.state.fail(self.buffer.bytes(), error, resumption)
    }
}

impl State {
    /// Moves the places of `error` from the item to the stream, and keeps it until input is skipped.
    pub(super) fn fail(&mut self, bytes: &[u8], mut error: Error, resumption: Resumption) -> Error {
        let (report, mark) = (error.report_mut(), &mut self.mark);
        let mut place =
            |span: Span| (span.moved_by(mark.offset()), Some(mark.locate(bytes, span.start)));
        (report.span, report.location) = place(report.span);
        if let Some(remark) = &mut report.remark {
            (remark.span, remark.location) = place(remark.span);
        }
        self.pending.clear();
        self.failure = Some((error.copy(), resumption));
        error
    }
}

/// Its span is the part of the item that fits.
pub(super) fn too_large(text: Text<'_>, limit: usize) -> Report {
    let message = format!("the item is larger than the limit of {limit} bytes");
    Report::new(ErrorKind::TooLarge, Span::new(0, text.floor(limit)), message)
}

pub(super) fn not_utf8(buffer: &Buffer, state: &State, blocked: Blocked) -> Report {
    let Blocked { at, is_incomplete } = blocked;
    let byte = buffer.bytes()[state.mark.position + at].escape_ascii();
    let message = format!("invalid UTF-8, from the byte {byte} on");
    Report { is_incomplete, ..Report::new(ErrorKind::InvalidToken, Span::new(at, at + 1), message) }
}
