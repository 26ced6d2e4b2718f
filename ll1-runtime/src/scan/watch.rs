//! How a reader keeps track of the pieces that are [open](super::open).

use super::callbacks::depends_on_more;
use super::lexicon::Walk;
use super::open::{Cause, KeptFilter, Open, OpenWalk, Outcomes, can_go_on};
use super::reader::NOWHERE;
use super::selection::Filter;
use super::{Cursor, Reader};
use ll1_format::scanner::DEAD;

impl Reader<'_, '_> {
    /// From now on it keeps an [`Open`].
    pub(crate) fn watch(&mut self) {
        self.memory().is_watched = true;
        self.memory().probe = Some(depends_on_more);
    }

    pub(super) fn is_watched(&self) -> bool {
        self.memory.as_ref().is_some_and(|memory| memory.is_watched)
    }

    /// Where the first open piece starts, among those that it has read.
    #[inline]
    pub(crate) fn open_from(&self) -> Option<usize> {
        (self.open_from != NOWHERE).then_some(self.open_from)
    }

    /// Whether it is watched, and has read an open piece since the last [`Reader::take_open`].
    #[inline]
    pub(crate) fn holds_open(&self) -> bool {
        self.memory.as_ref().is_some_and(|memory| memory.open.is_some())
    }

    pub(crate) fn take_open(&mut self) -> Option<Open> {
        self.open_from = NOWHERE;
        self.memory.as_mut()?.open.take()
    }

    /// What the pieces since the last [`Reader::take_open`] can still become.
    pub(crate) fn outcomes(&self) -> Outcomes {
        let open = self.memory.as_ref().and_then(|memory| memory.open.as_ref());
        open.map(|open| open.outcomes(Some(self.lexicon()), Some(self.input()))).unwrap_or_default()
    }

    /// What the piece at `cursor` can still become. The reader is not watched.
    pub(super) fn outcomes_of(&mut self, cursor: &mut Cursor) -> Outcomes {
        if self.open_from == NOWHERE {
            return Outcomes::default();
        }
        self.memory().is_watched = true;
        self.piece(cursor);
        let outcomes = self.outcomes();
        (self.memory().is_watched, self.memory().open) = (false, None);
        outcomes
    }

    /// The piece at `cursor` is open, although it can become no other token.
    pub(crate) fn note_unfinished(&mut self, cursor: Cursor) {
        self.note_open(cursor, || Cause::Unfinished);
    }

    /// Generated code has found a token at `cursor` that ends where the input does.
    #[cold]
    pub(crate) fn note_last_token(&mut self, cursor: Cursor) {
        let lexicon = self.lexicon();
        let walk =
            lexicon.walk(self.input(), lexicon.start(self.mode(cursor.modes), cursor.position));
        if walk.at == self.input().len() {
            self.note_walk_to_end(cursor, walk, lexicon.selection.map(|_| &Filter::ALL));
        }
        if walk.accepted != DEAD && lexicon.has_callbacks() {
            self.note_unfinished(cursor);
        }
    }

    /// A walk `from` a cursor has come to the end of the input.
    #[cold]
    pub(super) fn note_walk_to_end(
        &mut self,
        from: Cursor,
        walk: Walk,
        filter: Option<&Filter<'_>>,
    ) {
        if walk.at == from.position || can_go_on(self.lexicon(), filter, walk.state) {
            let mode = self.mode(from.modes);
            let open = || OpenWalk { from, mode, walk, filter: filter.map(KeptFilter::new) };
            self.note_open(from, || Cause::Walk(open()));
        }
    }

    pub(super) fn note_open(&mut self, cursor: Cursor, cause: impl FnOnce() -> Cause) {
        self.open_from = self.open_from.min(cursor.position);
        if let Some(memory) = self.memory.as_mut().filter(|memory| memory.is_watched) {
            memory.open.get_or_insert_with(|| Open::new(cursor)).causes.push(cause());
        }
    }
}
