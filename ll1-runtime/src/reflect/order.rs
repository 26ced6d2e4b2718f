//! Finds the *leftmost analysis* of a parse: its alternatives, each before those of its children.
//!
//! That is not always the order in which the engine comes to them. With
//! `sum ::= sum "+" term | term`, the engine parses the first `term` before it knows how many sums
//! enclose it. So the alternatives under each node are kept as a linked list, and such lists join
//! in constant time.

use crate::engine::Marker;
use alloc::vec::Vec;

/// Collects the alternatives of a parse in preorder.
#[derive(Default)]
pub(super) struct LeftmostOrder {
    /// An alternative, and the link after it.
    links: Vec<(usize, Option<usize>)>,
    siblings: Vec<List>,
    open: Vec<usize>,
    held: Vec<(usize, List)>,
}

/// The first link of a list and its last. A token has an empty list.
type List = Option<(usize, usize)>;

impl LeftmostOrder {
    pub fn token(&mut self) {
        self.siblings.push(None);
    }

    pub fn mark(&mut self, mark: Marker) {
        match mark {
            Marker::Begin { alt, .. } => {
                self.open.push(self.siblings.len());
                self.siblings.push(Some((self.links.len(), self.links.len())));
                self.links.push((alt, None));
            }
            Marker::Gather => self.open.push(self.siblings.len()),
            Marker::Finish(_) | Marker::Hold(_) => {
                let from = self.open.pop().expect("the plan closes only what it has opened");
                self.join(from);
            }
            Marker::Release(slot) => {
                let index = self.held.iter().rposition(|&(other, _)| other == slot);
                let (_, list) =
                    self.held.remove(index.expect("the plan releases only what it holds"));
                self.siblings.push(list);
            }
            _ => {}
        }
        if let Marker::Hold(slot) | Marker::HoldLast(slot) = mark {
            self.held.push((slot, self.siblings.pop().flatten()));
        }
    }

    fn join(&mut self, from: usize) {
        let joined = self.siblings.drain(from..).flatten().reduce(|(first, last), next| {
            self.links[last].1 = Some(next.0);
            (first, next.1)
        });
        self.siblings.push(joined);
    }

    /// After an error, alternatives whose parents were not yet chosen come last.
    pub fn into_alternatives(mut self) -> impl Iterator<Item = usize> {
        self.siblings.extend(self.held.iter().map(|&(_, list)| list));
        self.join(0);
        let first = self.siblings[0].map(|(first, _)| self.links[first]);
        core::iter::successors(first, move |&(_, next)| Some(self.links[next?])).map(|(alt, _)| alt)
    }
}
