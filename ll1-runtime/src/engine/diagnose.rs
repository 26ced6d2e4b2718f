//! Finds the exact place of a syntax error, and the tokens that it expects.
//!
//! The error in `[1 2]` lies at the `2`, the first token that no sentence can continue with. To
//! learn what could stand there, we offer each kind of token in turn to a copy of the interpreter,
//! and keep those that it takes: here `,` and `]`. The interpreter must be *unbiased*, which means
//! that it has not yet made any choice by looking at the wrong token.

use super::oracle::Oracle;
use super::{Halt, Input, InputToken, Interpreter, Listener, Patch, TO_THE_END, Trial};
use crate::error::Found;
use crate::error::Report;
use crate::scan::Problem;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use ll1_format::{END_OF_INPUT, UNCUT};

/// The last tokens that a run came to, oldest first. The last of all is the one that it stopped at.
pub(crate) struct History {
    pub tokens: VecDeque<InputToken>,
    length: usize,
    /// Tokens that start before this are left out.
    from: usize,
}

impl History {
    /// Keeps the last `length` tokens of a run that stands before `next`.
    pub fn new(next: &InputToken, from: usize, length: usize) -> History {
        let mut history = History { tokens: VecDeque::new(), length, from };
        history.push(next);
        history
    }

    /// Runs `scout` until it halts, and keeps its last tokens.
    pub fn record(
        input: &mut Input<'_>,
        mut scout: Interpreter<'_>,
        from: usize,
        length: usize,
    ) -> (Halt, History) {
        let mut history = History::new(&scout.token, from, length);
        (scout.run(input, &mut history as &mut dyn Listener, TO_THE_END), history)
    }

    /// Adds the tokens up to the one at `position`, which only lookahead has seen.
    pub fn extend_to(&mut self, input: &mut Input<'_>, position: usize) {
        while let Some(last) = self.tokens.back().filter(|last| last.start < position) {
            self.tokens.push_back(input.beyond(last, &Patch::NONE));
        }
    }

    fn push(&mut self, token: &InputToken) {
        if token.supplied == 0 && token.start >= self.from {
            if self.tokens.len() == self.length {
                self.tokens.pop_front();
            }
            self.tokens.push_back(*token);
        }
    }
}

impl Listener for History {
    fn token(&mut self, _: &mut Input<'_>, _: &InputToken, _: u16, next: &InputToken) {
        self.push(next);
    }
}

/// The first token that no sentence can continue with, and the bit set of what could stand there.
pub(crate) struct Diagnosis {
    pub token: InputToken,
    pub expected: Vec<u8>,
}

impl Diagnosis {
    /// `tokens` ends where a run failed, and `interpreter` has not decided anything by looking at
    /// that token. With lookahead a run can fail too early, so this adds the tokens up to the
    /// error.
    pub fn find(
        input: &mut Input<'_>,
        interpreter: &Interpreter<'_>,
        tokens: &mut VecDeque<InputToken>,
        mut oracle: Option<&mut Oracle<'_>>,
    ) -> Diagnosis {
        let (table, length, mut interpreter) = (input.table, tokens.len(), interpreter.clone());
        // A far choice or a guard may have gone by a token beyond those that are tried here. Then no
        // token is found wrong, and the error is that of the way that was chosen.
        for keeps_far_choices in [false, true] {
            interpreter.keeps_far_choices = keeps_far_choices;
            let found = Diagnosis::within(
                table.lookahead,
                input,
                &interpreter,
                tokens,
                oracle.as_deref_mut(),
            );
            let InputToken { kind, start, .. } = found.token;
            let mut offer =
                || Trial::offer(input, &interpreter, kind, start, oracle.as_deref_mut());
            if table.far.is_none()
                || (found.expected.iter().any(|&bits| bits != 0) && offer().is_empty())
            {
                return found;
            }
            tokens.truncate(length);
        }
        Diagnosis::within(1, input, &interpreter, tokens, oracle)
    }

    /// The error lies among this many tokens, from the last of `tokens` on.
    fn within(
        count: usize,
        input: &mut Input<'_>,
        interpreter: &Interpreter<'_>,
        tokens: &mut VecDeque<InputToken>,
        mut oracle: Option<&mut Oracle<'_>>,
    ) -> Diagnosis {
        let table = input.table;
        let mut token = *tokens.back().expect("a failed run stopped at a token");
        // Another way than the one that the run took may go on with it.
        if let Some(Problem::Barred(kind)) = token.problem {
            (token.kind, token.problem) = (kind, None);
            *tokens.back_mut().expect("it was just read") = token;
        }
        for _ in 1..count {
            let taken =
                Trial::offer(input, interpreter, token.kind, token.start, oracle.as_deref_mut());
            let Some(&kind) = taken.first().filter(|_| token.kind != END_OF_INPUT) else { break };
            let cut = table.alias(token.kind, kind as u16).unwrap_or(UNCUT);
            token = input.beyond(&token.cut(cut), &Patch::NONE);
            tokens.push_back(token);
        }
        let bits = table.vocabulary.names.len() + table.vocabulary.labels.len();
        let mut expected = alloc::vec![0; bits.div_ceil(8)];
        // The token that was found is left out: a trial could take it only by a wrong guess.
        for kind in (0..table.kinds()).filter(|&kind| kind != token.kind) {
            for bit in Trial::offer(input, interpreter, kind, token.start, oracle.as_deref_mut()) {
                expected[bit / 8] |= 1 << (bit % 8);
            }
        }
        // Past a guard, a soft keyword may be taken as the very name that the guard has refused.
        if table.far.is_some() && token.kind < table.kinds() {
            expected[usize::from(token.kind / 8)] &= !(1 << (token.kind % 8));
        }
        if let Some(steering) = input.steering().filter(|_| token.is_spaced) {
            steering.expect_after_gap(token.situation, &mut expected);
        }
        Diagnosis { token, expected }
    }

    pub fn found(&self) -> Found {
        Found::scanned(self.token.kind, self.token.problem)
    }

    /// The error in the words that the generated functions would use.
    pub fn report(&self, input: &Input<'_>) -> Report {
        let span = input.span(&self.token);
        let found = input.table.lexicon.map_or(self.found(), |it| self.found().in_context(it));
        Report::syntax(input.table.vocabulary, &self.expected, found, span, input.source())
    }

    /// The same for an input's first error, which also points out an unclosed comment or string
    /// before it.
    pub fn first_report(&self, input: &mut Input<'_>) -> Report {
        let (report, vocabulary) = (self.report(input), input.table.vocabulary);
        match input.reader() {
            Some(reader) => report.noting_unclosed(vocabulary, reader),
            None => report,
        }
    }
}
