//! Turns byte offsets into lines and columns.
//!
//! Parsers keep only offsets, because counting lines would slow down every valid parse. In
//! `"a\né?"`, offset 4 is line 2, column 2. For one error it is enough to count from the start of
//! the text. For many, [`Lines`] counts once and remembers locations at regular distances.

use alloc::vec::Vec;
use core::fmt;

pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';

/// How many bytes lie between two locations that [`Lines`] remembers.
const STRIDE: usize = 128;

/// A place in a text. `\n`, `\r\n` and `\r` each end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// From 1.
    pub line: usize,
    /// From 1, in characters. A byte-order mark at the start of the text does not count.
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

impl Location {
    const START: Location = Location { line: 1, column: 1 };

    /// Counts from the start of `source`, which suits a single query. `offset` must be on a
    /// character boundary.
    pub(crate) fn of(source: &str, offset: usize) -> Location {
        Location::START.advance(source, 0, offset)
    }

    /// The location of byte `to`, given that this is the location of byte `from`.
    fn advance(mut self, source: &str, from: usize, to: usize) -> Location {
        let bytes = source.as_bytes();
        crate::work::add(to.min(bytes.len()).saturating_sub(from));
        let mark = if source.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 };
        for at in from.max(mark)..to.min(bytes.len()) {
            let byte = bytes[at];
            if byte == b'\n' || (byte == b'\r' && bytes.get(at + 1) != Some(&b'\n')) {
                self = Location { line: self.line + 1, column: 1 };
            } else if byte & 0xC0 != 0x80 {
                self.column += 1;
            }
        }
        self
    }
}

/// An index of a text that finds the [`Location`] of any offset quickly, however long the lines are.
#[derive(Clone)]
pub struct Lines<'source> {
    source: &'source str,
    /// The location of every [`STRIDE`]th byte.
    marks: Vec<Location>,
}

impl<'source> Lines<'source> {
    /// Reads `source` once.
    pub fn new(source: &'source str) -> Lines<'source> {
        let mut marks = Vec::with_capacity(source.len() / STRIDE + 1);
        let mut location = Location::START;
        for from in (0..=source.len()).step_by(STRIDE) {
            marks.push(location);
            location = location.advance(source, from, from + STRIDE);
        }
        Lines { source, marks }
    }

    pub(crate) fn source(&self) -> &'source str {
        self.source
    }

    /// The location of the character that holds byte `offset`, or of the end if it lies beyond.
    pub fn location(&self, offset: usize) -> Location {
        let offset = self.source.floor_char_boundary(offset);
        let mark = offset / STRIDE;
        self.marks[mark].advance(self.source, mark * STRIDE, offset)
    }
}

impl fmt::Debug for Lines<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines").field("end", &self.location(usize::MAX)).finish_non_exhaustive()
    }
}
