//! The input of the engine: text and its scanner, or a list of `extern` tokens.
//!
//! All interpreters of one parse share one [`Input`], and each asks it for the token after the one
//! that it holds. Text is scanned anew for each request, which keeps memory small. Only tokens that
//! were costly to find, such as one after a long comment, are remembered.

mod frontier;
mod lending;
mod scanning;

pub(crate) use lending::Kept;

use super::far::{Farsight, Returns};
use super::shortcuts::Shortcuts;
use super::steering::{Passing, Steering};
use super::{Gaps, InputToken, ParseTable, Patch, Place, Question, Spacing};
use crate::Span;
use crate::guide::Callers;
use crate::scan::{Cursor, Piece, Reader};
use crate::text::Text;
use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use frontier::Frontier;
use ll1_format::{END_OF_INPUT, Reads};
use scanning::{scan, scan_once};

enum Source<'input> {
    Text(Reader<'static, 'input>),
    Guided(Reader<'static, 'input>, Box<dyn Steering>),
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
    /// Made at the first [`Question`].
    farsight: Option<Box<dyn Farsight>>,
    gaps: Gaps,
    /// A trial supposes that a line break is still to come before the token that starts here.
    pub(super) supposed_break: Option<usize>,
    /// Whether a guard has asked about any gap.
    pub(super) minds_gaps: bool,
    /// Whether a guard has been tried since this was last cleared.
    pub has_tested: bool,
    /// Only while more of the input may come.
    frontier: Option<Box<Frontier>>,
}

