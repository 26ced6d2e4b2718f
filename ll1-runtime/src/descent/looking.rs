//! What generated code calls for far lookahead and for guards.
//!
//! Near lookahead is written out as code. Far lookahead must remember what it has seen, and a guard may
//! name any rule, so both are questions for the engine. It works on the parser's own tokens.

use super::Parser;
use crate::engine::{Answers, Gaps, InputToken, Kept, ParseTable, Place, Question, Spacing};
use crate::guide::{Callers, Nesting};
use crate::scan::Scanner;
use alloc::boxed::Box;
use core::borrow::Borrow;

/// In place of the [`Answers`] of a parser that looks far or has guards.
#[derive(Default)]
pub struct Looking {
    answers: Answers,
    /// Made at the first question.
    kept: Option<Box<Kept>>,
    gaps: Gaps,
}

impl Looking {
    #[inline]
    pub fn record(&mut self, holds: bool) {
        self.answers.record(holds);
    }

    pub(super) fn kept(&mut self) -> &mut Kept {
        self.kept.get_or_insert_default()
    }
}

impl From<Looking> for Answers {
    fn from(looking: Looking) -> Answers {
        looking.answers
    }
}

/// A [`Question`], as the runtime's types of tokens are handed it.
#[derive(Clone, Copy)]
pub struct Asked(pub(super) Question);

/// Tokens that the engine can look at from the next one on.
pub trait Sight {
    fn next_kind(&self) -> u16;

    fn ask(&mut self, looking: &mut Looking, table: &'static ParseTable, asked: Asked) -> usize;
}

impl Sight for Scanner<'_> {
    fn next_kind(&self) -> u16 {
        self.next
    }

    fn ask(&mut self, looking: &mut Looking, table: &'static ParseTable, asked: Asked) -> usize {
        let token = InputToken {
            after: self.cursor_at(self.end, Nesting::START),
            ..InputToken::empty(self.next, self.start)
        };
        let place = Place { token, taken_end: self.taken_end, callers: Callers::NONE };
        looking.kept().ask_of_text(table, self.reader().0, None, place, asked.0)
    }
}

impl<T: Sight, P, const MARKS: usize, H> Parser<T, P, MARKS, Looking, H> {
    /// The index of the branch that the far states of the choice at `site` pick.
    #[inline(never)]
    pub fn look_far(&mut self, table: &'static ParseTable, site: usize) -> usize {
        let question = Question::Branch(table.far_state(site, self.tokens.next_kind()));
        table.branch_at(site, self.tokens.ask(&mut self.answers, table, Asked(question)))
    }

    /// Whether the coming tokens begin with the symbols of a guard's `rule`.
    #[inline(never)]
    pub fn is_ahead(&mut self, table: &'static ParseTable, rule: usize) -> bool {
        self.tokens.ask(&mut self.answers, table, Asked(Question::Begins(rule))) == 1
    }
}

impl<'input, T: Borrow<Scanner<'input>>, P, const MARKS: usize, H> Parser<T, P, MARKS, Looking, H> {
    #[inline]
    pub fn is_new_line(&mut self) -> bool {
        self.spacing().is_new_line(self.tokens.borrow().next)
    }

    #[inline]
    pub fn is_adjacent(&mut self) -> bool {
        self.spacing() == Spacing::Nothing
    }

    #[inline]
    fn spacing(&mut self) -> Spacing {
        let scanner = self.tokens.borrow();
        self.answers.gaps.spacing(scanner.whole(), scanner.taken_end, scanner.start)
    }
}
