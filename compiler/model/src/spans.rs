//! Maps the places of a grammar to the source of the macro's call.
//!
//! A [`Place`] is a pair of plain numbers, so that a grammar can also come from a file in another
//! notation. For a grammar that came from Rust tokens, number 3 stands for the span of the fourth.

use crate::Place;
use proc_macro2::Span;

/// The span of each number that a [`Place`] can hold.
#[derive(Clone, Debug, Default)]
pub struct Spans(pub Vec<Span>);

impl Spans {
    /// The first and the last span of a place. An empty grammar has no spans, so its faults are
    /// shown at the whole call.
    pub fn get(&self, place: Place) -> (Span, Span) {
        let span = |at: u32| self.0.get(at as usize).copied().unwrap_or_else(Span::call_site);
        (span(place.first), span(place.last))
    }
}
