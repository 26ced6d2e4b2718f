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
    pub(super) fn apply(&mut self, effect: Effect, found: Piece, modes: &mut ModeStack) -> Piece {
        let Piece { kind, start, end, .. } = found;
        match effect {
            Effect::None => {}
            Effect::Push(mode) => *modes = self.memory().modes.push(*modes, mode),
            Effect::Pop => match self.memory().modes.pop(*modes) {
                Some(below) => *modes = below,
                None => return self.invalid(start, end, Problem::NothingToPop(kind)),
            },
            Effect::Callback(index) => return self.call_back(index, found, *modes),
        }
        found
    }

    fn call_back(&mut self, index: usize, opener: Piece, modes: ModeStack) -> Piece {
        let Piece { kind, start, end, .. } = opener;
        let (input, callbacks) = (self.input(), self.lexicon().callbacks);
        let cursor = Cursor { modes, ..Cursor::at(start) };
        let problem =
            match callbacks.call(index, input, start, end).map(|more| end.saturating_add(more)) {
                Some(wanted) if wanted > input.len() => {
                    self.note_open(cursor, || Cause::Callback(kind, wanted));
                    Problem::Unclosed(kind)
                }
                Some(last) if input.floor(last) == last => {
                    let probe = self.memory.as_ref().and_then(|memory| memory.probe);
                    if last == input.len()
                        && probe.is_none_or(|probe| probe(callbacks, index, input, start, end))
                    {
                        self.note_open(cursor, || Cause::Callback(kind, last + 1));
                    }
                    return Piece { end: last, ..opener };
                }
                Some(_) => Problem::BadLength(kind),
                None if self.closing_quote(start, end).is_some() => Problem::Malformed(kind),
                None => Problem::Unclosed(kind),
            };
        self.refused(opener, problem)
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
