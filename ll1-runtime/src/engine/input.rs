//! The input of the engine: text and its scanner, or a list of `extern` tokens.
//!
//! All interpreters of one parse share one [`Input`], and each asks it for the token after the one
//! that it holds. Text is scanned anew for each request, which keeps memory small. Only tokens that
//! were costly to find, such as one after a long comment, are remembered.

use super::shortcuts::Shortcuts;
use super::{Gap, InputToken, ParseTable, Patch};
use crate::Span;
use crate::scan::{Cursor, Problem, Reader};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use ll1_format::{END_OF_INPUT, Reads};

/// Recovery reads the same stretch many times, so it keeps any token that took this many bytes.
const COSTLY_BYTES: usize = 256;

enum Source<'input> {
    Text(Reader<'static, 'input>),
    /// The kinds and spans of `extern` tokens.
    List(Vec<(u16, Span)>),
}

/// One input, and what is remembered about it across trials.
pub(crate) struct Input<'input> {
    pub table: &'static ParseTable,
    pub shortcuts: Shortcuts,
    source: Source<'input>,
    /// The costly tokens, by the position where scanning for them began. `None` while each token is
    /// read just once.
    costly: Option<BTreeMap<usize, (Cursor, InputToken)>>,
    /// By alternative: the last outcome of a condition that reads only constants.
    constant_answers: Vec<Option<bool>>,
}

impl<'input> Input<'input> {
    /// The grammar must have a scanner of its own.
    pub fn text(table: &'static ParseTable, text: &'input str) -> Input<'input> {
        let lexicon = table.lexicon.expect("only a grammar with a scanner reads text");
        Input::new(table, Source::Text(Reader::new(text, lexicon)))
    }

    pub fn list(table: &'static ParseTable, tokens: Vec<(u16, Span)>) -> Input<'input> {
        Input::new(table, Source::List(tokens))
    }

    fn new(table: &'static ParseTable, source: Source<'input>) -> Input<'input> {
        let (shortcuts, constant_answers) = Default::default();
        Input { table, shortcuts, source, costly: None, constant_answers }
    }

    /// The condition at `site` has been run. If nothing changes its outcome, trials need not guess.
    pub fn learn(&mut self, site: usize, holds: bool) {
        let condition = self.table.condition(site);
        if condition.reads == Reads::Constants {
            let alternatives = self.table.rules.rows::<1>().len();
            self.constant_answers.resize(alternatives, None);
            self.constant_answers[condition.alternative] = Some(holds);
        }
    }

    pub fn constant_answer(&self, site: usize) -> Option<bool> {
        *self.constant_answers.get(self.table.condition(site).alternative)?
    }

    /// Prepares for reading the same tokens again and again.
    pub fn for_trials(self) -> Input<'input> {
        Input { costly: Some(BTreeMap::new()), ..self }
    }

    pub fn source(&self) -> Option<&'input str> {
        match &self.source {
            Source::Text(reader) => Some(reader.input()),
            Source::List(_) => None,
        }
    }

    pub fn reader(&mut self) -> Option<&mut Reader<'static, 'input>> {
        match &mut self.source {
            Source::Text(reader) => Some(reader),
            Source::List(_) => None,
        }
    }

    /// The span that the user sees for the tokens in `start..end`. These are offsets in text, but
    /// indices into a list of `extern` tokens.
    pub fn span(&self, start: usize, end: usize) -> Span {
        let Source::List(tokens) = &self.source else { return Span { start, end } };
        match tokens.get(start) {
            Some(&(_, span)) if end > start => Span::new(span.start, tokens[end - 1].1.end),
            Some(&(_, span)) => Span::new(span.start, span.start),
            None => {
                tokens.last().map_or(Span::default(), |(_, last)| Span::new(last.end, last.end))
            }
        }
    }

    pub fn first(&mut self) -> InputToken {
        let cursor = self.reader().map_or(Cursor::at(0), |reader| reader.begin());
        self.read(cursor)
    }

    /// The token after one of the input's own.
    pub fn after(&mut self, token: &InputToken) -> InputToken {
        self.read(token.after)
    }

    /// The token after `token`, in the input as `patch` edits it.
    #[inline(always)]
    pub fn next(&mut self, token: &InputToken, patch: &Patch) -> InputToken {
        if token.supplied > 0 {
            return patch.token(token.supplied - 1);
        }
        let next = self.read(token.after);
        if next.start == patch.at { patch.token(patch.count) } else { next }
    }

    #[inline(always)]
    fn read(&mut self, from: Cursor) -> InputToken {
        match (&mut self.source, &mut self.costly) {
            (Source::Text(reader), None) => scan(reader, from),
            (Source::Text(reader), Some(costly)) => scan_once(reader, from, costly),
            (Source::List(tokens), _) => match tokens.get(from.position) {
                Some(&(kind, _)) => InputToken {
                    after: Cursor::at(from.position + 1),
                    ..InputToken::empty(kind, from.position)
                },
                None => InputToken::empty(END_OF_INPUT, from.position),
            },
        }
    }
}

#[inline(always)]
fn scan(reader: &mut Reader<'_, '_>, mut cursor: Cursor) -> InputToken {
    let mut gap = Gap::Nothing;
    loop {
        let found = reader.piece(&mut cursor);
        if !reader.lexicon().is_skip(found.kind) {
            let (kind, start, problem) = (found.kind, found.start, found.problem);
            return InputToken { kind, gap, problem, supplied: 0, start, after: cursor };
        }
        gap = if gap == Gap::Nothing { Gap::Skip(found.kind) } else { Gap::More };
    }
}

/// Like [`scan`], but it remembers costly tokens.
#[inline(never)]
fn scan_once(
    reader: &mut Reader<'_, '_>,
    from: Cursor,
    costly: &mut BTreeMap<usize, (Cursor, InputToken)>,
) -> InputToken {
    if let Some(&(_, token)) = costly.get(&from.position).filter(|(cursor, _)| *cursor == from) {
        return token;
    }
    let token = scan(reader, from);
    // A callback that refused may have read any amount.
    let refused = token.problem.is_some_and(|problem| problem != Problem::Unknown);
    if refused || token.end() - from.position >= COSTLY_BYTES {
        costly.insert(from.position, (from, token));
    }
    token
}
