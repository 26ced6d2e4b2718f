//! Draws a stretch of a pattern with carets under it.
//!
//! A macro cannot point inside a string literal, so the message itself shows where the fault is:
//!
//! ```text
//! [a-z]+(\d
//!       ^
//! ```

use ll1_model::visible;
use regex_syntax::hir::{Class, HirKind};
use std::ops::Range;

/// How many characters of a pattern are shown on each side of a fault.
const CONTEXT: usize = 40;

/// Combining marks and format characters, which take no room.
const NO_COLUMN: &str = r"[\p{Mn}\p{Me}\p{Cf}]";
/// Emoji, and the main blocks that are East Asian Wide or Fullwidth.
const TWO_COLUMNS: &str = concat!(
    r"[\p{Emoji_Presentation}\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF",
    r"\uFE30-\uFE6F\uFF01-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}]",
);

/// The line of `pattern` in which `at` starts, and the line to put under it.
pub(crate) fn draw(pattern: &str, at: Range<usize>) -> (String, String) {
    let (before, after) = pattern.split_at(at.start);
    let before = before.rsplit_once('\n').map_or(before, |(_, last_line)| last_line);
    let after = after.split_once('\n').map_or(after, |(first_line, _)| first_line);
    let hidden = before.chars().count().saturating_sub(CONTEXT);
    let mut line = String::from(if hidden > 0 { "…" } else { "" });
    line += &shown(before, hidden);
    let indent = " ".repeat(columns(&line));
    line += &shown(after, 0);
    if after.chars().count() > CONTEXT {
        line.push('…');
    }
    let marked = shown(&after[..at.len().min(after.len())], 0);
    (line, indent + &"^".repeat(columns(&marked).max(1)))
}

/// [`CONTEXT`] characters after the first `hidden`, with blanks for control characters and
/// escapes for others that would not show.
fn shown(text: &str, hidden: usize) -> String {
    let mut shown = String::new();
    for (index, character) in text.chars().enumerate() {
        if index >= hidden && index < hidden + CONTEXT {
            shown.push(if character.is_control() { ' ' } else { character });
        }
    }
    visible::line(&shown)
}

/// How wide a terminal shows `text`.
fn columns(text: &str) -> usize {
    if text.is_ascii() {
        return text.len();
    }
    let parse = |class| regex_syntax::parse(class).expect("a valid class");
    let (none, two) = (parse(NO_COLUMN), parse(TWO_COLUMNS));
    let mut columns = 0;
    for character in text.chars() {
        if !holds(none.kind(), character) {
            columns += if holds(two.kind(), character) { 2 } else { 1 };
        }
    }
    columns
}

fn holds(class: &HirKind, character: char) -> bool {
    let HirKind::Class(Class::Unicode(class)) = class else {
        unreachable!("a class of Unicode characters")
    };
    class.ranges().iter().any(|range| range.start() <= character && character <= range.end())
}

#[cfg(test)]
mod tests {
    /// The widths are those of Unicode Standard Annex 11, with none for a combining mark.
    #[test]
    fn carets_line_up_after_wide_and_combining_characters() {
        let carets = |before: &str, fault: &str| {
            super::draw(&format!("{before}{fault}+"), before.len()..before.len() + fault.len()).1
        };
        assert_eq!(carets("éλ", "("), "  ^");
        assert_eq!(carets("漢かな한", "("), "        ^");
        assert_eq!(carets("a🦀Ａ", "("), "     ^");
        assert_eq!(carets("e\u{301}", "("), " ^");
        assert_eq!(carets("[", "字-一"), " ^^^^^");
    }
}
