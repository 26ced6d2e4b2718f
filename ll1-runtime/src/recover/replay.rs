//! Recovery for typed parsers.
//!
//! The engine parses and repairs, and a second copy of the generated functions replays what it did:
//! each choice asks which branch was taken. Where a value cannot be built, the functions unwind to
//! the nearest `#[recover]` rule, and the rest of that rule's events are passed over.

use super::{Recovery, locate_all};
use crate::engine::{Input, Listener, Mark, Token};
use crate::error::Report;
use crate::{Error, Span};
use alloc::collections::VecDeque;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
enum Event {
    Branch(usize),
    Enter,
    Leave,
    Token(Taken),
}

#[derive(Clone, Copy)]
pub(crate) struct Taken {
    /// As scanned.
    pub kind: u16,
    pub origin: Origin,
    /// As the engine counts.
    pub position: usize,
    /// For a supplied token, what was dropped in its place.
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Input,
    Supplied,
    /// Too much was dropped or made up here for the rule's own value to mean anything.
    Broken,
}

/// What comes next at a choice.
pub(crate) enum Turn {
    Branch(usize),
    /// The `#[when]` of this branch needs an answer first.
    Question(usize),
}

#[derive(Default)]
struct Recorder {
    events: VecDeque<Event>,
    /// The last token of the input that was taken.
    last: Option<Token>,
    /// What has happened since the last token of any origin.
    supplied: bool,
    called: bool,
    crossed_recover_rule: bool,
}

impl Recorder {
    /// Whether more than one token was dropped before `token`.
    fn follows_gap(&self, input: &mut Input<'_>, token: &Token) -> bool {
        let first = match self.last {
            Some(last) => input.after(&last),
            None => input.first(),
        };
        first.start < token.start && input.after(&first).start < token.start
    }
}

impl Listener for Recorder {
    fn token(&mut self, input: &mut Input<'_>, token: &Token, _: u16, _: &Token) {
        let broken = if token.kind == Token::FORCED {
            // Closing what is open invents nothing; beginning a rule does.
            self.called || (!self.supplied && token.end() > token.start)
        } else {
            // Text dropped between two `#[recover]` rules harms neither.
            let inside = !self.supplied && !self.crossed_recover_rule;
            inside
                && token.supplied == 0
                && token.lead == crate::engine::Lead::More
                && self.follows_gap(input, token)
        };
        let origin = match token.supplied {
            _ if broken => Origin::Broken,
            0 => Origin::Input,
            _ => Origin::Supplied,
        };
        let span = input.span(token.start, token.end());
        self.events.push_back(Event::Token(Taken {
            kind: token.kind,
            origin,
            position: token.start,
            span,
        }));
        (self.supplied, self.called, self.crossed_recover_rule) =
            (token.supplied > 0, false, false);
        if token.supplied == 0 {
            self.last = Some(*token);
        }
    }

    fn call(&mut self, _: usize) {
        self.called = true;
    }

    fn returned(&mut self) {
        self.called = false;
    }

    fn mark(&mut self, mark: Mark) {
        self.crossed_recover_rule |= matches!(mark, Mark::Enter | Mark::Leave);
        match mark {
            Mark::Branch(index) => self.events.push_back(Event::Branch(index)),
            Mark::Enter => self.events.push_back(Event::Enter),
            Mark::Leave => self.events.push_back(Event::Leave),
            _ => {}
        }
    }
}

/// A repaired parse, read event by event.
pub(crate) struct Script<'input> {
    recovery: Recovery<'input>,
    recorder: Recorder,
    /// What the engine waits for, after the events so far.
    question: Option<usize>,
    /// How many `#[recover]` rules are open.
    level: usize,
    /// The span of the next token, and the end of the last that was taken.
    pub next: Span,
    pub taken_end: usize,
    /// Errors of actions and of the depth limit.
    pub reports: Vec<Report>,
}

impl<'input> Script<'input> {
    pub fn new(input: Input<'input>, rule: usize) -> Script<'input> {
        let mut script = Script {
            recovery: Recovery::new(input, rule),
            recorder: Recorder::default(),
            question: None,
            level: 0,
            next: Span::default(),
            taken_end: 0,
            reports: Vec::new(),
        };
        script.run();
        script
    }

    pub fn source(&self) -> Option<&'input str> {
        self.recovery.input.source()
    }

    fn run(&mut self) {
        self.question = self.recovery.run(&mut self.recorder);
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

    /// The generated functions do not say when a `#[recover]` rule ends well.
    fn pass_leaves(&mut self) {
        while let Some(Event::Leave) = self.recorder.events.front() {
            self.pop();
        }
    }

    /// The next event is a token. It stays there until [`Script::take`].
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

    pub fn turn(&mut self) -> Turn {
        self.pass_leaves();
        match (self.pop(), self.question) {
            (Some(Event::Branch(index)), _) => Turn::Branch(index),
            (None, Some(index)) => Turn::Question(index),
            _ => unreachable!("the engine and the generated functions follow one plan"),
        }
    }

    pub fn answer(&mut self, holds: bool) {
        self.recovery.answer(holds);
        self.run();
    }

    /// A `#[recover]` rule begins. Gives its level, from 1.
    pub fn enter(&mut self) -> usize {
        self.pass_leaves();
        self.pop();
        self.level
    }

    /// Passes over the rest of the rule at `level`, or for 0 the rest of the input.
    pub fn abandon(&mut self, level: usize) {
        while self.level >= level {
            if self.pop().is_none() {
                if self.question.is_none() {
                    return;
                }
                let holds = self.recovery.guess();
                self.answer(holds);
            }
        }
    }

    /// All errors in order. `amend` may rewrite those of the syntax.
    pub fn finish(mut self, amend: &mut dyn FnMut(&mut Report)) -> Vec<Error> {
        self.abandon(0);
        let (source, mut reports) = (self.source(), self.recovery.take_reports());
        reports.iter_mut().for_each(amend);
        reports.append(&mut self.reports);
        reports.sort_by_key(|report| report.span.start);
        locate_all(reports, source)
    }
}
