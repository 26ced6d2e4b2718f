//! Shows an error under its line of the source.
//!
//! ```text
//! error: expected "," or "}", found STRING at line 1, column 9
//!   |
//! 1 | {"a": 1 "b"}
//!   |         ^^^
//! ```

use super::Report;
use super::escape::push_char;
use super::width::width;
use crate::lines::BYTE_ORDER_MARK;
use crate::{Lines, Location, Span};
use alloc::string::String;
use core::fmt;

/// The most characters of a line that are shown before a span, and from its start on.
const CHARS_BEFORE: usize = 60;
const CHARS_AFTER: usize = 60;

const TAB: &str = "    ";
const CUT: &str = "...";

pub(super) struct Rendered<'a> {
    pub report: &'a Report,
    pub source: &'a str,
    pub lines: Option<&'a Lines<'a>>,
}

impl fmt::Display for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Rendered { report, source, lines } = *self;
        f.write_str("error: ")?;
        let text = source.get(report.span.start..report.span.end);
        let found = report.found.as_deref();
        if text.is_none_or(|text| found.is_some_and(|found| !begin_alike(found, text))) {
            return report.write(f, report.location);
        }
        let locate = |known: Option<Location>, span: Span| match (known, lines) {
            (Some(location), _) => location,
            (None, Some(lines)) => lines.location(span.start),
            (None, None) => Location::of(source, span.start),
        };
        let location = locate(report.location, report.span);
        report.write(f, Some(location))?;
        let margin = location.line.ilog10() as usize + 1;
        write!(f, "\n{:margin$} |", "")?;
        let excerpt = Excerpt::new(source, report.span);
        let mut is_shown = false;
        if let Some(remark) = &report.remark {
            let line = locate(remark.location, remark.span).line;
            let earlier = Excerpt::new(source, remark.span.clamped(source));
            earlier.write_text(f, line, margin)?;
            earlier.write_marks(f, margin, '-')?;
            write!(f, " {}", remark.caption)?;
            is_shown = line == location.line && earlier.text == excerpt.text;
        }
        if !is_shown {
            excerpt.write_text(f, location.line, margin)?;
        }
        excerpt.write_marks(f, margin, '^')
    }
}

/// Compares no more than is shown, as many errors may each cover most of the source.
fn begin_alike(found: &str, text: &str) -> bool {
    found.chars().take(CHARS_AFTER).eq(text.chars().take(CHARS_AFTER))
}

impl fmt::Debug for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The part of a line around the start of a span, as a terminal shows it.
struct Excerpt {
    text: String,
    /// Columns before the span.
    indent: usize,
    /// Columns of the span.
    marked: usize,
}

impl Excerpt {
    fn new(source: &str, span: Span) -> Excerpt {
        let (before, after) = source.split_at(span.start);
        let before = before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before);
        let before =
            before.strip_suffix('\r').filter(|_| after.starts_with('\n')).unwrap_or(before);
        let on_line = |&(_, c): &(usize, char)| !matches!(c, '\n' | '\r');
        let mut excerpt = Excerpt { text: String::new(), indent: 0, marked: 0 };

        let mut earlier = before.char_indices().rev().take_while(on_line).fuse();
        let start = earlier.by_ref().take(CHARS_BEFORE).last().map_or(before.len(), |(at, _)| at);
        if earlier.next().is_some() {
            excerpt.text.push_str(CUT);
            excerpt.indent = CUT.len();
        }
        for c in before[start..].chars() {
            excerpt.indent += excerpt.push(c);
        }

        let mut later = after.char_indices().take_while(on_line).fuse();
        for (at, c) in later.by_ref().take(CHARS_AFTER) {
            let columns = excerpt.push(c);
            if at < span.len() {
                excerpt.marked += columns;
            }
        }
        if later.next().is_some() {
            excerpt.text.push_str(CUT);
        }
        excerpt
    }

    /// Returns how many columns that took.
    fn push(&mut self, c: char) -> usize {
        let from = self.text.len();
        match c {
            '\t' => self.text.push_str(TAB),
            _ => push_char(&mut self.text, c),
        }
        self.text[from..].chars().map(width).sum()
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>, line: usize, margin: usize) -> fmt::Result {
        let gap = if self.text.is_empty() { "" } else { " " };
        write!(f, "\n{line:margin$} |{gap}{}", self.text)
    }

    fn write_marks(&self, f: &mut fmt::Formatter<'_>, margin: usize, mark: char) -> fmt::Result {
        write!(f, "\n{:margin$} | {:indent$}", "", "", indent = self.indent)?;
        (0..self.marked.max(1)).try_for_each(|_| fmt::Write::write_char(f, mark))
    }
}
