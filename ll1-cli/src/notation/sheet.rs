//! The notations other than Rust differ in spelling, but say much the same.
//!
//! Each of their readers fills a [`Sheet`]: rules, tokens and precedence, with names still as text.
//! So only `lower` has to know the macro's syntax tree.

use ll1_model::Place;
use ll1_model::diagnostic::{Code, Diagnostic};
use std::ops::Range;

/// The place of a range of bytes. Imported notations number their places by byte.
pub fn place(bytes: Range<usize>) -> Place {
    Place { first: bytes.start as u32, last: bytes.end.saturating_sub(1).max(bytes.start) as u32 }
}

/// A diagnostic in a box, which keeps the `Err` of every reading function small.
pub type Mistake = Box<Diagnostic>;

pub fn mistake(place: Place, message: impl Into<String>, help: impl Into<String>) -> Mistake {
    Box::new(Diagnostic::new(Code::Syntax, place, message).help(help))
}

#[derive(Default)]
pub struct Sheet {
    pub rules: Vec<Definition>,
    pub tokens: Vec<Pattern>,
    pub fragments: Vec<Pattern>,
    pub skips: Vec<Pattern>,
    /// Whether every rule that no other uses is a start symbol, and not only the first.
    pub unused_rules_start: bool,
    /// Whether a token stands for blanks, so that they must not be skipped.
    pub blanks_are_tokens: bool,
    /// The rule that `%start` names.
    pub start: Option<String>,
    /// The levels of precedence, the lowest first.
    pub levels: Vec<Level>,
    /// Guesses that the reader made, for the user to check.
    pub notes: Vec<String>,
}

pub struct Definition {
    pub name: String,
    pub place: Place,
    pub alternatives: Vec<Sequence>,
}

pub struct Sequence {
    pub terms: Vec<Term>,
    pub place: Place,
    /// The level that `%prec` names, as an index into [`Sheet::levels`].
    pub level: Option<usize>,
}

impl Sequence {
    /// `if_empty` is its place if it has no terms.
    pub fn new(terms: Vec<Term>, if_empty: Place) -> Sequence {
        let place = terms.iter().map(|term| term.place).reduce(Place::to).unwrap_or(if_empty);
        Sequence { terms, place, level: None }
    }
}

pub struct Term {
    pub kind: TermKind,
    pub place: Place,
}

pub enum TermKind {
    Name(String),
    Literal(String),
    /// A class of characters, in the syntax of regexes.
    Class(String),
    Group(Vec<Sequence>),
    Optional(Box<Term>),
    Repeat {
        item: Box<Term>,
        at_least_one: bool,
    },
    /// What the first term matches and the second does not, written `a - b`.
    Except(Box<Term>, Box<Term>),
}

impl Term {
    fn visit<'a>(&'a self, found: &mut Vec<&'a Term>) {
        found.push(self);
        match &self.kind {
            TermKind::Name(_) | TermKind::Literal(_) | TermKind::Class(_) => {}
            TermKind::Group(alternatives) => {
                alternatives.iter().flat_map(|alt| &alt.terms).for_each(|term| term.visit(found));
            }
            TermKind::Optional(item) | TermKind::Repeat { item, .. } => item.visit(found),
            TermKind::Except(whole, part) => {
                whole.visit(found);
                part.visit(found);
            }
        }
    }
}

impl Definition {
    /// Every term, at any depth, in source order.
    pub fn terms(&self) -> Vec<&Term> {
        let mut found = Vec::new();
        self.alternatives.iter().flat_map(|alt| &alt.terms).for_each(|term| term.visit(&mut found));
        found
    }

    /// The names that it uses, in source order.
    pub fn names(&self) -> impl Iterator<Item = (&str, Place)> {
        self.terms().into_iter().filter_map(|term| match &term.kind {
            TermKind::Name(name) => Some((name.as_str(), term.place)),
            _ => None,
        })
    }
}

/// A token, fragment or skip.
pub struct Pattern {
    pub name: String,
    pub place: Place,
    pub regex: String,
}

/// One line of `%left`, `%right`, `%nonassoc` or `%precedence`.
pub struct Level {
    pub associativity: Option<crate::lr::Associativity>,
    pub terminals: Vec<String>,
    pub place: Place,
}

/// Each line of `text`, without its line end, and the offset at which it starts.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split('\n')
        .scan(0, |next, line| Some((std::mem::replace(next, *next + line.len() + 1), line)))
}

/// Whether `word` is one of the ways to write the empty alternative.
pub fn is_epsilon(word: &str) -> bool {
    ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "Λ", "\\epsilon", "\\varepsilon", "%empty"].contains(&word)
        || word.eq_ignore_ascii_case("epsilon")
}

/// What a name is made of. Accents may be characters of their own; `·` separates rules.
pub fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || unicode_ident::is_xid_continue(c) && c != '·'
}
