//! Reads a failed parse again, to find its exact error.
//!
//! By the time a parser fails, it may have made choices because of the very token that is wrong,
//! and so lost sight of other tokens that would have done. If two tokens of lookahead choose
//! between `a "=" b` and `a "(" ")"`, then on `a ?` the parser is inside one branch when it fails,
//! although both `=` and `(` are expected.
//!
//! So the engine follows the recorded [`Answers`] once more, stops before the first choice that
//! could see the wrong token, and tries every token from there.

use super::diagnose::Diagnosis;
use super::oracle::{Effects, Evaluate, Evidence, Occasion, Oracle};
use super::shortcuts::Shortcuts;
use super::{
    Answers, Halt, History, Input, InputToken, Interpreter, Listener, TO_THE_END, is_incomplete,
};
use crate::Error;
use crate::error::Report;
use alloc::collections::BTreeMap;
use core::ops::Range;

/// Which runs of conditions a list of [`Answers`] holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Recorded {
    /// The strict parser runs all conditions of each choice that it reaches.
    Every,
    /// The recovering parser runs only those that the engine asks for.
    Asked,
}

/// A point that a parse has passed, and the outcomes of its conditions since then.
pub(crate) struct Retrace {
    pub answers: Answers,
    /// Whether the user's actions have run exactly as the engine has parsed.
    pub state_is_known: bool,
    recorded: Recorded,
    start: Interpreter<'static>,
    /// The shortcuts through the stack of `start`, which differs from that of the real parse.
    shortcuts: Shortcuts,
    /// Tokens before this position belong to an earlier error.
    settled: usize,
    is_first_error: bool,
}

impl Retrace {
    pub fn new(input: &mut Input<'_>, rule: usize, recorded: Recorded) -> Retrace {
        Retrace {
            answers: Answers::default(),
            state_is_known: true,
            recorded,
            start: Interpreter::start(input, rule),
            shortcuts: Shortcuts::default(),
            settled: 0,
            is_first_error: true,
        }
    }

    /// Moves the start up to `interpreter`, which has just been given a repair. The lowest
    /// `unchanged` frames of its stack are still those of the old start.
    pub fn restart(
        &mut self,
        interpreter: &Interpreter<'static>,
        unchanged: usize,
        settled: usize,
    ) {
        self.start.copy_from(interpreter, unchanged);
        self.shortcuts.forget_above(unchanged);
        self.answers = Answers::default();
        self.state_is_known = false;
        self.settled = settled;
        self.is_first_error = false;
    }

    /// The next error after the start, if there is one.
    pub fn diagnosis(
        &mut self,
        input: &mut Input<'_>,
        evaluate: Evaluate<'_>,
    ) -> Option<Diagnosis> {
        core::mem::swap(&mut self.shortcuts, &mut input.shortcuts);
        let diagnosis = self.find_error(input, evaluate);
        core::mem::swap(&mut self.shortcuts, &mut input.shortcuts);
        diagnosis
    }

    /// Makes three runs. The first finds where the parse fails. The second stops an unbiased
    /// interpreter before that place. The third goes on from there, to collect the answers that were
    /// given near the error.
    fn find_error(&self, input: &mut Input<'_>, evaluate: Evaluate<'_>) -> Option<Diagnosis> {
        let mut whole_run = self.follower(input);
        if whole_run.run(input, &mut self.start.fork(), TO_THE_END) != Halt::Failed {
            return None;
        }
        let mut last_tokens = whole_run.history.tokens;

        let (mut follower, mut unbiased) = (self.follower(input), self.start.fork());
        follower.run(input, &mut unbiased, last_tokens.front()?.start);
        let effects_before = follower.effects;
        follower.near_error = Some(BTreeMap::new());
        follower.run(input, &mut unbiased.clone(), TO_THE_END);

        let effects_run = match self.recorded {
            Recorded::Every => follower.effects,
            Recorded::Asked => follower.effects_at_last_question,
        };
        let evidence = Evidence {
            answers: follower.near_error.expect("it was set before the last run"),
            effects_before,
            effects_run: self.state_is_known.then_some(effects_run),
        };
        let mut oracle = Oracle::new(evidence, self.is_first_error, evaluate);
        Some(Diagnosis::find(input, &unbiased, &mut last_tokens, Some(&mut oracle)))
    }

