//! The tables that the engine follows, as `ll1_grammar::tables` lays them out.

use crate::error::vocabulary::Vocabulary;
use crate::scan::Lexicon;

/// An instruction is a word with its opcode in the low byte and an operand above it, and then the
/// words listed here. A *row* is a word whose operand is a length, the lowest kind that it covers,
/// the target for other kinds, the target that recovery forces, and a target for each kind.
pub(super) mod op {
    /// Operand: the kind to take.
    pub const TOKEN: u8 = 1;
    /// Operand: the callee's label bit or 0. Then the function, and the floor for its operators.
    pub const CALL: u8 = 2;
    pub const RETURN: u8 = 3;
    /// Then the target.
    pub const JUMP: u8 = 4;
    /// A row for the next token.
    pub const DECIDE: u8 = 5;
    /// A row for the token after the one that led here. Then the bytes to cut that one to or 0,
    /// and a count of the branches that are still possible, with their targets.
    pub const PEEK: u8 = 6;
    /// Operand: a bar or 0. Then the operator's power, and where to go if it cannot be taken.
    pub const GUARD: u8 = 7;
    /// Operand: the condition's site. Then a row, with [`super::FAIL`] where it is not tried.
    pub const WHEN: u8 = 8;
    /// Operand: the bar to set until the next token is taken.
    pub const BAR: u8 = 9;
    // These only tell the listener. The operand is an alternative, a slot or a branch's index.
    pub const BEGIN: u8 = 10;
    pub const FINISH: u8 = 11;
    pub const GATHER: u8 = 12;
    pub const HOLD: u8 = 13;
    pub const HOLD_LAST: u8 = 14;
    pub const RELEASE: u8 = 15;
    pub const BRANCH: u8 = 16;
    pub const ENTER: u8 = 17;
    pub const LEAVE: u8 = 18;
    pub const ACCEPT: u8 = 19;
    /// Operand: the first site of the conditions of the next choice. Then how many it has.
    pub const CONDITIONS: u8 = 20;
    /// An action that can change what some condition reads.
    pub const EFFECT: u8 = 21;
}

/// The address of an instruction that fails.
pub(super) const FAIL: usize = 0;
/// The address that an entry point returns to.
pub(super) const EXIT: u32 = 2;

/// A section of a table.
#[derive(Clone, Copy)]
pub(crate) struct Numbers(&'static [[u8; 4]]);

impl Numbers {
    /// Takes the next section off `table`.
    pub const fn section(table: &mut &'static [u8]) -> Numbers {
        let words = table.as_chunks::<4>().0;
        let count = u32::from_le_bytes(words[0]) as usize;
        *table = table.split_at(4 * (count + 1)).1;
        Numbers(words.split_at(1).1.split_at(count).0)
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

/// The most fleeting thing that a condition depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reads {
    Constants,
    /// Parameters that actions can change.
    State,
    Bindings,
    NextToken,
}

/// A grammar's parser, as data.
pub struct Program {
    pub(crate) vocabulary: &'static Vocabulary<'static>,
    /// `None` with `extern` tokens.
    pub(crate) lexicon: Option<&'static Lexicon<'static>>,
    /// By rule.
    pub(crate) node_names: &'static [&'static str],
    /// The most tokens that one decision sees.
    pub(crate) lookahead: usize,
    /// Whether the grammar has a `#[when]`.
    pub(crate) conditional: bool,
    pub(super) code: Numbers,
    /// By rule: the address of its function, or [`FAIL`].
    pub(super) entries: Numbers,
    /// By alternative.
    pub(crate) rules: Numbers,
    /// Sorted rows: a kind as scanned, one that it counts as, and the bytes to cut it to or 0.
    aliases: Numbers,
    /// Sorted rows: a kind that opens a stretch, and one that closes it.
    brackets: Numbers,
    /// Rows: a kind, a shape of bracket, how many of those it closes, and how many it opens.
    pub(crate) bracket_counts: Numbers,
    /// The kinds that match only one text, sorted.
    literals: Numbers,
    /// By site: the fields of a [`Condition`].
    conditions: Numbers,
}

impl Program {
    pub const fn new(
        mut table: &'static [u8],
        node_names: &'static [&'static str],
        vocabulary: &'static Vocabulary<'static>,
        lexicon: Option<&'static Lexicon<'static>>,
    ) -> Program {
        let header = Numbers::section(&mut table);
        Program {
            vocabulary,
            lexicon,
            node_names,
            lookahead: header.get(0),
            conditional: header.get(1) != 0,
            code: Numbers::section(&mut table),
            entries: Numbers::section(&mut table),
            rules: Numbers::section(&mut table),
            aliases: Numbers::section(&mut table),
            brackets: Numbers::section(&mut table),
            bracket_counts: Numbers::section(&mut table),
            literals: Numbers::section(&mut table),
            conditions: Numbers::section(&mut table),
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
        let reads = [Reads::Constants, Reads::State, Reads::Bindings, Reads::NextToken][reads];
        Condition { branch, alternative, reads }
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
        let column = usize::from(kind).wrapping_sub(self.code.get(address + 1));
        self.code.get(if column < self.code.get(address) >> 8 {
            address + 4 + column
        } else {
            address + 2 + usize::from(kind == super::Token::FORCED)
        })
    }

    pub(super) fn after_row(&self, address: usize) -> usize {
        address + 4 + (self.code.get(address) >> 8)
    }
}
