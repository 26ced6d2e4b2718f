//! The bytes that a stream holds, and where they stand in all of its input.

use crate::Location;
use crate::scan::Origin;
use crate::text::Text;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_format::scanner::starts_line;

/// Room beyond this is given back once little of it is in use.
const KEPT_CAPACITY: usize = 1 << 20;

/// The bytes that have been fed, from a little before the next item on.
#[derive(Default)]
pub(super) struct Buffer {
    bytes: Vec<u8>,
    /// These bytes are UTF-8. They are checked once, and not for each item.
    checked: Range<usize>,
}

/// Where the next item begins. It is kept apart from the [`Buffer`], which the item's value borrows.
pub(super) struct Mark {
    /// An index into the buffer.
    pub position: usize,
    /// How many bytes have left the buffer.
    dropped: usize,
    /// Whether columns count characters, as the last grammar has it.
    pub is_utf8: bool,
    /// Where the first line starts in the stream, which is after any byte-order mark.
    first_line: usize,
    /// An index up to which lines have been counted, and its location.
    counted: (usize, Location),
}

/// What comes after the text that a grammar can read so far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum After {
    Nothing,
    /// The first bytes of a character.
    PartOfCharacter,
    NotUtf8,
}

impl Buffer {
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Drops what lies before `mark` once that is most of the buffer, so that each byte moves about once.
    pub fn append(&mut self, more: &[u8], mark: &mut Mark) {
        // One byte stays, to tell whether the next item starts a line.
        let used = mark.position.saturating_sub(1);
        if used > 0 && used >= self.bytes.len() / 2 {
            mark.count_to(&self.bytes, used);
            self.bytes.drain(..used);
            (mark.position, mark.counted.0) = (mark.position - used, mark.counted.0 - used);
            mark.dropped = mark.dropped.saturating_add(used);
            // The byte that stays may be part of a character. What is left is checked again.
            self.checked = 0..0;
            let needed = self.bytes.len() + more.len();
            if self.bytes.capacity() > KEPT_CAPACITY.max(needed.saturating_mul(4)) {
                self.bytes.shrink_to(needed * 2);
            }
        }
        self.bytes.extend_from_slice(more);
    }

    /// Checks the bytes from `position` on, as far as they are UTF-8.
    #[inline]
    pub fn check(&mut self, position: usize) -> After {
        let is_checked = self.checked.end == self.bytes.len() && self.text_from(position).is_some();
        if is_checked { After::Nothing } else { self.check_more(position) }
    }

    fn check_more(&mut self, position: usize) -> After {
        if self.text_from(position).is_none() {
            self.checked = position..position;
        }
        let Err(error) = str::from_utf8(&self.bytes[self.checked.end..]) else {
            self.checked.end = self.bytes.len();
            return After::Nothing;
        };
        self.checked.end += error.valid_up_to();
        if error.error_len().is_some() { After::NotUtf8 } else { After::PartOfCharacter }
    }

    /// All that a grammar can read from `mark` on. Text must have been checked from there.
    #[inline]
    pub fn text(&self, mark: &Mark) -> Text<'_> {
        if mark.is_utf8 {
            Text::Utf8(
                self.text_from(mark.position).expect("an item begins at a checked character"),
            )
        } else {
            Text::Bytes(&self.bytes[mark.position..])
        }
    }

    #[inline]
    #[expect(unsafe_code)]
    fn text_from(&self, position: usize) -> Option<&str> {
        // SAFETY: `checked` is empty, or is made of stretches that `from_utf8` has accepted, end to end.
        // Only `append` changes the bytes, and it empties `checked` whenever it moves them.
        let checked = unsafe { str::from_utf8_unchecked(&self.bytes[self.checked.clone()]) };
        checked.get(position.checked_sub(self.checked.start)?..)
    }
}

impl Mark {
    pub const START: Mark = Mark {
        position: 0,
        dropped: 0,
        is_utf8: true,
        first_line: 0,
        counted: (0, Location::START),
    };

    /// How many bytes of the stream lie before it. On a 32-bit target a stream can outgrow this.
    #[inline]
    pub fn offset(&self) -> usize {
        self.dropped.saturating_add(self.position)
    }

    /// The stream starts with a byte-order mark of this length. It is no column, even if it `is_kept`.
    pub fn meet_byte_order_mark(&mut self, length: usize, is_kept: bool) {
        self.counted.0 = length;
        if !is_kept {
            (self.position, self.first_line) = (length, length);
        }
    }

    #[inline]
    pub fn origin(&self, bytes: &[u8]) -> Origin {
        let starts_line = self.offset() == self.first_line || starts_line(bytes, self.position);
        if starts_line { Origin::LineBreak } else { Origin::InLine }
    }

    /// The location of the byte that lies `distance` after it.
    pub fn locate(&mut self, bytes: &[u8], distance: usize) -> Location {
        // Whether a carriage return ends its line depends on the next byte, so the count stops short.
        self.count_to(bytes, self.position.saturating_sub(1));
        self.location(bytes, self.position + distance)
    }

    fn count_to(&mut self, bytes: &[u8], index: usize) {
        if index > self.counted.0 {
            self.counted = (index, self.location(bytes, index));
        }
    }

    fn location(&self, bytes: &[u8], index: usize) -> Location {
        let (from, location) = self.counted;
        location.after(&bytes[from.min(index)..index], bytes.get(index).copied(), self.is_utf8)
    }
}
