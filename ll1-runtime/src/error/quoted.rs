//! The part of the input that an error keeps.
//!
//! An error owns its data, so it copies the text that it points at. If the action of every level of
//! `((((1))))` fails, those copies would take quadratic memory. Such errors share one copy of the
//! source instead.

use super::escape::push_byte;
use super::{Report, Shared};
use crate::Span;
use crate::text::Text;
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

/// How many bytes longer a byte beyond ASCII becomes in [`Text::readable`].
const ESCAPE_GROWTH: usize = r"\xe9".len() - 1;

/// The `part` of a `text` that other errors may share.
#[derive(Clone)]
pub(crate) struct Quoted {
    text: Shared<str>,
    part: Span,
}

impl core::ops::Deref for Quoted {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text[self.part]
    }
}

impl<'a> Text<'a> {
    /// As a string, with plain bytes beyond ASCII as escapes.
    pub fn readable(self) -> Cow<'a, str> {
        let bytes = match self {
            Text::Utf8(text) => return text.into(),
            Text::Bytes(bytes) => bytes,
        };
        let mut readable = String::new();
        for &byte in bytes {
            if byte.is_ascii() {
                readable.push(byte.into());
            } else {
                push_byte(&mut readable, byte);
            }
        }
        readable.into()
    }
}

impl Report {
    /// Fits the span to the source, and keeps its text.
    pub fn quoting(mut self, source: Option<Text<'_>>) -> Report {
        self.quote(source);
        self
    }

    pub fn quote(&mut self, source: Option<Text<'_>>) {
        self.fit(source);
        self.copy_text(source);
    }

    /// What stands at its span, if that is any text.
    pub fn text<'a>(&self, source: Option<Text<'a>>) -> Option<Text<'a>> {
        source.filter(|_| !self.span.is_empty())?.get(self.span)
    }

    fn fit(&mut self, source: Option<Text<'_>>) {
        self.span.end = self.span.end.max(self.span.start);
        if let Some(source) = source {
            self.span = source.clamp(self.span);
        }
    }

    fn copy_text(&mut self, source: Option<Text<'_>>) {
        let text = self.text(source).map(|text| Shared::<str>::from(&*text.readable()));
        self.found = text.map(|text| Quoted { part: Span::new(0, text.len()), text });
    }

    /// [`Report::quoting`] for the errors of actions, whose spans may lie inside one another.
    /// If their texts would be longer than the source, they share one copy of that.
    pub fn quote_all(reports: &mut [Report], source: Option<Text<'_>>) {
        for report in reports.iter_mut() {
            report.fit(source);
        }
        let total =
            reports.iter().fold(0_usize, |sum, report| sum.saturating_add(report.span.len()));
        let can_share = cfg!(target_has_atomic = "ptr");
        let Some(source) = source.filter(|source| can_share && total > source.len()) else {
            return reports.iter_mut().for_each(|report| report.copy_text(source));
        };
        let escaped: Vec<usize> = match source {
            Text::Utf8(_) => Vec::new(),
            Text::Bytes(bytes) => (0..bytes.len()).filter(|&at| !bytes[at].is_ascii()).collect(),
        };
        let moved = |at: usize| at + ESCAPE_GROWTH * escaped.partition_point(|&other| other < at);
        let whole = Shared::<str>::from(&*source.readable());
        for report in reports.iter_mut().filter(|report| !report.span.is_empty()) {
            let part = Span::new(moved(report.span.start), moved(report.span.end));
            report.found = Some(Quoted { text: whole.clone(), part });
        }
    }
}
