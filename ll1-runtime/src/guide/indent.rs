//! The tokens that `indent` makes of lines.
//!
//! For `if a:⏎  b⏎c` they are `if a : NEWLINE INDENT b NEWLINE DEDENT c NEWLINE`.
//! A newline's text is the line break, and an indent's the margin.
//! A dedent is empty and stands just after its newline, so that a block's span ends with its last line.

use super::margins::{
    Margin, break_length, ends_in_margin, line_breaks, margin_around, margin_from,
};
use super::nesting::{Nesting, Open};
use super::open_lines::settle_layout;
use super::{Guide, Scanned};
use crate::engine::Gap;
use crate::scan::{Cursor, Piece, Problem, Reader};
use ll1_format::END_OF_INPUT;

/// The other kinds, counted from that of the newline.
pub(super) const INDENT: u16 = 1;
pub(super) const DEDENT: u16 = 2;
const BLANK: u16 = 3;

/// How a line's margin stands to the open levels.
struct Closing {
    /// The levels that it continues.
    rest: Nesting,
    /// The dedents that close the others.
    dedents: usize,
    /// Whether it is longer than the margin of the innermost level that it continues.
    is_deeper: bool,
    /// Whether it is so although it closes a level.
    is_wrong: bool,
}

impl Guide {
    pub(super) fn scan_lines(&mut self, reader: &mut Reader<'_, '_>, from: Cursor) -> Scanned {
        let newline = self.table.newline.expect("the grammar has `indent`");
        let scanned = if from.nesting.is_in_line() {
            self.scan_in_line(reader, from, newline)
        } else if let Some((Open::Dedents(count), below)) = self.nestings.top(from.nesting) {
            let nesting = self.nestings.push(below, Open::Dedents(count - 1));
            made(newline + DEDENT, from, (from.position, from.position), nesting)
        } else {
            self.scan_from_line_start(reader, from, newline)
        };
        if (newline..=newline + DEDENT).contains(&scanned.piece.kind) {
            settle_layout(reader, &scanned, scanned.piece.kind == newline);
        }
        let mut scanned = self.fit(reader, scanned);
        self.count_brackets(&mut scanned.after, scanned.piece.kind);
        scanned
    }

    fn scan_in_line(
        &mut self,
        reader: &mut Reader<'_, '_>,
        mut cursor: Cursor,
        newline: u16,
    ) -> Scanned {
        let (bytes, mut gap) = (reader.input().as_bytes(), Gap::Nothing);
        let mut is_in_margin = false;
        let in_brackets = matches!(self.nestings.top(cursor.nesting), Some((Open::Bracket, _)));
        loop {
            let (before, start, is_spaced) = (cursor, cursor.position, gap != Gap::Nothing);
            let (possible, may_skip) = (self.set(is_spaced), self.may_skip());
            let can_end = !in_brackets && !cursor.is_in_pushed_mode();
            let takes_break = can_end || (may_skip && reader.is_in_main_mode(cursor));
            let is_blank = bytes.get(start).is_some_and(u8::is_ascii_whitespace);
            let piece = if takes_break && break_length(bytes, start) > 0 {
                let regular = reader.regular_piece(&mut cursor, possible, may_skip);
                regular.unwrap_or_else(|| blank(bytes, &mut cursor, newline))
            } else if is_blank && is_in_margin {
                // A skip of the grammar has taken the line break, and left the margin or some of it.
                blank(bytes, &mut cursor, newline)
            } else {
                reader.piece_among(&mut cursor, possible, may_skip)
            };
            let is_skip = reader.lexicon().is_skip(piece.kind);
            let line_break = match piece.kind {
                END_OF_INPUT if can_end => Some((start, start)),
                _ if can_end && is_skip => line_breaks(bytes, piece).next(),
                _ => None,
            };
            if let Some(at) = line_break {
                let gap = if at.0 > start { gap.and(piece.kind) } else { gap };
                let made = made(newline, before, at, before.nesting.at_line_start());
                return Scanned { gap, is_spaced: gap != Gap::Nothing, ..made };
            }
            if !is_skip {
                return Scanned { piece, gap, is_spaced, before, after: cursor };
            }
            is_in_margin = takes_break && !can_end && ends_in_margin(bytes, piece);
            gap = gap.and(piece.kind);
        }
    }

