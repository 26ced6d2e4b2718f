//! Parsing that goes on after errors.
//!
//! A strict parser stops at the `2` of `[1 2, 3]`. An editor wants every error, and a value or a
//! tree as well. So recovery edits the stream of tokens until it is a sentence of the grammar, here
//! by supplying a `,`, and reports one error for each edit. All of this runs on the table engine,
//! whose parses can be copied and tried out.
//!
//! # Repair
//!
//! [`Recovery::run`] repeats these steps:
//!
//! 1. A *scout*, which is a fork of the real parse, runs ahead until it fails. It builds nothing,
//!    and remembers only its last few tokens.
//! 2. The real parse catches up with the oldest of those tokens. It goes no further, because the
//!    slip may lie before the place where it shows.
//! 3. At each remembered token, trials insert, delete or replace one token ([`edits`]). Panic mode
//!    ([`mod@panic`]) offers larger edits. The edit with which parsing gets furthest is the
//!    *repair* ([`search`]).
//! 4. The error is recorded ([`log`], [`wording`]), and the real parse goes on through the repair.
//!
//! The real parse therefore never fails and never goes back. Its listener hears one whole,
//! well-formed parse, in which some tokens were *supplied* and some were *dropped*. A tree needs
//! nothing more: its builder is that listener.
//!
//! # Replay
//!
//! Values need the user's actions, which only generated code can run. For a `_recovering` entry
//! point, the listener is a [`recorder`] that turns the real parse into a queue of events:
//!
//! ```text
//! input    [1 2, 3]
//! events   "["  branch  NUM  branch  "," (supplied)  branch  NUM  ...
//! ```
//!
//! A second copy of the rule functions then *replays* the queue ([`replay`]). These functions
//! decide nothing. At a choice they ask which branch the engine took, and at a token they take the
//! next event. A supplied `,` does no harm, but a supplied `NUM` has no text to give to an action.
//! The functions then unwind to the nearest `#[recover]` rule, which gives its fallback value, and
//! the rest of that rule's events are passed over.
//!
//! Without `#[when]`, the engine parses the whole input before the replay starts. With it, they
//! take turns: the engine halts at a condition, the functions catch up and run it, and the engine
//! goes on with their answer.

mod balance;
mod edits;
mod log;
mod panic;
mod recorder;
mod replay;
mod search;
mod wording;

pub(crate) use recorder::Origin;
pub(crate) use replay::RepairedParse;

use crate::engine::{
    Answers, Diagnosis, Evaluate, Halt, History, Input, Interpreter, Listener, Recorded, Retrace,
    TO_THE_END, is_incomplete,
};
use crate::error::Report;
use crate::text::Text;
use crate::{Error, Span};
use alloc::vec::Vec;
use log::ErrorLog;
use search::{LOOK_BACK, Repair, Repairer};

/// What a `_recovering` entry point gives.
#[derive(Debug, PartialEq, Eq)]
#[cfg_attr(target_has_atomic = "ptr", derive(Clone))]
#[must_use]
pub struct Recovered<T> {
    /// `None` if an error lay outside every `#[recover]` rule and no single edit mended it.
    pub value: Option<T>,
    /// In the order of the input. Empty exactly if the strict entry point succeeds.
    pub errors: Vec<Error>,
}

#[derive(Clone, Copy)]
pub(crate) enum RecoveryMode {
    Repair,
    /// The baseline that the benchmarks compare with.
    PanicOnly,
}

/// One parse that repairs its input as it goes.
pub(crate) struct Recovery<'input> {
    pub input: Input<'input>,
    pub mode: RecoveryMode,
    /// The real parse.
    interpreter: Interpreter<'static>,
    log: ErrorLog,
    /// No edit may lie before this position, where the last one ends.
    settled: usize,
    /// Where the last reported error starts. An error up to there is not reported again.
    last_reported: Option<usize>,
    /// It reads the whole input, so it is made only at the first error.
    repairer: Option<Repairer>,
    /// Only a grammar with `#[when]` has this. Its real parse must go as far as a condition to have
    /// it run, so it may have passed choices that an error needs to look at again.
    retrace: Option<Retrace>,
    /// The least depth of the real parse since its last repair.
    lowest: usize,
    rule: usize,
    /// Whether the input is the beginning of a valid one. The first error tells.
    is_incomplete: bool,
}

