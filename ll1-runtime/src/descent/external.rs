//! Tokens from another lexer, for a grammar with `extern` tokens.
//!
//! The user passes an iterator of pairs such as `(Token::Num(1), 0..1)`. Generated code gives each
//! its kind, which makes it a [`Lexeme`]. [`External`] then offers the same fields as the scanner
//! does, so that rule functions look alike for both.

use super::Tokens;
use super::looking::{Asked, Looking, Sight};
use super::reread::Reread;
use crate::engine::{Answers, Input, InputToken, ParseTable, Place, first_error};
use crate::error::Cause;
use crate::error::Found;
use crate::error::build::{lexer_error, syntax_error};
use crate::error::vocabulary::Vocabulary;
use crate::guide::Callers;
use crate::scan::Cursor;
use crate::text::Text;
use crate::{Error, Span};
use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::ops::Range;
use ll1_format::END_OF_INPUT;

/// What a lexer yields beside each span: a token, or a `Result` of one.
#[diagnostic::on_unimplemented(
    message = "this grammar takes `({T}, Range<usize>)` or `(Result<{T}, E>, Range<usize>)`, with `E: Debug`",
    label = "yields `({Self}, _)`"
)]
pub trait Lexed<T> {
    /// The error is the lexer's, as text.
    fn into_token(self) -> Result<T, String>;
}

impl<T> Lexed<T> for T {
    #[inline]
    fn into_token(self) -> Result<T, String> {
        Ok(self)
    }
}

impl<T, E: Debug> Lexed<T> for Result<T, E> {
    #[inline]
    fn into_token(self) -> Result<T, String> {
        self.map_err(|error| alloc::format!("{error:?}"))
    }
}

/// One item of a lexer, with the kind that the grammar gives it.
pub struct Lexeme<T> {
    pub(super) kind: u16,
    pub(super) token: Result<T, String>,
    pub(super) span: Span,
}

impl<T> Lexeme<T> {
    #[inline]
    pub fn new(
        (item, range): (impl Lexed<T>, Range<usize>),
        kind_of: impl FnOnce(&T) -> u16,
        invalid: u16,
    ) -> Lexeme<T> {
        let token = item.into_token();
        Lexeme { kind: token.as_ref().map_or(invalid, kind_of), token, span: range.into() }
    }
}

/// Set in a kept kind if the token does not touch the one before it. No kind is that large.
const APART: u16 = 1 << 15;

/// Stands before the next token, like a `Scanner`. Positions count tokens, since spans may be empty.
///
/// With `KEEPS_KINDS` it remembers the kind of every token, so that the engine can read them again.
pub struct External<T, I, const KEEPS_KINDS: bool> {
    pub next: u16,
    pub start: usize,
    pub end: usize,
    pub taken_end: usize,
    position: usize,
    /// `None` at the end.
    current: Option<Result<T, String>>,
    /// What lookahead has read after `current`.
    queue: VecDeque<Lexeme<T>>,
    lexemes: core::iter::Fuse<I>,
    /// Whether reading ahead for the engine has met the end of the lexer.
    has_ended: bool,
    /// With `KEEPS_KINDS`, the kinds of all tokens up to and including the next one, each with
    /// the bit [`APART`].
    kinds: Vec<u16>,
}

/// A token that a parser looks at without taking it.
#[derive(Clone, Copy)]
pub struct ExternalAhead {
    pub kind: u16,
    pub position: usize,
}

impl<T, I: Iterator<Item = Lexeme<T>>, const KEEPS_KINDS: bool> External<T, I, KEEPS_KINDS> {
    #[inline]
    pub fn new(lexemes: I) -> Self {
        let (queue, lexemes) = (VecDeque::new(), lexemes.fuse());
        let mut tokens = External {
            next: END_OF_INPUT,
            start: 0,
            end: 0,
            taken_end: 0,
            position: 0,
            current: None,
            queue,
            lexemes,
            has_ended: false,
            kinds: Vec::new(),
        };
        tokens.take();
        tokens
    }

    /// Gives the next token away, and moves on.
    #[inline]
    pub fn take(&mut self) -> Option<T> {
        self.taken_end = self.end;
        self.position += 1;
        let (kind, token, span) = match self.queue.pop_front().or_else(|| self.lexemes.next()) {
            Some(Lexeme { kind, token, span }) => (kind, Some(token), span),
            None => (END_OF_INPUT, None, Span { start: self.end, end: self.end }),
        };
        (self.next, self.start, self.end) = (kind, span.start, span.end);
        if KEEPS_KINDS {
            self.kinds.push(if span.start > self.taken_end { kind | APART } else { kind });
        }
        core::mem::replace(&mut self.current, token)?.ok()
    }

    /// `input` without the tokens that have been taken from a clone of it.
    pub fn rest<R: Iterator>(&self, mut input: R) -> R {
        if let Some(last) = self.position.checked_sub(2) {
            input.nth(last);
        }
        input
    }

