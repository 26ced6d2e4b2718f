//! What the generated rule functions share: their state, how they stop, and helpers for values.
//!
//! Each rule becomes a function that takes the one [`Parser`] and returns a value or a [`Stop`].
//!
//! An error must list every token that could have come next, and valid input should not pay for
//! that. In `"[" item ("," item)* "]"`, the loop ends at any token but `,`. If that token is no `]`
//! either, the error must expect both. So on leaving the loop the function makes a *note*: it
//! stores the current position in a slot that stands for `,`. An error expects the tokens of all
//! notes that were made at its own position.

mod arguments;
mod conditions;
mod external;
mod frames;
mod guided;
mod heights;
mod items;
mod looking;
mod replayed;
mod reread;
mod stack_estimate;
mod stack_guard;
mod stop;
mod tokens;
mod values;

pub use arguments::{Argument, Compared};
pub use conditions::{Aside, no_conditions};
pub use external::{External, Lexed, Lexeme};
pub use frames::Frames;
pub use guided::Guided;
pub use heights::Heights;
pub use looking::Looking;
pub use replayed::{Entered, Replayed, attempt};
pub use stack_estimate::stack_estimate;
pub use stack_guard::DEFAULT_MAX_STACK;
pub use stop::{Expectations, Stop};
pub use tokens::Tokens;
pub use values::{Lend, Untyped, never, prepend, push, refuse_return, span, typed};

use crate::error::build::Limit;
use crate::{Error, ErrorKind, Span};
use ll1_format::END_OF_INPUT;
use stack_guard::StackGuard;
use stop::StopReason;

/// A mark that has not been set. No token has this position. An `Option` would make setting a mark
/// two stores, on the path of valid input.
const NOWHERE: usize = usize::MAX;

/// Runs a part of a rule as a function of its own, so that the rest can be inlined.
#[inline(never)]
pub fn apart<P, V>(
    parser: &mut P,
    depth: u32,
    part: impl FnOnce(&mut P, u32) -> Result<V, Stop>,
) -> Result<V, Stop> {
    part(parser, depth)
}

/// Runs a part of a rule in a stack frame of its own where code is not optimised. The parser and the
/// depth are arguments, since a closure that captured them would take room in the caller's frame.
#[inline]
pub fn enclosed<P, V>(
    parser: &mut P,
    depth: u32,
    part: impl FnOnce(&mut P, u32) -> Result<V, Stop>,
) -> Result<V, Stop> {
    part(parser, depth)
}

/// The state of one parse.
///
/// A *mark* is the last position at which something held: that a `nonassoc` level was barred, or
/// that the tokens of some note could have come next. Setting one is a single store, and only an
/// error reads the notes.
pub struct Parser<T, P, const MARKS: usize, A = (), H = ()> {
    pub tokens: T,
    /// The grammar's parameters, as a tuple.
    pub parameters: P,
    /// The span of the last action that could fail.
    pub action: Span,
    /// The `Answers` of the conditions so far, if the engine is to find errors. They may be part
    /// of a [`Looking`].
    pub answers: A,
    /// The [`Heights`] of the open nodes, with `#[max_height]`.
    pub heights: H,
    /// How many of the open calls have more to read after them. It is 0 where a prefix can end, and a
    /// parse of the whole input begins with 1.
    pub awaited: u32,
    marks: [usize; MARKS],
    reason: StopReason,
    stack: StackGuard,
}

impl<T, P, const MARKS: usize, A, H> Parser<T, P, MARKS, A, H> {
    /// `stack_between_checks` gives the grammar's [`stack_estimate()`].
    #[inline]
    pub fn new(
        tokens: T,
        parameters: P,
        max_stack: usize,
        stack_between_checks: fn() -> usize,
    ) -> Self
    where
        A: Default,
        H: Default,
    {
        Parser {
            tokens,
            parameters,
            action: Span { start: 0, end: 0 },
            answers: A::default(),
            heights: H::default(),
            awaited: 1,
            marks: [NOWHERE; MARKS],
            reason: StopReason::Unexpected,
            stack: StackGuard::new(max_stack, stack_between_checks),
        }
    }

