//! The rules by which a selective scanner chooses a token.
//!
//! 1. The longest match among the possible tokens and the skips is the token, if it is contextual.
//! 2. Otherwise the longest match among all that are not contextual is.
//!
//! If neither gives one, the input is wrong here. Any other match then names what was found.

use super::dead_ends::MIN_BLOCK;
use super::lexicon::Walk;
use super::selection::{Filter, Selection, Wanted};
use super::{Cursor, Origin, Piece, Problem, Reader};
use alloc::vec::Vec;
use ll1_format::scanner::{DEAD, PROSE, selection, starts_line};

impl Reader<'_, '_> {
    /// As [`Reader::piece`], where `possible` has the words of a set of kinds. It has no words where
    /// tokens are only listed, with no parser.
    pub(crate) fn piece_among(
        &mut self,
        cursor: &mut Cursor,
        possible: &[u32],
        with_skips: bool,
    ) -> Piece {
        let Some(selection) = &self.lexicon().selection else { return self.piece(cursor) };
        match self.by_rules(selection, cursor, possible, with_skips) {
            Ok(piece) => piece,
            Err(furthest) => self.name_wrong_text(selection, furthest, possible.is_empty(), cursor),
        }
    }

    /// The same, but `None` where the rules give no token. `cursor` then stays.
    pub(crate) fn regular_piece(
        &mut self,
        cursor: &mut Cursor,
        possible: &[u32],
        with_skips: bool,
    ) -> Option<Piece> {
        let mut after = *cursor;
        let piece = match &self.lexicon().selection {
            Some(selection) => self.by_rules(selection, &mut after, possible, with_skips).ok()?,
            None => Some(self.piece(&mut after)).filter(|piece| piece.problem.is_none())?,
        };
        *cursor = after;
        Some(piece)
    }

    /// The error is the walk that got furthest, with its filter.
    #[inline]
    fn by_rules<'p>(
        &mut self,
        selection: &Selection<'_>,
        cursor: &mut Cursor,
        possible: &'p [u32],
        with_skips: bool,
    ) -> Result<Piece, (Walk, Filter<'p>)> {
        let (lexicon, start) = (self.lexicon(), cursor.position);
        let at_line_start = self.is_at_line_start(start);
        let filter = |tokens| Filter { tokens, with_skips, at_line_start };

        let first_state = lexicon.start(self.mode(cursor.modes), start).state;
        let mut by_possible = None;
        if let Some((state, _)) = lexicon.step(first_state, self.input(), start)
            && selection.has_contextual(state, possible)
        {
            let filter = filter(Wanted::These(possible));
            let walk = self.walk_with(selection, &filter, *cursor);
            if selection.has(selection::CONTEXTUAL, walk.accepted) {
                return Ok(self.accept(walk.accepted as u16, walk.accepted_end, cursor));
            }
            by_possible = Some((walk, filter));
        }
        let filter = filter(Wanted::AllBut(selection::CONTEXTUAL));
        let walk = self.walk_with(selection, &filter, *cursor);
        if walk.accepted != DEAD {
            return Ok(self.accept(walk.accepted as u16, walk.accepted_end, cursor));
        }
        Err(by_possible.filter(|(first, _)| first.at >= walk.at).unwrap_or((walk, filter)))
    }

    /// The longest skip at `cursor`, whatever else matches there. Moves `cursor` past it.
    pub(crate) fn skip(&mut self, cursor: &mut Cursor) -> Option<Piece> {
        let (lexicon, mut after) = (self.lexicon(), *cursor);
        let piece = match &lexicon.selection {
            Some(selection) => {
                let at_line_start = self.is_at_line_start(cursor.position);
                let filter = Filter { tokens: Wanted::These(&[]), with_skips: true, at_line_start };
                let walk = self.walk_with(selection, &filter, after);
                let kind = Some(walk.accepted as u16).filter(|&kind| lexicon.is_skip(kind))?;
                self.accept(kind, walk.accepted_end, &mut after)
            }
            None => self.piece(&mut after),
        };
        lexicon.is_skip(piece.kind).then(|| {
            *cursor = after;
            piece
        })
    }

    pub(crate) fn is_at_line_start(&self, position: usize) -> bool {
        if position == self.begin().position {
            return self.origin != Origin::InLine;
        }
        starts_line(self.input().as_bytes(), position)
    }

    /// The piece for text that the rules refuse. `walk` is the one of theirs that got furthest.
    #[cold]
    fn name_wrong_text(
        &mut self,
        selection: &Selection<'_>,
        (walk, filter): (Walk, Filter<'_>),
        is_listing: bool,
        cursor: &mut Cursor,
    ) -> Piece {
        let (lexicon, start) = (self.lexicon(), cursor.position);
        // A token that takes any text would swallow what follows the slip, and any later errors too.
        let mut others =
            Filter { tokens: Wanted::AllBut(selection::CATCH_ALLS), with_skips: true, ..filter };
        let mut other = self.walk_with(selection, &others, *cursor);
        if other.accepted == DEAD && walk.at == start && is_listing {
            others.tokens = Wanted::All;
            other = self.walk_with(selection, &others, *cursor);
        }
        let kind = other.accepted as u16;
        let piece = if other.accepted != DEAD && other.accepted_end >= walk.at {
            if !lexicon.is_skip(kind) {
                return self.accept(kind, other.accepted_end, cursor);
            }
            self.invalid(start, other.accepted_end, Problem::Unskipped(kind))
        } else if walk.at == start {
            self.nothing_at(start)
        } else if selection.has_match(&filter, walk.state) {
            // The token is whole, and it is the next character that its context does not allow.
            self.invalid(start, self.input().ceil(walk.at + 1), Problem::Unknown)
        } else {
            let kind = selection.unfinished(&filter, walk.state, lexicon.token(walk.state));
            let prose = |from| selection.walk(lexicon, &filter, PROSE.into(), PROSE.len(), from);
            self.unfinished(kind, start..walk.at, walk.is_in_body(&prose))
        };
        cursor.position = piece.end;
        piece
    }

    fn walk_with(&mut self, selection: &Selection<'_>, filter: &Filter<'_>, from: Cursor) -> Walk {
        let (lexicon, input) = (self.lexicon(), self.input());
        let start = lexicon.start(self.mode(from.modes), from.position);
        let walk_to = |limit, walk| selection.walk(lexicon, filter, input, limit, walk);
        let walk = if self.is_wasteful() {
            let mut key: Vec<u32> =
                (0..selection.width).map(|index| selection.wanted(filter, index)).collect();
            key.push(u32::from(matches!(filter.tokens, Wanted::These(_))));
            let dead_ends = self.dead_ends();
            let filter = dead_ends.number_filter(key);
            dead_ends.walk(lexicon, input, start, filter, &walk_to)
        } else {
            let walk = walk_to(input.len(), start);
            if walk.at - start.at > MIN_BLOCK {
                self.count_waste(start.at, walk);
            }
            walk
        };
        if walk.at == input.len() {
            self.note_walk_to_end(from, walk, Some(filter));
        }
        walk
    }
}