    #[inline]
    pub fn here(&self) -> ExternalAhead {
        ExternalAhead { kind: self.next, position: self.position }
    }

    pub fn after(&mut self, ahead: &ExternalAhead) -> ExternalAhead {
        let index = ahead.position - self.position;
        if index == self.queue.len()
            && let Some(lexeme) = self.lexemes.next()
        {
            self.queue.push_back(lexeme);
        }
        ExternalAhead {
            kind: self.queue.get(index).map_or(END_OF_INPUT, |lexeme| lexeme.kind),
            position: ahead.position + 1,
        }
    }
}

impl<T, I: Iterator<Item = Lexeme<T>>, const KEEPS_KINDS: bool> Tokens
    for External<T, I, KEEPS_KINDS>
{
    #[inline]
    fn position(&self) -> usize {
        self.position
    }

    #[inline]
    fn is_at_end(&self) -> bool {
        self.next == END_OF_INPUT
    }

    fn source(&self) -> Option<Text<'_>> {
        None
    }

    fn next_is_invalid(&mut self) -> bool {
        matches!(self.current, Some(Err(_)))
    }

    fn next_span(&mut self) -> Span {
        Span { start: self.start, end: self.end }
    }

    fn syntax_error(
        &mut self,
        position: usize,
        vocabulary: &Vocabulary<'_>,
        expected: &[u8],
    ) -> Error {
        while self.position < position {
            self.take();
        }
        let span = self.next_span();
        let Some(Err(message)) = self.current.take() else {
            return syntax_error(vocabulary, expected, Found::Token(self.next), span, None);
        };
        lexer_error(vocabulary, expected, lexer_cause(message), span)
    }
}

impl<T, I: Iterator<Item = Lexeme<T>>> External<T, I, true> {
    fn read_ahead(&mut self, count: usize) {
        let wanted = self.queue.len() + count;
        self.queue.extend(self.lexemes.by_ref().take(count));
        self.has_ended |= self.queue.len() < wanted;
    }

    /// Brings the engine's list up to date. Its spans tell only which tokens touch, and unless the
    /// lexer has ended, its last token stands for all that is not known.
    fn list(&self, tokens: &mut Vec<(u16, Span)>) {
        tokens.pop_if(|(kind, _)| *kind == InputToken::UNKNOWN.kind);
        let listed = |kind: u16, is_apart: bool| (kind, Span { start: is_apart.into(), end: 0 });
        for &kept in self.kinds.iter().skip(tokens.len()) {
            tokens.push(listed(kept & !APART, kept & APART != 0));
        }
        for index in tokens.len() - self.kinds.len()..self.queue.len() {
            let end = index.checked_sub(1).map_or(self.end, |last| self.queue[last].span.end);
            tokens.push(listed(self.queue[index].kind, self.queue[index].span.start > end));
        }
        if !self.has_ended {
            tokens.push(listed(InputToken::UNKNOWN.kind, false));
        }
    }
}

impl<T, I: Iterator<Item = Lexeme<T>>> Sight for External<T, I, true> {
    fn next_kind(&self) -> u16 {
        self.next
    }

    fn ask(&mut self, looking: &mut Looking, table: &'static ParseTable, asked: Asked) -> usize {
        let (kept, index) = (looking.kept(), self.position - 1);
        let token =
            InputToken { after: Cursor::at(index + 1), ..InputToken::empty(self.next, index) };
        loop {
            self.list(&mut kept.list);
            match kept.ask_of_list(
                table,
                Place { token, taken_end: index, callers: Callers::NONE },
                asked.0,
            ) {
                Some(answer) => return answer,
                // Doubling keeps the repeated questions linear in all.
                None => self.read_ahead(self.queue.len().max(1)),
            }
        }
    }
}

impl<T, I: Iterator<Item = Lexeme<T>>> Reread for External<T, I, true> {
    #[cold]
    fn exact_error(
        &mut self,
        table: &'static ParseTable,
        rule: usize,
        answers: Answers,
        evaluate: &mut dyn FnMut(usize) -> Option<bool>,
    ) -> Option<Error> {
        // The error lies no further on than a choice has looked, or a near one could have.
        self.read_ahead((table.lookahead - 1).saturating_sub(self.queue.len()));
        let mut tokens = Vec::new();
        self.list(&mut tokens);
        let (diagnosis, is_incomplete) =
            first_error(&mut Input::list(table, tokens), rule, answers, evaluate)?;
        // The engine counts tokens from 0.
        let mut error =
            self.syntax_error(diagnosis.token.start + 1, table.vocabulary, &diagnosis.expected);
        error.report_mut().is_incomplete = is_incomplete;
        Some(error)
    }
}

/// The cause for a lexer's error, given its `Debug` text. An error of `()` says nothing, and a
/// string needs no quotes.
pub(super) fn lexer_cause(message: String) -> Option<Cause> {
    let unquoted = message.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let text = unquoted.map(|text| text.replace("\\\"", "\"")).unwrap_or(message);
    (text != "()").then(|| text.into())
}
