//! Shows an error under its line of the source.
//!
//! ```text
//! error: expected "," or "}", found STRING at line 1, column 9
//!   |
//! 1 | {"a": 1 "b"}
//!   |         ^^^
//! ```

use super::Report;
use super::escape::push_char_of;
use super::width::width;
use crate::text::Text;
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
    pub source: Text<'a>,
    pub lines: Option<&'a Lines<'a>>,
}

impl fmt::Display for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Rendered { report, source, lines } = *self;
        f.write_str("error: ")?;
        let text = source.get(report.span);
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
            let earlier = Excerpt::new(source, source.clamp(remark.span));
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
fn begin_alike(found: &str, text: Text<'_>) -> bool {
    let shown = text.chars_from(0).nth(CHARS_AFTER).map_or(text.len(), |(at, _)| at);
    let text = text.slice(0..shown).readable();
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
    fn new(source: Text<'_>, span: Span) -> Excerpt {
        let bytes = source.as_bytes();
        let is_in_break =
            bytes[..span.start].ends_with(b"\r") && bytes[span.start..].starts_with(b"\n");
        let before_end = span.start - usize::from(is_in_break);
        let before = source.slice(source.mark_length().min(before_end)..before_end);
        let on_line = |&(_, c): &(usize, char)| !matches!(c, '\n' | '\r');
        let mut excerpt = Excerpt { text: String::new(), indent: 0, marked: 0 };

        let (mut start, mut count) = (before.len(), 0);
        while let Some((c, length)) = before.char_before(start)
            && on_line(&(start, c))
        {
            if count == CHARS_BEFORE {
                (excerpt.text, excerpt.indent) = (CUT.into(), CUT.len());
                break;
            }
            (start, count) = (start - length, count + 1);
        }
        for (_, c) in before.chars_from(start) {
            excerpt.indent += excerpt.push(source, c);
        }

        let mut later = source.chars_from(span.start).take_while(on_line).fuse();
        for (at, c) in later.by_ref().take(CHARS_AFTER) {
            let columns = excerpt.push(source, c);
            if at < span.end {
                excerpt.marked += columns;
            }
        }
        if later.next().is_some() {
            excerpt.text.push_str(CUT);
        }
        excerpt
    }

    /// Returns how many columns that took.
    fn push(&mut self, source: Text<'_>, c: char) -> usize {
        let from = self.text.len();
        match c {
            '\t' => self.text.push_str(TAB),
            _ => push_char_of(&mut self.text, source, c),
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