    /// A parse from the start, and what steers it by the answers.
    pub(super) fn follow(&self, input: &Input<'_>) -> (Follower<'_>, Interpreter<'static>) {
        (self.follower(input), self.start.clone())
    }

    fn follower(&self, input: &Input<'_>) -> Follower<'_> {
        Follower {
            retrace: self,
            history: History::new(&self.start.token, self.settled, input.table.lookahead),
            next_answer: 0,
            latest_choice: (0, 0),
            effects: Effects::default(),
            effects_at_last_question: Effects::default(),
            near_error: None,
        }
    }
}

/// Steers an interpreter by the recorded answers.
pub(super) struct Follower<'a> {
    retrace: &'a Retrace,
    history: History,
    next_answer: usize,
    /// The first site of the last choice with conditions, and the index of its answer.
    latest_choice: (usize, usize),
    effects: Effects,
    effects_at_last_question: Effects,
    /// Collects the answers, once the run is near the error.
    near_error: Option<BTreeMap<Occasion, (u16, bool)>>,
}

impl Follower<'_> {
    pub fn run(
        &mut self,
        input: &mut Input<'_>,
        interpreter: &mut Interpreter<'_>,
        until: usize,
    ) -> Halt {
        loop {
            let halt = interpreter.run(input, self as &mut dyn Listener, until);
            let Halt::Question(site) = halt else { return halt };
            if self.retrace.recorded == Recorded::Asked {
                self.read_answers(site..site + 1, &interpreter.token, interpreter.depth());
            }
            let (first_site, first_answer) = self.latest_choice;
            let Some(holds) = self.retrace.answers.get(first_answer + site - first_site) else {
                return halt;
            };
            self.effects_at_last_question = self.effects;
            interpreter.answer(input.table, holds);
        }
    }

    fn read_answers(&mut self, sites: Range<usize>, next: &InputToken, depth: usize) {
        self.latest_choice = (sites.start, self.next_answer);
        for site in sites {
            if let Some(answers) = &mut self.near_error
                && let Some(holds) = self.retrace.answers.get(self.next_answer)
            {
                answers.insert(Occasion { position: next.start, depth, site }, (next.kind, holds));
            }
            self.next_answer += 1;
        }
    }
}

impl Listener for Follower<'_> {
    fn token(&mut self, input: &mut Input<'_>, token: &InputToken, kind: u16, next: &InputToken) {
        self.history.token(input, token, kind, next);
    }

    fn conditions(&mut self, sites: Range<usize>, next: &InputToken, depth: usize) {
        if self.retrace.recorded == Recorded::Every {
            self.read_answers(sites, next, depth);
        }
    }

    fn effect(&mut self, address: usize) {
        self.effects.add(address);
    }
}

/// The first error of a strict parse from `rule`, whose conditions gave `answers`.
/// With it comes whether the input is incomplete.
pub(crate) fn first_error(
    input: &mut Input<'_>,
    rule: usize,
    answers: Answers,
    evaluate: Evaluate<'_>,
) -> Option<(Diagnosis, bool)> {
    let mut retrace = Retrace { answers, ..Retrace::new(input, rule, Recorded::Every) };
    let diagnosis = retrace.diagnosis(input, evaluate)?;
    let is_incomplete = is_incomplete(input, rule, (&retrace.answers, Recorded::Every), &diagnosis);
    Some((diagnosis, is_incomplete))
}

/// The same in words and with its place, for a grammar with a scanner.
pub(crate) fn first_error_in_text(
    input: &mut Input<'_>,
    rule: usize,
    answers: Answers,
    evaluate: Evaluate<'_>,
) -> Option<Error> {
    let (diagnosis, is_incomplete) = first_error(input, rule, answers, evaluate)?;
    Some(Report { is_incomplete, ..diagnosis.first_report(input) }.locate(input.source()))
}
