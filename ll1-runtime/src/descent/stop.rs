//! How a strict parse stops, and the error that is worked out afterwards.
//!
//! Every rule function returns a `Result`, so a large error type would slow down valid input too. A
//! function that misses a `]` therefore only stores a [`StopReason`] in the parser, and returns an
//! empty [`Stop`]. The expected tokens, the line and the message are worked out once, at the entry
//! point.

use super::Tokens;
use crate::error::Cause;
use crate::error::build::{Limit, action_error, too_deep};
use crate::error::vocabulary::Vocabulary;
use crate::{Error, Span};
use alloc::boxed::Box;
use alloc::vec;

/// What a rule function fails with. It is one pointer wide, and holds an action's error, or nothing
/// if the parser has recorded a reason of its own.
pub struct Stop(Option<Box<Cause>>);

#[derive(Clone, Copy)]
pub(super) enum StopReason {
    /// The next token cannot be taken, and this says nothing of what could.
    Unexpected,
    /// The next token had to be of this kind.
    Token(u16),
    /// The next token had to be one of those in this note.
    Note(u32),
    TooDeep(Limit),
}

/// What a grammar's notes and marks stand for.
pub struct Expectations {
    pub vocabulary: &'static Vocabulary<'static>,
    /// A bit set of `width` bytes for each note.
    pub notes: &'static [u8],
    pub width: usize,
    /// How many notes have a mark. Such a mark has its note's number, and the marks after those are
    /// for `nonassoc` levels.
    pub marked: usize,
}

/// This is what `?` does in an action.
impl<E: Into<Cause>> From<E> for Stop {
    #[cold]
    fn from(error: E) -> Stop {
        Stop(Some(Box::new(error.into())))
    }
}

impl Stop {
    pub(super) const RECORDED: Stop = Stop(None);

    pub(super) fn is_recorded(&self) -> bool {
        self.0.is_none()
    }

    pub(super) fn into_cause(self) -> Option<Cause> {
        self.0.map(|cause| *cause)
    }

    #[cold]
    pub(super) fn into_error(
        self,
        reason: StopReason,
        action: Span,
        marks: &[usize],
        tokens: &mut dyn Tokens,
        expectations: &Expectations,
    ) -> Error {
        if let Some(cause) = self.into_cause() {
            // The span of an action counts from the start of a stream, which then quotes and places it.
            return action_error(cause, action, tokens.source().filter(|_| tokens.offset() == 0));
        }
        let position = tokens.position();
        let mut expected = vec![0; expectations.width];
        match reason {
            StopReason::TooDeep(limit) => {
                return too_deep(limit, tokens.next_span(), tokens.source());
            }
            StopReason::Unexpected => {}
            StopReason::Token(kind) => expected[usize::from(kind / 8)] |= 1 << (kind % 8),
            StopReason::Note(note) => expectations.add(note as usize, &mut expected),
        }
        for (note, &noted_at) in marks.iter().enumerate().take(expectations.marked) {
            if noted_at == position {
                expectations.add(note, &mut expected);
            }
        }
        tokens.syntax_error(position, expectations.vocabulary, &expected)
    }
}

impl Expectations {
    fn add(&self, note: usize, expected: &mut [u8]) {
        let row = self.notes.iter().skip(note * self.width);
        for (bits, more) in expected.iter_mut().zip(row) {
            *bits |= more;
        }
    }
}
