//! Lossless syntax trees.
//!
//! The leaves of a tree spell the input byte for byte, with its blanks, comments and errors. The
//! engine parses, with recovery if it must, and a listener builds the tree, so none of the user's
//! actions run. Nothing here recurses, and a tree may be of any depth.

mod build;
mod draw;
mod node;
#[cfg(feature = "rowan")]
mod rowan;

pub use node::Node;

use crate::engine::{Halt, Input, Interpreter, ParseTable, TO_THE_END};
use crate::error::Report;
use crate::recover::{Recovery, RecoveryMode, locate_all};
use crate::text::{OwnedText, Slice, Text};
use crate::{Error, ErrorKind, Span};
use alloc::vec::Vec;
use build::{Branch, LIMIT, Leaf, TreeBuilder};
use core::fmt;
use core::marker::PhantomData;

/// What a `_tree` entry point gives: a tree for any input, and the errors in it.
///
/// For a grammar with `#[bytes]`, `Source` is `[u8]`.
#[must_use]
pub struct Parse<Kind: 'static, Source: ?Sized = str> {
    /// Its leaves spell the input byte for byte.
    pub tree: Tree<Kind, Source>,
    /// In the order of the input. Empty exactly if the input is a sentence of the grammar.
    pub errors: Vec<Error>,
}

/// A syntax tree in the shape of the grammar as written. It owns a copy of its text.
///
/// `Display` draws it, a node to a line.
pub struct Tree<Kind: 'static, Source: ?Sized = str> {
    raw: RawTree,
    /// For each token, then for errors, then for each rule.
    kinds: &'static [Kind],
    source: PhantomData<fn(&Source)>,
}

impl<Kind, Source: ?Sized> Tree<Kind, Source> {
    /// The node of the rule that was parsed. It covers the whole input.
    pub fn root(&self) -> Node<'_, Kind, Source> {
        Node::root(self)
    }
}

impl<Kind, Source: ?Sized> Clone for Tree<Kind, Source> {
    fn clone(&self) -> Self {
        Tree { raw: self.raw.clone(), ..*self }
    }
}

#[cfg(target_has_atomic = "ptr")]
impl<Kind, Source: ?Sized> Clone for Parse<Kind, Source> {
    fn clone(&self) -> Self {
        Parse { tree: self.tree.clone(), errors: self.errors.clone() }
    }
}

impl<Kind, Source: ?Sized> fmt::Debug for Parse<Kind, Source> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parse").field("tree", &self.tree).field("errors", &self.errors).finish()
    }
}

/// A tree without its type of kind, so that each grammar compiles little of it.
#[derive(Clone)]
struct RawTree {
    table: &'static ParseTable,
    text: OwnedText,
    leaves: Vec<Leaf>,
    /// The root is last.
    branches: Vec<Branch>,
}

/// Parses `text` from a rule that stands alone: with a scanner, and with no `#[when]`.
pub fn parse_tree<Kind, Source: Slice + ?Sized>(
    table: &'static ParseTable,
    kinds: &'static [Kind],
    rule: usize,
    text: &Source,
) -> Parse<Kind, Source> {
    Parse::new(table, kinds, rule, text, RecoveryMode::Repair)
}

impl<Kind, Source: Slice + ?Sized> Parse<Kind, Source> {
    pub(crate) fn new(
        table: &'static ParseTable,
        kinds: &'static [Kind],
        rule: usize,
        text: &Source,
        mode: RecoveryMode,
    ) -> Parse<Kind, Source> {
        let (raw, errors) = RawTree::parse(table, rule, text.erase(), mode);
        Parse { tree: Tree { raw, kinds, source: PhantomData }, errors }
    }
}

impl RawTree {
    fn parse(
        table: &'static ParseTable,
        rule: usize,
        text: Text<'_>,
        mode: RecoveryMode,
    ) -> (RawTree, Vec<Error>) {
        let built = if text.len() <= LIMIT { build(table, rule, text, mode) } else { None };
        let (leaves, branches, reports) = built.unwrap_or_else(|| too_large(table, rule));
        let errors = locate_all(reports, table.lexicon.map(|lexicon| text.as_read_by(lexicon)));
        (RawTree { table, text: OwnedText::new(text), leaves, branches }, errors)
    }
}

type Built = (Vec<Leaf>, Vec<Branch>, Vec<Report>);

fn build(
    table: &'static ParseTable,
    rule: usize,
    text: Text<'_>,
    mode: RecoveryMode,
) -> Option<Built> {
    // Most inputs are valid, and need no scout.
    let mut input = Input::text(table, text);
    let mut builder = TreeBuilder::new(&mut input);
    let mut reports = Vec::new();
    if Interpreter::start(&mut input, rule).run(&mut input, &mut builder, TO_THE_END)
        != Halt::Accepted
    {
        let mut recovery = Recovery::new(Input::text(table, text), rule);
        recovery.mode = mode;
        builder = TreeBuilder::new(&mut recovery.input);
        recovery.run(&mut builder, &mut |_| None);
        (reports, input) = (recovery.take_reports(), recovery.input);
    }
    builder.finish(&mut input).then_some((builder.leaves, builder.branches, reports))
}

/// A root with the whole input as one error.
fn too_large(table: &ParseTable, rule: usize) -> Built {
    let alt = table.rules.rows().position(|[of]| of == rule).expect("a rule has an alternative");
    let root = Branch { first: 0, end: 1, ..Branch::childless(alt as u32) };
    let message = "the input is too large for a tree, which holds under 2 GiB and 2^31 nodes";
    let report = Report::new(ErrorKind::TooLarge, Span::default(), message.into());
    (alloc::vec![Leaf { kind: table.kinds(), start: 0 }], alloc::vec![root], alloc::vec![report])
}

/// Makes a generated `Kind` its own `rowan::Language`, given all of its variants in order.
#[cfg(feature = "rowan")]
#[doc(hidden)]
#[macro_export]
macro_rules! rowan_language {
    ($kind:ident, $variants:expr) => {
        impl $crate::__private::rowan::Language for $kind {
            type Kind = Self;

            fn kind_from_raw(__raw: $crate::__private::rowan::SyntaxKind) -> Self {
                $variants[::core::primitive::usize::from(__raw.0)]
            }

            fn kind_to_raw(__kind: Self) -> $crate::__private::rowan::SyntaxKind {
                $crate::__private::rowan::SyntaxKind(__kind as ::core::primitive::u16)
            }
        }
    };
}

/// Does nothing without the `rowan` feature, which generated code cannot test for.
#[cfg(not(feature = "rowan"))]
#[doc(hidden)]
#[macro_export]
macro_rules! rowan_language {
    ($kind:ident, $variants:expr) => {};
}
