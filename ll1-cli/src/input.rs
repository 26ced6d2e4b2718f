//! What a grammar is given to parse: text, or raw bytes if it has `#[bytes]`.
//!
//! Answers show a byte beyond ASCII as `\xe9`, as the runtime's errors do.

use ll1_model::{Grammar, bytes};
use ll1_runtime::__private::Text;
use ll1_runtime::{Error, Lines};
use std::borrow::Cow;
use std::ops::Range;

pub enum Input {
    Text(String),
    Bytes(Vec<u8>),
}

impl Input {
    /// The input that is spelled by literals and samples of `grammar`.
    pub fn spelled(grammar: &Grammar, text: String) -> Input {
        if grammar.header.bytes { Input::Bytes(bytes::raw(&text)) } else { Input::Text(text) }
    }

    /// As the runtime takes it.
    pub fn source(&self) -> Text<'_> {
        match self {
            Input::Text(text) => Text::Utf8(text),
            Input::Bytes(bytes) => Text::Bytes(bytes),
        }
    }

    pub fn as_bytes(&self) -> &[u8] {
        self.source().as_bytes()
    }

    pub fn lines(&self) -> Lines<'_> {
        match self {
            Input::Text(text) => Lines::new(text),
            Input::Bytes(bytes) => Lines::of_bytes(bytes),
        }
    }

    /// Where it ends, but for blanks.
    pub fn trimmed_end(&self) -> usize {
        match self {
            Input::Text(text) => text.trim_end().len(),
            Input::Bytes(bytes) => bytes.trim_ascii_end().len(),
        }
    }

    /// A part in the form that the scanner's automaton reads at compile time.
    pub fn held(&self, part: Range<usize>) -> Cow<'_, str> {
        match self {
            Input::Text(text) => text[part].into(),
            Input::Bytes(all) => bytes::held(&all[part]).into(),
        }
    }

    /// A part as an answer gives it.
    pub fn part(&self, part: Range<usize>) -> Cow<'_, str> {
        match self {
            Input::Text(text) => text[part].into(),
            Input::Bytes(bytes) => Text::Bytes(&bytes[part]).readable(),
        }
    }

    pub fn whole(&self) -> Cow<'_, str> {
        self.part(0..self.as_bytes().len())
    }

    /// An error in it, above the line that it is in.
    pub fn render(&self, error: &Error) -> String {
        match self {
            Input::Text(text) => error.render(text).to_string(),
            Input::Bytes(bytes) => error.render_bytes(bytes).to_string(),
        }
    }
}
