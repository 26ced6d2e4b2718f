//! The input of a scanner: UTF-8, or plain bytes for a grammar with `#[bytes]`.
//!
//! Both are read as *characters*. In plain bytes each byte is one, with its number as its code point, so
//! the same automaton and the same messages serve both.

use crate::Span;
use crate::scan::Lexicon;
use alloc::boxed::Box;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// What a grammar reads, with its type erased.
#[derive(Clone, Copy, Debug)]
pub enum Text<'a> {
    Utf8(&'a str),
    Bytes(&'a [u8]),
}

/// What a grammar reads: `str`, or `[u8]` with `#[bytes]`. No other type can implement it.
pub trait Slice: 'static {
    #[doc(hidden)]
    fn erase(&self) -> Text<'_>;

    /// The part of `text` at `span`. A `str` takes the whole of each character that the span cuts.
    #[doc(hidden)]
    fn part(text: Text<'_>, span: Span) -> &Self;
}

impl Slice for str {
    #[inline]
    fn erase(&self) -> Text<'_> {
        Text::Utf8(self)
    }

    #[inline]
    fn part(text: Text<'_>, span: Span) -> &str {
        let Text::Utf8(whole) = text else { unreachable!("a `str` is taken only from a `str`") };
        whole.get(span.start..span.end).unwrap_or_else(|| &whole[text.clamp(span)])
    }
}

impl Slice for [u8] {
    #[inline]
    fn erase(&self) -> Text<'_> {
        Text::Bytes(self)
    }

    #[inline]
    fn part(text: Text<'_>, span: Span) -> &[u8] {
        &text.as_bytes()[span]
    }
}

impl<'a, S: Slice + ?Sized> From<&'a S> for Text<'a> {
    #[inline]
    fn from(slice: &'a S) -> Text<'a> {
        slice.erase()
    }
}

impl<'a> Text<'a> {
    #[inline(always)]
    pub fn as_bytes(self) -> &'a [u8] {
        match self {
            Text::Utf8(text) => text.as_bytes(),
            Text::Bytes(bytes) => bytes,
        }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.as_bytes().len()
    }

    /// As the scanner of `lexicon` reads it: with `#[bytes]`, a `str` is only its bytes.
    #[inline]
    pub(crate) fn as_read_by(self, lexicon: &Lexicon<'_>) -> Text<'a> {
        if lexicon.reads_bytes() { Text::Bytes(self.as_bytes()) } else { self }
    }

    /// The length of the byte-order mark that it starts with, or 0. Plain bytes have none.
    #[inline]
    pub(crate) fn mark_length(self) -> usize {
        match self {
            Text::Utf8(text) if text.starts_with(BYTE_ORDER_MARK) => BYTE_ORDER_MARK.len(),
            _ => 0,
        }
    }

    /// `None` if `span` lies outside, or cuts a character.
    #[inline]
    pub(crate) fn get(self, span: Span) -> Option<Text<'a>> {
        match self {
            Text::Utf8(text) => text.get(span.start..span.end).map(Text::Utf8),
            Text::Bytes(bytes) => bytes.get(span.start..span.end).map(Text::Bytes),
        }
    }

    #[inline]
    pub(crate) fn slice(self, span: impl Into<Span>) -> Text<'a> {
        self.get(span.into()).expect("a slice lies between two characters")
    }

    /// The start of the character that holds byte `at`, or the end.
    #[inline]
    pub(crate) fn floor(self, at: usize) -> usize {
        match self {
            Text::Utf8(text) => text.floor_char_boundary(at),
            Text::Bytes(bytes) => at.min(bytes.len()),
        }
    }

    /// The first start of a character from `at` on, or the end.
    #[inline]
    pub(crate) fn ceil(self, at: usize) -> usize {
        match self {
            Text::Utf8(text) => text.ceil_char_boundary(at),
            Text::Bytes(bytes) => at.min(bytes.len()),
        }
    }

    /// The nearest span that can slice it.
    pub(crate) fn clamp(self, span: Span) -> Span {
        let start = self.floor(span.start);
        Span { start, end: if span.is_empty() { start } else { self.ceil(span.end) } }
    }

    /// The character that starts at `at`, and its length.
    pub(crate) fn char_at(self, at: usize) -> Option<(char, usize)> {
        match self {
            Text::Utf8(text) => text[at..].chars().next().map(|c| (c, c.len_utf8())),
            Text::Bytes(bytes) => bytes.get(at).map(|&byte| (byte.into(), 1)),
        }
    }

    /// The character that ends at `at`, and its length.
    pub(crate) fn char_before(self, at: usize) -> Option<(char, usize)> {
        self.char_at(self.floor(at.checked_sub(1)?))
    }

    /// The characters from `at` on, each with its offset.
    pub(crate) fn chars_from(self, mut at: usize) -> impl Iterator<Item = (usize, char)> {
        core::iter::from_fn(move || {
            let (character, length) = self.char_at(at)?;
            at += length;
            Some((at - length, character))
        })
    }
}

/// A copy of a [`Text`].
#[derive(Clone)]
pub(crate) enum OwnedText {
    Utf8(Box<str>),
    Bytes(Box<[u8]>),
}

impl OwnedText {
    pub fn new(text: Text<'_>) -> OwnedText {
        match text {
            Text::Utf8(text) => OwnedText::Utf8(text.into()),
            Text::Bytes(bytes) => OwnedText::Bytes(bytes.into()),
        }
    }

    #[inline]
    pub fn get(&self) -> Text<'_> {
        match self {
            OwnedText::Utf8(text) => Text::Utf8(text),
            OwnedText::Bytes(bytes) => Text::Bytes(bytes),
        }
    }
}
