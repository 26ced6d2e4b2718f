//! A table-driven parse, step by step.

use super::ll1_table::write_columns;
use super::tracer::{Action, EMPTY_CELL, Record, Stack, Tracer};
use super::{Alternative, Rule};
use crate::Error;
use crate::engine::{Answers, Halt, Input, Interpreter, Listener, first_error_in_text};
use crate::error::escape::push_char_of;
use crate::text::{OwnedText, Text};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// How many characters of the stack and of the input a step shows.
const STACK_CHARS: usize = 48;
const INPUT_CHARS: usize = 24;

/// The table-driven parse of one input, from [`Grammar::trace`](super::Grammar::trace).
///
/// `Display` shows the stack, with its top on the left, the input and the action of each step.
#[cfg_attr(target_has_atomic = "ptr", derive(Clone))]
pub struct Trace {
    rule: Rule,
    input: OwnedText,
    records: Vec<Record>,
    stacks: Vec<Stack>,
    leftmost: Vec<usize>,
    error: Option<Error>,
}

impl Trace {
    /// Records no step after the first token that starts at `until` or later.
    #[inline]
    pub(super) fn new(rule: Rule, text: Text<'_>, until: usize) -> Trace {
        let analysis = rule.analysis;
        let mut input = Input::text(analysis.table, text).for_trials();
        let text = input.source().expect("the input was made from text");
        let error = first_error_in_text(&mut input, rule.index, Answers::default(), &mut |_| None);
        let mut interpreter = Interpreter::start(&mut input, rule.index);
        let mut tracer = Tracer::new(rule, interpreter.token, error.as_ref().map(Error::span));
        while interpreter.token.offset() < until {
            let next = interpreter.token.start + 1;
            if interpreter.run(&mut input, &mut tracer as &mut dyn Listener, next) != Halt::Paused {
                break;
            }
        }
        tracer.finish();
        let number = |alt| Alternative { analysis, index: analysis.rows.get(alt) }.number();
        let leftmost = tracer.order.into_alternatives().map(number).collect();
        let (records, stacks) = (tracer.records, tracer.stacks);
        Trace { rule, input: OwnedText::new(text), records, stacks, leftmost, error }
    }

    /// The leftmost analysis: the number of each alternative of the derivation, in the grammar as
    /// written. After an error, those that were chosen until then.
    pub fn leftmost(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + Clone {
        self.leftmost.iter().copied()
    }

    /// The error that ended the parse, if one did.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// For the `ll1` command.
    #[doc(hidden)]
    pub fn steps(&self) -> impl ExactSizeIterator<Item = Step<'_>> {
        (0..self.records.len()).map(|index| Step { trace: self, index })
    }
}

/// One row of a [`Trace`].
#[derive(Clone, Copy)]
pub struct Step<'trace> {
    trace: &'trace Trace,
    index: usize,
}

impl Step<'_> {
    fn record(self) -> Record {
        self.trace.records[self.index]
    }

    /// The symbols on the stack before the action, from the top down.
    pub fn stack(self) -> impl Iterator<Item = &'static str> {
        let (Trace { rule, stacks, .. }, top) = (self.trace, self.record().stack);
        let row = |stack: &Stack| rule.analysis.cells.row::<3>(stack.cell);
        let lower = move |stack: &Stack| match row(stack)[1] {
            EMPTY_CELL => Some(stacks[stack.below]),
            cell => Some(Stack { cell, ..*stack }),
        };
        let cells = core::iter::successors(top, lower).take_while(|stack| stack.cell != EMPTY_CELL);
        let start = top.is_none().then(|| rule.name());
        start.into_iter().chain(cells.map(move |stack| rule.analysis.string(row(&stack)[0])))
    }

    /// Where the next token starts.
    pub fn position(self) -> usize {
        self.record().position
    }

    pub fn takes_token(self) -> bool {
        matches!(self.record().action, Action::Match(_))
    }

    /// The alternative that the step expands, if it expands one.
    pub fn alternative(self) -> Option<Alternative> {
        let Action::Expand(index) = self.record().action else { return None };
        Some(Alternative { analysis: self.trace.rule.analysis, index })
    }

    #[inline]
    pub fn action(self) -> String {
        let analysis = self.trace.rule.analysis;
        match self.record().action {
            Action::Expand(index) => format!("{:?}", Alternative { analysis, index }),
            Action::Match(kind) => {
                format!("match {}", analysis.table.vocabulary.names[usize::from(kind)])
            }
            Action::Accept => "accept".into(),
            Action::Error => {
                self.trace.error().map_or_else(String::new, |error| format!("error: {error}"))
            }
            Action::Choose => {
                let next = Step { index: self.index + 1, ..self };
                let height = |step: Step<'_>| step.record().stack.map_or(1, |stack| stack.height);
                let count = (height(next) + 1).saturating_sub(height(self));
                let chosen: Vec<&str> = next.stack().take(count).collect();
                let chosen = if chosen.is_empty() { "ε".into() } else { chosen.join(" ") };
                format!("{} ::= {chosen}", self.stack().next().unwrap_or_default())
            }
        }
    }

    #[inline]
    fn cells(self) -> Vec<String> {
        let stack = self.stack().flat_map(|symbol| symbol.chars().chain([' ']));
        let (text, at) = (self.trace.input.get(), self.position());
        let input = text.chars_from(at).map(|(_, c)| c).chain((at < text.len()).then_some(' '));
        let stack = start_of(Text::Utf8(""), stack, STACK_CHARS);
        alloc::vec![stack, start_of(text, input, INPUT_CHARS), self.action()]
    }
}

/// Ends with `$` if it is all there is. `chars` are shown as those of `source` are.
fn start_of(source: Text<'_>, mut chars: impl Iterator<Item = char>, most: usize) -> String {
    let mut text = String::new();
    for c in chars.by_ref().take(most) {
        push_char_of(&mut text, source, if c.is_ascii_whitespace() { ' ' } else { c });
    }
    text + if chars.next().is_some() { "…" } else { "$" }
}

impl fmt::Display for Trace {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let header = || ["stack", "input", "action"].map(String::from).to_vec();
        write_columns(f, || [header()].into_iter().chain(self.steps().map(Step::cells)))
    }
}

impl fmt::Debug for Trace {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