    /// Checks that the next token may open one more level of nesting, inside `depth` others.
    #[inline]
    pub fn nest(&mut self, depth: u32, max_depth: u32) -> Result<(), Stop> {
        if depth >= max_depth {
            return Err(self.stop(StopReason::TooDeep(Limit::Levels(max_depth))));
        }
        if !self.stack.has_room() {
            return Err(self.stop(StopReason::TooDeep(Limit::StackBytes(self.stack.budget()))));
        }
        Ok(())
    }

    /// Whether so little stack is in use that an operand may be parsed by a real call, which is
    /// quicker than pushing to [`Frames`].
    #[inline]
    pub fn is_shallow(&self) -> bool {
        self.stack.is_shallow()
    }

    #[cold]
    #[inline]
    fn stop(&mut self, reason: StopReason) -> Stop {
        self.reason = reason;
        Stop::RECORDED
    }
}

impl<T: Tokens, P, const MARKS: usize, A, H> Parser<T, P, MARKS, A, H> {
    /// Records that the tokens of this note could come next.
    #[inline]
    pub fn note(&mut self, note: usize) {
        self.marks[note] = self.tokens.position();
    }

    /// Forbids the operators of the `nonassoc` level with this mark at the next token.
    #[inline]
    pub fn bar(&mut self, mark: usize) {
        self.marks[mark] = self.tokens.position();
    }

    #[inline]
    pub fn is_barred(&self, mark: usize) -> bool {
        self.marks[mark] == self.tokens.position()
    }

    /// The next token cannot be taken, and the engine is to say what could.
    #[cold]
    #[inline]
    pub fn unexpected(&mut self) -> Stop {
        self.stop(StopReason::Unexpected)
    }

    /// The next token is not of this kind, and had to be.
    #[cold]
    #[inline]
    pub fn expected(&mut self, kind: u16) -> Stop {
        self.stop(StopReason::Token(kind))
    }

    /// The next token is none of those in this note.
    #[cold]
    #[inline]
    pub fn expected_any(&mut self, note: usize) -> Stop {
        self.stop(StopReason::Note(note as u32))
    }

    /// The value, if the rule has matched all that it must.
    #[inline]
    fn value_of<V>(&mut self, outcome: Result<V, Stop>) -> Result<V, Stop> {
        let is_done =
            if self.awaited == 0 { !self.tokens.is_barred() } else { self.tokens.is_at_end() };
        match outcome {
            Ok(_) if !is_done => Err(self.expected(END_OF_INPUT)),
            outcome => outcome,
        }
    }

    #[inline]
    fn error_of(&mut self, stop: Stop, expectations: &Expectations) -> Error {
        stop.into_error(self.reason, self.action, &self.marks, &mut self.tokens, expectations)
    }

    /// Ends a parse. In this grammar, a token that falls back at the end of the input can be finished as
    /// what it was taken for, as `1.` can, so the input is then incomplete.
    #[inline]
    pub fn finish<V>(
        &mut self,
        outcome: Result<V, Stop>,
        expectations: &Expectations,
    ) -> Result<V, Error> {
        self.value_of(outcome).map_err(|stop| {
            let error = self.error_of(stop, expectations);
            or_incomplete(error, &mut |start| self.tokens.has_fallen_back(start))
        })
    }
}

/// `error`, with its input incomplete if `test` says so. That is asked only of a syntax error, and is
/// given its start.
#[cold]
fn or_incomplete(mut error: Error, test: &mut dyn FnMut(usize) -> bool) -> Error {
    let report = error.report_mut();
    if !matches!(report.kind, ErrorKind::Action | ErrorKind::TooDeep) && !report.is_incomplete {
        report.is_incomplete = test(report.span.start);
    }
    error
}
