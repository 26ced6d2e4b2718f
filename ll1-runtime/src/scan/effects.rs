//! What follows a token's `=>`: a callback, or a push or pop of a mode.

use super::lexicon::Effect;
use super::modes::ModeStack;
use super::open::Cause;
use super::{Cursor, Piece, Problem, Reader};

/// A callback that fails may have read all the rest of the input, and many such failures would take
/// quadratic time. Once they may have read this much, and [`CALLBACK_PASSES`] times the input, the
/// next failure covers the rest of the input.
const CALLBACK_BYTES: usize = 1 << 24;
const CALLBACK_PASSES: usize = 8;

impl Reader<'_, '_> {
    #[inline(never)]
    pub(super) fn apply(
        &mut self,
        effect: Effect,
        mut found: Piece,
        modes: &mut ModeStack,
    ) -> Piece {
        let Piece { kind, start, end, .. } = found;
        match effect {
            Effect::None => {}
            Effect::Push(mode) => *modes = self.memory().modes.push(*modes, mode),
            Effect::Pop => match self.memory().modes.pop(*modes) {
                Some(below) => *modes = below,
                None => return self.invalid(start, end, Problem::NothingToPop(kind)),
            },
            Effect::Callback(index) => {
                match self.lexicon().callbacks.call(index, self.input(), start, end) {
                    Some(more) if more > self.input().len() - end => {
                        let cursor = Cursor { modes: *modes, ..Cursor::at(start) };
                        self.note_open(cursor, || Cause::Callback(kind, end.saturating_add(more)));
                        return self.refused(found, Problem::Unclosed(kind));
                    }
                    Some(more) if self.input().floor(end + more) == end + more => found.end += more,
                    Some(_) => return self.refused(found, Problem::BadLength(kind)),
                    None if self.closing_quote(start, end).is_some() => {
                        return self.refused(found, Problem::Malformed(kind));
                    }
                    None => return self.refused(found, Problem::Unclosed(kind)),
                }
            }
        }
        found
    }

    /// The piece for a token whose callback refused it. See [`CALLBACK_BYTES`] for where it ends.
    #[cold]
    fn refused(&mut self, opener: Piece, problem: Problem) -> Piece {
        let length = self.input().len();
        let wasted = &mut self.memory().wasted_by_callbacks;
        let spent = *wasted > length.saturating_mul(CALLBACK_PASSES).max(CALLBACK_BYTES);
        *wasted = wasted.saturating_add(length - opener.end);
        self.invalid(opener.start, if spent { length } else { opener.end }, problem)
    }
}
