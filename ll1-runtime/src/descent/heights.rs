//! Measures the height of a parse for `#[max_height]`, as the nodes of its tree would nest.
//!
//! `1+1+1` is parsed by a loop, so it nests no calls. Its value is still three nodes high, and
//! dropping it recurses that far. A node is as high as its highest child and one more; a token has
//! no height. Rewriting may put finished nodes aside for a later parent, as
//! [`crate::engine::Marker`] describes.

use super::stop::StopReason;
use super::{Parser, Stop};
use crate::error::build::Limit;
use alloc::vec::Vec;

#[derive(Default)]
pub struct Heights {
    /// The unfinished nodes and gathered stretches, outermost first.
    open: Vec<Open>,
    /// The slot and the height of each stretch that was put aside.
    held: Vec<(u32, u32)>,
    /// The height of what was finished last.
    last: u32,
}

#[derive(Clone, Copy, Default)]
struct Open {
    /// How many unfinished nodes there are up to here.
    depth: u32,
    highest_child: u32,
}

impl Heights {
    fn depth(&self) -> u32 {
        self.open.last().map_or(0, |open| open.depth)
    }

    fn add_child(&mut self, height: u32) {
        self.last = height;
        if let Some(parent) = self.open.last_mut() {
            parent.highest_child = parent.highest_child.max(height);
        }
    }

    fn close(&mut self) -> u32 {
        self.open.pop().expect("the plan closes only what it has opened").highest_child
    }

    pub fn token(&mut self) {
        self.last = 0;
    }

    pub fn gather(&mut self) {
        self.open.push(Open { depth: self.depth(), highest_child: 0 });
    }

    pub fn hold(&mut self, slot: u32) {
        let height = self.close();
        self.held.push((slot, height));
    }

    /// Puts the last height aside. That node also stays among the children of the open one, which
    /// does no harm, as the open one will hold its new parent.
    pub fn hold_last(&mut self, slot: u32) {
        self.held.push((slot, self.last));
    }

    /// An inner call has released its own stretches, so the last one in `slot` is this call's.
    pub fn release(&mut self, slot: u32) {
        let index = self.held.iter().rposition(|&(other, _)| other == slot);
        let (_, height) = self.held.remove(index.expect("the plan releases only what it holds"));
        self.add_child(height);
    }
}

/// The state of [`Heights`] where a `#[recover]` rule began.
#[derive(Clone, Copy, Default)]
pub struct Bookmark {
    open: usize,
    held: usize,
    parent: Option<Open>,
}

/// Lets a `#[recover]` rule forget the nodes that an error left unfinished. `()` measures nothing.
pub trait Rewind {
    fn bookmark(&self) -> Bookmark {
        Bookmark::default()
    }

    /// Goes back to `bookmark`, and counts the recovered value as one node.
    fn rewind(&mut self, _bookmark: Bookmark) {}
}

impl Rewind for () {}

impl Rewind for Heights {
    fn bookmark(&self) -> Bookmark {
        Bookmark { open: self.open.len(), held: self.held.len(), parent: self.open.last().copied() }
    }

    fn rewind(&mut self, bookmark: Bookmark) {
        self.open.truncate(bookmark.open.saturating_sub(1));
        if let Some(parent) = bookmark.parent {
            self.open.push(parent);
        }
        self.held.truncate(bookmark.held);
        self.add_child(1);
    }
}

impl<T, P, const MARKS: usize, A> Parser<T, P, MARKS, A, Heights> {
    /// Every open node will hold this one, so a chain that leans right is refused as it grows.
    pub fn begin_node(&mut self, max_height: u32) -> Result<(), Stop> {
        let depth = self.heights.depth() + 1;
        self.heights.open.push(Open { depth, highest_child: 0 });
        self.check_height(depth, max_height)
    }

    pub fn finish_node(&mut self, max_height: u32) -> Result<(), Stop> {
        let height = self.heights.close() + 1;
        self.heights.add_child(height);
        self.check_height(height, max_height)
    }

    fn check_height(&mut self, height: u32, max_height: u32) -> Result<(), Stop> {
        if height > max_height {
            return Err(self.stop(StopReason::TooDeep(Limit::Height(max_height))));
        }
        Ok(())
    }
}
