//! The tables that the engine follows, in the layout that `ll1-format` describes.

use crate::error::vocabulary::Vocabulary;
use crate::scan::Lexicon;
use ll1_format::{FAIL, Reads, parser};

/// The words of a row in the code, counted from its opcode. [`ll1_format::op`] describes them.
const LOWEST_KIND: usize = 1;
const DEFAULT_TARGET: usize = 2;
const FORCED_TARGET: usize = 3;
const TARGETS: usize = 4;

/// A section of a table.
#[derive(Clone, Copy)]
pub(crate) struct Section(&'static [[u8; 4]]);

impl Section {
    /// The section of `bytes` at this position.
    pub const fn section(bytes: &'static [u8], mut position: usize) -> Section {
        let mut words = bytes.as_chunks::<4>().0;
        loop {
            let count = u32::from_le_bytes(words[0]) as usize;
            let (section, rest) = words.split_at(1).1.split_at(count);
            if position == 0 {
                return Section(section);
            }
            (words, position) = (rest, position - 1);
        }
    }

    #[inline]
    pub const fn get(self, index: usize) -> usize {
        u32::from_le_bytes(self.0[index]) as usize
    }

    /// Reads the section as rows of `N` numbers.
    pub fn rows<const N: usize>(
        self,
    ) -> impl DoubleEndedIterator<Item = [usize; N]> + ExactSizeIterator + Clone {
        (0..self.0.len() / N).map(move |index| self.row(index))
    }

    #[inline]
    pub fn row<const N: usize>(self, index: usize) -> [usize; N] {
        core::array::from_fn(|column| self.get(index * N + column))
    }

    /// The rows that start with `key`, in a section that is sorted.
    pub fn rows_of<const N: usize>(self, key: usize) -> impl Iterator<Item = [usize; N]> {
        let rows = self.0.as_chunks::<N>().0;
        let first = rows.partition_point(|row| (u32::from_le_bytes(row[0]) as usize) < key);
        (first..rows.len()).map(move |index| self.row(index)).take_while(move |row| row[0] == key)
    }
}

/// A `#[when]` at one *site*. Rewriting may copy a condition to several.
#[derive(Clone, Copy)]
pub(crate) struct Condition {
    /// Its index among the branches of its choice.
    pub branch: usize,
    pub alternative: usize,
    pub reads: Reads,
}

/// A grammar's parser, as data.
pub struct ParseTable {
    pub(crate) vocabulary: &'static Vocabulary<'static>,
    /// `None` with `extern` tokens.
    pub(crate) lexicon: Option<&'static Lexicon<'static>>,
    /// By rule.
    pub(crate) node_names: &'static [&'static str],
    /// The most tokens that one decision sees.
    pub(crate) lookahead: usize,
    /// Whether the grammar has a `#[when]`.
    pub(crate) conditional: bool,
    /// The rest are the sections of [`parser`].
    pub(super) code: Section,
    pub(super) entries: Section,
    pub(crate) rules: Section,
    aliases: Section,
    brackets: Section,
    pub(crate) bracket_counts: Section,
    literals: Section,
    conditions: Section,
}

impl ParseTable {
    pub const fn new(
        bytes: &'static [u8],
        node_names: &'static [&'static str],
        vocabulary: &'static Vocabulary<'static>,
        lexicon: Option<&'static Lexicon<'static>>,
    ) -> ParseTable {
        ParseTable {
            vocabulary,
            lexicon,
            node_names,
            lookahead: Section::section(bytes, parser::LOOKAHEAD).get(0),
            conditional: !Section::section(bytes, parser::CONDITIONS).0.is_empty(),
            code: Section::section(bytes, parser::CODE),
            entries: Section::section(bytes, parser::ENTRIES),
            rules: Section::section(bytes, parser::RULES),
            aliases: Section::section(bytes, parser::ALIASES),
            brackets: Section::section(bytes, parser::BRACKET_PAIRS),
            bracket_counts: Section::section(bytes, parser::BRACKET_COUNTS),
            literals: Section::section(bytes, parser::LITERALS),
            conditions: Section::section(bytes, parser::CONDITIONS),
        }
    }

    /// How many kinds of token there are. It is also the kind of text that is no token.
    pub(crate) fn kinds(&self) -> u16 {
        self.vocabulary.names.len() as u16
    }

    /// Whether the engine can parse text from `rule` without the user's code.
    pub(crate) fn stands_alone(&self, rule: usize) -> bool {
        self.lexicon.is_some() && !self.conditional && self.entries.get(rule) != FAIL
    }

    pub(crate) fn condition(&self, site: usize) -> Condition {
        let [branch, alternative, reads] = self.conditions.row(site);
        Condition { branch, alternative, reads: Reads::ALL[reads] }
    }

    /// If a token scanned as `kind` counts as `wanted`: the bytes to cut it to, or 0.
    pub(super) fn alias(&self, kind: u16, wanted: u16) -> Option<usize> {
        let mut aliases = self.aliases.rows_of(kind.into());
        aliases.find(|&[_, other, _]| other == wanted.into()).map(|[.., cut]| cut)
    }

    /// Whether `closer` ends a stretch that `opener` begins.
    pub(crate) fn pairs(&self, opener: u16, closer: u16) -> bool {
        self.brackets.rows_of(opener.into()).any(|[_, other]| other == closer.into())
    }

    pub(crate) fn is_opener(&self, kind: u16) -> bool {
        self.brackets.rows_of::<2>(kind.into()).next().is_some()
    }

    pub(crate) fn is_closer(&self, kind: u16) -> bool {
        self.brackets.rows().any(|[_, closer]| closer == kind.into())
    }

    pub(crate) fn is_literal(&self, kind: u16) -> bool {
        self.literals.rows_of::<1>(kind.into()).next().is_some()
    }

    /// The target for `kind` in the row at `address`.
    #[inline]
    pub(super) fn target(&self, address: usize, kind: u16) -> usize {
        let column = usize::from(kind).wrapping_sub(self.code.get(address + LOWEST_KIND));
        self.code.get(if column < self.code.get(address) >> 8 {
            address + TARGETS + column
        } else if kind == super::InputToken::FORCED {
            address + FORCED_TARGET
        } else {
            address + DEFAULT_TARGET
        })
    }

    pub(super) fn after_row(&self, address: usize) -> usize {
        address + TARGETS + (self.code.get(address) >> 8)
    }
}
