//! Reads a guided scanner's table, whose layout [`ll1_format::guide`] describes.

use super::{Guide, Scanned};
use crate::scan::{Cursor, Reader};
use crate::section::Section;
use ll1_format::guide::{self, header, prospect};
use ll1_format::{END_OF_INPUT, UNCUT};

/// What each take and call of a grammar lets come next.
pub struct GuideTable {
    /// How many words a set has.
    pub(crate) width: usize,
    pub(crate) foresees: bool,
    pub(crate) forbids_skips: bool,
    /// Whether the grammar has a `split` token.
    pub(crate) cuts: bool,
    /// The first of the kinds that `indent` declares.
    pub(crate) newline: Option<u16>,
    /// Only a grammar with `indent` names this function, so no other links it.
    pub(super) scan_lines: Option<fn(&mut Guide, &mut Reader<'_, '_>, Cursor) -> Scanned>,
    pub(crate) sets: Section<'static>,
    prospects: Section<'static>,
    entries: Section<'static>,
    aliases: Section<'static>,
    brackets: Section<'static>,
}

impl GuideTable {
    pub const fn new(bytes: &'static [u8]) -> GuideTable {
        let (numbers, aliases) =
            (Section::of(bytes, guide::HEADER), Section::of(bytes, guide::ALIASES));
        let newline = numbers.get(header::NEWLINE) as u16;
        let (mut cuts, mut row) = (false, 0);
        while row < aliases.len() {
            cuts |= aliases.get(row + 2) != UNCUT;
            row += 3;
        }
        GuideTable {
            width: numbers.get(header::WIDTH),
            foresees: numbers.get(header::FORESEES) == 1,
            forbids_skips: numbers.get(header::FORBIDS_SKIPS) == 1,
            cuts,
            newline: if newline == END_OF_INPUT { None } else { Some(newline) },
            scan_lines: if newline == END_OF_INPUT { None } else { Some(Guide::scan_lines) },
            sets: Section::of(bytes, guide::SETS),
            prospects: Section::of(bytes, guide::PROSPECTS),
            entries: Section::of(bytes, guide::ENTRIES),
            aliases,
            brackets: Section::of(bytes, guide::BRACKETS),
        }
    }

    /// The number at `column` of a prospect's row.
    #[inline]
    pub(crate) fn prospect(&self, number: u32, column: usize) -> usize {
        self.prospects.get(number as usize * prospect::LENGTH + column)
    }

    pub(super) fn entry(&self, rule: usize) -> [u32; 2] {
        self.entries.row(rule).map(|number| number as u32)
    }

    /// The other kinds that `kind` can be taken as, each with the length to cut it to.
    pub(super) fn aliases(&self, kind: u16) -> impl Iterator<Item = (u16, usize)> + Clone {
        self.aliases.rows_of(kind.into()).map(|[_, other, cut]| (other as u16, cut))
    }

    /// How many brackets a token closes, and how many it then opens.
    #[inline]
    pub(super) fn brackets(&self, kind: u16) -> [usize; 2] {
        let kind = usize::from(kind);
        if 2 * kind < self.brackets.len() { self.brackets.row(kind) } else { [0, 0] }
    }
}
