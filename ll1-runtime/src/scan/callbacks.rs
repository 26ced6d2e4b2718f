//! The author's functions that say how far a token goes, as for a nested comment.

use crate::text::Text;

/// Given the text that a token's pattern matched and the rest of the input, says how many more
/// bytes belong to the token. `None` refuses it, and a length past the end says that it is incomplete.
pub type Callback<S = str> = fn(&S, &S) -> Option<usize>;

/// A grammar's callbacks, in order of kind.
#[derive(Clone, Copy, Debug)]
pub enum Callbacks<'a> {
    Utf8(&'a [Callback<str>]),
    Bytes(&'a [Callback<[u8]>]),
}

impl Callbacks<'_> {
    /// For tables that are loaded without the author's Rust.
    pub const NONE: Callbacks<'static> = Callbacks::Utf8(&[]);

    /// What the callback at `index` says of the match `start..end`. A missing one adds nothing.
    pub(super) fn call(
        self,
        index: usize,
        input: Text<'_>,
        start: usize,
        end: usize,
    ) -> Option<usize> {
        match (self, input) {
            (Callbacks::Utf8(all), Text::Utf8(text)) if index < all.len() => {
                all[index](&text[start..end], &text[end..])
            }
            (Callbacks::Bytes(all), Text::Bytes(bytes)) if index < all.len() => {
                all[index](&bytes[start..end], &bytes[end..])
            }
            _ => Some(0),
        }
    }
}
