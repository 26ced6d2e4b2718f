//! Conversion to the trees of the `rowan` crate.

use super::Tree;
use alloc::vec::Vec;
use rowan::{GreenNode, GreenToken, Language, NodeOrToken, SyntaxKind, SyntaxNode};

type Child = NodeOrToken<GreenNode, GreenToken>;

impl<Kind: Language<Kind = Kind>> Tree<Kind> {
    /// The same tree as a `rowan::SyntaxNode`. The generated `Kind` is its own `rowan::Language`.
    ///
    /// `rowan` drops a tree by recursion, so one that is many thousands of levels deep can overflow
    /// the stack there.
    pub fn to_rowan(&self) -> SyntaxNode<Kind> {
        // Each unfinished node, with where its children begin.
        let mut open: Vec<(SyntaxKind, usize)> = Vec::new();
        let mut children: Vec<Child> = Vec::new();
        let mut next = Some((self.root().place, 0));
        while let Some((place, depth)) = next {
            let node = super::Node { tree: self, place };
            let kind = Kind::kind_to_raw(node.kind());
            if node.is_token() {
                children.push(GreenToken::new(kind, node.text()).into());
            } else {
                open.push((kind, children.len()));
            }
            next = self.raw.next_in_preorder(place, depth);
            let still_open = next.map_or(1, |(_, depth)| depth);
            for (kind, from) in open.drain(still_open..).rev() {
                let node = GreenNode::new(kind, children.drain(from..));
                children.push(node.into());
            }
        }
        SyntaxNode::new_root(GreenNode::new(Kind::kind_to_raw(self.root().kind()), children))
    }
}
