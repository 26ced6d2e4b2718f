//! The author's functions that say how far a token goes, as for a nested comment.

use crate::text::Text;
use alloc::string::String;

/// A token up to this length is tried with each of the first 256 characters after it, and a longer one with five.
const TRIED_WITH_ALL: usize = 1 << 14;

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

/// [`depends_on_more`] is called through a pointer, so that only a binary with the engine holds it.
pub(super) type Probe = fn(Callbacks<'_>, usize, Text<'_>, usize, usize) -> bool;

/// Whether the callback, whose token ends where `input` does, would say otherwise if more came. One for
/// the rest of a line would, and one for a counted string would not. It has no way to tell us, so it is
/// tried with one more character.
pub(super) fn depends_on_more(
    callbacks: Callbacks<'_>,
    index: usize,
    input: Text<'_>,
    start: usize,
    end: usize,
) -> bool {
    let (token, matched) = (input.slice(start..input.len()), end - start);
    let last = token.char_before(token.len()).map(|(last, _)| last);
    let others = ('\0'..='\u{ff}').filter(|_| token.len() <= TRIED_WITH_ALL);
    let mut nexts = last.into_iter().chain(['a', '0', ' ', '\n']).chain(others);
    let differs =
        |longer: Text<'_>| callbacks.call(index, longer, 0, matched) != Some(token.len() - matched);
    match token {
        Text::Utf8(text) => {
            let mut longer = String::from(text);
            nexts.any(|next| {
                longer.truncate(text.len());
                longer.push(next);
                differs(Text::Utf8(&longer))
            })
        }
        Text::Bytes(bytes) => {
            let mut longer = [bytes, &[0]].concat();
            nexts.any(|next| {
                longer[bytes.len()] = next as u8;
                differs(Text::Bytes(&longer))
            })
        }
    }
}
