//! Keeps a grammar's text from hiding in a message, or acting on the terminal that shows it.
//!
//! For example, the character that turns text right to left is shown as `\u{202e}`.
//! Parsers' errors escape the same characters, with a table of their own because the runtime
//! depends on nothing here. A test holds the two together.

use regex_syntax::hir::{Class, ClassUnicode, HirKind};
use std::sync::LazyLock;

/// Controls and blanks but the space; what Unicode shows as nothing, which includes all that
/// changes direction; the blank Braille pattern; and the marks of annotations and layout.
const HIDDEN: &str = concat!(
    r"[\p{Cc}\p{White_Space}\p{Default_Ignorable_Code_Point}",
    r"\u2800\uFFF9-\uFFFC\u{13430}-\u{1343F}--\x20]",
);

static CLASS: LazyLock<ClassUnicode> =
    LazyLock::new(|| match regex_syntax::parse(HIDDEN).expect("a valid class").into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        _ => unreachable!("a class of Unicode characters"),
    });

pub fn needs_escape(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_control();
    }
    CLASS.ranges().iter().any(|range| range.start() <= c && c <= range.end())
}

/// `text` on one line, with Rust's escapes for what would not show.
pub fn line(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if needs_escape(c) {
            shown += &c.escape_default().to_string();
        } else {
            shown.push(c);
        }
    }
    shown
}

/// The same, but with its line ends.
pub fn lines(text: &str) -> String {
    let mut shown = Vec::new();
    for text in text.split('\n') {
        shown.push(line(text));
    }
    shown.join("\n")
}
