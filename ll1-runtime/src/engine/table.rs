//! Reads a parser's table, whose layout [`ll1_format::parser`] describes.
//!
//! The table is one byte string in the generated code. [`ParseTable::new`] cuts it into sections at
//! compile time, so a parse starts without any set-up. Its methods answer questions such as "where
//! does this decision go on a `+`?" and "does `)` close `(`?".

use super::far::FarTable;
use super::steering::{self, Steering};
use crate::error::vocabulary::Vocabulary;
use crate::guide::GuideTable;
use crate::scan::Lexicon;
use crate::text::Text;
use alloc::boxed::Box;
use ll1_format::{FAIL, Reads, parser};

/// The words of a row in the code, counted from its opcode. [`ll1_format::op`] describes them.
const LOWEST_KIND: usize = 1;
const DEFAULT_TARGET: usize = 2;
const FORCED_TARGET: usize = 3;
const TARGETS: usize = 4;

pub(crate) type Section = crate::section::Section<'static>;

/// A `#[when]` at one *site*, which is one place in the code. Rewriting may copy a condition to
/// several sites.
#[derive(Clone, Copy)]
pub(crate) struct Condition {
    /// Its index among the branches of its choice.
    pub branch: usize,
    pub alternative: usize,
    pub reads: Reads,
}

type OpenSteering = fn(&'static ParseTable, &'static GuideTable) -> Box<dyn Steering>;

/// A grammar's parser, as data.
pub struct ParseTable {
    pub(crate) vocabulary: &'static Vocabulary<'static>,
    /// `None` with `extern` tokens.
    pub(crate) lexicon: Option<&'static Lexicon<'static>>,
    /// Only where the scanner is guided: its table, and the function that sets it to work.
    guide: Option<(&'static GuideTable, OpenSteering)>,
    /// Only where the parser looks any distance ahead.
    pub(super) far: Option<FarTable>,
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
            guide: None,
            far: None,
            node_names,
            lookahead: Section::of(bytes, parser::LOOKAHEAD).get(0),
            conditional: !Section::of(bytes, parser::CONDITIONS).is_empty(),
            code: Section::of(bytes, parser::CODE),
            entries: Section::of(bytes, parser::ENTRIES),
            rules: Section::of(bytes, parser::RULES),
            aliases: Section::of(bytes, parser::ALIASES),
            brackets: Section::of(bytes, parser::BRACKET_PAIRS),
            bracket_counts: Section::of(bytes, parser::BRACKET_COUNTS),
            literals: Section::of(bytes, parser::LITERALS),
            conditions: Section::of(bytes, parser::CONDITIONS),
        }
    }

    #[must_use]
    pub const fn guided_by(self, guide: &'static GuideTable) -> ParseTable {
        ParseTable { guide: Some((guide, steering::open)), ..self }
    }

    #[must_use]
    pub const fn looking_far(self, bytes: &'static [u8]) -> ParseTable {
        ParseTable { far: Some(FarTable::new(bytes)), ..self }
    }

    /// The address of the far state that a token of `kind` leads to at a far site.
    pub(crate) fn far_state(&self, site: usize, kind: u16) -> usize {
        self.target(self.far_site(site), kind)
    }

    /// The index of the branch at `address`, among those of a far site.
    pub(crate) fn branch_at(&self, site: usize, address: usize) -> usize {
        let mut branches = self.list(self.after_row(self.far_site(site)));
        branches.position(|branch| branch == address).expect("a far state leads to a branch")
    }

    fn far_site(&self, site: usize) -> usize {
        self.far.as_ref().expect("the grammar looks far").sites.get(site)
    }

    pub(super) fn steering(&'static self) -> Option<Box<dyn Steering>> {
        self.guide.map(|(guide, open)| open(self, guide))
    }

    /// How many kinds of token there are. It is also the kind of text that is no token.
    pub(crate) fn kinds(&self) -> u16 {
        self.vocabulary.names.len() as u16
    }

    /// Whether the engine can parse text from `rule` without the user's code.
    pub(crate) fn stands_alone(&self, rule: usize) -> bool {
        self.lexicon.is_some() && !self.conditional && self.entries.get(rule) != FAIL
    }

    /// Whether it has a scanner for such input. Only one with `#[bytes]` reads plain bytes.
    pub(crate) fn can_read(&self, input: Text<'_>) -> bool {
        self.lexicon.is_some_and(|it| it.reads_bytes() || matches!(input, Text::Utf8(_)))
    }

    pub(super) fn guide(&self) -> Option<&'static GuideTable> {
        self.guide.map(|(guide, _)| guide)
    }

    /// Whether the scanner's tokens depend on the skipped text before them, as with `indent`.
    pub(crate) fn reads_gaps(&self) -> bool {
        self.guide.is_some_and(|(guide, _)| guide.forbids_skips || guide.newline.is_some())
    }

    pub(crate) fn looks_far(&self) -> bool {
        self.far.is_some()
    }

    pub(crate) fn condition(&self, site: usize) -> Condition {
        let [branch, alternative, reads] = self.conditions.row(site);
        Condition { branch, alternative, reads: Reads::ALL[reads] }
    }

    /// `Some` if a token that was scanned as `kind` can be taken as `wanted`. It holds the length
    /// to cut the token to, or [`ll1_format::UNCUT`].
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

    /// The branches that are still possible at the lookahead at `address`.
    pub(super) fn candidates(&self, address: usize) -> impl Iterator<Item = usize> + use<> {
        self.list(self.after_row(address) + 1)
    }

    /// The words after the count at the address `list`.
    fn list(&self, list: usize) -> impl Iterator<Item = usize> + use<> {
        let code = self.code;
        (1..=code.get(list)).map(move |index| code.get(list + index))
    }

    /// The address of the first word after the row at `address`.
    pub(super) fn after_row(&self, address: usize) -> usize {
        address + TARGETS + (self.code.get(address) >> 8)
    }
}
