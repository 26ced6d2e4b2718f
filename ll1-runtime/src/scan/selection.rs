//! Walks the automaton of a *selective* scanner, which looks for only some of its tokens at a time.
//!
//! After `ab`, both `KEY = "[a-z]+"` and a contextual `REST = ".+"` have matched. A [`Filter`] says
//! which of them count here. The walk takes the best of those whose context holds, and stops where
//! none of them can go on.

use super::lexicon::{Lexicon, Walk};
use super::open::{OpenWalk, Outcomes};
use super::{Cursor, Piece, Reader};
use crate::section::Section;
use crate::text::Text;
use alloc::vec::Vec;
use ll1_format::END_OF_INPUT;
use ll1_format::scanner::{DEAD, Test, selection};

/// The sections of [`selection`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Selection<'a> {
    sets: Section<'a>,
    states: Section<'a>,
    matches: Section<'a>,
    endings: Section<'a>,
    /// How many words a set has.
    pub width: usize,
    /// What [`Reader::piece`] does. Other grammars never name it, and so do not link it.
    pub piece: fn(&mut Reader<'_, '_>, &mut Cursor) -> Piece,
    /// [`Selection::add_outcomes`], for the same reason.
    pub add_outcomes: AddOutcomes,
}

type AddOutcomes =
    fn(&Selection<'_>, &Lexicon<'_>, &Filter<'_>, &OpenWalk, Text<'_>, &mut Outcomes);

/// The tokens that one walk looks for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Filter<'a> {
    pub tokens: Wanted<'a>,
    pub with_skips: bool,
    pub at_line_start: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Wanted<'a> {
    /// The words of a set. Each of its tokens beats a skip of the same length.
    These(&'a [u32]),
    /// All that are not in this fixed set.
    AllBut(usize),
    All,
}

impl Filter<'_> {
    pub const ALL: Filter<'static> =
        Filter { tokens: Wanted::All, with_skips: true, at_line_start: true };
}

