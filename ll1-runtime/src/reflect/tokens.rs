//! Runs the scanner without a parser, for [`Grammar::tokens`](super::Grammar::tokens).

use crate::engine::{Diagnosis, Input, InputToken, ParseTable};
use crate::error::Report;
use crate::{Error, ErrorKind, Lines, Slice, Span};
use ll1_format::END_OF_INPUT;

/// A token that [`Grammar::tokens`](super::Grammar::tokens) found.
///
/// For a grammar with `#[bytes]`, `Source` is `[u8]`.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Token<'input, Source: ?Sized = str> {
    name: &'static str,
    text: &'input Source,
    span: Span,
}

impl<Source: ?Sized> Copy for Token<'_, Source> {}

impl<Source: ?Sized> Clone for Token<'_, Source> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'input, Source: ?Sized> Token<'input, Source> {
    /// Its literal in double quotes, or its declared name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it matched.
    pub fn text(&self) -> &'input Source {
        self.text
    }

    /// Where it lies in the input.
    pub fn span(&self) -> Span {
        self.span
    }
}

#[allow(clippy::large_enum_variant, reason = "the large variant is the usual one")]
pub(super) enum TokenIter<'input, Source: ?Sized> {
    Scanning {
        text: &'input Source,
        input: Input<'input>,
        next: InputToken,
        lines: Option<Lines<'input>>,
    },
    /// Why there are no tokens, until that has been told.
    Refused(Option<&'static str>),
}

impl<'input, Source: Slice + ?Sized> TokenIter<'input, Source> {
    pub fn new(table: &'static ParseTable, text: &'input Source) -> Self {
        if table.lexicon.is_none() {
            return TokenIter::Refused(Some("this grammar takes its tokens from another lexer"));
        }
        if !table.can_read(text.erase()) {
            return TokenIter::Refused(Some("this grammar reads text, since it has no `#[bytes]`"));
        }
        let mut input = Input::text(table, text).for_listing();
        TokenIter::Scanning { text, next: input.first(), input, lines: None }
    }
}

impl<'input, Source: Slice + ?Sized> Iterator for TokenIter<'input, Source> {
    type Item = Result<Token<'input, Source>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (text, input, next, lines) = match self {
            TokenIter::Scanning { next: InputToken { kind: END_OF_INPUT, .. }, .. } => return None,
            TokenIter::Scanning { text, input, next, lines } => (*text, input, next, lines),
            TokenIter::Refused(reason) => {
                let report =
                    Report::new(ErrorKind::InvalidToken, Span::default(), reason.take()?.into());
                return Some(Err(report.finish()));
            }
        };
        let (token, source) = (*next, input.source().expect("the input was made from text"));
        *next = input.after(&token);
        let span = input.span(&token);
        if token.problem.is_none() {
            let name = input.table.vocabulary.names[usize::from(token.kind)];
            return Some(Ok(Token { name, text: Source::part(text.erase(), span), span }));
        }
        let report = Diagnosis { token, expected: alloc::vec::Vec::new() }.report(input);
        let location = Some(lines.get_or_insert_with(|| Lines::of(source)).location(span.start));
        Some(Err(Report { location, ..report }.finish()))
    }
}
