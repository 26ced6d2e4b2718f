//! Draws a tree as text, a node to a line.
//!
//! ```text
//! pair 0..3
//!   "(" 0..1
//!   NUM 1..2 "7"
//!   ")" 2..3
//! ```

use super::node::Place;
use super::{Node, RawTree, Tree};
use crate::error::escape::push_literal;
use crate::text::Text;
use alloc::string::String;
use core::fmt;

/// Below this depth a line gives its depth as a number, so that the drawing grows linearly.
const MOST_INDENTS: usize = 64;

impl RawTree {
    fn draw(&self, f: &mut fmt::Formatter<'_>, top: Place) -> fmt::Result {
        for (place, depth) in self.preorder(top) {
            if depth > 0 {
                write!(f, "\n{:1$}", "", 2 * depth.min(MOST_INDENTS))?;
            }
            if depth > MOST_INDENTS {
                write!(f, "[{depth}] ")?;
            }
            self.describe(f, place)?;
        }
        Ok(())
    }

    fn as_read(&self) -> Text<'_> {
        self.text.get().as_read_by(self.table.lexicon.expect("a tree has text"))
    }

    fn describe(&self, f: &mut fmt::Formatter<'_>, place: Place) -> fmt::Result {
        let (name, span) = (self.name(place), self.span(place));
        write!(f, "{name} {span}")?;
        if matches!(place, Place::Leaf { .. }) {
            let mut text = String::new();
            push_literal(&mut text, self.as_read().slice(span));
            if text != name {
                write!(f, " {text}")?;
            }
        }
        Ok(())
    }
}

/// Draws the node and all below it, a node to a line.
impl<Kind, Source: ?Sized> fmt::Display for Node<'_, Kind, Source> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tree.raw.draw(f, self.place)
    }
}

/// The node alone.
impl<Kind, Source: ?Sized> fmt::Debug for Node<'_, Kind, Source> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tree.raw.describe(f, self.place)
    }
}

impl<Kind, Source: ?Sized> fmt::Display for Tree<Kind, Source> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl<Kind, Source: ?Sized> fmt::Debug for Tree<Kind, Source> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