impl<'input> Recovery<'input> {
    pub fn new(input: Input<'input>, rule: usize) -> Recovery<'input> {
        let mut input = input.for_trials();
        let interpreter = Interpreter::start(&mut input, rule);
        let conditional = input.table.conditional;
        let retrace =
            if conditional { Some(Retrace::new(&mut input, rule, Recorded::Asked)) } else { None };
        Recovery {
            lowest: interpreter.depth(),
            retrace,
            input,
            mode: RecoveryMode::Repair,
            interpreter,
            log: ErrorLog::default(),
            settled: 0,
            last_reported: None,
            repairer: None,
            rule,
            is_incomplete: false,
        }
    }

    /// Parses to the end and gives `None`, or parses up to a `#[when]` and gives its site. The
    /// caller then calls [`Recovery::answer`], and this again.
    pub fn run(&mut self, listener: &mut dyn Listener, evaluate: Evaluate<'_>) -> Option<usize> {
        loop {
            let length = LOOK_BACK + self.input.table.lookahead;
            let (halt, history) =
                History::record(&mut self.input, self.interpreter.fork(), self.settled, length);
            if halt == Halt::Failed {
                let repair = self.plan_repair(history, listener, evaluate);
                self.advance(listener, repair.from);
                self.interpreter.edit(&mut self.input, repair.patch);
                self.settled = repair.patch.resume.start + 1;
                if let Some(retrace) = &mut self.retrace {
                    retrace.restart(&self.interpreter, self.lowest, self.settled);
                }
                self.lowest = self.interpreter.depth();
            } else if let Halt::Question(site) = self.advance(listener, TO_THE_END) {
                return Some(site);
            } else {
                return None;
            }
        }
    }

    pub fn answer(&mut self, holds: bool) {
        self.interpreter.answer(self.input.table, holds);
        if let Some(retrace) = &mut self.retrace {
            retrace.answers.record(holds);
        }
    }

    /// Some of the user's actions will not run, so their parameters no longer follow the parse.
    pub fn distrust_state(&mut self) {
        if let Some(retrace) = &mut self.retrace {
            retrace.state_is_known = false;
        }
    }

    /// The answer with which parsing gets further, for a condition that can no longer be run.
    pub fn guess(&mut self, site: usize) -> bool {
        let known = self.input.constant_answer(site);
        known.unwrap_or_else(|| search::guess(&mut self.input, &self.interpreter.fork()))
    }

    pub fn next_span(&self) -> Span {
        self.input.span(&self.interpreter.token)
    }

    /// The syntax errors so far, which do not know their lines yet.
    pub fn take_reports(&mut self) -> Vec<Report> {
        let mut reports = core::mem::take(&mut self.log.reports);
        reports.iter_mut().for_each(|report| report.is_incomplete = self.is_incomplete);
        reports
    }

    /// Chooses a repair for the error at the end of `history`, and reports that error.
    fn plan_repair(
        &mut self,
        mut history: History,
        listener: &mut dyn Listener,
        evaluate: Evaluate<'_>,
    ) -> Repair {
        let Some(oldest) = history.tokens.front() else {
            // The last repair guessed at a `#[when]`, and guessed wrong.
            self.advance(listener, TO_THE_END);
            self.interpreter.withdraw_patch();
            let repairer = self.repairer.get_or_insert_with(|| Repairer::new(&mut self.input));
            return repairer.skip(&mut self.input, &self.interpreter.fork());
        };
        self.advance(listener, oldest.start);
        let stopped = history.tokens.len() - 1;
        let forks = search::forks_at(&mut self.input, self.interpreter.fork(), &history.tokens);
        let unbiased = &forks[(stopped + 1).saturating_sub(self.input.table.lookahead)];
        let retraced = self.retrace.as_mut().and_then(|it| it.diagnosis(&mut self.input, evaluate));
        let diagnosis = retraced.unwrap_or_else(|| {
            Diagnosis::find(&mut self.input, unbiased, &mut history.tokens, None)
        });
        if self.last_reported.is_none() {
            let none = Answers::default();
            let answers = self.retrace.as_ref().map_or(&none, |retrace| &retrace.answers);
            self.is_incomplete =
                is_incomplete(&mut self.input, self.rule, (answers, Recorded::Asked), &diagnosis);
        }
        history.extend_to(&mut self.input, diagnosis.token.start);
        let repair = match self.mode {
            RecoveryMode::Repair => {
                let repairer = self.repairer.get_or_insert_with(|| Repairer::new(&mut self.input));
                repairer.repair(&mut self.input, &forks, history.tokens.make_contiguous())
            }
            RecoveryMode::PanicOnly => panic::plain(&mut self.input, &forks[stopped]),
        };
        if self.last_reported.is_none_or(|last| diagnosis.token.offset() > last) {
            let report = match self.last_reported {
                None => diagnosis.first_report(&mut self.input),
                Some(_) => diagnosis.report(&self.input),
            };
            self.log.reports.push(wording::report(&self.input, report, &diagnosis, &repair));
            self.last_reported = Some(diagnosis.token.offset());
        }
        repair
    }

    /// Moves the real parse on, up to the token at `until`.
    fn advance(&mut self, listener: &mut dyn Listener, until: usize) -> Halt {
        let mut watch = self.log.watch(listener, self.interpreter.depth());
        let halt = self.interpreter.run(&mut self.input, &mut watch as &mut dyn Listener, until);
        self.input.shortcuts.forget_above(watch.lowest);
        self.lowest = self.lowest.min(watch.lowest);
        halt
    }
}

/// Gives each report its lines and columns, in one pass over the source.
pub(crate) fn locate_all(reports: Vec<Report>, source: Option<Text<'_>>) -> Vec<Error> {
    let remarks = reports.iter().filter_map(|report| Some(report.remark.as_ref()?.span));
    let last = reports.iter().map(|report| report.span).chain(remarks).map(|span| span.start).max();
    // One character more tells whether a `\r` before the last place ends its line.
    let needed =
        source.zip(last).map(|(source, last)| source.slice(0..source.ceil(last.saturating_add(1))));
    let lines = needed.map(crate::Lines::of);
    let locate = |offset| lines.as_ref().map(|lines| lines.location(offset));
    let finish = |mut report: Report| {
        report.location = locate(report.span.start);
        if let Some(remark) = &mut report.remark {
            remark.location = locate(remark.span.start);
        }
        report.finish()
    };
    reports.into_iter().map(finish).collect()
}
