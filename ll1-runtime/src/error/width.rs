//! How many columns of a terminal a character takes, so that a caret can stand under it.

use unicode_width::UnicodeWidthChar;

/// From 0 to 2. The crate gives no width for a control character, and 3 for one Khmer sign.
pub(crate) fn width(c: char) -> usize {
    c.width().map_or(1, |columns| columns.min(2))
}
