//! Turns byte offsets into lines and columns.
//!
//! Parsers keep only offsets, because counting lines would slow down every valid parse. In
//! `"a\né?"`, offset 4 is line 2, column 2. For one error it is enough to count from the start of
//! the text. For many, [`Lines`] counts once and remembers locations at regular distances.

use crate::text::Text;
use alloc::vec::Vec;
use core::fmt;

/// How many bytes lie between two locations that [`Lines`] remembers.
const STRIDE: usize = 128;

/// A place in a text. `\n`, `\r\n` and `\r` each end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// From 1.
    pub line: usize,
    /// From 1, in characters, or in bytes for a grammar with `#[bytes]`. A byte-order mark at the start of the text does not count.
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

impl Location {
    pub(crate) const START: Location = Location { line: 1, column: 1 };

    /// Counts from the start of `source`, which suits a single query. `offset` must be on a
    /// character boundary.
    pub(crate) fn of(source: Text<'_>, offset: usize) -> Location {
        Location::START.advance(source, 0, offset)
    }

    /// The location of byte `to`, given that this is the location of byte `from`.
    fn advance(self, source: Text<'_>, from: usize, to: usize) -> Location {
        let (from, to) = (from.max(source.mark_length()), to.min(source.len()));
        let (bytes, is_utf8) = (source.as_bytes(), matches!(source, Text::Utf8(_)));
        self.after(&bytes[from.min(to)..to], bytes.get(to).copied(), is_utf8)
    }

    /// The location after `bytes`, which start here and have `next` after them.
    pub(crate) fn after(mut self, bytes: &[u8], next: Option<u8>, is_utf8: bool) -> Location {
        crate::work::add(bytes.len());
        let mut last_line = bytes;
        if let Some(at) = last_line_end(bytes, next.unwrap_or(0)) {
            let line = self.line.saturating_add(count_lines(&bytes[..=at]) + 1);
            (self, last_line) = (Location { line, column: 1 }, &bytes[at + 1..]);
        }
        let columns = if is_utf8 { count_characters(last_line) } else { last_line.len() };
        Location { column: self.column.saturating_add(columns), ..self }
    }
}

/// A stream counts all of its input. So the functions below take it in blocks whose sums fit a byte, which
/// the compiler turns into vector instructions.
const BLOCK: usize = 224;

fn ends_line(byte: u8, next: u8) -> bool {
    (byte == b'\n') | ((byte == b'\r') & (next != b'\n'))
}

fn sum(block: impl Iterator<Item = bool>) -> usize {
    block.map(u8::from).fold(0, u8::wrapping_add).into()
}

fn last_line_end(bytes: &[u8], next: u8) -> Option<usize> {
    let is_plain = |block: &&[u8]| sum(block.iter().map(|&byte| ends_line(byte, 0))) == 0;
    let plain: usize = bytes.rchunks(BLOCK).take_while(is_plain).map(<[u8]>::len).sum();
    let next_of = |at: usize| bytes.get(at + 1).copied().unwrap_or(next);
    (0..bytes.len() - plain).rfind(|&at| ends_line(bytes[at], next_of(at)))
}

/// How many lines end before the last of `bytes`.
fn count_lines(bytes: &[u8]) -> usize {
    let count = |(block, nexts): (&[u8], &[u8])| {
        sum(block.iter().zip(nexts).map(|(&byte, &next)| ends_line(byte, next)))
    };
    bytes.chunks(BLOCK).zip(bytes[1..].chunks(BLOCK)).map(count).sum()
}

fn count_characters(bytes: &[u8]) -> usize {
    bytes.chunks(BLOCK).map(|block| sum(block.iter().map(|&byte| byte & 0xC0 != 0x80))).sum()
}

/// An index of a text that finds the [`Location`] of any offset quickly, however long the lines are.
#[derive(Clone)]
pub struct Lines<'source> {
    source: Text<'source>,
    /// The location of every [`STRIDE`]th byte.
    marks: Vec<Location>,
}

impl<'source> Lines<'source> {
    /// Reads `source` once.
    pub fn new(source: &'source str) -> Lines<'source> {
        Lines::of(source.into())
    }

    /// The same for the input of a grammar with `#[bytes]`, in which each byte is a column.
    pub fn of_bytes(source: &'source [u8]) -> Lines<'source> {
        Lines::of(source.into())
    }

    pub(crate) fn of(source: Text<'source>) -> Lines<'source> {
        let mut marks = Vec::with_capacity(source.len() / STRIDE + 1);
        let mut location = Location::START;
        for from in (0..=source.len()).step_by(STRIDE) {
            marks.push(location);
            location = location.advance(source, from, from + STRIDE);
        }
        Lines { source, marks }
    }

    pub(crate) fn source(&self) -> Text<'source> {
        self.source
    }

    /// The location of the character that holds byte `offset`, or of the end if it lies beyond.
    pub fn location(&self, offset: usize) -> Location {
        let offset = self.source.floor(offset);
        let mark = offset / STRIDE;
        self.marks[mark].advance(self.source, mark * STRIDE, offset)
    }
}

impl fmt::Debug for Lines<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines").field("end", &self.location(usize::MAX)).finish_non_exhaustive()
    }
}
