//! Exact errors for the grammars whose generated functions make no notes.
//!
//! With lookahead or `#[when]`, notes could only approximate what an error expects. Such a parser
//! records just the outcomes of its conditions. When it fails, the engine reads the input again
//! from the start and finds the exact error.

use super::conditions::{Conditions, evaluator};
use super::stop::StopReason;
use super::{Expectations, Parser, Stop, Tokens, or_incomplete};
use crate::Error;
use crate::engine::{Answers, Input, ParseTable, first_error_in_text, is_incomplete_alone};
use crate::scan::Scanner;
use core::borrow::BorrowMut;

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
        let mut input = Input::reading(table, self.reader().0.fresh()).for_trials();
        first_error_in_text(&mut input, rule, answers, evaluate)
    }
}

impl<'input, T: Tokens + BorrowMut<Scanner<'input>>, P, const MARKS: usize, A, H>
    Parser<T, P, MARKS, A, H>
{
    /// As [`Parser::finish`], where only the engine can tell whether the input is incomplete.
    #[inline]
    pub fn finish_asking_engine<V>(
        &mut self,
        outcome: Result<V, Stop>,
        expectations: &Expectations,
        table: &'static ParseTable,
        rule: usize,
    ) -> Result<V, Error> {
        self.value_of(outcome).map_err(|stop| {
            let (error, scanner) = (self.error_of(stop, expectations), self.tokens.borrow_mut());
            or_incomplete(error, &mut |_| {
                scanner.has_seen_open()
                    && is_incomplete_alone(Input::reading(table, scanner.reader().0.fresh()), rule)
            })
        })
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
        let stop = match self.value_of(outcome) {
            Ok(value) => return Ok(value),
            Err(stop) => stop,
        };
        if stop.is_recorded() && !matches!(self.reason, StopReason::TooDeep(_)) {
            let answers = core::mem::take(&mut self.answers).into();
            let evaluate = &mut evaluator(&mut self.parameters, conditions);
            if let Some(error) = self.tokens.exact_error(table, rule, answers, evaluate) {
                return Err(error);
            }
        }
        Err(self.error_of(stop, expectations))
    }
}
