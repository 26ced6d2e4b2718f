//! The tokens of a generated parser whose scanner is [guided](crate::guide).
//!
//! Before each take, the rule function says what can come after it. The generated scanner still finds
//! most tokens by itself. It has code for each prospect, and hands the hard cases to the tables.

mod ahead;

use super::Tokens;
use super::reread::Reread;
use crate::engine::{Answers, ParseTable, Step};
use crate::error::Found;
use crate::error::Report;
use crate::error::vocabulary::Vocabulary;
use crate::guide::{Callers, Guide, GuideTable, Nesting, Situation};
use crate::scan::{Lexicon, Problem, Scanner};
use crate::text::Text;
use crate::{Error, Span};
use core::borrow::{Borrow, BorrowMut};
use core::ops::{Deref, DerefMut};
use ll1_format::END_OF_INPUT;

/// A [`Scanner`], and where the parser stands.
pub struct Guided<'input> {
    scanner: Scanner<'input>,
    guide: Guide,
    callers: Callers,
    /// That in which the next token is scanned.
    situation: Situation,
    /// Whether it can matter that text is skipped before it.
    pub minds_gap: bool,
    /// Whether the parser has gone a way on which no token can follow.
    is_barred: bool,
    /// How many tokens after the next one a choice has looked at.
    seen: u32,
    /// These describe the last token that the tables scanned.
    problem: Option<Problem>,
    is_spaced: bool,
    nesting: Nesting,
    /// With `indent`: what the position of the next token is short of twice its offset, and that for
    /// the later tokens of its line. These wrap around.
    lag: usize,
    lag_in_line: usize,
}

impl<'input> Deref for Guided<'input> {
    type Target = Scanner<'input>;

    #[inline(always)]
    fn deref(&self) -> &Scanner<'input> {
        &self.scanner
    }
}

impl<'input> DerefMut for Guided<'input> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Scanner<'input> {
        &mut self.scanner
    }
}

impl<'input> Guided<'input> {
    /// Nothing is scanned yet. The parse starts at `rule`.
    #[inline]
    pub fn new(
        input: impl Into<Text<'input>>,
        lexicon: &'static Lexicon<'static>,
        table: &'static GuideTable,
        rule: usize,
    ) -> Self {
        let mut guide = Guide::new(table);
        let situation = guide.start(rule);
        Guided {
            scanner: Scanner::new(input, lexicon),
            guide,
            callers: situation.callers,
            situation,
            minds_gap: false,
            is_barred: false,
            seen: 0,
            problem: None,
            is_spaced: false,
            lag: 0,
            lag_in_line: 0,
            nesting: Nesting::START,
        }
    }

    /// A call begins, which has `prospect` after it.
    #[inline]
    pub fn push_caller(&mut self, prospect: u32) {
        self.callers = self.guide.callers.push(self.guide.table, self.callers, prospect);
    }

    #[inline]
    pub fn pop_caller(&mut self) {
        self.callers = self.guide.callers.pop(self.callers);
    }

    /// The next token is about to be taken, and has `prospect` after it.
    #[inline]
    pub fn expect(&mut self, prospect: u32) {
        self.situation = Situation { prospect, callers: self.callers };
    }

    /// Says whether it can matter that text is skipped after the token that is about to be taken.
    #[inline]
    pub fn mind_gap(&mut self, minds_gap: bool) {
        (self.minds_gap, self.is_spaced) = (minds_gap, false);
    }

    /// The prospect whose code is to scan the next token. It has no code if that must not be used.
    #[inline]
    pub fn prospect(&self) -> u32 {
        if self.is_wasteful() { Situation::UNKNOWN.prospect } else { self.situation.prospect }
    }

    /// Whether a token of this kind, which the prospect passes on, can come after the innermost call.
    #[inline]
    pub fn can_follow(&self, kind: u16) -> bool {
        self.guide.callers.can_follow(self.guide.table, self.situation.callers, kind)
    }

    /// With `indent`: whether the next token's line has had a token. Only the tables begin a line.
    #[inline]
    pub fn go_on_in_line(&mut self) -> bool {
        self.lag = self.lag_in_line;
        self.nesting.is_in_line()
    }

