//! How an interpreter tells others what it parses.
//!
//! The interpreter builds nothing itself. For `pair ::= "(" item ")"`, a listener hears that the node
//! of the alternative begins, then a token, a call, all that `item` does, a return, another token,
//! and that the node ends. A listener that builds a tree needs other parts of this than one that
//! draws a stack.

use super::{Input, InputToken};
use core::ops::Range;

/// Hears what an interpreter does, in the order of the input.
pub(crate) trait Listener {
    /// `token` was taken as a `kind`, and `next` follows.
    fn token(&mut self, input: &mut Input<'_>, token: &InputToken, kind: u16, next: &InputToken);

    /// The interpreter is about to take a token, decide or call, at `address`.
    fn arrive(&mut self, _address: usize) {}

    /// A function is called. `label` is the bit that stands for its `#[label]` in a set of expected
    /// tokens, or [`ll1_format::NO_LABEL`].
    fn call(&mut self, _label: usize) {}

    fn returned(&mut self) {}

    fn mark(&mut self, _mark: Marker) {}

    /// The interpreter has come to a choice with conditions at these sites, before the token `next`.
    fn conditions(&mut self, _sites: Range<usize>, _next: &InputToken, _depth: usize) {}

    /// A typed parser runs an action here that can change what some condition reads.
    fn effect(&mut self, _address: usize) {}
}

/// An instruction that does not affect parsing, and that the interpreter only passes to its listener.
///
/// Rewriting can make a child finish before its parent is known: in `s ::= a "x" | a "y"`, the `a`
/// is parsed before the choice. Such nodes are put aside in a numbered *slot* and released later.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marker {
    /// The node of this alternative begins.
    Begin { alt: usize, address: usize },
    /// The node of this alternative ends.
    Finish(usize),
    /// A stretch of siblings begins, which a `Hold` ends.
    Gather,
    /// The gathered stretch is put aside in this slot.
    Hold(usize),
    /// The last token or node is put aside in this slot.
    HoldLast(usize),
    /// What was put aside in this slot belongs here.
    Release(usize),
    /// A choice took the branch with this index.
    Branch(usize),
    /// A `#[recover]` rule begins.
    Enter,
    /// A `#[recover]` rule ends.
    Leave,
}
