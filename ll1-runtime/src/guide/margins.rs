//! Finds line breaks and margins in the text. A *margin* is the blanks and tabs that start a line.

use crate::scan::{Piece, Reader};

/// Where a margin stands in the input: its start and its end.
pub(super) type Margin = (usize, usize);

const FORM_FEED: u8 = 0x0C;

pub(super) fn break_length(bytes: &[u8], at: usize) -> usize {
    match bytes[at..] {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | FORM_FEED)
}

/// The margin of the line that starts at `line`. As in Python, it begins anew after a form feed.
pub(super) fn margin_from(bytes: &[u8], line: usize) -> Margin {
    let (mut start, mut end) = (line, line);
    while let Some(&byte) = bytes.get(end).filter(|&&byte| is_blank(byte)) {
        end += 1;
        if byte == FORM_FEED {
            start = end;
        }
    }
    crate::work::add(end - line);
    (start, end)
}

/// The margin that `position` lies in or just after, if it does.
pub(super) fn margin_around(reader: &Reader<'_, '_>, position: usize) -> Option<Margin> {
    let bytes = reader.input().as_bytes();
    let line =
        position - bytes[..position].iter().rev().take_while(|&&byte| is_blank(byte)).count();
    reader.is_at_line_start(line).then(|| margin_from(bytes, line))
}

/// Whether skipped text ends with a line break and any blanks.
pub(super) fn ends_in_margin(bytes: &[u8], skip: Piece) -> bool {
    let last = bytes[skip.start..skip.end].iter().rfind(|&&byte| !is_blank(byte));
    matches!(last, Some(b'\n' | b'\r'))
}

/// The line breaks in skipped text that count, each as its start and its end. One after a backslash
/// joins its lines, and so does one inside a comment that closes on a later line.
pub(super) fn line_breaks(bytes: &[u8], skip: Piece) -> impl Iterator<Item = (usize, usize)> {
    let is_block = [skip.start, skip.end - 1].iter().all(|&at| !bytes[at].is_ascii_whitespace());
    let searched = if is_block { 0..0 } else { skip.start..skip.end };
    searched.filter(|&at| matches!(bytes[at], b'\n' | b'\r')).filter_map(move |at| {
        let previous = bytes[skip.start..at].last();
        let counts = previous != Some(&b'\\') && (previous, bytes[at]) != (Some(&b'\r'), b'\n');
        counts.then_some((at, at + break_length(bytes, at)))
    })
}
