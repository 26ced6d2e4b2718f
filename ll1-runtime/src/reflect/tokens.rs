//! Runs the scanner without a parser, for [`Grammar::tokens`](super::Grammar::tokens).

use crate::engine::{Diagnosis, Input, InputToken, ParseTable};
use crate::error::Report;
use crate::{Error, ErrorKind, Lines, Span};
use ll1_format::END_OF_INPUT;

/// A token that [`Grammar::tokens`](super::Grammar::tokens) found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token<'input> {
    name: &'static str,
    text: &'input str,
    span: Span,
}

impl<'input> Token<'input> {
    /// Its literal in double quotes, or its declared name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it matched.
    pub fn text(&self) -> &'input str {
        self.text
    }

    /// Where it lies in the input.
    pub fn span(&self) -> Span {
        self.span
    }
}

#[allow(clippy::large_enum_variant, reason = "the large variant is the usual one")]
pub(super) enum TokenIter<'input> {
    Scanning { input: Input<'input>, next: InputToken, lines: Option<Lines<'input>> },
    NoScanner { told: bool },
}

impl<'input> TokenIter<'input> {
    pub fn new(table: &'static ParseTable, text: &'input str) -> TokenIter<'input> {
        if table.lexicon.is_none() {
            return TokenIter::NoScanner { told: false };
        }
        let mut input = Input::text(table, text).for_listing();
        TokenIter::Scanning { next: input.first(), input, lines: None }
    }
}

impl<'input> Iterator for TokenIter<'input> {
    type Item = Result<Token<'input>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (input, next, lines) = match self {
            TokenIter::Scanning { next: InputToken { kind: END_OF_INPUT, .. }, .. }
            | TokenIter::NoScanner { told: true } => return None,
            TokenIter::Scanning { input, next, lines } => (input, next, lines),
            TokenIter::NoScanner { told } => {
                *told = true;
                let message = "this grammar takes its tokens from another lexer".into();
                return Some(Err(
                    Report::new(ErrorKind::InvalidToken, Span::default(), message).finish()
                ));
            }
        };
        let (token, source) = (*next, input.source().expect("the input was made from text"));
        *next = input.after(&token);
        let span = input.span(&token);
        if token.problem.is_none() {
            let name = input.table.vocabulary.names[usize::from(token.kind)];
            return Some(Ok(Token { name, text: &source[span], span }));
        }
        let report = Diagnosis { token, expected: alloc::vec::Vec::new() }.report(input);
        let location = Some(lines.get_or_insert_with(|| Lines::new(source)).location(span.start));
        Some(Err(Report { location, ..report }.finish()))
    }
}
