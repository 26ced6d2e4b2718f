//! Builds a tree from what the engine does.
//!
//! A *leaf* is a token, skipped text or an error, and a *branch* is the node of a rule. Leaves are
//! kept in one list, in the order of the input. A branch holds a range of leaves, and links only
//! the branches below it. In `[1, 2]` the blank thus needs no link: it belongs to the lowest branch
//! whose range has it.

use crate::engine::{Gap, Input, InputToken, Listener, Marker};
use crate::scan::Cursor;
use alloc::vec::Vec;
use ll1_format::END_OF_INPUT;

/// The most bytes of input, and the most nodes of rules, in one tree.
pub(super) const LIMIT: usize = (1 << 31) - 1;

/// No node. An `Option` would nearly double the size of a [`Branch`], and a tree has millions.
pub(super) const NONE: u32 = u32::MAX;

/// A sibling is packed into one number: a leaf's index, a branch's index with this bit, or
/// [`SUPPLIED`].
const BRANCH: u32 = 1 << 31;
/// A sibling that recovery made up. It leaves no trace in the tree.
const SUPPLIED: u32 = u32::MAX;

/// The kind of a byte-order mark. The number is free, as no leaf is the end of input.
const BYTE_ORDER_MARK: u16 = END_OF_INPUT;

const READS_TEXT: &str = "only a grammar with a scanner has trees";

#[derive(Clone, Copy)]
pub(super) struct Leaf {
    pub kind: u16,
    /// It ends where the next leaf starts.
    pub start: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub alt: u32,
    /// A range of leaves. Inside a node that matched nothing, both are [`NONE`].
    pub first: u32,
    pub end: u32,
    /// These link branches only.
    pub parent: u32,
    pub first_child: u32,
    pub next_sibling: u32,
}

pub(super) struct TreeBuilder {
    pub leaves: Vec<Leaf>,
    pub branches: Vec<Branch>,
    /// The nodes that are finished, and wait for a parent.
    siblings: Vec<u32>,
    /// Where the siblings of each unfinished node or gathered stretch begin.
    open: Vec<usize>,
    /// The siblings that were put aside, one stretch after the other.
    held: Vec<u32>,
    /// The slot and the length of each stretch in `held`. A stretch may be empty.
    held_marks: Vec<(usize, usize)>,
    /// The end of the last leaf.
    covered: Cursor,
    /// The alternative that began last, for a root that matched nothing.
    last_alt: u32,
}

impl TreeBuilder {
    pub fn new(input: &mut Input<'_>) -> TreeBuilder {
        let covered = input.reader().expect(READS_TEXT).begin();
        let mut leaves = Vec::new();
        if covered.position > 0 {
            leaves.push(Leaf { kind: BYTE_ORDER_MARK, start: 0 });
        }
        TreeBuilder {
            leaves,
            branches: Vec::new(),
            siblings: Vec::new(),
            open: Vec::new(),
            held: Vec::new(),
            held_marks: Vec::new(),
            covered,
            last_alt: 0,
        }
    }

    /// Makes the last branch the root, which holds every leaf. `false` if there are too many.
    pub fn finish(&mut self, input: &mut Input<'_>) -> bool {
        self.cover(input, input.source().expect(READS_TEXT).len());
        if self.siblings == [SUPPLIED] {
            self.branches.push(Branch::childless(self.last_alt));
        }
        let end = self.leaves.len() as u32;
        let root = self.branches.last_mut().expect("the start rule has a node");
        (root.first, root.end) = (0, end);
        self.branches.len() < LIMIT
    }

    /// Adds leaves for what was skipped or dropped before `end`.
    #[inline(never)]
    fn cover(&mut self, input: &mut Input<'_>, end: usize) {
        let lexicon = input.table.lexicon.expect(READS_TEXT);
        while self.covered.position < end {
            let found = input.filler(&mut self.covered);
            let kind = if lexicon.is_skip(found.kind) { found.kind } else { lexicon.invalid() };
            self.leaves.push(Leaf { kind, start: found.start as u32 });
        }
    }

