//! The scanning state of a generated parser.
//!
//! Rule functions read the fields of a [`Scanner`] directly, and the generated `advance` function
//! writes them. The methods here are what that code calls for lookahead, callbacks and modes, and
//! to hand a hard token to the tables.

use super::lexicon::Lexicon;
use super::modes::ModeStack;
use super::{Callback, Cursor, Origin, Outcomes, Piece, Reader};
use crate::guide::Nesting;
use crate::text::Text;
use ll1_format::END_OF_INPUT;

/// Stands before the next token. Generated code moves it on.
///
/// Where a first byte can only begin one token, `next` is that token's kind before the rest has
/// been looked at, and `end` is stale. Grammars that look ahead never defer in this way.
#[derive(Debug)]
pub struct Scanner<'input> {
    /// Empty with `#[bytes]`, where generated code reads [`Scanner::bytes`]. A [`Text`] in its place
    /// would cost a test for each token whose text is taken.
    pub input: &'input str,
    /// The kind of the next token.
    pub next: u16,
    /// The first byte of the next token. Where that alone tells every token, it is kept in place of
    /// `next`.
    pub first_byte: u8,
    /// Where the next token starts.
    pub start: usize,
    /// Where the next token ends.
    pub end: usize,
    /// Where the last token taken ended.
    pub taken_end: usize,
    /// For an item of a stream: how many bytes came before the input.
    pub(crate) offset: usize,
    /// Whether a prefix has ended without a look at the next token.
    pub(crate) has_stopped: bool,
    modes_before: ModeStack,
    modes_after: ModeStack,
    reader: Reader<'static, 'input>,
}

/// Stands for the end of input, as no token that is known by its first byte starts with this one.
/// Rules can then match on a plain
/// byte, with no test for the end before it.
pub const NO_BYTE: u8 = 0xFF;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn byte_at(bytes: &[u8], at: usize) -> u8 {
    if at < bytes.len() { bytes[at] } else { NO_BYTE }
}

/// A token that a parser looks at without taking it.
#[derive(Clone, Copy, Debug)]
pub struct Ahead {
    pub kind: u16,
    pub start: usize,
    pub end: usize,
    modes_after: ModeStack,
}

impl Ahead {
    /// The first `length` bytes of a `split` token.
    #[inline]
    #[must_use]
    pub fn cut(self, length: usize) -> Ahead {
        Ahead { end: self.start + length, ..self }
    }
}

impl<'input> Scanner<'input> {
    /// Nothing is scanned yet: `start` is at the start of `input`, after any byte-order mark.
    #[inline]
    pub fn new(text: impl Into<Text<'input>>, lexicon: &'static Lexicon<'static>) -> Self {
        let text = text.into();
        let reader = Reader::new(text, lexicon);
        let Cursor { position, modes, .. } = reader.begin();
        Scanner {
            input: if let Text::Utf8(text) = text { text } else { "" },
            next: END_OF_INPUT,
            first_byte: 0,
            start: position,
            end: position,
            taken_end: 0,
            offset: 0,
            has_stopped: false,
            modes_before: modes,
            modes_after: modes,
            reader,
        }
    }

    #[inline]
    pub fn lexicon(&self) -> &'static Lexicon<'static> {
        self.reader.lexicon()
    }

