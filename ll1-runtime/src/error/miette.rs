//! Errors as diagnostics of the `miette` crate.

use super::{Error, ErrorKind};
use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::Display;
use miette::{Diagnostic, LabeledSpan};

/// An error keeps no copy of the input: give it with `miette::Report::with_source_code`.
impl Diagnostic for Error {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(match self.kind() {
            ErrorKind::UnexpectedToken => "ll1::unexpected_token",
            ErrorKind::UnexpectedEnd => "ll1::unexpected_end",
            ErrorKind::InvalidToken => "ll1::invalid_token",
            ErrorKind::TooDeep => "ll1::too_deep",
            ErrorKind::Action => "ll1::action",
            ErrorKind::TooLarge => "ll1::too_large",
        }))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let report = &self.0;
        let own = LabeledSpan::new_primary_with_span(Some(String::from("here")), report.span);
        let remark =
            report.remark.iter().map(|remark| LabeledSpan::at(remark.span, remark.caption));
        Some(Box::new([own].into_iter().chain(remark)))
    }
}

impl From<crate::Span> for miette::SourceSpan {
    fn from(span: crate::Span) -> Self {
        (span.start, span.len()).into()
    }
}