    /// Finds the token at `start` by the tables, after code has read as far as `reached` in vain. It
    /// gives `None`, as that code does when it has found a token.
    #[inline(never)]
    pub fn give_up(&mut self, start: usize, reached: usize) -> Option<usize> {
        self.scanner.reader().0.count_wasted(reached - start);
        self.scan_by_table(start);
        None
    }

    /// As [`Guided::expect`] and [`Guided::mind_gap`], in a grammar whose choices may have looked past
    /// that token.
    #[inline]
    pub fn expect_as_foreseen(&mut self, prospect: u32, minds_gap: bool, table: &ParseTable) {
        let own = Situation { prospect, callers: self.callers };
        if self.seen == 0 && !(self.is_spaced && self.guide.table.forbids_skips) {
            (self.situation, self.is_barred) = (own, false);
            return self.mind_gap(minds_gap);
        }
        let token = (self.situation, Step { kind: self.next, is_spaced: self.is_spaced });
        (self.situation, self.is_barred) = self.guide.after_take(table, token, own, self.seen > 0);
        self.seen = self.seen.saturating_sub(1);
        // A choice may have looked along a way that minds a gap, where the way that it took does not.
        self.mind_gap(minds_gap || self.is_barred || self.situation != own);
    }

    /// Finds the next token from `position` on, by the tables.
    #[inline(never)]
    pub fn scan_by_table(&mut self, position: usize) {
        let from = self.scanner.cursor_at(position, self.nesting);
        let reader = self.scanner.reader().0;
        let mut scanned = self.guide.scan(reader, from, self.situation);
        if self.is_barred {
            scanned.piece.problem.get_or_insert(Problem::Barred(scanned.piece.kind));
            scanned.piece.kind = reader.lexicon().invalid();
        }
        if self.guide.table.newline.is_some() {
            let position = self.guide.position(reader, scanned.before);
            self.lag = (2 * scanned.piece.start).wrapping_sub(position);
            self.lag_in_line = self.guide.depth(scanned.after.nesting);
        }
        (self.problem, self.is_spaced) = (scanned.piece.problem, scanned.is_spaced);
        self.nesting = scanned.after.nesting;
        self.scanner.found_between(scanned.piece.kind, scanned.before, scanned.after);
    }
}

impl Tokens for Guided<'_> {
    #[inline]
    fn position(&self) -> usize {
        if self.guide.table.newline.is_some() {
            (2 * self.start).wrapping_sub(self.lag)
        } else {
            self.start
        }
    }

    #[inline]
    fn is_at_end(&self) -> bool {
        self.next == END_OF_INPUT
    }

    fn source(&self) -> Option<Text<'_>> {
        Some(self.whole())
    }

    fn is_barred(&self) -> bool {
        self.is_barred
    }

    fn offset(&self) -> usize {
        self.offset
    }

    fn next_is_invalid(&mut self) -> bool {
        self.next == self.lexicon().invalid()
    }

    fn next_span(&mut self) -> Span {
        Span { start: self.start, end: self.end }
    }

    fn syntax_error(&mut self, _: usize, vocabulary: &Vocabulary<'_>, expected: &[u8]) -> Error {
        let mut expected = expected.to_vec();
        if self.is_spaced && self.guide.table.forbids_skips {
            self.guide.expect_after_gap(self.situation, &mut expected);
        }
        let problem = self.problem.filter(|_| self.next == self.lexicon().invalid());
        let (found, source) =
            (Found::scanned(self.next, problem).in_context(self.lexicon()), Some(self.whole()));
        let report = Report::syntax(vocabulary, &expected, found, self.next_span(), source);
        report.noting_unclosed(vocabulary, self.reader().0).locate(source)
    }
}

impl Reread for Guided<'_> {
    fn exact_error(
        &mut self,
        table: &'static ParseTable,
        rule: usize,
        answers: Answers,
        evaluate: &mut dyn FnMut(usize) -> Option<bool>,
    ) -> Option<Error> {
        self.scanner.exact_error(table, rule, answers, evaluate)
    }
}

impl<'input> Borrow<Scanner<'input>> for Guided<'input> {
    #[inline]
    fn borrow(&self) -> &Scanner<'input> {
        &self.scanner
    }
}

impl<'input> BorrowMut<Scanner<'input>> for Guided<'input> {
    #[inline]
    fn borrow_mut(&mut self) -> &mut Scanner<'input> {
        &mut self.scanner
    }
}