impl<'a> Selection<'a> {
    /// Reads the sections from the start of `rest`, in a grammar of `kinds` tokens.
    pub const fn take(rest: &mut &'a [u8], kinds: usize) -> Selection<'a> {
        Selection {
            sets: Section::take(rest),
            states: Section::take(rest),
            matches: Section::take(rest),
            endings: Section::take(rest),
            width: kinds.div_ceil(32),
            piece: |reader, cursor| reader.piece_among(cursor, &[], true),
            add_outcomes: |selection, lexicon, filter, open, text, outcomes| {
                selection.add_outcomes(lexicon, filter, open, text, outcomes)
            },
        }
    }

    #[inline]
    fn word(&self, set: usize, index: usize) -> u32 {
        self.sets.word(set * self.width + index)
    }

    #[inline]
    pub fn has(&self, set: usize, kind: usize) -> bool {
        self.word(set, kind / 32) >> (kind % 32) & 1 == 1
    }

    /// One word of the set that `filter` lets through.
    #[inline]
    pub fn wanted(&self, filter: &Filter<'_>, index: usize) -> u32 {
        let tokens = match filter.tokens {
            Wanted::These(words) => words.get(index).copied().unwrap_or(0),
            Wanted::AllBut(set) => !self.word(set, index),
            Wanted::All => u32::MAX,
        };
        let skips = self.word(selection::SKIPS, index);
        let word = if filter.with_skips { tokens | skips } else { tokens & !skips };
        if filter.at_line_start { word } else { word & !self.word(selection::LINE_STARTERS, index) }
    }

    #[inline]
    fn wants(&self, filter: &Filter<'_>, kind: usize) -> bool {
        self.wanted(filter, kind / 32) >> (kind % 32) & 1 == 1
    }

    /// The set of the tokens that `state` or a later state matches.
    #[inline]
    fn live(&self, state: usize) -> usize {
        self.states.get(2 * state)
    }

    /// Whether one of `possible` is contextual, and can go on from `state`.
    #[inline]
    pub fn has_contextual(&self, state: usize, possible: &[u32]) -> bool {
        let live = self.live(state);
        let contextual = |index| self.word(live, index) & self.word(selection::CONTEXTUAL, index);
        possible.iter().enumerate().any(|(index, word)| word & contextual(index) != 0)
    }

    /// Whether `state` or a later one matches a token that `filter` lets through.
    #[inline]
    pub fn is_live(&self, filter: &Filter<'_>, state: usize) -> bool {
        let live = self.live(state);
        (0..self.width).any(|index| self.word(live, index) & self.wanted(filter, index) != 0)
    }

    /// The matches of `state` that `filter` lets through, the best first, each with whether it has a
    /// test at its end.
    fn matches(&self, filter: &Filter<'_>, state: usize) -> impl Iterator<Item = (u16, bool)> {
        let entries = (self.states.get(2 * state + 1)..).step_by(2);
        let entries = entries.take_while(|&at| self.matches.get(at) != END_OF_INPUT.into());
        entries.filter(|&at| self.wants(filter, self.matches.get(at))).map(|at| {
            (self.matches.get(at) as u16, self.matches.word(at + 1) != selection::NO_ENDING)
        })
    }

    /// Whether `state` matches a token that `filter` lets through, whatever its context.
    pub fn has_match(&self, filter: &Filter<'_>, state: usize) -> bool {
        self.matches(filter, state).next().is_some()
    }

    /// Whether such a match depends on the next character.
    pub fn has_ending(&self, filter: &Filter<'_>, state: usize) -> bool {
        self.matches(filter, state).any(|(_, has_ending)| has_ending)
    }

    /// Each token that [`Selection::best`] can give in `state`, before some character or other.
    pub fn winners(&self, filter: &Filter<'_>, state: usize) -> Vec<u16> {
        let mut matches: Vec<(u16, bool)> = self.matches(filter, state).collect();
        if matches!(filter.tokens, Wanted::These(_)) {
            let skips: Vec<_> =
                matches.extract_if(.., |it| self.has(selection::SKIPS, it.0.into())).collect();
            matches.extend(skips);
        }
        let sure = matches.iter().position(|&(_, has_ending)| !has_ending);
        matches.iter().take(sure.map_or(usize::MAX, |index| index + 1)).map(|it| it.0).collect()
    }

    /// The token that a walk was on the way to: `nearest`, if it was looking for that.
    pub fn unfinished(&self, filter: &Filter<'_>, state: usize, nearest: u16) -> u16 {
        let mut kinds = [usize::from(nearest)].into_iter().chain(0..self.width * 32);
        let kind = kinds.find(|&kind| self.has(self.live(state), kind) && self.wants(filter, kind));
        kind.map_or(nearest, |kind| kind as u16)
    }

    /// As [`Lexicon::walk`], up to `limit`. The walk's `accepted` is a kind, and not a state.
    pub fn walk(
        &self,
        lexicon: &Lexicon<'_>,
        filter: &Filter<'_>,
        input: Text<'_>,
        limit: usize,
        from: Walk,
    ) -> Walk {
        let (mut walk, text) = (from, input.slice(0..limit));
        let mut known_to_be_wanted = None;
        while let Some((target, length)) = lexicon.step(walk.state, text, walk.at) {
            let live = self.live(target);
            if known_to_be_wanted.replace(live) != Some(live) && !self.is_live(filter, target) {
                break;
            }
            walk.at += length;
            if target == walk.state {
                walk.at = lexicon.run(target, text, walk.at);
            }
            walk.state = target;
            if let Some(kind) = self.best(filter, target, input, walk.at) {
                (walk.accepted, walk.accepted_end) = (kind, walk.at);
            }
        }
        crate::work::add(1 + walk.at - from.at);
        walk
    }

    /// The token that wins in `state`, if the match ends at `end`.
    #[inline]
    fn best(
        &self,
        filter: &Filter<'_>,
        state: usize,
        input: Text<'_>,
        end: usize,
    ) -> Option<usize> {
        const _: () = assert!(END_OF_INPUT as usize == DEAD, "a walk accepts this for no token");
        let (mut entry, mut skip) = (self.states.get(2 * state + 1), None);
        loop {
            let kind = self.matches.get(entry);
            if kind == END_OF_INPUT.into() {
                return skip;
            }
            let ending = self.matches.word(entry + 1);
            entry += 2;
            if self.wants(filter, kind)
                && (ending == selection::NO_ENDING || self.may_end(ending as usize, input, end))
            {
                if !(matches!(filter.tokens, Wanted::These(_)) && self.has(selection::SKIPS, kind))
                {
                    return Some(kind);
                }
                skip = skip.or(Some(kind));
            }
        }
    }

    fn may_end(&self, ending: usize, input: Text<'_>, end: usize) -> bool {
        let (last, _) = input.char_before(end).expect("no token is empty");
        let next = input.char_at(end).map(|(next, _)| next);
        let ranges = self.endings.part(ending + 2, 2 * self.endings.get(ending + 1));
        let is_in_set = |character: char| ranges.has_in_ranges(character.into());
        Test::ALL[self.endings.get(ending)].holds(last, next, &is_in_set)
    }
}
