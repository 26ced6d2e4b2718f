//! Moves about in a tree.
//!
//! Only branches are linked, as [`mod@super::build`] describes. The children of a branch are found by
//! merging its child branches with the leaves of its range that lie between them.

use super::build::{Branch, NONE};
use super::{RawTree, Tree};
use crate::{Slice, Span};
use core::hash::{Hash, Hasher};
use core::iter::successors;

/// A rule, a token, skipped text or an error in a [`Tree`]. Two are equal if they are the same node.
pub struct Node<'tree, Kind: 'static, Source: ?Sized = str> {
    pub(super) tree: &'tree Tree<Kind, Source>,
    pub(super) place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Branch(u32),
    /// A leaf keeps no links, so its place holds its parent and the next branch among its siblings.
    Leaf {
        index: u32,
        parent: u32,
        next_branch: u32,
    },
}

impl<'tree, Kind, Source: ?Sized> Node<'tree, Kind, Source> {
    pub(super) fn root(tree: &'tree Tree<Kind, Source>) -> Self {
        Node { tree, place: Place::Branch(tree.raw.branches.len() as u32 - 1) }
    }

    /// Its variant of the enum that `#[tree]` generates.
    pub fn kind(self) -> Kind
    where
        Kind: Copy,
    {
        self.tree.kinds[self.tree.raw.kind(self.place)]
    }

    /// The name of its rule or token as the grammar writes it, or `skip`, or `error`.
    pub fn name(self) -> &'static str {
        self.tree.raw.name(self.place)
    }

    /// Where it lies. Only the root has skipped text or errors at either end.
    pub fn span(self) -> Span {
        self.tree.raw.span(self.place)
    }

    /// The input that it covers.
    pub fn text(self) -> &'tree Source
    where
        Source: Slice,
    {
        Source::part(self.tree.raw.text.get(), self.span())
    }

    /// Whether it is a leaf with text: a token, skipped text or an error.
    pub fn is_token(self) -> bool {
        matches!(self.place, Place::Leaf { .. })
    }

    /// `None` for the root.
    pub fn parent(self) -> Option<Self> {
        Some(Node { place: self.tree.raw.parent(self.place)?, ..self })
    }

    /// The nodes directly below it, in the order of the input.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let raw = &self.tree.raw;
        let places = successors(raw.first_child(self.place), |&place| raw.next_sibling(place));
        places.map(move |place| Node { place, ..self })
    }

    /// This node and all below it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        self.tree.raw.preorder(self.place).map(move |(place, _)| Node { place, ..self })
    }
}

impl<Kind, Source: ?Sized> Copy for Node<'_, Kind, Source> {}

impl<Kind, Source: ?Sized> Clone for Node<'_, Kind, Source> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Kind, Source: ?Sized> Eq for Node<'_, Kind, Source> {}

impl<Kind, Source: ?Sized> PartialEq for Node<'_, Kind, Source> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.place == other.place
    }
}

impl<Kind, Source: ?Sized> Hash for Node<'_, Kind, Source> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.place.hash(state);
    }
}

impl RawTree {
    #[inline]
    fn branch(&self, index: u32) -> &Branch {
        &self.branches[index as usize]
    }

    /// An index into [`Tree::kinds`].
    #[inline]
    pub(super) fn kind(&self, place: Place) -> usize {
        match place {
            Place::Leaf { index, .. } => self.leaves[index as usize].kind.into(),
            Place::Branch(index) => {
                usize::from(self.table.kinds())
                    + 1
                    + self.table.rules.get(self.branch(index).alt as usize)
            }
        }
    }

    pub(super) fn name(&self, place: Place) -> &'static str {
        let names = self.table.vocabulary.names;
        match self.kind(place) {
            // A byte-order mark has the kind of the end of input, which is never a leaf.
            0 => "skip",
            kind if kind < names.len() => names[kind],
            kind if kind == names.len() => "error",
            kind => self.table.node_names[kind - names.len() - 1],
        }
    }

    #[inline]
    pub(super) fn span(&self, place: Place) -> Span {
        let (first, end) = match place {
            Place::Leaf { index, .. } => (index, index + 1),
            Place::Branch(index) => self.leaves_of(index),
        };
        let offset = |leaf: u32| {
            self.leaves.get(leaf as usize).map_or(self.text.get().len(), |leaf| leaf.start as usize)
        };
        Span { start: offset(first), end: offset(end) }
    }

    /// A node inside one that matched nothing stands where that one does.
    #[inline]
    fn leaves_of(&self, index: u32) -> (u32, u32) {
        let mut branch = self.branch(index);
        if branch.first != NONE {
            return (branch.first, branch.end);
        }
        while branch.first == NONE {
            branch = self.branch(branch.parent);
        }
        (branch.first, branch.first)
    }

    #[inline]
    fn parent(&self, place: Place) -> Option<Place> {
        let parent = match place {
            Place::Leaf { parent, .. } => parent,
            Place::Branch(index) => self.branch(index).parent,
        };
        (parent != NONE).then_some(Place::Branch(parent))
    }

    #[inline]
    fn first_child(&self, place: Place) -> Option<Place> {
        let Place::Branch(index) = place else { return None };
        self.child_at(index, self.leaves_of(index).0, self.branch(index).first_child)
    }

    #[inline]
    fn next_sibling(&self, place: Place) -> Option<Place> {
        match place {
            Place::Leaf { index, parent, next_branch } => {
                self.child_at(parent, index + 1, next_branch)
            }
            Place::Branch(index) => {
                let branch = self.branch(index);
                if branch.parent == NONE {
                    return None;
                }
                self.child_at(branch.parent, self.leaves_of(index).1, branch.next_sibling)
            }
        }
    }

    /// The child of `parent` that starts at leaf `index`, where `next_branch` has yet to come.
    #[inline]
    fn child_at(&self, parent: u32, index: u32, next_branch: u32) -> Option<Place> {
        if next_branch != NONE && self.leaves_of(next_branch).0 <= index {
            return Some(Place::Branch(next_branch));
        }
        (index < self.leaves_of(parent).1).then_some(Place::Leaf { index, parent, next_branch })
    }

    /// `top` and all below it, each with its depth.
    pub(super) fn preorder(&self, top: Place) -> impl Iterator<Item = (Place, usize)> + Clone {
        successors(Some((top, 0)), |&(place, depth)| self.next_in_preorder(place, depth))
    }

    /// Never leaves the node at depth 0.
    #[inline]
    pub(super) fn next_in_preorder(
        &self,
        mut place: Place,
        mut depth: usize,
    ) -> Option<(Place, usize)> {
        if let Some(child) = self.first_child(place) {
            return Some((child, depth + 1));
        }
        while depth > 0 {
            if let Some(sibling) = self.next_sibling(place) {
                return Some((sibling, depth));
            }
            (place, depth) = (self.parent(place)?, depth - 1);
        }
        None
    }
}
