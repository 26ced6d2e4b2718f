//! A diagnostic gives its place as two numbers, and the command must find that place in a file.
//!
//! The macro's reader numbers Rust tokens, and the readers of other notations number bytes.

use ll1_model::Place;
use ll1_model::Spans;
use std::ops::Range;

/// What the numbers of a [`Place`] count.
#[derive(Default)]
pub enum Places {
    #[default]
    Bytes,
    /// Rust tokens, in the block that lies at this range.
    Tokens(Spans, Range<usize>),
}

impl Places {
    /// Always inside `text`, and on the boundaries of its characters.
    pub fn range(&self, place: Place, text: &str) -> Range<usize> {
        let range = match self {
            Places::Bytes => place.first as usize..place.last as usize + 1,
            Places::Tokens(spans, block) => {
                let (first, last) = spans.get(place);
                match first.byte_range().start..last.byte_range().end {
                    range if range.end == 0 => block.start..block.start,
                    range => range,
                }
            }
        };
        let start = text.floor_char_boundary(range.start);
        start..text.ceil_char_boundary(range.end.min(text.len())).max(start)
    }
}
