//! One line of textbook notation, as words, bars and arrows.

use crate::notation::sheet::{is_letter, place};
use ll1_grammar::model::Place;

/// Longest first.
pub const ARROWS: [&str; 9] = ["::=", "-->", "->", ":=", "=>", "→", "⟶", "⇒", "–>"];

const QUOTES: [(char, char); 5] = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”'), ('`', '`')];

/// A quote that is not closed within this many characters is a terminal itself.
const MAX_QUOTED: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It may still hold several symbols, as `(E)` does.
    Bare,
    Quoted,
    /// `<name>`
    Angled,
    Bar,
    Arrow,
}

#[derive(Clone, Debug)]
pub struct Word {
    pub kind: Kind,
    /// Without its quotes or angle brackets.
    pub text: String,
    pub place: Place,
}

impl Word {
    pub fn is_bare(&self, text: &str) -> bool {
        self.kind == Kind::Bare && self.text == text
    }
}

pub fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '’' | '′' | '″')
}

/// `text`, with one spelling for all primes.
pub fn with_plain_primes(text: &str) -> String {
    text.replace(['’', '′'], "'").replace('″', "''")
}

/// `start` is the offset of `line` in its file.
pub fn words(line: &str, start: usize) -> Vec<Word> {
    let mut words = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() {
        let (kind, text, length) = delimited(rest).unwrap_or_else(|| bare(rest));
        let at = start + line.len() - rest.len();
        words.push(Word { kind, text: text.to_owned(), place: place(at..at + length) });
        rest = rest[length..].trim_start();
    }
    words
}

/// The word that `rest` starts with, unless it is a bare one: its kind, text and length.
fn delimited(rest: &str) -> Option<(Kind, &str, usize)> {
    if let Some(arrow) = ARROWS.into_iter().find(|arrow| rest.starts_with(arrow)) {
        return Some((Kind::Arrow, arrow, arrow.len()));
    }
    if rest.starts_with("||") {
        return Some((Kind::Bare, "||", 2));
    }
    if let Some(bar) = ["|", "∣"].into_iter().find(|bar| rest.starts_with(bar)) {
        return Some((Kind::Bar, bar, bar.len()));
    }
    if let Some(name) = angled(rest) {
        return Some((Kind::Angled, name.0, name.1));
    }
    let (open, close) = QUOTES.into_iter().find(|&(open, _)| rest.starts_with(open))?;
    let inside = &rest[open.len_utf8()..];
    let text = &inside[..inside.char_indices().take(MAX_QUOTED).find(|&(_, c)| c == close)?.0];
    // In `' E '` each quote is a terminal.
    let is_padded = text.starts_with(' ') && !text.trim().is_empty();
    (!is_padded).then_some((Kind::Quoted, text, open.len_utf8() + text.len() + close.len_utf8()))
}

/// The name in the `<name>` that `rest` starts with, and the length of the whole.
pub fn angled(rest: &str) -> Option<(&str, usize)> {
    let (open, close) =
        [('<', '>'), ('⟨', '⟩')].into_iter().find(|&(open, _)| rest.starts_with(open))?;
    let inside = &rest[open.len_utf8()..];
    let end = inside.find(|c| !(is_letter(c) || is_prime(c) || c == ' ' || c == '-'))?;
    let name = &inside[..end];
    let fits = inside[end..].starts_with(close)
        && name.starts_with(is_letter)
        && !name.ends_with([' ', '-']);
    fits.then_some((name, open.len_utf8() + end + close.len_utf8()))
}

fn bare(rest: &str) -> (Kind, &str, usize) {
    let mut previous = None;
    let mut ends_before = |(at, c): (usize, char)| {
        let Some(before) = previous.replace(c) else { return false };
        let is_a_prime = is_prime(c) && (is_letter(before) || is_prime(before));
        // `<=>` and `>=>` hold no arrow.
        let is_inside_operator = c == '=' && matches!(before, '<' | '>' | '=');
        c.is_whitespace() || !is_a_prime && !is_inside_operator && delimited(&rest[at..]).is_some()
    };
    let end = rest.char_indices().find(|&next| ends_before(next)).map_or(rest.len(), |(at, _)| at);
    (Kind::Bare, &rest[..end], end)
}
