//! An input of which only the beginning has arrived.
//!
//! In place of a token that is [open](crate::scan::Open), such an input gives [`InputToken::UNKNOWN`].
//! An interpreter halts there before it has decided anything by that token, and can go on later.

use super::scanning::scan;
use super::{Input, Source};
use crate::engine::steering::Passing;
use crate::engine::{InputToken, Patch};
use crate::guide::Callers;
use crate::scan::{Cursor, Open, Outcomes, Reader};
use crate::text::Text;
use alloc::boxed::Box;
use ll1_format::END_OF_INPUT;

#[derive(Default)]
pub(super) struct Frontier {
    /// The tokens before this position count as final.
    settled: usize,
    edge: Option<Edge>,
    /// The skipped text from the first cursor to the second is final, and need not be read again.
    skipped: Option<(Cursor, Cursor)>,
}

/// The open token that was last met.
pub(crate) struct Edge {
    /// What it is if the input ends here.
    pub token: InputToken,
    pub open: Open,
    /// Where the next try to read it starts.
    pub reread_from: usize,
    request: Request,
}

#[derive(Clone, Copy)]
enum Request {
    First { rule: usize },
    After(InputToken, Passing),
}

impl<'input> Input<'input> {
    /// From now on the input may have more to come.
    pub fn unfinished(mut self) -> Input<'input> {
        if let Some(reader) = self.reader() {
            reader.watch();
        }
        Input { frontier: Some(Box::default()), ..self.for_trials() }
    }

    /// The same unfinished input, with more of its text.
    pub fn grown<'longer>(self, text: Text<'longer>) -> Input<'longer> {
        let grow = |reader: Reader<'static, '_>| reader.grown(text);
        let source = match self.source {
            Source::Text(reader) => Source::Text(grow(reader)),
            Source::Guided(reader, steering) => Source::Guided(grow(reader), steering),
            Source::List(tokens) => Source::List(tokens),
        };
        let Input { table, shortcuts, costly, constant_answers, farsight, gaps, .. } = self;
        let (minds_gaps, has_tested, frontier) = (self.minds_gaps, self.has_tested, self.frontier);
        Input {
            table,
            shortcuts,
            source,
            costly,
            constant_answers,
            farsight,
            gaps,
            supposed_break: self.supposed_break,
            minds_gaps,
            has_tested,
            frontier,
        }
    }

    pub fn is_unfinished(&self) -> bool {
        self.frontier.is_some()
    }

    pub fn edge(&self) -> Option<&Edge> {
        self.frontier.as_ref()?.edge.as_ref()
    }

    pub fn edge_mut(&mut self) -> Option<&mut Edge> {
        self.frontier.as_mut()?.edge.as_mut()
    }

    /// What the open token can still become.
    pub fn outcomes(&self) -> Outcomes {
        let outcomes = |edge: &Edge| edge.open.outcomes(self.table.lexicon, self.source());
        self.edge().map(outcomes).unwrap_or_default()
    }

    /// From now on the open token counts as what it is if the input ends.
    pub fn settle_edge(&mut self) {
        if let Some(Frontier { settled, edge: Some(edge), .. }) = self.frontier.as_deref_mut() {
            *settled = edge.token.start + 1;
        }
    }

    /// Runs `trials` on the input as it is if it ends here. A far look that waits is not disturbed.
    pub fn as_finished<T>(&mut self, trials: impl FnOnce(&mut Self) -> T) -> T {
        let (frontier, farsight) = (self.frontier.take(), self.farsight.take());
        let outcome = trials(self);
        (self.frontier, self.farsight) = (frontier, farsight);
        outcome
    }

    /// Tries again to read the open token.
    pub(in crate::engine) fn retry(&mut self) -> InputToken {
        match self.edge().expect("an unknown token has an edge").request {
            Request::First { rule } => self.start(rule).0,
            Request::After(token, how) => self.pass_unfinished(&token, how),
        }
    }

    pub(super) fn start_unfinished(&mut self, rule: usize) -> (InputToken, Callers) {
        let mut callers = Callers::NONE;
        let token = self.read_unfinished(Request::First { rule }, 0, &mut |input| {
            let first = input.start(rule);
            callers = first.1;
            first.0
        });
        (token, callers)
    }

    #[inline(never)]
    pub(super) fn pass_unfinished(&mut self, token: &InputToken, how: Passing) -> InputToken {
        let skipped = self.frontier.as_ref().and_then(|frontier| frontier.skipped);
        let after = skipped.filter(|it| it.0 == token.after).map_or(token.after, |it| it.1);
        // Without lookahead no token is read twice, and most need nothing of what follows here.
        if let (Source::Text(reader), 1) = (&mut self.source, self.table.lookahead) {
            let next = scan(reader, after);
            if reader.open_from().is_none() {
                return next;
            }
        }
        let (request, moved) = (Request::After(*token, how), InputToken { after, ..*token });
        let next = self.read_unfinished(request, after.position, &mut |input| {
            input.pass(&moved, how, &Patch::NONE)
        });
        if next.kind == InputToken::UNKNOWN.kind
            && !self.table.reads_gaps()
            && let Some(Frontier { skipped, edge: Some(edge), .. }) = self.frontier.as_deref_mut()
            && let Some(cursor) = edge.open.resumption()
        {
            (*skipped, edge.reread_from) = (Some((token.after, cursor)), cursor.position);
        }
        next
    }

    fn read_unfinished(
        &mut self,
        request: Request,
        reread_from: usize,
        read: &mut dyn FnMut(&mut Self) -> InputToken,
    ) -> InputToken {
        let mut frontier = self.frontier.take().expect("the input is unfinished");
        self.reader().and_then(Reader::take_open);
        let mut token = read(self);
        let open = match self.reader() {
            Some(reader) => reader.take_open(),
            None => (token.kind == END_OF_INPUT).then(|| Open::new(token.before)),
        };
        if let Some(open) = open.filter(|_| token.start >= frontier.settled) {
            frontier.edge = Some(Edge { token, open, reread_from, request });
            token = InputToken::UNKNOWN;
        }
        self.frontier = Some(frontier);
        token
    }
}
