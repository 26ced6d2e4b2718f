//! The tokens and choices of a repaired parse, for the functions behind `rule_recovering`.
//!
//! The engine has already parsed and repaired the input, as [`crate::recover`] describes.
//! [`Replayed`] takes the place of the scanner in the [`Parser`], with the same fields, so that an
//! action's `span!()` expands to the same code in both kinds of function.

use super::conditions::{Conditions, evaluator};
use super::external::{Lexeme, lexer_cause};
use super::heights::{Bookmark, Rewind};
use super::stop::StopReason;
use super::{Parser, Stop};
use crate::engine::{Input, ParseTable};
use crate::error::Report;
use crate::recover::{Origin, RepairedParse};
use crate::text::{Slice, Text};
use crate::{Recovered, Span};
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use ll1_format::END_OF_INPUT;

/// Stands before the next token, like a `Scanner`. `T` is the type of `extern` tokens.
pub struct Replayed<'input, T> {
    /// Known once [`Replayed::arrive`] has been called.
    pub next: u16,
    pub start: usize,
    pub end: usize,
    pub taken_end: usize,
    parse: RepairedParse<'input>,
    /// `extern` tokens by position, and what their lexer said in place of the others.
    values: Vec<Option<T>>,
    complaints: BTreeMap<Span, String>,
}

/// Where a `#[recover]` rule began.
#[derive(Clone, Copy)]
pub struct Entry {
    level: usize,
    start: usize,
    heights: Bookmark,
}

impl<'input> Replayed<'input, ()> {
    #[inline]
    pub fn scanning(
        table: &'static ParseTable,
        rule: usize,
        text: impl Into<Text<'input>>,
    ) -> Self {
        Replayed::new(
            RepairedParse::new(Input::text(table, text), rule),
            Vec::new(),
            BTreeMap::new(),
        )
    }

    fn part<S: Slice + ?Sized>(&self, span: Span) -> &'input S {
        S::part(self.parse.source().expect("only a grammar with a scanner has text"), span)
    }

    #[inline]
    pub fn text(&self, span: Span) -> &'input str {
        self.part(span)
    }

    #[inline]
    pub fn text_bytes(&self, span: Span) -> &'input [u8] {
        self.part(span)
    }

    #[inline]
    pub fn placed(&self, span: Span) -> Span {
        span
    }

    #[inline]
    pub fn take_text<S: Slice + ?Sized>(&mut self) -> &'input S {
        let text = self.part(Span::new(self.start, self.end));
        self.take();
        text
    }
}

impl<'input, T> Replayed<'input, T> {
    /// Reads all of `lexemes` at once, since a repair may depend on any of them.
    pub fn listing(
        table: &'static ParseTable,
        rule: usize,
        lexemes: impl Iterator<Item = Lexeme<T>>,
    ) -> Self {
        let (mut tokens, mut values, mut complaints) = (Vec::new(), Vec::new(), BTreeMap::new());
        for Lexeme { kind, token, span } in lexemes {
            tokens.push((kind, span));
            match token {
                Ok(value) => values.push(Some(value)),
                Err(complaint) => {
                    values.push(None);
                    complaints.insert(span, complaint);
                }
            }
        }
        Replayed::new(RepairedParse::new(Input::list(table, tokens), rule), values, complaints)
    }

    fn new(
        parse: RepairedParse<'input>,
        values: Vec<Option<T>>,
        complaints: BTreeMap<Span, String>,
    ) -> Self {
        Replayed { next: END_OF_INPUT, start: 0, end: 0, taken_end: 0, parse, values, complaints }
    }

    fn catch_up(&mut self) {
        (self.start, self.end) = (self.parse.next.start, self.parse.next.end);
        self.taken_end = self.parse.taken_end;
    }

    /// Looks at the token that comes next. It fails if the token is broken, or if it was supplied
    /// and the function `needs_value`.
    pub fn arrive(&mut self, needs_value: bool) -> Result<(), Stop> {
        let token = self.parse.token();
        self.next = token.kind;
        match token.origin {
            Origin::Input => Ok(()),
            Origin::Supplied if !needs_value => Ok(()),
            _ => Err(Stop::RECORDED),
        }
    }