    fn scan_from_line_start(
        &mut self,
        reader: &mut Reader<'_, '_>,
        from: Cursor,
        newline: u16,
    ) -> Scanned {
        let bytes = reader.input().as_bytes();
        // Only recovery starts inside a line, where it is too late to make a token of the margin.
        let mut is_fresh = reader.is_at_line_start(from.position);
        let mut margin = margin_around(reader, from.position);
        let (mut cursor, mut gap) = (from, Gap::Nothing);
        let (before, piece) = loop {
            let before = cursor;
            let is_in_margin = margin.is_some_and(|(_, end)| cursor.position < end);
            let piece = if is_in_margin || break_length(bytes, cursor.position) > 0 {
                reader.skip(&mut cursor).unwrap_or_else(|| blank(bytes, &mut cursor, newline))
            } else {
                reader.piece_among(&mut cursor, self.set(false), true)
            };
            if !reader.lexicon().is_skip(piece.kind) {
                break (before, piece);
            }
            gap = gap.and(piece.kind);
            if let Some((_, line)) = line_breaks(bytes, piece).last() {
                (margin, is_fresh) = (Some(margin_from(bytes, line)), true);
            }
        };
        if piece.kind == END_OF_INPUT {
            margin = Some((piece.start, piece.start));
        }
        let mut nesting = from.nesting;
        if let Some(margin) = margin {
            let Closing { rest, dedents, is_deeper, is_wrong } = self.close(bytes, nesting, margin);
            let is_silent = is_wrong || (is_deeper && !is_fresh && dedents == 0);
            nesting = if is_silent { self.nestings.push(rest, Open::Silent(margin)) } else { rest };
            let gap = if margin.0 > from.position { Gap::More } else { Gap::Nothing };
            if is_wrong && is_fresh {
                let piece = reader.invalid(margin.0, margin.1, Problem::Margin);
                return Scanned { piece, gap, ..made(piece.kind, from, margin, nesting.in_line()) };
            }
            if dedents > 0 {
                let nesting = self.nestings.push(nesting, Open::Dedents(dedents - 1));
                return made(newline + DEDENT, from, (from.position, from.position), nesting);
            }
            if is_deeper && is_fresh {
                let nesting = self.nestings.push(rest, Open::Level(margin)).in_line();
                return Scanned { gap, ..made(newline + INDENT, from, margin, nesting) };
            }
        }
        cursor.nesting = if piece.kind == END_OF_INPUT { nesting } else { nesting.in_line() };
        Scanned { piece, gap, is_spaced: false, before, after: cursor }
    }

    fn close(&self, bytes: &[u8], mut rest: Nesting, (start, end): Margin) -> Closing {
        let (mut dedents, mut closes_level) = (0, false);
        let continued = loop {
            match self.nestings.top(rest) {
                None => break 0,
                Some((Open::Level((from, to)) | Open::Silent((from, to)), _))
                    if bytes[start..end].starts_with(&bytes[from..to]) =>
                {
                    break to - from;
                }
                Some((open, below)) => {
                    crate::work::add(1);
                    closes_level |= matches!(open, Open::Level(_));
                    dedents += self.nestings.depth(rest) - self.nestings.depth(below);
                    rest = below;
                }
            }
        };
        let is_deeper = end - start > continued;
        Closing { rest, dedents, is_deeper, is_wrong: is_deeper && closes_level }
    }

