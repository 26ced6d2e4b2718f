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
use crate::{Error, ErrorKind, Span};
use alloc::string::String;
use alloc::vec::Vec;
use build::{Branch, LIMIT, Leaf, TreeBuilder};

/// What a `_tree` entry point gives: a tree for any input, and the errors in it.
#[derive(Debug)]
#[cfg_attr(target_has_atomic = "ptr", derive(Clone))]
#[must_use]
pub struct Parse<Kind: 'static> {
    /// Its leaves spell the input byte for byte.
    pub tree: Tree<Kind>,
    /// In the order of the input. Empty exactly if the input is a sentence of the grammar.
    pub errors: Vec<Error>,
}

/// A syntax tree in the shape of the grammar as written. It owns a copy of its text.
///
/// `Display` draws it, a node to a line.
#[derive(Clone)]
pub struct Tree<Kind: 'static> {
    raw: RawTree,
    /// For each token, then for errors, then for each rule.
    kinds: &'static [Kind],
}

impl<Kind> Tree<Kind> {
    /// The node of the rule that was parsed. It covers the whole input.
    pub fn root(&self) -> Node<'_, Kind> {
        Node::root(self)
    }
}

/// A tree without its type of kind, so that each grammar compiles little of it.
#[derive(Clone)]
struct RawTree {
    table: &'static ParseTable,
    text: String,
    leaves: Vec<Leaf>,
    /// The root is last.
    branches: Vec<Branch>,
}

/// Parses `text` from a rule that stands alone: with a scanner, and with no `#[when]`.
pub fn parse_tree<Kind>(
    table: &'static ParseTable,
    kinds: &'static [Kind],
    rule: usize,
    text: &str,
) -> Parse<Kind> {
    Parse::new(table, kinds, rule, text, RecoveryMode::Repair)
}

impl<Kind> Parse<Kind> {
    pub(crate) fn new(
        table: &'static ParseTable,
        kinds: &'static [Kind],
        rule: usize,
        text: &str,
        mode: RecoveryMode,
    ) -> Parse<Kind> {
        let (raw, errors) = RawTree::parse(table, rule, text, mode);
        Parse { tree: Tree { raw, kinds }, errors }
    }
}

impl RawTree {
    fn parse(
        table: &'static ParseTable,
        rule: usize,
        text: &str,
        mode: RecoveryMode,
    ) -> (RawTree, Vec<Error>) {
        let built = if text.len() <= LIMIT { build(table, rule, text, mode) } else { None };
        let (leaves, branches, reports) = built.unwrap_or_else(|| too_large(table, rule));
        (RawTree { table, text: text.into(), leaves, branches }, locate_all(reports, Some(text)))
    }
}

type Built = (Vec<Leaf>, Vec<Branch>, Vec<Report>);

fn build(table: &'static ParseTable, rule: usize, text: &str, mode: RecoveryMode) -> Option<Built> {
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
