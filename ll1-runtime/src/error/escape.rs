//! Keeps text from the input from hiding in a message, or acting on a terminal.

use crate::text::Text;
use alloc::string::String;
use core::fmt;
use ll1_format::needs_escape;

/// How many characters of the input a message quotes.
const QUOTED_CHARS: usize = 24;

/// `String::push_str`, compiled once and not at each use. Every binary with a parser holds the code
/// that writes messages, so that code is kept small.
#[inline(never)]
pub(crate) fn push_text(out: &mut String, text: &str) {
    out.push_str(text);
}

#[inline(never)]
fn push_plain(out: &mut String, c: char) {
    push_text(out, c.encode_utf8(&mut [0; 4]));
}

pub(crate) fn push_char(out: &mut String, c: char) {
    if needs_escape(c) {
        c.escape_default().for_each(|part| push_plain(out, part));
    } else {
        push_plain(out, c);
    }
}

#[inline(never)]
pub(crate) fn push_escaped(out: &mut String, text: &str) {
    text.chars().for_each(|c| push_char(out, c));
}

/// A character of `text`. Among plain bytes, one beyond ASCII is no letter, and is written as `\xe9`.
pub(crate) fn push_char_of(out: &mut String, text: Text<'_>, c: char) {
    match text {
        Text::Bytes(_) if !c.is_ascii() => push_byte(out, c as u8),
        _ => push_char(out, c),
    }
}

pub(crate) fn push_byte(out: &mut String, byte: u8) {
    byte.escape_ascii().for_each(|part| push_plain(out, part.into()));
}

/// The start of `text`, as a string literal.
pub(crate) fn push_quoted(out: &mut String, text: Text<'_>) {
    let cut = text.chars_from(0).nth(QUOTED_CHARS).map(|(at, _)| at);
    push_literal(out, text.slice(0..cut.unwrap_or(text.len())));
    if cut.is_some() {
        push_text(out, "...");
    }
}

pub(crate) fn push_literal(out: &mut String, text: Text<'_>) {
    push_plain(out, '"');
    for (_, c) in text.chars_from(0) {
        if matches!(c, '"' | '\\') {
            push_plain(out, '\\');
        }
        push_char_of(out, text, c);
    }
    push_plain(out, '"');
}

/// Escapes all that is written to it.
pub(crate) struct Escaping<'a>(pub &'a mut String);

impl fmt::Write for Escaping<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        push_escaped(self.0, text);
        Ok(())
    }
}
