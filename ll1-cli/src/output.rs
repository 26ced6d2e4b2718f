//! An answer may go to a person at a terminal or to another program.
//!
//! This module writes it as text or as JSON, and lays out columns. Answers go to standard output
//! and notes to standard error, so that a pipe gets only the answer.

use crate::escape::{EscapingJson, EscapingWriter, safe};
use anstyle::{AnsiColor, Style};
use ll1_model::{Grammar, TokenId};
use serde::{Serialize, Serializer};
use std::io::{self, BufWriter, IsTerminal, Write};
use unicode_width::UnicodeWidthStr;

pub const PLAIN: Style = Style::new();
pub const HEADING: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::BrightRed.on_default().bold();
const NOTE: Style = AnsiColor::BrightCyan.on_default().bold();

/// A cell wider than this pushes the rest of its own row aside, and not the whole column.
const MAX_COLUMN: usize = 60;

/// What a command found. Its fields are its JSON, which is promised to users.
pub trait Answer: Serialize {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()>;
}

/// A list whose items are made as they are written, for an answer that grows with the input.
pub struct Lazy<I>(pub I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Lazy<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

pub fn answer(answer: &impl Answer, json: bool) -> io::Result<()> {
    if json {
        return verbatim(|out| {
            answer
                .serialize(&mut serde_json::Serializer::with_formatter(&mut *out, EscapingJson))?;
            writeln!(out)
        });
    }
    let stdout = anstream::stdout().lock();
    finish(EscapingWriter::with_colour(BufWriter::new(stdout)), |out| answer.write_text(out))
}

/// Writes data for another program, unchanged. Only on a terminal are hidden characters escaped.
pub fn verbatim(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let stdout = BufWriter::new(io::stdout().lock());
    if !io::stdout().is_terminal() {
        return finish(stdout, write);
    }
    finish(EscapingWriter::without_colour(stdout), write)
}

/// Writes and flushes. It is no error if the reader has gone, as `head` does.
fn finish(
    mut out: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Writes to standard error. If that fails there is nowhere left to say so.
pub fn aside(text: &str) {
    let _ = writeln!(EscapingWriter::with_colour(anstream::stderr()), "{text}");
}

pub fn note(text: &str) {
    aside(&format!("{NOTE}note{NOTE:#}: {}", safe(text)));
}

pub fn error(text: &str) {
    aside(&format!("{BAD}error{BAD:#}: {}", safe(text)));
}

/// The start of a token's text, on one line.
pub fn brief(text: &str, chars: usize) -> String {
    let end = text.char_indices().nth(chars).map_or(text.len(), |(at, _)| at);
    safe(&text[..end]).replace('\n', "\\n") + if end < text.len() { "…" } else { "" }
}

/// Gives `1 rule` or `2 rules`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The order in which tokens are listed: as they first appear, with the end of input last.
pub fn listed(tokens: impl Iterator<Item = TokenId>) -> Vec<TokenId> {
    let mut tokens: Vec<TokenId> = tokens.collect();
    tokens.sort_by_key(|&token| (token == TokenId::END, token));
    tokens
}

pub fn token_names(grammar: &Grammar, tokens: impl Iterator<Item = TokenId>) -> Vec<String> {
    listed(tokens).into_iter().map(|token| grammar[token].name.clone()).collect()
}

/// A token's name in a table or a set, where the end of input is `$`.
pub fn short(name: &str) -> &str {
    if name == "end of input" { "$" } else { name }
}

/// Rows of cells, printed in columns.
#[derive(Default)]
pub struct Columns(Vec<Vec<(Style, String)>>);

impl Columns {
    pub fn new<'a>(headings: impl IntoIterator<Item = &'a str>) -> Columns {
        Columns(vec![headings.into_iter().map(|text| (HEADING, safe(text))).collect()])
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = (Style, String)>) {
        self.0.push(cells.into_iter().map(|(style, text)| (style, safe(&text))).collect());
    }

    fn widths(&self) -> Vec<usize> {
        let mut widths = Vec::new();
        for row in &self.0 {
            widths.resize(widths.len().max(row.len()), 0);
            for (widest, (_, text)) in widths.iter_mut().zip(row) {
                *widest = text.width().min(MAX_COLUMN).max(*widest);
            }
        }
        widths
    }

    pub fn width(&self) -> usize {
        self.widths().iter().map(|width| width + 2).sum()
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let widths = self.widths();
        for row in &self.0 {
            let mut gap = 0;
            for ((style, text), width) in row.iter().zip(&widths) {
                if !text.is_empty() {
                    write!(out, "{:gap$}{style}{text}{style:#}", "")?;
                    gap = 0;
                }
                gap = (gap + width.saturating_sub(text.width()) + 2).min(u16::MAX.into());
            }
            writeln!(out)?;
        }
        Ok(())
    }
}
