//! The tokens of `indent` where more of the input may come.

use super::indent::{DEDENT, INDENT};
use super::{GuideTable, Scanned};
use crate::engine::InputToken;
use crate::scan::{Piece, Reader};
use ll1_format::END_OF_INPUT;

/// Says whether more input could change a token that the lines have made. It does not depend on all that
/// was read to find it: a newline stands however far the blanks after it go, and an indent or a dedent
/// whichever token begins its line.
pub(super) fn settle_layout(reader: &mut Reader<'_, '_>, scanned: &Scanned, is_newline: bool) {
    let (bytes, Piece { start, end, .. }) = (reader.input().as_bytes(), scanned.piece);
    if reader.holds_open() {
        let (outcomes, open_from) = (reader.outcomes(), reader.open_from().unwrap_or(start));
        let is_final = if is_newline {
            start < end
                && outcomes.kinds.is_empty()
                && bytes.get(open_from).is_some_and(u8::is_ascii_whitespace)
        } else {
            !outcomes.is_any
        };
        if is_final {
            reader.take_open();
        }
    }
    if is_newline && bytes[start..] == *b"\r" {
        reader.note_unfinished(scanned.before);
    }
}

impl GuideTable {
    /// Whether the lines allow a token of this kind in place of the `open` one. A line that has had a token
    /// ends with a newline before anything else, and every level ends before the input does.
    pub(crate) fn lets_come(&self, kind: u16, open: &InputToken) -> bool {
        let is_in_line = open.before.nesting.is_in_line();
        match self.newline.map(|newline| kind.wrapping_sub(newline)) {
            Some(_) if kind == END_OF_INPUT => open.kind == END_OF_INPUT,
            Some(0) => is_in_line,
            Some(INDENT | DEDENT) => !is_in_line,
            _ => true,
        }
    }
}
