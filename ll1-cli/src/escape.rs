//! A grammar or an input can hold characters that do not show, or that act on a terminal.
//!
//! U+00A0 looks like a space, and U+202E draws the rest of its line backwards. This module calls
//! such characters hidden, and spells them as Rust does: `\u{a0}`. Every stream of text passes
//! through an [`EscapingWriter`], so that a command cannot forget. Text that is measured or put
//! into HTML goes through [`safe`] first.

use ll1_model::visible::{self, needs_escape};
use std::io::{self, Write};

/// `text` with an escape for each hidden character but the line end.
pub fn safe(text: &str) -> String {
    visible::lines(text)
}

/// The same for lines of a file, whose tabs are only layout.
pub fn safe_source(text: &str) -> String {
    text.split('\t').map(safe).collect::<Vec<_>>().join("\t")
}

/// Escapes the hidden characters in all that is written to it, except for tabs and line ends.
pub struct EscapingWriter<W> {
    out: W,
    has_colour: bool,
}

impl<W> EscapingWriter<W> {
    /// Lets through the escape character, with which the command's own colours begin. Text that
    /// could hold that character must be made [`safe`] by the caller.
    pub fn with_colour(out: W) -> Self {
        EscapingWriter { out, has_colour: true }
    }

    pub fn without_colour(out: W) -> Self {
        EscapingWriter { out, has_colour: false }
    }
}

impl<W: Write> Write for EscapingWriter<W> {
    /// Callers write whole strings, so no character is ever split between two calls.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let has_colour = self.has_colour;
        let is_hidden = |c| match c {
            '\t' | '\n' => false,
            '\u{1B}' => !has_colour,
            _ => needs_escape(c),
        };
        write_escaped(&mut self.out, &String::from_utf8_lossy(bytes), is_hidden, |out, c| {
            write!(out, "{}", c.escape_default())
        })?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Writes hidden characters with JSON's own escapes, so that the values stay the same.
pub struct EscapingJson;

impl serde_json::ser::Formatter for EscapingJson {
    fn write_string_fragment<W>(&mut self, out: &mut W, text: &str) -> io::Result<()>
    where
        W: ?Sized + Write,
    {
        write_escaped(out, text, needs_escape, |out, c| {
            c.encode_utf16(&mut [0; 2]).iter().try_for_each(|unit| write!(out, "\\u{unit:04x}"))
        })
    }
}

fn write_escaped<W: ?Sized + Write>(
    out: &mut W,
    text: &str,
    is_hidden: impl Fn(char) -> bool,
    write_escape: impl Fn(&mut W, char) -> io::Result<()>,
) -> io::Result<()> {
    let mut written = 0;
    for (at, c) in text.char_indices().filter(|&(_, c)| is_hidden(c)) {
        out.write_all(&text.as_bytes()[written..at])?;
        write_escape(out, c)?;
        written = at + c.len_utf8();
    }
    out.write_all(&text.as_bytes()[written..])
}
