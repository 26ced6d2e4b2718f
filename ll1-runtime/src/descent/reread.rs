//! Exact errors for the grammars whose generated functions make no notes.
//!
//! With lookahead or `#[when]`, notes could only approximate what an error expects. Such a parser
//! records just the outcomes of its conditions. When it fails, the engine reads the input again
//! from the start and finds the exact error.

use super::conditions::{Conditions, evaluator};
use super::stop::StopReason;
use super::{Expectations, Parser, Stop, Tokens};
use crate::Error;
use crate::engine::{Answers, Input, ParseTable, diagnose_first_error};
use crate::scan::Scanner;
use ll1_format::END_OF_INPUT;

/// Tokens that the engine can read again from their start.
pub trait Reread: Tokens {
    /// The first syntax error of a parse from `rule`, whose conditions gave `answers`.
    fn exact_error(
        &mut self,
        table: &'static ParseTable,
        rule: usize,
        answers: Answers,
        evaluate: &mut dyn FnMut(usize) -> Option<bool>,
    ) -> Option<Error>;
}

impl Reread for Scanner<'_> {
    #[cold]
    fn exact_error(
        &mut self,
        table: &'static ParseTable,
        rule: usize,
        answers: Answers,
        evaluate: &mut dyn FnMut(usize) -> Option<bool>,
    ) -> Option<Error> {
        let mut input = Input::text(table, self.whole()).for_trials();
        let diagnosis = diagnose_first_error(&mut input, rule, answers, evaluate)?;
        Some(diagnosis.first_report(&mut input).locate(Some(self.whole())))
    }
}

impl<T: Reread, P, const MARKS: usize, A: Default + Into<Answers>, H> Parser<T, P, MARKS, A, H> {
    /// As [`Parser::finish`], but the engine finds the place of a syntax error and what it expects.
    #[inline]
    pub fn finish_by_engine<V>(
        &mut self,
        outcome: Result<V, Stop>,
        expectations: &Expectations,
        table: &'static ParseTable,
        rule: usize,
        conditions: impl Conditions<P>,
    ) -> Result<V, Error> {
        let stop = match outcome {
            Ok(value) if self.tokens.is_at_end() => return Ok(value),
            Ok(_) => self.expected(END_OF_INPUT),
            Err(stop) => stop,
        };
        if stop.is_recorded() && !matches!(self.reason, StopReason::TooDeep(_)) {
            let answers = core::mem::take(&mut self.answers).into();
            let evaluate = &mut evaluator(&mut self.parameters, conditions);
            if let Some(error) = self.tokens.exact_error(table, rule, answers, evaluate) {
                return Err(error);
            }
        }
        self.finish(Err(stop), expectations)
    }
}
