//! A message is only useful with its place: a line and column, and the line itself with a mark
//! under the fault.
//!
//! A [`Finding`] is such a message about a grammar, and an [`InputError`] is one about an input.
//! Each has a form for JSON and a form for the terminal.

use crate::budget::Budget;
use crate::escape::{safe, safe_source};
use crate::input::Input;
use crate::places::Places;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use ll1_model::diagnostic::{Diagnostic, Heading};
use ll1_runtime::{Error, Lines};
use serde::Serialize;
use std::ops::Range;

/// How many bytes of lines all diagnostics may quote, as each may lie on one very long line.
const MAX_QUOTED: usize = 4 << 20;

/// A file's text.
pub struct Text {
    pub name: String,
    pub text: String,
}

/// A line and a column, both counted from 1. Columns count characters.
#[derive(Clone, Copy, Serialize)]
pub struct Point {
    pub line: usize,
    pub column: usize,
}

impl Point {
    pub fn new(lines: &Lines, offset: usize) -> Point {
        let location = lines.location(offset);
        Point { line: location.line, column: location.column }
    }
}

/// A part of a file. `end` is the point just past it.
#[derive(Serialize)]
pub struct Stretch {
    start: Point,
    end: Point,
    #[serde(skip)]
    bytes: Range<usize>,
}

/// A diagnostic about a grammar.
#[derive(Serialize)]
pub struct Finding {
    pub severity: &'static str,
    /// A note has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<&'static str>,
    message: String,
    #[serde(flatten)]
    stretch: Stretch,
    related: Vec<Related>,
    notes: Vec<Note>,
    /// As the terminal shows it, with colours.
    #[serde(skip)]
    pub rendered: String,
}

#[derive(Serialize)]
struct Related {
    label: String,
    #[serde(flatten)]
    stretch: Stretch,
}

#[derive(Serialize)]
struct Note {
    heading: &'static str,
    text: String,
}

impl Finding {
    pub fn all(source: &Text, places: &Places, diagnostics: &[Diagnostic]) -> Vec<Finding> {
        Finding::of(source, places, diagnostics, false)
    }

    /// Findings that are neither errors nor warnings, whatever the codes of `diagnostics` are.
    pub fn notes(source: &Text, places: &Places, diagnostics: &[Diagnostic]) -> Vec<Finding> {
        Finding::of(source, places, diagnostics, true)
    }

    fn of(
        source: &Text,
        places: &Places,
        diagnostics: &[Diagnostic],
        as_notes: bool,
    ) -> Vec<Finding> {
        let lines = Lines::new(&source.text);
        let stretch = |place| {
            let bytes = places.range(place, &source.text);
            Stretch {
                start: Point::new(&lines, bytes.start),
                end: Point::new(&lines, bytes.end),
                bytes,
            }
        };
        let mut quota = Budget(MAX_QUOTED);
        let finding = |diagnostic: &Diagnostic| {
            let related = diagnostic.related.iter();
            let notes = diagnostic.notes.iter();
            let finding = Finding {
                severity: match diagnostic.is_error() {
                    _ if as_notes => "note",
                    true => "error",
                    false => "warning",
                },
                code: (!as_notes).then(|| diagnostic.code.as_str()),
                message: diagnostic.message.clone(),
                stretch: stretch(diagnostic.place),
                related: related
                    .map(|(place, label)| Related {
                        label: label.clone(),
                        stretch: stretch(*place),
                    })
                    .collect(),
                notes: notes
                    .map(|(heading, text)| Note { heading: heading.as_str(), text: text.clone() })
                    .collect(),
                rendered: String::new(),
            };
            Finding { rendered: finding.render(source, &mut quota), ..finding }
        };
        diagnostics.iter().map(finding).collect()
    }

    pub fn is_error(&self) -> bool {
        self.severity == "error"
    }

