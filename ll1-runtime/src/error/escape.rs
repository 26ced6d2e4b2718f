//! Keeps text from the input from acting on a terminal.

use alloc::string::String;
use core::fmt;

/// How many characters of the input a message quotes.
const QUOTED_CHARS: usize = 24;

/// Controls, and the invisible characters that break or reorder a line.
pub(crate) fn needs_escape(c: char) -> bool {
    matches!(c,
        '\0'..='\x1f' | '\x7f'..='\u{9f}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}'
        | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

pub(crate) fn push_char(out: &mut String, c: char) {
    if needs_escape(c) {
        c.escape_default().for_each(|part| out.push(part));
    } else {
        out.push(c);
    }
}

pub(crate) fn push_escaped(out: &mut String, text: &str) {
    text.chars().for_each(|c| push_char(out, c));
}

/// The start of `text`, as a string literal.
pub(crate) fn push_quoted(out: &mut String, text: &str) {
    let mut chars = text.chars();
    push_literal(out, chars.by_ref().take(QUOTED_CHARS));
    if chars.next().is_some() {
        out.push_str("...");
    }
}

pub(crate) fn push_literal(out: &mut String, chars: impl Iterator<Item = char>) {
    out.push('"');
    for c in chars {
        if matches!(c, '"' | '\\') {
            out.push('\\');
        }
        push_char(out, c);
    }
    out.push('"');
}

/// Escapes all that is written to it.
pub(crate) struct Escaping<'a>(pub &'a mut String);

impl fmt::Write for Escaping<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        push_escaped(self.0, text);
        Ok(())
    }
}