    /// Finishes the innermost open node, with the siblings since it began as its children.
    #[inline]
    fn wrap(&mut self, alt: usize) {
        let from = self.open.pop().expect("the plan closes only what it has opened");
        let index = self.branches.len() as u32;
        let mut branch = Branch::childless(alt as u32);
        let (mut previous, mut supplied) = (NONE, false);
        for &sibling in &self.siblings[from..] {
            let (first, end) = if sibling < BRANCH {
                (sibling, sibling + 1)
            } else if sibling == SUPPLIED {
                supplied = true;
                continue;
            } else {
                let child = sibling - BRANCH;
                match self.branches.get_mut(previous as usize) {
                    Some(previous) => previous.next_sibling = child,
                    None => branch.first_child = child,
                }
                previous = child;
                let child = &mut self.branches[child as usize];
                child.parent = index;
                if child.first == NONE {
                    (child.first, child.end) = (branch.end, branch.end);
                }
                (child.first, child.end)
            };
            if branch.first == NONE {
                branch.first = first;
            }
            branch.end = end;
        }
        self.siblings.truncate(from);
        if (supplied && branch.first == NONE) || index as usize == LIMIT {
            self.last_alt = branch.alt;
            self.siblings.push(SUPPLIED);
            return;
        }
        // Children that matched nothing before the first token stand at that token.
        let mut child = branch.first_child;
        while let Some(empty) =
            self.branches.get_mut(child as usize).filter(|child| child.first == NONE)
        {
            (empty.first, empty.end) = (branch.first, branch.first);
            child = empty.next_sibling;
        }
        self.branches.push(branch);
        self.siblings.push(BRANCH + index);
    }

    #[inline]
    fn hold(&mut self, slot: usize, from: usize) {
        self.held_marks.push((slot, self.siblings.len() - from));
        self.held.extend(self.siblings.drain(from..));
    }

    /// An inner call has released its own stretches, so the last one in `slot` is this call's.
    fn release(&mut self, slot: usize) {
        let mut end = self.held.len();
        for index in (0..self.held_marks.len()).rev() {
            let (other, length) = self.held_marks[index];
            if other == slot {
                self.held_marks.remove(index);
                self.siblings.extend(self.held.drain(end - length..end));
                return;
            }
            end -= length;
        }
        unreachable!("the plan releases only what it holds")
    }
}

impl Branch {
    pub fn childless(alt: u32) -> Branch {
        Branch { alt, first: NONE, end: NONE, parent: NONE, first_child: NONE, next_sibling: NONE }
    }
}

impl Listener for TreeBuilder {
    #[inline(always)]
    fn token(&mut self, input: &mut Input<'_>, token: &InputToken, kind: u16, _: &InputToken) {
        if token.supplied > 0 {
            self.siblings.push(SUPPLIED);
            return;
        }
        match token.gap {
            Gap::Nothing => {}
            Gap::Skip(kind) => self.leaves.push(Leaf { kind, start: self.covered.position as u32 }),
            Gap::More => self.cover(input, token.offset()),
        }
        self.siblings.push(self.leaves.len() as u32);
        self.leaves.push(Leaf { kind, start: token.offset() as u32 });
        self.covered = token.after;
    }

    #[inline(always)]
    fn mark(&mut self, mark: Marker) {
        match mark {
            Marker::Begin { .. } | Marker::Gather => self.open.push(self.siblings.len()),
            Marker::Finish(alt) => self.wrap(alt),
            Marker::Hold(slot) => {
                let from = self.open.pop().expect("the plan closes only what it has opened");
                self.hold(slot, from);
            }
            Marker::HoldLast(slot) => self.hold(slot, self.siblings.len() - 1),
            Marker::Release(slot) => self.release(slot),
            Marker::Branch(_) | Marker::Enter | Marker::Leave => {}
        }
    }
}
