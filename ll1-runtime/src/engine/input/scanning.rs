//! The engine's tokens where the scanner needs no guide.

use crate::engine::{Gap, InputToken};
use crate::scan::{Cursor, Reader};
use alloc::collections::BTreeMap;

#[inline(always)]
pub(super) fn scan(reader: &mut Reader<'_, '_>, mut cursor: Cursor) -> InputToken {
    let mut gap = Gap::Nothing;
    loop {
        let found = reader.piece(&mut cursor);
        if !reader.lexicon().is_skip(found.kind) {
            let (problem, empty) = (found.problem, InputToken::empty(found.kind, found.start));
            return InputToken { gap, problem, after: cursor, ..empty };
        }
        gap = gap.and(found.kind);
    }
}

/// Like [`scan`], but it remembers costly tokens.
#[inline(never)]
pub(super) fn scan_once(
    reader: &mut Reader<'_, '_>,
    from: Cursor,
    costly: &mut BTreeMap<usize, (Cursor, InputToken)>,
) -> InputToken {
    if let Some(&(_, token)) = costly.get(&from.position).filter(|(cursor, _)| *cursor == from) {
        return token;
    }
    let token = scan(reader, from);
    if token.was_costly(from) && !reader.holds_open() {
        costly.insert(from.position, (from, token));
    }
    token
}