    pub fn take(&mut self) -> Option<T> {
        let token = self.parse.take();
        self.catch_up();
        if token.origin != Origin::Input {
            return None;
        }
        self.values.get_mut(token.position)?.take()
    }

    /// The branch whose `#[when]` must be answered before this choice is made.
    pub fn question(&mut self) -> Option<usize> {
        self.parse.question()
    }

    pub fn branch(&mut self) -> usize {
        self.parse.branch()
    }
}

impl<T, P, const MARKS: usize, A, H: Rewind> Parser<Replayed<'_, T>, P, MARKS, A, H> {
    /// Lets the engine parse as far as it can alone. It runs `conditions` to word an error.
    pub fn start_engine(&mut self, conditions: impl Conditions<P>) {
        self.tokens.parse.run(&mut evaluator(&mut self.parameters, conditions));
        self.tokens.catch_up();
    }

    /// Answers [`Replayed::question`], and lets the engine go on.
    pub fn answer(&mut self, holds: bool, conditions: impl Conditions<P>) {
        self.tokens.parse.answer(holds, &mut evaluator(&mut self.parameters, conditions));
        self.tokens.catch_up();
    }

    /// A `#[recover]` rule begins.
    pub fn enter(&mut self) -> Entry {
        let (level, heights) = (self.tokens.parse.enter(), self.heights.bookmark());
        Entry { level, start: self.tokens.start, heights }
    }

    /// Passes over the rest of the rule that began at `entry`, and gives all that it covers.
    #[cold]
    pub fn recover(&mut self, stop: Stop, entry: Entry) -> Span {
        self.record(stop);
        self.tokens.parse.abandon(entry.level);
        self.heights.rewind(entry.heights);
        self.tokens.catch_up();
        super::span(entry.start, self.tokens.taken_end)
    }

    pub fn finish_recovering<V>(mut self, outcome: Result<V, Stop>) -> Recovered<V> {
        let value = match outcome {
            Ok(value) => Some(value),
            Err(stop) => {
                self.record(stop);
                None
            }
        };
        let Replayed { parse, mut complaints, .. } = self.tokens;
        let errors = parse.finish(&mut |report| {
            if let Some(complaint) = complaints.remove(&report.span) {
                let expected = core::mem::take(&mut report.expected);
                *report = Report { expected, ..Report::lexer(lexer_cause(complaint), report.span) };
            }
        });
        Recovered { value, errors }
    }

    /// Keeps the error of an action or of a limit. The engine has already reported any syntax
    /// error.
    fn record(&mut self, stop: Stop) {
        let parse = &mut self.tokens.parse;
        let report =
            match (stop.into_cause(), core::mem::replace(&mut self.reason, StopReason::Unexpected))
            {
                (Some(cause), _) => Report::action(cause, self.action),
                (None, StopReason::TooDeep(limit)) => Report::too_deep(limit, parse.next),
                (None, _) => return,
            };
        parse.reports.push(report);
    }
}

/// Gives a closure its signature: a rule's body, from which `?` must not leave the function.
#[inline]
pub fn attempt<V>(body: impl FnOnce() -> Result<V, Stop>) -> Result<V, Stop> {
    body()
}

/// The unfinished `#[recover]` rules of a *tail group*, which is a set of rules that end in each
/// other and so share one function.
///
/// Each has the height of the group's [`super::Frames`] when it began, and its position in the
/// group.
#[derive(Default)]
pub struct Entered(Vec<(usize, usize, Entry)>);

impl Entered {
    pub fn push(&mut self, height: usize, member: usize, entry: Entry) {
        self.0.push((height, member, entry));
    }

    pub fn pop(&mut self) -> Option<(usize, usize, Entry)> {
        self.0.pop()
    }

    /// The frames are down to `height`, so the rules that began above it have finished.
    pub fn unwind_to(&mut self, height: usize) {
        while self.0.pop_if(|(above, ..)| *above > height).is_some() {}
    }
}
