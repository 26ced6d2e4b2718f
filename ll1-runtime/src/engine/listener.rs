//!

use super::{Input, InputToken};
use core::ops::Range;

/// Hears what the machine does. The plan's steps explain the terms.
pub(crate) trait Listener {
    /// `token` was taken as a `kind`, and `next` follows.
    fn token(&mut self, input: &mut Input<'_>, token: &InputToken, kind: u16, next: &InputToken);

    /// The machine is about to take a token, decide or call, at `address`.
    fn arrive(&mut self, _address: usize) {}

    /// `label` is the bit of the callee's label, or 0.
    fn call(&mut self, _label: usize) {}

    fn returned(&mut self) {}

    fn mark(&mut self, _mark: Marker) {}

    /// The machine has come to a choice with conditions at these sites, before the token `next`.
    fn conditions(&mut self, _sites: Range<usize>, _next: &InputToken, _depth: usize) {}

    /// A typed parser runs an action here that can change what some condition reads.
    fn effect(&mut self, _address: usize) {}
}

/// An instruction that only matters to listeners.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marker {
    Begin {
        alt: usize,
        address: usize,
    },
    Finish(usize),
    Gather,
    Hold(usize),
    HoldLast(usize),
    Release(usize),
    Branch(usize),
    /// A `#[recover]` rule begins or ends.
    Enter,
    Leave,
}
