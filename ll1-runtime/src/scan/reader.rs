//! The scanner that follows tables.
//!
//! It cuts any text into *pieces*. A piece is a token, skipped text, or a stretch that is neither,
//! so the pieces of `a ?` might be a name, a blank and one invalid character. Scanning never fails,
//! and never has to stop at an error.
//!
//! The reader keeps no position of its own. Lookahead and recovery read from many places, and each
//! holds a [`Cursor`].

use super::dead_ends::{DeadEnds, MIN_BLOCK};
use super::lexicon::{Effect, Lexicon, Walk};
use super::modes::{MAIN_MODE, ModeStack, ModeStacks};
use super::piece::{Cursor, Piece, Problem};
use super::quotes::Quotes;
use crate::text::Text;
use alloc::boxed::Box;
use core::ops::Range;
use ll1_format::END_OF_INPUT;
use ll1_format::scanner::DEAD;

/// A callback that fails may have read all the rest of the input, and many such failures would take
/// quadratic time. Once they may have read this much, and [`CALLBACK_PASSES`] times the input, the
/// next failure covers the rest of the input.
const CALLBACK_BYTES: usize = 1 << 24;
const CALLBACK_PASSES: usize = 8;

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
    memory: Option<Box<Memory>>,
    /// How many bytes were read far beyond the tokens that they gave, and a share of long tokens.
    wasted: usize,
}

#[derive(Clone, Debug, Default)]
struct Memory {
    modes: ModeStacks,
    dead_ends: DeadEnds,
    quotes: Quotes,
    wasted_by_callbacks: usize,
}

impl<'a, 'input> Reader<'a, 'input> {
    /// A grammar with `#[bytes]` reads a `str` as its bytes. Any other must be given a `str`.
    #[inline]
    pub fn new(input: impl Into<Text<'input>>, lexicon: &'a Lexicon<'a>) -> Self {
        let input = input.into().as_read_by(lexicon);
        Reader { lexicon, input, memory: None, wasted: 0 }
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
        Cursor::first(self.input, self.lexicon)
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
        let bytes = self.input.as_bytes();
        self.memory().quotes.closing(bytes, start, end)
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

    fn memory(&mut self) -> &mut Memory {
        self.memory.get_or_insert_default()
    }

    #[inline(always)]
    fn longest_match(&mut self, cursor: Cursor) -> Walk {
        let (lexicon, input) = (self.lexicon, self.input);
        let start = lexicon.start(self.mode(cursor.modes), cursor.position);
        if self.is_wasteful() {
            let walk_to = |limit: usize, walk| lexicon.walk(input.slice(0..limit), walk);
            return self.dead_ends().walk(lexicon, input, start, 0, &walk_to);
        }
        let walk = lexicon.walk(input, start);
        if walk.at - start.at > MIN_BLOCK {
            self.count_waste(start.at, walk);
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

    #[inline(never)]
    fn apply(&mut self, effect: Effect, mut found: Piece, modes: &mut ModeStack) -> Piece {
        let Piece { kind, start, end, .. } = found;
        match effect {
            Effect::None => {}
            Effect::Push(mode) => *modes = self.memory().modes.push(*modes, mode),
            Effect::Pop => match self.memory().modes.pop(*modes) {
                Some(below) => *modes = below,
                None => return self.invalid(start, end, Problem::NothingToPop(kind)),
            },
            Effect::Callback(index) => {
                match self.lexicon.callbacks.call(index, self.input, start, end) {
                    Some(more) if more > self.input.len() - end => {
                        return self.refused(found, Problem::Unclosed(kind));
                    }
                    Some(more) if self.input.floor(end + more) == end + more => found.end += more,
                    Some(_) => return self.refused(found, Problem::BadLength(kind)),
                    None if self.closing_quote(start, end).is_some() => {
                        return self.refused(found, Problem::Malformed(kind));
                    }
                    None => return self.refused(found, Problem::Unclosed(kind)),
                }
            }
        }
        found
    }

    /// The piece for a token whose callback refused it. See [`CALLBACK_BYTES`] for where it ends.
    #[cold]
    fn refused(&mut self, opener: Piece, problem: Problem) -> Piece {
        let length = self.input.len();
        let wasted = &mut self.memory().wasted_by_callbacks;
        let spent = *wasted > length.saturating_mul(CALLBACK_PASSES).max(CALLBACK_BYTES);
        *wasted = wasted.saturating_add(length - opener.end);
        self.invalid(opener.start, if spent { length } else { opener.end }, problem)
    }

    pub(crate) fn invalid(&self, start: usize, end: usize, problem: Problem) -> Piece {
        Piece { kind: self.lexicon.invalid(), start, end, problem: Some(problem) }
    }
}
