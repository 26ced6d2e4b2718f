//! What a parser needs from its tokens, apart from the fields that generated code reads directly.

use crate::error::Found;
use crate::error::Report;
use crate::error::vocabulary::{Vocabulary, has_bit};
use crate::scan::Scanner;
use crate::text::Text;
use crate::{Error, Span};

pub trait Tokens {
    /// Tells the next token from all others, and grows as tokens are taken.
    fn position(&self) -> usize;

    fn is_at_end(&self) -> bool;

    /// The text that spans index, if there is one.
    fn source(&self) -> Option<Text<'_>>;

    /// Whether a prefix may not end here, although its rule has: a choice has led it into a `#[no_skip]`
    /// rule across a gap.
    fn is_barred(&self) -> bool {
        false
    }

    /// How many bytes of a stream came before the source.
    fn offset(&self) -> usize {
        0
    }

    /// Whether a token before the one at `start` came to the end of the input, and fell back.
    fn has_fallen_back(&mut self, _start: usize) -> bool {
        false
    }

    fn next_span(&mut self) -> Span;

    fn next_is_invalid(&mut self) -> bool;

    /// The error for the token at `position`: the next one, or one that lookahead has seen.
    fn syntax_error(
        &mut self,
        position: usize,
        vocabulary: &Vocabulary<'_>,
        expected: &[u8],
    ) -> Error;
}

impl Tokens for Scanner<'_> {
    #[inline]
    fn position(&self) -> usize {
        self.start
    }

    #[inline]
    fn is_at_end(&self) -> bool {
        self.start == self.whole().len()
    }

    fn source(&self) -> Option<Text<'_>> {
        Some(self.whole())
    }

    fn offset(&self) -> usize {
        self.offset
    }

    fn has_fallen_back(&mut self, start: usize) -> bool {
        self.reader().0.open_from().is_some_and(|open| open < start)
    }

    fn next_is_invalid(&mut self) -> bool {
        self.token_at(self.start).problem.is_some()
    }

    fn next_span(&mut self) -> Span {
        let found = self.token_at(self.start);
        Span { start: found.start, end: found.end }
    }

    fn syntax_error(
        &mut self,
        position: usize,
        vocabulary: &Vocabulary<'_>,
        expected: &[u8],
    ) -> Error {
        let token = self.token_at(position);
        let (found, source) = (Found::scanned(token.kind, token.problem), Some(self.whole()));
        let span = Span { start: token.start, end: token.end };
        let mut report = Report::syntax(vocabulary, expected, found, span, source);
        let outcomes = self.next_outcomes();
        report.is_incomplete |= !report.expected.is_empty()
            && (outcomes.is_any
                || outcomes.kinds.iter().any(|&kind| has_bit(expected, kind.into())));
        report.noting_unclosed(vocabulary, self.reader().0).locate(source)
    }
}

impl<'input> Scanner<'input> {
    /// The text from `start` to the end of the last token taken.
    #[inline]
    pub fn taken_from(&self, start: usize) -> &'input str {
        // After these tests, those of the slice fall away.
        let (end, bytes) = (self.taken_end, self.input.as_bytes());
        let starts_character = |byte: u8| byte as i8 >= -0x40;
        if start < end
            && end < bytes.len()
            && starts_character(bytes[start])
            && starts_character(bytes[end])
        {
            return &self.input[start..end];
        }
        self.text_at_end(start)
    }

    #[cold]
    fn text_at_end(&self, start: usize) -> &'input str {
        &self.input[start..self.taken_end]
    }

    #[inline]
    pub fn text(&self, span: Span) -> &'input str {
        &self.input[span]
    }

    /// The same two with `#[bytes]`.
    #[inline]
    pub fn taken_from_bytes(&self, start: usize) -> &'input [u8] {
        &self.bytes()[start..self.taken_end]
    }

    #[inline]
    pub fn text_bytes(&self, span: Span) -> &'input [u8] {
        &self.bytes()[span]
    }

    /// A span of the input as the author sees it, which in a stream counts from the start of that.
    #[inline]
    pub fn placed(&self, span: Span) -> Span {
        span.moved_by(self.offset)
    }
}
