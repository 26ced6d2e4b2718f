//! A line of a textbook's grammar has few fixed signs, and each has many spellings.
//!
//! This module cuts a line into words, bars and arrows. A quote is the hard case: it opens a
//! terminal in `'+'`, and is a prime in `E'`.

use crate::notation::sheet::{is_letter, place};
use ll1_model::Place;
use ll1_model::visible::needs_escape;
use std::collections::BTreeSet;
use std::ops::Range;

/// The arrows that are not a shaft and a `>`. The last two are what Word saves for its own arrows.
const ARROWS: [&str; 18] = [
    "::==",
    "::=",
    ":=",
    "→",
    "⟶",
    "⇒",
    "⟹",
    "⇾",
    "⭢",
    "➔",
    "➜",
    "➝",
    "➞",
    "🡒",
    "\\rightarrow",
    "\\to ",
    "\u{F0AE}",
    "\u{F0E0}",
];

/// The most dashes or equals signs in an arrow.
const MAX_SHAFT: usize = 16;

const BARS: [&str; 5] = ["|", "∣", "│", "｜", "¦"];

/// How many bytes before a mark are compared with the names of rules.
const MAX_NAME: usize = 40;

const QUOTES: [(char, char); 5] = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”'), ('`', '`')];

/// A quote that is not closed within this many characters is a terminal itself.
const MAX_QUOTED: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A word without quotes. It may still hold several symbols, as `(E)` does.
    Bare,
    Quoted,
    /// A name in angle brackets, as in `<name>`.
    Angled,
    Bar,
    Arrow,
}

#[derive(Clone, Debug)]
pub struct Word {
    pub kind: Kind,
    /// The text without its quotes or angle brackets.
    pub text: String,
    pub place: Place,
}

impl Word {
    pub fn is_bare(&self, text: &str) -> bool {
        self.kind == Kind::Bare && self.text == text
    }

    /// The bare word for these bytes of its text.
    pub fn part(&self, bytes: Range<usize>) -> Word {
        let start = self.place.first as usize;
        // A respelled prime has moved the offsets, and then the part has the place of the whole.
        let is_as_written = start + self.text.len() == self.place.last as usize + 1;
        let place =
            if is_as_written { place(start + bytes.start..start + bytes.end) } else { self.place };
        Word { kind: Kind::Bare, text: self.text[bytes].to_owned(), place }
    }
}

pub fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '’' | '′' | '″')
}

/// Whether `c` is a prime, or a quote or accent that people type in place of one.
pub fn may_be_prime(c: char) -> bool {
    is_prime(c) || matches!(c, '"' | '”' | '“' | '‘' | '`' | '´' | '‴')
}

/// `text`, with one spelling for all primes.
pub fn with_plain_primes(text: &str) -> String {
    text.replace(['’', '′'], "'").replace('″', "''")
}

/// The same for the quotes and accents that stand for primes.
fn with_marks_as_primes(text: &str) -> String {
    let text = text.replace(['"', '”', '“'], "''").replace(['‘', '`', '´'], "'");
    with_plain_primes(&text).replace('‴', "'''")
}

/// The arrow that `rest` starts with.
pub fn arrow(rest: &str) -> Option<&str> {
    let shaft = |marks: &str| {
        let length: usize = rest
            .chars()
            .take(MAX_SHAFT)
            .take_while(|&c| marks.contains(c))
            .map(char::len_utf8)
            .sum();
        (length > 0 && rest[length..].starts_with('>')).then(|| &rest[..=length])
    };
    let listed = ARROWS.into_iter().find(|arrow| rest.starts_with(arrow)).map(str::trim_end);
    listed.or_else(|| shaft("-–—−─")).or_else(|| shaft("="))
}

/// The rules whose names end in a prime, with plain primes.
///
/// A `"` usually opens a quoted terminal. It is a double prime only where it completes one of these
/// names, as in `S -> aS" | b` above `S" -> c`.
pub struct PrimedNames(BTreeSet<String>);

impl PrimedNames {
    pub fn new<'a>(lines: impl Iterator<Item = &'a str>) -> PrimedNames {
        let mut names = BTreeSet::new();
        for line in lines {
            let Some((at, _)) = line.char_indices().find(|&(at, _)| arrow(&line[at..]).is_some())
            else {
                continue;
            };
            let name = line[..at].split_whitespace().next_back().unwrap_or_default();
            let stem = name.trim_end_matches(may_be_prime);
            if stem.len() < name.len() && !stem.is_empty() && stem.chars().all(is_letter) {
                names.insert(with_marks_as_primes(name));
            }
        }
        PrimedNames(names)
    }

    /// Whether the first few marks of `rest` make `before` end with one of the names.
    fn are_completed(&self, before: &str, rest: &str) -> bool {
        if self.0.is_empty() || !rest.starts_with(may_be_prime) {
            return false;
        }
        let start = before.floor_char_boundary(before.len().saturating_sub(MAX_NAME));
        let mut text = before[start..].to_owned();
        rest.chars().take(3).take_while(|&c| may_be_prime(c)).any(|mark| {
            text = with_marks_as_primes(&format!("{text}{mark}"));
            text.char_indices().any(|(at, _)| self.0.contains(&text[at..]))
        })
    }
}

/// `start` is the offset of `line` in its file.
pub fn words(line: &str, start: usize, primed: &PrimedNames) -> Vec<Word> {
    let mut words = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() {
        let (kind, text, length) = match delimited(rest) {
            Some((Kind::Quoted, text, length)) => (Kind::Quoted, unescaped(text), length),
            Some((kind, text, length)) => (kind, text.to_owned(), length),
            None => bare(rest, primed),
        };
        let at = start + line.len() - rest.len();
        words.push(Word { kind, text, place: place(at..at + length) });
        rest = rest[length..].trim_start();
    }
    words
}

/// Reads `\u{a0}` as the command prints it, for a character that would not show. Any other
/// backslash is itself.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split("\\u{");
    let mut result = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let escape = piece.split_once('}').and_then(|(digits, rest)| {
            let c = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
            needs_escape(c).then(|| format!("{c}{rest}"))
        });
        result += &escape.unwrap_or_else(|| format!("\\u{{{piece}"));
    }
    result
}

/// The word that `rest` starts with, unless it is a bare one: its kind, text and length.
fn delimited(rest: &str) -> Option<(Kind, &str, usize)> {
    if let Some(arrow) = arrow(rest) {
        return Some((Kind::Arrow, arrow, arrow.len()));
    }
    if rest.starts_with("||") {
        return Some((Kind::Bare, "||", 2));
    }
    if let Some(bar) = BARS.into_iter().find(|bar| rest.starts_with(bar)) {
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

fn bare(rest: &str, primed: &PrimedNames) -> (Kind, String, usize) {
    let mut text = String::new();
    for (at, c) in rest.char_indices() {
        let follows_name = text.ends_with(|before| is_letter(before) || is_prime(before));
        // `<=>` and `>=>` hold no arrow.
        let is_inside_operator = c == '=' && text.ends_with(['<', '>', '=']);
        if follows_name && is_prime(c) || is_inside_operator || text.is_empty() {
            text.push(c);
        } else if follows_name && primed.are_completed(&text, &rest[at..]) {
            text += &with_marks_as_primes(&c.to_string());
        } else if c.is_whitespace() || delimited(&rest[at..]).is_some() {
            return (Kind::Bare, text, at);
        } else {
            text.push(c);
        }
    }
    (Kind::Bare, text, rest.len())
}
