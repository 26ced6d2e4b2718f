//! Where the places of a grammar lie in the source of the macro's call.

use crate::Place;
use proc_macro2::Span;

/// The span of each number that a [`Place`] can hold.
#[derive(Clone, Debug, Default)]
pub struct Spans(pub Vec<Span>);

impl Spans {
    /// The first and the last span of a place.
    pub fn get(&self, place: Place) -> (Span, Span) {
        let span = |at: u32| self.0.get(at as usize).copied().unwrap_or_else(Span::call_site);
        (span(place.first), span(place.last))
    }
}
