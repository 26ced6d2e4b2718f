//! The scanner that follows tables.
//!
//! It cuts any text into *pieces*. A piece is a token, skipped text, or a stretch that is neither,
//! so the pieces of `a ?` might be a name, a blank and one invalid character. Scanning never fails,
//! and never has to stop at an error.
//!
//! The reader keeps no position of its own. Lookahead and recovery read from many places, and each
//! holds a [`Cursor`].

use super::callbacks::Probe;
use super::dead_ends::{DeadEnds, MIN_BLOCK};
use super::lexicon::{Effect, Lexicon, Walk};
use super::modes::{MAIN_MODE, ModeStack, ModeStacks};
use super::open::{Cause, Open};
use super::piece::{Cursor, Piece, Problem};
use super::quotes::{NoStop, Quotes};
use crate::text::Text;
use alloc::boxed::Box;
use core::ops::Range;
use ll1_format::END_OF_INPUT;
use ll1_format::scanner::DEAD;

/// Trials of recovery may start in many places and each read the same long token. Tokens of more
/// than [`LONG_TOKEN`] bytes may cover the input [`LONG_PASSES`] times before that counts as waste.
const LONG_TOKEN: usize = 256;
const LONG_PASSES: usize = 8;

/// Scans one input from any number of cursors, in time linear in what it gives.
#[derive(Clone, Debug)]
pub struct Reader<'a, 'input> {
    lexicon: &'a Lexicon<'a>,
    input: Text<'input>,
    /// It is made on first use, as most inputs never need it.
    pub(super) memory: Option<Box<Memory>>,
    /// How many bytes were read far beyond the tokens that they gave, and a share of long tokens.
    wasted: usize,
    /// Where the first [open](super::open) piece starts, or [`NOWHERE`].
    pub(super) open_from: usize,
    pub(crate) origin: Origin,
}

/// No piece starts here.
pub(super) const NOWHERE: usize = usize::MAX;

/// What comes before the input. An item of a stream has earlier text before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Nothing,
    LineBreak,
    InLine,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Memory {
    pub modes: ModeStacks,
    dead_ends: DeadEnds,
    quotes: Quotes,
    pub wasted_by_callbacks: usize,
    pub is_watched: bool,
    /// Without it, a callback that has taken all the input is supposed to want more.
    pub probe: Option<Probe>,
    pub open: Option<Open>,
}

impl<'a, 'input> Reader<'a, 'input> {
    /// A grammar with `#[bytes]` reads a `str` as its bytes. Any other must be given a `str`.
    #[inline]
    pub fn new(input: impl Into<Text<'input>>, lexicon: &'a Lexicon<'a>) -> Self {
        let input = input.into().as_read_by(lexicon);
        Reader {
            lexicon,
            input,
            memory: None,
            wasted: 0,
            open_from: NOWHERE,
            origin: Origin::Nothing,
        }
    }

    /// A reader of the same input that has read nothing.
    pub(crate) fn fresh(&self) -> Self {
        Reader { origin: self.origin, ..Reader::new(self.input, self.lexicon) }
    }

