//! Scanning that follows the parser, for contextual tokens, `#[no_skip]`, `split` and `indent`.
//!
//! In `a / b / c`, the text `/ b /` is a regex literal only where the parser can take one. So each
//! take gives the scanner a [`Situation`]: the [prospect](ll1_format::guide) of that take, and the
//! calls that are open. From those the [`Guide`] works out the possible tokens, with a few operations
//! on sets.
//!
//! A choice that looks ahead scans tokens before any take has given their situation. The engine
//! finds those by following its code: see [`crate::engine::Foresight`].

mod callers;
mod indent;
mod margins;
mod nesting;
mod open_lines;
mod table;

pub(crate) use callers::{CallerStacks, Callers};
pub(crate) use nesting::Nesting;
pub use table::GuideTable;

use crate::engine::{Foresight, Gap};
use crate::scan::{Cursor, Piece, Problem, Reader};
use alloc::vec::Vec;
use ll1_format::{END_OF_INPUT, UNCUT};
use nesting::Nestings;

/// Where a parser stands between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Situation {
    pub prospect: u32,
    pub callers: Callers,
}

impl Situation {
    /// There is no parser. No contextual token is possible then, and any skip is.
    pub const UNKNOWN: Situation = Situation { prospect: u32::MAX, callers: Callers::NONE };

    /// In place of a prospect: the parser is in one of several situations, and `callers` is the
    /// number of their list.
    pub const SEVERAL: u32 = u32::MAX - 1;
}

/// A token, and what lay before it.
#[derive(Clone, Copy)]
pub(crate) struct Scanned {
    pub piece: Piece,
    pub gap: Gap,
    /// Whether the gap counts for `#[no_skip]`. Blank lines and margins do not.
    pub is_spaced: bool,
    /// Scanning from here would find the token again.
    pub before: Cursor,
    pub after: Cursor,
}

/// What a guided scanner remembers of one input.
pub(crate) struct Guide {
    pub table: &'static GuideTable,
    pub callers: CallerStacks,
    /// Made on first use, so that a grammar without lookahead pays nothing for it.
    pub foresight: Option<alloc::boxed::Box<Foresight>>,
    nestings: Nestings,
    /// Whether tokens are only listed. Then any token may name a text, however much it takes.
    pub is_listing: bool,
    /// The situation that `possible` is for.
    known: Situation,
    /// Two sets: the tokens that are possible directly after the last one, and after skipped text.
    possible: Vec<u32>,
}

fn has(words: &[u32], kind: u16) -> bool {
    words.get(usize::from(kind / 32)).is_some_and(|word| word >> (kind % 32) & 1 == 1)
}

impl Guide {
    pub fn new(table: &'static GuideTable) -> Guide {
        Guide {
            table,
            callers: CallerStacks::default(),
            foresight: None,
            nestings: Nestings::default(),
            is_listing: false,
            known: Situation::UNKNOWN,
            possible: alloc::vec![0; 2 * table.width],
        }
    }

    /// The situation before the first token of `rule`.
    pub fn start(&mut self, rule: usize) -> Situation {
        let [prospect, caller] = self.table.entry(rule);
        Situation { prospect, callers: self.callers.push(self.table, Callers::NONE, caller) }
    }

    /// The first token from `from` on.
    pub fn scan(&mut self, reader: &mut Reader<'_, '_>, from: Cursor, at: Situation) -> Scanned {
        self.work_out(at);
        if let Some(scan_lines) = self.table.scan_lines {
            return scan_lines(self, reader, from);
        }
        let scanned = self.scan_plainly(reader, from);
        self.fit(reader, scanned)
    }

    /// Cuts a `split` token, and refuses one that may not come after a gap.
    #[inline]
    fn fit(&self, reader: &Reader<'_, '_>, mut scanned: Scanned) -> Scanned {
        let Piece { kind, start, .. } = scanned.piece;
        if self.table.cuts
            && let Some((part, length)) = self.cut(kind, scanned.is_spaced)
        {
            (scanned.piece.kind, scanned.piece.end) = (part, start + length);
            scanned.after.position = start + length;
        }
        let kind = scanned.piece.kind;
        if scanned.is_spaced && self.table.forbids_skips && self.needs_to_touch(kind) {
            scanned.piece = reader.invalid(start, scanned.piece.end, Problem::Apart(kind));
        }
        scanned
    }

    #[inline]
    fn scan_plainly(&mut self, reader: &mut Reader<'_, '_>, mut cursor: Cursor) -> Scanned {
        let mut gap = Gap::Nothing;
        loop {
            let (before, is_spaced) = (cursor, gap != Gap::Nothing);
            let piece = reader.piece_among(&mut cursor, self.set(is_spaced), self.may_skip());
            if !reader.lexicon().is_skip(piece.kind) {
                return Scanned { piece, gap, is_spaced, before, after: cursor };
            }
            gap = gap.and(piece.kind);
        }
    }

    /// Takes the tokens that cannot come after skipped text out of the bit set `expected`.
    pub fn expect_after_gap(&mut self, at: Situation, expected: &mut [u8]) {
        self.work_out(at);
        for kind in 1..(self.table.width * 32).min(expected.len() * 8) {
            if has(self.set(false), kind as u16) && !has(self.set(true), kind as u16) {
                expected[kind / 8] &= !(1 << (kind % 8));
            }
        }
    }

    #[inline]
    fn work_out(&mut self, at: Situation) {
        if core::mem::replace(&mut self.known, at) == at {
            return;
        }
        self.possible.fill(0);
        let several = match &self.foresight {
            _ if at == Situation::UNKNOWN => &[],
            Some(foresight) => foresight.members(&at),
            None => core::slice::from_ref(&at),
        };
        for &situation in several {
            self.callers.add_possible(self.table, situation, &mut self.possible);
        }
    }

    #[inline]
    fn set(&self, is_spaced: bool) -> &[u32] {
        if self.is_listing {
            return &[];
        }
        let (directly, after_skip) = self.possible.split_at(self.table.width);
        if is_spaced { after_skip } else { directly }
    }

    #[inline]
    fn may_skip(&self) -> bool {
        has(self.set(true), END_OF_INPUT) || !has(self.set(false), END_OF_INPUT)
    }

    /// The longest possible start of a `split` token that is not possible itself, and its length.
    fn cut(&self, kind: u16, is_spaced: bool) -> Option<(u16, usize)> {
        let possible = self.set(is_spaced);
        let is_whole = |&(_, length): &(u16, usize)| length == UNCUT;
        let mut readings = self.table.aliases(kind).filter(|&(other, _)| has(possible, other));
        let best = readings.clone().max_by_key(|&(_, length)| length)?;
        (!has(possible, kind) && !readings.any(|reading| is_whole(&reading))).then_some(best)
    }

    /// Whether the parser could take a token of this kind only if nothing had been skipped.
    fn needs_to_touch(&self, kind: u16) -> bool {
        let fits =
            |set| has(set, kind) || self.table.aliases(kind).any(|(other, _)| has(set, other));
        kind != END_OF_INPUT && fits(self.set(false)) && !fits(self.set(true))
    }
}
