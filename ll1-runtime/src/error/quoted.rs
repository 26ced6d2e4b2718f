//! The part of the input that an error keeps.
//!
//! An error owns its data, so it copies the text that it points at. If the action of every level of
//! `((((1))))` fails, those copies would take quadratic memory. Such errors share one copy of the
//! source instead.

use super::{Report, Shared};
use crate::Span;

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

impl Report {
    /// Fits the span to the source, and keeps its text.
    pub fn quoting(mut self, source: Option<&str>) -> Report {
        self.fit(source);
        self.copy_text(source);
        self
    }

    fn fit(&mut self, source: Option<&str>) {
        self.span.end = self.span.end.max(self.span.start);
        if let Some(source) = source {
            self.span = self.span.clamped(source);
        }
    }

    fn copy_text(&mut self, source: Option<&str>) {
        let text = source.map(|source| &source[self.span]).filter(|text| !text.is_empty());
        self.found = text.map(|text| Quoted { text: text.into(), part: Span::new(0, text.len()) });
    }

    /// [`Report::quoting`] for the errors of actions, whose spans may lie inside one another.
    /// If their texts would be longer than the source, they share one copy of that.
    pub fn quote_all(reports: &mut [Report], source: Option<&str>) {
        for report in reports.iter_mut() {
            report.fit(source);
        }
        let total =
            reports.iter().fold(0_usize, |sum, report| sum.saturating_add(report.span.len()));
        let can_share = cfg!(target_has_atomic = "ptr");
        let whole =
            source.filter(|source| can_share && total > source.len()).map(Shared::<str>::from);
        for report in reports.iter_mut().filter(|report| !report.span.is_empty()) {
            match &whole {
                Some(text) => report.found = Some(Quoted { text: text.clone(), part: report.span }),
                None => report.copy_text(source),
            }
        }
    }
}
