//! The engine's tokens. Each knows where the next begins, so a place in the input is one copy.

use super::ParseTable;
use super::shortcuts::Shortcuts;
use crate::Span;
use crate::scan::{Cursor, Problem, Reader};
use alloc::collections::BTreeMap;
use ll1_format::Reads;

/// Recovery reads the same stretch many times, so it keeps any token that took this many bytes.
const COSTLY_BYTES: usize = 256;

#[derive(Clone, Copy, Debug)]
pub(crate) struct InputToken {
    pub kind: u16,
    pub gap: Gap,
    pub problem: Option<Problem>,
    /// 0 for a token of the input. One that recovery supplies counts itself and those still to come.
    pub supplied: u32,
    /// An offset in text, or an index into a list of tokens.
    pub start: usize,
    pub after: Cursor,
}

/// What lies between a token and the one taken before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    Nothing,
    Skip(u16),
    /// Several skips, or tokens that recovery dropped.
    More,
}

impl InputToken {
    /// Counts as whichever token leads soonest to the end of the open rules.
    pub const FORCED: u16 = u16::MAX;

    /// Stands for the rest of an input of which only the start is given.
    pub const UNKNOWN: InputToken = InputToken::empty(u16::MAX - 1, usize::MAX - 1);

    const fn empty(kind: u16, start: usize) -> InputToken {
        let after = Cursor::at(start);
        InputToken { kind, gap: Gap::Nothing, problem: None, supplied: 0, start, after }
    }

    pub fn end(&self) -> usize {
        self.after.position
    }

    /// Its first `bytes`, or all of it for 0.
    pub fn cut(mut self, bytes: usize) -> InputToken {
        if bytes > 0 && self.supplied == 0 {
            self.after.position = self.start + bytes;
        }
        self
    }
}

/// An edit: in place of the token at `at` come `count` supplied ones, and then `resume`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch {
    pub at: usize,
    /// The end of the last token that is dropped, or `at`.
    pub end: usize,
    pub kind: u16,
    pub count: u32,
    pub resume: InputToken,
}

impl Patch {
    pub const NONE: Patch = Patch::ending_with(0, usize::MAX);

    /// Supplies one token at `at`, and leaves open what follows it.
    pub const fn ending_with(kind: u16, at: usize) -> Patch {
        Patch { at, end: at, kind, count: 1, resume: InputToken::UNKNOWN }
    }

    /// The token to go on with when `left` are still to be supplied.
    #[cold]
    pub(super) fn token(&self, left: u32) -> InputToken {
        match left {
            0 => InputToken { gap: Gap::More, ..self.resume },
            _ => InputToken {
                supplied: left,
                after: Cursor::at(self.end),
                ..InputToken::empty(self.kind, self.at)
            },
        }
    }
}

enum Source<'input> {
    Text(Reader<'static, 'input>),
    /// The kinds and spans of `extern` tokens.
    List(alloc::vec::Vec<(u16, Span)>),
}

/// One input, and what is remembered about it across trials.
pub(crate) struct Input<'input> {
    pub table: &'static ParseTable,
    pub shortcuts: Shortcuts,
    source: Source<'input>,
    /// By where scanning began. `None` while each token is read just once.
    costly: Option<BTreeMap<usize, (Cursor, InputToken)>>,
    /// By alternative: the last outcome of a condition that reads only constants.
    constant_answers: BTreeMap<usize, bool>,
}

impl<'input> Input<'input> {
    /// The grammar has a scanner of its own.
    pub fn text(table: &'static ParseTable, text: &'input str) -> Input<'input> {
        let lexicon = table.lexicon.expect("only a grammar with a scanner reads text");
        Input::new(table, Source::Text(Reader::new(text, lexicon)))
    }

    pub fn list(table: &'static ParseTable, tokens: alloc::vec::Vec<(u16, Span)>) -> Input<'input> {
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
            self.constant_answers.insert(condition.alternative, holds);
        }
    }

    pub fn constant_answer(&self, site: usize) -> Option<bool> {
        self.constant_answers.get(&self.table.condition(site).alternative).copied()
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

    /// Where the stretch `start..end` of whole tokens lies for the user.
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
                None => InputToken::empty(0, from.position),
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
