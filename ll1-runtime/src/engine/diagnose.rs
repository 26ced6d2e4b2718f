//! The exact place of an error and what it expects, found by trying each token there.

use super::oracle::Oracle;
use super::{Input, Listener, Machine, Probe, Stop, Token};
use crate::error::Report;
use crate::error::build::Found;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

/// The last tokens that a run came to, oldest first. The last of all is the one that it stopped at.
pub(crate) struct History {
    pub tokens: VecDeque<Token>,
    length: usize,
    /// Tokens that start before this are left out.
    from: usize,
}

impl History {
    /// Keeps the last `length` tokens of a run that stands before `next`.
    pub fn new(next: &Token, from: usize, length: usize) -> History {
        let mut history = History { tokens: VecDeque::new(), length, from };
        history.push(next);
        history
    }

    /// Runs `scout` for as long as it goes.
    pub fn record(
        input: &mut Input<'_>,
        mut scout: Machine<'_>,
        from: usize,
        length: usize,
    ) -> (Stop, History) {
        let mut history = History::new(&scout.token, from, length);
        (scout.run(input, &mut history as &mut dyn Listener, usize::MAX), history)
    }

    /// Adds the tokens up to the one at `position`, which only lookahead has seen.
    pub fn extend_to(&mut self, input: &mut Input<'_>, position: usize) {
        while let Some(last) = self.tokens.back().filter(|last| last.start < position) {
            self.tokens.push_back(input.after(last));
        }
    }

    fn push(&mut self, token: &Token) {
        if token.supplied == 0 && token.start >= self.from {
            if self.tokens.len() == self.length {
                self.tokens.pop_front();
            }
            self.tokens.push_back(*token);
        }
    }
}

impl Listener for History {
    fn token(&mut self, _: &mut Input<'_>, _: &Token, _: u16, next: &Token) {
        self.push(next);
    }
}

/// The first token that no sentence can continue with.
pub(crate) struct Failure {
    pub token: Token,
    pub expected: Vec<u8>,
}

impl Failure {
    /// `tokens` ends where a run failed, and `machine` has not decided anything by looking at that
    /// token. With lookahead a run can fail too early, so this adds the tokens up to the error.
    pub fn find(
        input: &mut Input<'_>,
        machine: &Machine<'_>,
        tokens: &mut VecDeque<Token>,
        mut oracle: Option<&mut Oracle<'_>>,
    ) -> Failure {
        let program = input.program;
        let mut token = tokens.back().copied().unwrap_or(machine.token);
        for _ in 1..program.lookahead {
            let taken =
                Probe::offer(input, machine, token.kind, token.start, oracle.as_deref_mut());
            let Some(&kind) = taken.first().filter(|_| token.kind != 0) else { break };
            token = input.after(&token.cut(program.alias(token.kind, kind as u16).unwrap_or(0)));
            tokens.push_back(token);
        }
        let bits = program.vocabulary.names.len() + program.vocabulary.labels.len();
        let mut expected = alloc::vec![0; bits.div_ceil(8)];
        // The token that was found is left out: a trial could take it only by a wrong guess.
        for kind in (0..program.kinds()).filter(|&kind| kind != token.kind) {
            for bit in Probe::offer(input, machine, kind, token.start, oracle.as_deref_mut()) {
                expected[bit / 8] |= 1 << (bit % 8);
            }
        }
        Failure { token, expected }
    }

    pub fn found(&self) -> Found {
        Found::scanned(self.token.kind, self.token.problem)
    }

    /// As the generated functions word it.
    pub fn report(&self, input: &Input<'_>) -> Report {
        let span = input.span(self.token.start, self.token.end());
        Report::syntax(input.program.vocabulary, &self.expected, self.found(), span, input.source())
    }

    pub fn first_report(&self, input: &mut Input<'_>) -> Report {
        let (report, vocabulary) = (self.report(input), input.program.vocabulary);
        match input.reader() {
            Some(reader) => report.noting_unclosed(vocabulary, reader),
            None => report,
        }
    }
}