    #[inline]
    pub(crate) fn whole(&self) -> Text<'input> {
        self.reader.input()
    }

    #[inline(always)]
    pub fn bytes(&self) -> &'input [u8] {
        self.reader.input().as_bytes()
    }

    /// The table scanner, and a cursor for it at the next token.
    #[inline]
    pub fn reader(&mut self) -> (&mut Reader<'static, 'input>, Cursor) {
        (&mut self.reader, Cursor { modes: self.modes_before, ..Cursor::at(self.start) })
    }

    /// Scans the token at `position` in full, by the tables. It is the next token, or one a little
    /// further on.
    #[cold]
    pub fn token_at(&mut self, position: usize) -> Piece {
        let (reader, mut cursor) = self.reader();
        loop {
            let found = reader.token(&mut cursor);
            if found.start >= position || found.kind == END_OF_INPUT {
                return found;
            }
            // Lookahead gets inside a token by cutting a `split` one.
            cursor.position = cursor.position.min(position);
        }
    }

    /// What the next token can still become.
    #[cold]
    pub(crate) fn next_outcomes(&mut self) -> Outcomes {
        let (reader, mut cursor) = self.reader();
        reader.outcomes_of(&mut cursor)
    }

    /// The next token.
    #[inline]
    pub fn here(&self) -> Ahead {
        Ahead { kind: self.next, start: self.start, end: self.end, modes_after: self.modes_after }
    }

    /// The token after `ahead`.
    #[inline]
    pub fn after(&mut self, ahead: &Ahead) -> Ahead {
        let mut cursor = Cursor { modes: ahead.modes_after, ..Cursor::at(ahead.end) };
        let Piece { kind, start, end, .. } = self.reader.token(&mut cursor);
        Ahead { kind, start, end, modes_after: cursor.modes }
    }

    /// Like [`Scanner::after`], but by the generated `advance`. The grammar must have no modes.
    #[inline]
    pub fn after_by(&mut self, ahead: &Ahead, advance: impl FnOnce(&mut Self, usize)) -> Ahead {
        let here = self.here();
        advance(self, ahead.end);
        let after = self.here();
        self.found(here.kind, here.start, here.end);
        if after.end == self.bytes().len() {
            self.reader.note_last_token(Cursor::at(after.start));
        }
        after
    }

    /// Runs the callback of a token whose pattern matched `start..end`, and gives where the token
    /// ends. `None` if it refuses or gives a wrong length, and then the tables must say what is
    /// wrong.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn call_back(&self, callback: Callback, start: usize, end: usize) -> Option<usize> {
        let rest = &self.input[end..];
        let more = callback(&self.input[start..end], rest)?;
        rest.is_char_boundary(more).then(|| end + more)
    }

    /// The same with `#[bytes]`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn call_back_bytes(
        &self,
        callback: Callback<[u8]>,
        start: usize,
        end: usize,
    ) -> Option<usize> {
        let (matched, rest) = self.bytes()[start..].split_at(end - start);
        callback(matched, rest).filter(|&more| more <= rest.len()).map(|more| end + more)
    }

    /// Takes the next token, which ends at `end`, as the last of a prefix. What follows is not read.
    #[inline]
    pub fn stop_at(&mut self, end: usize) {
        if end == self.bytes().len() && self.reader.origin != Origin::Nothing {
            let (reader, cursor) = self.reader();
            reader.note_last_token(cursor);
        }
        (self.taken_end, self.first_byte, self.has_stopped) = (end, NO_BYTE, true);
        self.found(END_OF_INPUT, end, end);
    }

    /// Whether more input could change any token that has been looked at.
    pub(crate) fn has_seen_open(&self) -> bool {
        let is_last = !self.has_stopped && self.start.max(self.end) >= self.bytes().len();
        is_last || self.reader.open_from().is_some()
    }

    /// Makes this the next token.
    #[inline]
    pub fn found(&mut self, kind: u16, start: usize, end: usize) {
        (self.next, self.start, self.end) = (kind, start, end);
    }

    /// Makes the token between these cursors the next one.
    #[inline]
    pub(crate) fn found_between(&mut self, kind: u16, before: Cursor, after: Cursor) {
        (self.modes_before, self.modes_after) = (before.modes, after.modes);
        self.found(kind, before.position, after.position);
    }

    /// A cursor with the modes that are in force after the next token.
    #[inline]
    pub(crate) fn cursor_at(&self, position: usize, nesting: Nesting) -> Cursor {
        Cursor { position, modes: self.modes_after, nesting }
    }

    /// Puts the push or pop of the token just taken into force, and gives the mode to scan in.
    #[inline]
    pub fn enter_mode(&mut self) -> u16 {
        self.modes_before = self.modes_after;
        self.reader.mode(self.modes_after)
    }

    /// Whether code that can read far past its token must leave the work to the tables.
    #[inline]
    pub fn is_wasteful(&self) -> bool {
        self.reader.is_wasteful()
    }

    /// Runs `rare`, which leaves `input` and `taken_end` alone. Storing them again tells the
    /// optimiser so, and the common path around the call then need not load them anew.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn aside<T>(&mut self, rare: impl FnOnce(&mut Self) -> T) -> T {
        let (input, taken_end) = (self.input, self.taken_end);
        let outcome = rare(self);
        (self.input, self.taken_end) = (input, taken_end);
        outcome
    }

    /// Finds the next token from `position` on, by the tables.
    #[inline(never)]
    pub fn scan_by_table(&mut self, position: usize) {
        self.seek(self.cursor_at(position, Nesting::START));
    }

    /// Makes the first token from `cursor` on the next one.
    fn seek(&mut self, mut cursor: Cursor) {
        loop {
            self.modes_before = cursor.modes;
            let Piece { kind, start, end, .. } = self.reader.piece(&mut cursor);
            if !self.lexicon().is_skip(kind) {
                self.modes_after = cursor.modes;
                return self.found(kind, start, end);
            }
        }
    }

    /// Where the next token ends, by the tables. `None` if it is invalid after all.
    #[cold]
    pub fn end_by_table(&mut self) -> Option<usize> {
        let (reader, mut cursor) = self.reader();
        let found = reader.piece(&mut cursor);
        found.problem.is_none().then_some(found.end)
    }
}
