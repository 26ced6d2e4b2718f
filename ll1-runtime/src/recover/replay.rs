//! The queue of events that the functions behind a `_recovering` entry point read.
//!
//! The engine parses and repairs, and a second copy of the generated functions replays what it did,
//! as the [parent module](super) describes. For `stmt ::= "let" NAME ";" | expr ";"`, the function
//! asks for the [branch](RepairedParse::branch), and then [takes](RepairedParse::take) each token
//! of it. Where a value cannot be built, the functions unwind to the nearest `#[recover]` rule and
//! [abandon](RepairedParse::abandon) the rest of its events.

use super::recorder::{Event, Origin, Recorder, Taken};
use super::{Recovery, locate_all};
use crate::engine::{Evaluate, Input};
use crate::error::Report;
use crate::text::Text;
use crate::{Error, Span};
use alloc::vec::Vec;

/// The level outside every `#[recover]` rule.
const WHOLE_INPUT: usize = 0;

/// A repaired parse, read event by event.
pub(crate) struct RepairedParse<'input> {
    recovery: Recovery<'input>,
    recorder: Recorder,
    /// The site of the condition that the engine waits for, after the events so far.
    question: Option<usize>,
    /// How many `#[recover]` rules are open.
    level: usize,
    /// The span of the next token, and the end of the last that was taken.
    pub next: Span,
    pub taken_end: usize,
    /// Errors of actions and of the depth limit.
    pub reports: Vec<Report>,
}

impl<'input> RepairedParse<'input> {
    pub fn new(input: Input<'input>, rule: usize) -> RepairedParse<'input> {
        RepairedParse {
            recovery: Recovery::new(input, rule),
            recorder: Recorder::default(),
            question: None,
            level: 0,
            next: Span::default(),
            taken_end: 0,
            reports: Vec::new(),
        }
    }

    pub fn source(&self) -> Option<Text<'input>> {
        self.recovery.input.source()
    }

    /// Lets the engine go on to the end, or to the next `#[when]`.
    pub fn run(&mut self, evaluate: Evaluate<'_>) {
        self.question = self.recovery.run(&mut self.recorder, evaluate);
        self.look_ahead();
    }

    fn look_ahead(&mut self) {
        let span = self.recorder.events.iter().find_map(|event| match event {
            Event::Token(taken) => Some(taken.span),
            _ => None,
        });
        self.next = span.unwrap_or_else(|| self.recovery.next_span());
    }

    fn pop(&mut self) -> Option<Event> {
        let event = self.recorder.events.pop_front()?;
        match event {
            Event::Enter => self.level += 1,
            Event::Leave => self.level -= 1,
            Event::Token(taken) => {
                if taken.origin == Origin::Input || !taken.span.is_empty() {
                    self.taken_end = taken.span.end;
                }
                self.look_ahead();
            }
            Event::Branch(_) => {}
        }
        Some(event)
    }

    /// Passes over the ends of `#[recover]` rules, since the generated functions do not say when
    /// one ends well.
    fn pass_leaves(&mut self) {
        while let Some(Event::Leave) = self.recorder.events.front() {
            self.pop();
        }
    }

    /// The next event is a token. It stays there until [`RepairedParse::take`].
    pub fn token(&mut self) -> Taken {
        self.pass_leaves();
        match self.recorder.events.front() {
            Some(Event::Token(taken)) => *taken,
            _ => unreachable!("the engine and the generated functions follow one plan"),
        }
    }

    pub fn take(&mut self) -> Taken {
        let taken = self.token();
        self.pop();
        taken
    }

    /// The branch whose `#[when]` the engine waits for, once all that came before has been read.
    pub fn question(&mut self) -> Option<usize> {
        self.pass_leaves();
        let site = self.question.filter(|_| self.recorder.events.is_empty())?;
        Some(self.recovery.input.table.condition(site).branch)
    }

    pub fn branch(&mut self) -> usize {
        self.pass_leaves();
        match self.pop() {
            Some(Event::Branch(index)) => index,
            _ => unreachable!("the engine and the generated functions follow one plan"),
        }
    }

    pub fn answer(&mut self, holds: bool, evaluate: Evaluate<'_>) {
        let site = self.question.expect("only a question is answered");
        self.recovery.input.learn(site, holds);
        self.recovery.answer(holds);
        self.run(evaluate);
    }

    /// A `#[recover]` rule begins. Gives its level, from 1.
    pub fn enter(&mut self) -> usize {
        self.pass_leaves();
        self.pop();
        self.level
    }

    /// Passes over the rest of the rule at `level`, or of the [`WHOLE_INPUT`]. The user's
    /// conditions cannot be run meanwhile, so their outcomes are guessed.
    pub fn abandon(&mut self, level: usize) {
        self.recovery.distrust_state();
        while self.level >= level {
            if self.pop().is_none() {
                let Some(site) = self.question else { return };
                let holds = self.recovery.guess(site);
                self.recovery.answer(holds);
                self.run(&mut |_| None);
            }
        }
    }

    /// All errors in order. `amend` may rewrite the syntax errors.
    ///
    /// It is `inline` so that only users of recovery compile its sort.
    #[inline]
    pub fn finish(mut self, amend: &mut dyn FnMut(&mut Report)) -> Vec<Error> {
        self.abandon(WHOLE_INPUT);
        let (source, mut reports) = (self.source(), self.recovery.take_reports());
        for report in &mut reports {
            amend(report);
        }
        Report::quote_all(&mut self.reports, source);
        reports.append(&mut self.reports);
        reports.sort_by_key(|report| report.span.start);
        locate_all(reports, source)
    }
}