    fn count_brackets(&mut self, cursor: &mut Cursor, kind: u16) {
        let [closed, opened] = self.table.brackets(kind);
        for _ in 0..closed {
            if let Some((Open::Bracket, below)) = self.nestings.top(cursor.nesting) {
                cursor.nesting = below.in_line();
            }
        }
        for _ in 0..opened {
            cursor.nesting = self.nestings.push(cursor.nesting, Open::Bracket).in_line();
        }
    }

    /// Changes `cursor` as a token of this kind would have, which recovery has made up.
    pub fn supply(&mut self, reader: &mut Reader<'_, '_>, cursor: &mut Cursor, kind: u16) {
        reader.switch_mode(cursor, kind);
        let Some(newline) = self.table.newline else { return };
        let mut nesting = cursor.nesting;
        if (newline..=newline + DEDENT).contains(&kind) {
            while let Some((Open::Bracket, below)) = self.nestings.top(nesting) {
                nesting = below;
            }
        }
        cursor.nesting = if kind == newline {
            nesting.at_line_start()
        } else if kind == newline + INDENT {
            let bytes = reader.input().as_bytes();
            let margin = margin_around(reader, cursor.position).filter(|&margin| {
                let closing = self.close(bytes, nesting, margin);
                closing.is_deeper && closing.dedents == 0
            });
            self.nestings.push(nesting, margin.map_or(Open::Supplied, Open::Level)).in_line()
        } else if kind == newline + DEDENT {
            match self.nestings.top(nesting) {
                Some((Open::Dedents(count), below)) => {
                    self.nestings.push(below, Open::Dedents(count - 1))
                }
                // The lines that go on at this level are then no new block.
                Some((Open::Level(margin), below)) => {
                    self.nestings.push(below, Open::Silent(margin))
                }
                Some((_, below)) => below,
                None => nesting.at_line_start(),
            }
        } else {
            nesting.in_line()
        };
        self.count_brackets(cursor, kind);
    }

    /// A number that grows with each token. An offset will not do, since some tokens are empty. So
    /// each offset has two numbers, and each open level takes one off, which its dedent gives back.
    pub fn position(&self, reader: &Reader<'_, '_>, before: Cursor) -> usize {
        if self.table.newline.is_none() {
            return before.position;
        }
        let has_ended = before.position == reader.input().len() && !before.nesting.is_in_line();
        (2 * before.position + usize::from(has_ended))
            .saturating_sub(self.nestings.depth(before.nesting))
    }

    /// How many levels are open.
    pub fn depth(&self, nesting: Nesting) -> usize {
        self.nestings.depth(nesting)
    }

    /// What stands at `cursor` between two tokens that a parser has taken. Moves `cursor` past it.
    pub fn filler(&self, reader: &mut Reader<'_, '_>, cursor: &mut Cursor) -> Piece {
        let bytes = reader.input().as_bytes();
        match self.table.newline {
            Some(newline) if bytes[cursor.position].is_ascii_whitespace() => {
                reader.skip(cursor).unwrap_or_else(|| blank(bytes, cursor, newline))
            }
            _ => reader.piece_among(cursor, &[0], true),
        }
    }
}

/// A token that no pattern has matched. `from` has the state before it.
fn made(kind: u16, from: Cursor, (start, end): (usize, usize), nesting: Nesting) -> Scanned {
    let (mut before, mut after) = (from, from);
    (before.position, after.position, after.nesting) = (start, end, nesting);
    let piece = Piece { kind, start, end, problem: None };
    Scanned { piece, gap: Gap::Nothing, is_spaced: false, before, after }
}

/// Skips any one line break and the blanks after it, where no `skip` of the grammar does.
fn blank(bytes: &[u8], cursor: &mut Cursor, newline: u16) -> Piece {
    let start = cursor.position;
    (_, cursor.position) = margin_from(bytes, start + break_length(bytes, start));
    Piece { kind: newline + BLANK, start, end: cursor.position, problem: None }
}