    fn render(&self, source: &Text, quota: &mut Budget) -> String {
        // Only the lines that it touches, as the renderer reads all that it is given.
        let all = || self.related.iter().map(|related| &related.stretch).chain([&self.stretch]);
        let first = all().min_by_key(|stretch| stretch.bytes.start).unwrap_or(&self.stretch);
        let last = all().map(|stretch| stretch.bytes.end).max().unwrap_or(0);
        let start = source.text[..first.bytes.start].rfind('\n').map_or(0, |at| at + 1);
        let end = source.text[last..].find('\n').map_or(source.text.len(), |at| last + at);
        let level = if self.is_error() { Level::ERROR } else { Level::WARNING };
        let group = Group::with_title(match self.code {
            Some(code) => level.primary_title(safe(&self.message)).id(code),
            None => Level::NOTE.primary_title(safe(&self.message)),
        });
        let notes = self.notes.iter().map(|note| {
            let level =
                if note.heading == Heading::Help.as_str() { Level::HELP } else { Level::NOTE };
            level.with_name(note.heading).message(safe(&note.text))
        });
        if quota.spend(end - start).is_err() {
            let Point { line, column } = self.stretch.start;
            let origin = Origin::path(safe(&source.name)).line(line).char_column(column);
            return Renderer::styled().render(&[group.element(origin).elements(notes)]);
        }
        // An escape is longer than its character, and moves the offsets that come after it.
        let shown = |offset: usize| safe_source(&source.text[start..offset]).len();
        let span = |stretch: &Stretch| shown(stretch.bytes.start)..shown(stretch.bytes.end);
        let labels = self.related.iter().map(|related| {
            AnnotationKind::Context.span(span(&related.stretch)).label(safe(&related.label))
        });
        let snippet = Snippet::source(safe_source(&source.text[start..end]))
            .line_start(first.start.line)
            .path(safe(&source.name))
            .annotation(AnnotationKind::Primary.span(span(&self.stretch)))
            .annotations(labels);
        Renderer::styled().render(&[group.element(snippet).elements(notes)])
    }
}

/// Bytes of the input, from `start` up to `end`.
#[derive(Clone, Copy, Default, Serialize)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

impl From<ll1_runtime::Span> for Span {
    fn from(span: ll1_runtime::Span) -> Span {
        Span { start: span.start, end: span.end }
    }
}

/// An error in an input.
#[derive(Serialize)]
pub struct InputError {
    pub message: String,
    pub span: Span,
    #[serde(flatten)]
    point: Point,
    expected: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<Note>,
    #[serde(skip)]
    pub rendered: String,
}

impl InputError {
    pub fn new(error: &Error, input: &Input, lines: &Lines) -> InputError {
        InputError {
            message: error.to_string(),
            span: error.span().into(),
            point: Point::new(lines, error.span().start),
            expected: error.expected().map(str::to_owned).collect(),
            notes: Vec::new(),
            rendered: input.render(error),
        }
    }

    /// Adds lines under the error.
    pub fn with(mut self, notes: &[(Heading, String)]) -> InputError {
        for (heading, text) in notes {
            self.rendered += &format!("\n{}: {}", heading.as_str(), safe(text));
            self.notes.push(Note { heading: heading.as_str(), text: text.clone() });
        }
        self
    }

    /// An error that the command found itself, in the form of the runtime's.
    pub fn at(
        span: Span,
        message: String,
        expected: Vec<String>,
        input: &Input,
        lines: &Lines,
    ) -> InputError {
        let rendered = input.render(&Error::at(span.range(), message.clone()));
        InputError { expected, rendered, ..InputError::undrawn(span, message, lines) }
    }

    /// Like [`InputError::at`], but without the quoted line of the input.
    pub fn undrawn(span: Span, message: String, lines: &Lines) -> InputError {
        let point @ Point { line, column } = Point::new(lines, span.start);
        let message = format!("{} at line {line}, column {column}", safe(&message));
        let rendered = format!("error: {message}");
        InputError { message, span, point, expected: Vec::new(), notes: Vec::new(), rendered }
    }
}
