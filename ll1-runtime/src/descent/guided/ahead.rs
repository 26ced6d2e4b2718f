//! How a guided parser looks at tokens beyond the next one.

use super::Guided;
use crate::descent::Tokens;
use crate::descent::looking::{Asked, Looking, Sight};
use crate::engine::{InputToken, ParseTable, Place, Step};
use crate::guide::Situation;
use crate::scan::Cursor;

/// A token that a parser looks at without taking it.
#[derive(Clone, Copy)]
pub struct GuidedAhead {
    pub kind: u16,
    start: usize,
    after: Cursor,
    situation: Situation,
    is_spaced: bool,
    /// How many tokens after the next one it is.
    distance: u32,
}

impl GuidedAhead {
    /// The first `length` bytes of a `split` token.
    #[must_use]
    pub fn cut(mut self, length: usize) -> GuidedAhead {
        self.after.position = self.start + length;
        self
    }
}

impl Guided<'_> {
    /// The next token.
    #[inline]
    pub fn here(&self) -> GuidedAhead {
        GuidedAhead {
            kind: self.next,
            start: self.start,
            after: self.scanner.cursor_at(self.end, self.nesting),
            situation: self.situation,
            is_spaced: self.is_spaced,
            distance: 0,
        }
    }

    /// The token after `ahead`.
    pub fn after(&mut self, ahead: &GuidedAhead, table: &ParseTable) -> GuidedAhead {
        let step = Step { kind: ahead.kind, is_spaced: ahead.is_spaced };
        let situation =
            self.guide.foresee(table, ahead.situation, step).unwrap_or(Situation::UNKNOWN);
        let scanned = self.guide.scan(self.scanner.reader().0, ahead.after, situation);
        let (piece, distance) = (scanned.piece, ahead.distance + 1);
        self.seen = self.seen.max(distance);
        let (after, is_spaced) = (scanned.after, scanned.is_spaced);
        GuidedAhead { kind: piece.kind, start: piece.start, after, situation, is_spaced, distance }
    }
}

impl Sight for Guided<'_> {
    fn next_kind(&self) -> u16 {
        self.next
    }

    fn ask(&mut self, looking: &mut Looking, table: &'static ParseTable, asked: Asked) -> usize {
        let GuidedAhead { kind, start, after, situation, is_spaced, .. } = self.here();
        let token = InputToken {
            start: self.position(),
            after,
            situation,
            is_spaced,
            ..InputToken::empty(kind, start)
        };
        let place = Place { token, taken_end: self.taken_end, callers: self.callers };
        looking.kept().ask_of_text(
            table,
            self.scanner.reader().0,
            Some(&mut self.guide),
            place,
            asked.0,
        )
    }
}