impl<'input> Input<'input> {
    /// The grammar must have a scanner of its own.
    pub fn text(table: &'static ParseTable, text: impl Into<Text<'input>>) -> Input<'input> {
        let lexicon = table.lexicon.expect("only a grammar with a scanner reads text");
        Input::reading(table, Reader::new(text, lexicon))
    }

    /// The same input, of which nothing has been read.
    pub fn fresh(&self) -> Input<'input> {
        match &self.source {
            Source::Text(reader) | Source::Guided(reader, _) => {
                Input::reading(self.table, reader.fresh())
            }
            Source::List(tokens) => Input::list(self.table, tokens.clone()),
        }
    }

    pub fn reading(table: &'static ParseTable, reader: Reader<'static, 'input>) -> Input<'input> {
        match table.steering() {
            Some(steering) => Input::new(table, Source::Guided(reader, steering)),
            None => Input::new(table, Source::Text(reader)),
        }
    }

    pub fn list(table: &'static ParseTable, tokens: Vec<(u16, Span)>) -> Input<'input> {
        Input::new(table, Source::List(tokens))
    }

    fn new(table: &'static ParseTable, source: Source<'input>) -> Input<'input> {
        let (shortcuts, constant_answers, gaps) = Default::default();
        Input {
            table,
            shortcuts,
            source,
            costly: None,
            constant_answers,
            farsight: None,
            gaps,
            supposed_break: None,
            minds_gaps: false,
            has_tested: false,
            frontier: None,
        }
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

    /// `None` if the answer depends on tokens that `patch` leaves open.
    pub fn answer(
        &mut self,
        patch: &Patch,
        place: Place,
        returns: Returns<'_>,
        question: Question,
    ) -> Option<usize> {
        let far = self.table.far.expect("only a grammar that looks far asks");
        let mut farsight = self.farsight.take().unwrap_or_else(|| (far.open)(far));
        let answer = farsight.answer(self, patch, place, returns, question);
        self.farsight = Some(farsight);
        answer
    }

    /// What lies between `taken_end`, where the last token ended, and `token`.
    pub(super) fn spacing(&mut self, taken_end: usize, token: &InputToken) -> Spacing {
        self.minds_gaps = true;
        match &self.source {
            _ if self.supposed_break == Some(token.start) => Spacing::LineBreak,
            Source::Text(reader) | Source::Guided(reader, _) => {
                self.gaps.spacing(reader.input(), taken_end, token.offset())
            }
            Source::List(tokens) => {
                let end = taken_end
                    .checked_sub(1)
                    .and_then(|last| tokens.get(last))
                    .map_or(0, |it| it.1.end);
                let touches = tokens.get(token.offset()).is_none_or(|next| next.1.start <= end);
                if touches { Spacing::Nothing } else { Spacing::InLine }
            }
        }
    }

    /// Prepares for reading the same tokens again and again.
    pub fn for_trials(self) -> Input<'input> {
        Input { costly: Some(BTreeMap::new()), ..self }
    }

    /// Prepares for listing the tokens with no parser.
    pub fn for_listing(mut self) -> Input<'input> {
        if let Some(steering) = self.steering() {
            steering.only_list();
        }
        self
    }

    pub fn is_guided(&self) -> bool {
        matches!(self.source, Source::Guided(..))
    }

    pub fn source(&self) -> Option<Text<'input>> {
        match &self.source {
            Source::Text(reader) | Source::Guided(reader, _) => Some(reader.input()),
            Source::List(_) => None,
        }
    }

    pub fn reader(&mut self) -> Option<&mut Reader<'static, 'input>> {
        match &mut self.source {
            Source::Text(reader) | Source::Guided(reader, _) => Some(reader),
            Source::List(_) => None,
        }
    }

    /// `None` unless the scanner is guided.
    pub(super) fn steering(&mut self) -> Option<&mut dyn Steering> {
        match &mut self.source {
            Source::Guided(_, steering) => Some(&mut **steering),
            Source::Text(_) | Source::List(_) => None,
        }
    }

    /// The span that the user sees.
    pub fn span(&self, token: &InputToken) -> Span {
        let (start, end) = (token.offset(), token.end());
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

    /// The first token of a parse from `rule`, and the callers of that rule.
    pub fn start(&mut self, rule: usize) -> (InputToken, Callers) {
        if self.is_unfinished() {
            return self.start_unfinished(rule);
        }
        match &mut self.source {
            Source::Guided(reader, steering) => steering.start(reader, rule),
            Source::Text(_) | Source::List(_) => (self.first(), Callers::NONE),
        }
    }

    /// The token after one of the input's own. A guided scanner can only estimate it.
    pub fn after(&mut self, token: &InputToken) -> InputToken {
        self.read(token.after)
    }

    /// The token after `token`, as a choice that looks beyond it sees it.
    pub fn beyond(&mut self, token: &InputToken, patch: &Patch) -> InputToken {
        self.pass(token, Passing::Looks, patch)
    }

    /// As [`Input::next`], for any scanner.
    #[inline(never)]
    pub(super) fn pass(&mut self, token: &InputToken, how: Passing, patch: &Patch) -> InputToken {
        if self.is_unfinished() {
            return self.pass_unfinished(token, how);
        }
        match &mut self.source {
            Source::Guided(reader, steering) => steering.next(reader, token, how, patch),
            Source::Text(_) | Source::List(_) => self.next(token, patch),
        }
    }

    /// The first token that `patch` puts in place of `token`.
    pub(super) fn edit(&mut self, token: &InputToken, patch: &Patch) -> InputToken {
        match &mut self.source {
            Source::Guided(reader, steering) => steering.edit(reader, token, patch),
            Source::Text(_) | Source::List(_) => patch.token(patch.count, token.before),
        }
    }

    /// The skipped or dropped text at `cursor`, which moves past it. The input must be text.
    pub fn filler(&mut self, cursor: &mut Cursor) -> Piece {
        match &mut self.source {
            Source::Text(reader) => reader.piece(cursor),
            Source::Guided(reader, steering) => steering.filler(reader, cursor),
            Source::List(_) => unreachable!("nothing lies between `extern` tokens"),
        }
    }

    /// The token after `token`, in the input as `patch` edits it. The scanner is not guided.
    #[inline(always)]
    pub fn next(&mut self, token: &InputToken, patch: &Patch) -> InputToken {
        if token.supplied > 0 {
            return patch.token(token.supplied - 1, token.before);
        }
        if self.is_unfinished() {
            return self.pass_unfinished(token, Passing::Looks);
        }
        let next = self.read(token.after);
        if next.start == patch.at { patch.token(patch.count, next.before) } else { next }
    }

    /// The token after `token`, if the input is text that is read only once, and so has no patch.
    #[inline(always)]
    pub(super) fn next_once(&mut self, token: &InputToken) -> Option<InputToken> {
        match (&mut self.source, &self.costly) {
            (Source::Text(reader), None) => Some(scan(reader, token.after)),
            _ => None,
        }
    }

    #[inline(always)]
    fn read(&mut self, from: Cursor) -> InputToken {
        match (&mut self.source, &mut self.costly) {
            (Source::Text(reader), None) => scan(reader, from),
            (Source::Text(reader), Some(costly)) => scan_once(reader, from, costly),
            (Source::Guided(reader, steering), _) => steering.unguided(reader, from),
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