    /// The same reader, with its cursors still good, once the input has grown to `input`.
    pub(crate) fn grown<'longer>(mut self, input: Text<'longer>) -> Reader<'a, 'longer> {
        if let Some(memory) = &mut self.memory {
            (memory.dead_ends, memory.quotes, memory.wasted_by_callbacks) = Default::default();
        }
        Reader { memory: self.memory, origin: self.origin, ..Reader::new(input, self.lexicon) }
    }

    #[inline]
    pub fn lexicon(&self) -> &'a Lexicon<'a> {
        self.lexicon
    }

    #[inline]
    pub fn input(&self) -> Text<'input> {
        self.input
    }

    /// The start of the input. Anything before its position is a byte-order mark.
    #[inline]
    pub fn begin(&self) -> Cursor {
        let skips_mark = self.origin == Origin::Nothing && !self.lexicon.keeps_bom;
        Cursor::at(if skips_mark { self.input.mark_length() } else { 0 })
    }

    /// The next thing that is not skipped. Moves `cursor` past it.
    pub fn token(&mut self, cursor: &mut Cursor) -> Piece {
        loop {
            let found = self.piece(cursor);
            if !self.lexicon.is_skip(found.kind) {
                return found;
            }
        }
    }

    /// What starts at `cursor`, skipped text too. Moves `cursor` past it.
    pub fn piece(&mut self, cursor: &mut Cursor) -> Piece {
        if let Some(selection) = &self.lexicon.selection {
            return (selection.piece)(self, cursor);
        }
        let walk = self.longest_match(*cursor);
        if walk.accepted != DEAD {
            return self.accept(self.lexicon.token(walk.accepted), walk.accepted_end, cursor);
        }
        let found = self.no_match(cursor.position, walk);
        cursor.position = found.end;
        found
    }

    /// The piece for a match of `kind` from `cursor` to `end`. Moves `cursor` past it.
    #[inline(always)]
    pub(super) fn accept(&mut self, kind: u16, end: usize, cursor: &mut Cursor) -> Piece {
        let found = Piece { kind, start: cursor.position, end, problem: None };
        let found = match self.lexicon.effect(kind) {
            Effect::None => found,
            effect => self.apply(effect, found, &mut cursor.modes),
        };
        cursor.position = found.end;
        found
    }

    /// A comment or string that starts at or before `position` and that the input ends inside, but
    /// whose opener was scanned as shorter tokens, as `/*` may be. Reads from the start of input.
    #[cold]
    pub fn unclosed_before(&mut self, position: usize) -> Option<Piece> {
        // A selective scanner's tokens cannot be found again without the parser.
        if self.lexicon.selection.is_some() {
            return None;
        }
        let end = self.input.len();
        let mut cursor = self.begin();
        while cursor.position <= position && cursor.position < end {
            let walk = self.longest_match(cursor);
            let fell_back = walk.accepted != DEAD && walk.accepted_end < end;
            if fell_back && walk.at == end && self.lexicon.is_in_body(&walk) {
                let problem = Problem::Unclosed(self.lexicon.token(walk.state));
                return Some(self.invalid(cursor.position, end, problem));
            }
            self.piece(&mut cursor);
        }
        None
    }

    /// For a [`Problem::Malformed`] stretch `start..end`: where its closing quote ends.
    pub(crate) fn closing_quote(&mut self, start: usize, end: usize) -> Option<usize> {
        let (bytes, is_growing) = (self.input.as_bytes(), self.is_watched());
        self.memory().quotes.closing(bytes, start, end, is_growing).unwrap_or_else(|NoStop| {
            self.note_open(Cursor::at(start), || Cause::Unfinished);
            None
        })
    }

    /// Whether rescanning has cost as much as the input is long, so that only [`DeadEnds`] can
    /// keep it linear.
    #[inline]
    pub(super) fn is_wasteful(&self) -> bool {
        self.wasted > self.input.len()
    }

    #[inline]
    pub(super) fn mode(&self, stack: ModeStack) -> u16 {
        self.memory.as_ref().map_or(MAIN_MODE, |memory| memory.modes.top(stack))
    }

    pub(crate) fn is_in_main_mode(&self, cursor: Cursor) -> bool {
        self.mode(cursor.modes) == MAIN_MODE
    }

    /// Pushes or pops as a token of this kind does.
    pub(crate) fn switch_mode(&mut self, cursor: &mut Cursor, kind: u16) {
        if kind < self.lexicon.invalid()
            && let effect @ (Effect::Push(_) | Effect::Pop) = self.lexicon.effect(kind)
        {
            self.apply(effect, Piece { kind, start: 0, end: 0, problem: None }, &mut cursor.modes);
        }
    }

    pub(super) fn dead_ends(&mut self) -> &mut DeadEnds {
        &mut self.memory().dead_ends
    }

    pub(super) fn memory(&mut self) -> &mut Memory {
        self.memory.get_or_insert_default()
    }

    #[inline(always)]
    fn longest_match(&mut self, cursor: Cursor) -> Walk {
        let (lexicon, input) = (self.lexicon, self.input);
        let start = lexicon.start(self.mode(cursor.modes), cursor.position);
        let walk = if self.is_wasteful() {
            let walk_to = |limit: usize, walk| lexicon.walk(input.slice(0..limit), walk);
            self.dead_ends().walk(lexicon, input, start, 0, &walk_to)
        } else {
            let walk = lexicon.walk(input, start);
            if walk.at - start.at > MIN_BLOCK {
                self.count_waste(start.at, walk);
            }
            walk
        };
        if walk.at == input.len() {
            self.note_walk_to_end(cursor, walk, None);
        }
        walk
    }

    /// Generated code has read this many bytes, and found no token.
    pub(crate) fn count_wasted(&mut self, bytes: usize) {
        if bytes > MIN_BLOCK {
            self.wasted += bytes;
        }
    }

    pub(super) fn count_waste(&mut self, start: usize, walk: Walk) {
        let (token, beyond) = (walk.accepted_end - start, walk.at - walk.accepted_end);
        if beyond > MIN_BLOCK {
            self.wasted += beyond;
        }
        if token > LONG_TOKEN {
            self.wasted += token / LONG_PASSES;
        }
    }

    fn no_match(&mut self, start: usize, walk: Walk) -> Piece {
        if walk.at == start {
            return self.nothing_at(start);
        }
        let kind = self.lexicon.token(walk.state);
        self.unfinished(kind, start..walk.at, self.lexicon.is_in_body(&walk))
    }

    /// The end of input, or a character that starts no token.
    pub(super) fn nothing_at(&self, start: usize) -> Piece {
        if start == self.input.len() {
            Piece { kind: END_OF_INPUT, start, end: start, problem: None }
        } else {
            self.invalid(start, self.input.ceil(start + 1), Problem::Unknown)
        }
    }

    #[cold]
    pub(super) fn unfinished(&mut self, kind: u16, at: Range<usize>, is_in_body: bool) -> Piece {
        let problem = if self.closing_quote(at.start, at.end).is_some() {
            Problem::Malformed(kind)
        } else if is_in_body {
            Problem::Unclosed(kind)
        } else {
            Problem::Unfinished(kind)
        };
        self.invalid(at.start, at.end, problem)
    }

    pub(crate) fn invalid(&self, start: usize, end: usize, problem: Problem) -> Piece {
        Piece { kind: self.lexicon.invalid(), start, end, problem: Some(problem) }
    }
}
