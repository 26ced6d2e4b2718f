//! A cursor over the list of lexemes, with which the whole reader looks at its input.
//!
//! `sees` tests what comes next, `eat` takes it if it is there, and `bump` takes whatever is there.
//! A cursor is `Copy`, so looking ahead is moving a copy: `at.after().sees("::=")`.
//!
//! Punctuation is matched a character at a time, whatever its spacing, because `x:<a>` and `*%`
//! arrive joined, while `macro_rules!` pulls `::=` apart.

use super::lexemes::{Lexeme, LexemeKind};
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::metavariables;
use ll1_model::{Place, Rust};
use proc_macro2::{Delimiter, Ident, TokenTree};

/// What is left of the input, or of the inside of a bracket. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    lexemes: &'a [Lexeme],
    at: usize,
    end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(lexemes: &'a [Lexeme]) -> Cursor<'a> {
        Cursor { lexemes, at: 0, end: lexemes.len() }
    }

    pub fn is_empty(self) -> bool {
        self.at >= self.end
    }

    /// How many lexemes are left, counting those inside brackets.
    pub fn len(self) -> usize {
        self.end - self.at
    }

    fn kind(&self) -> Option<&'a LexemeKind> {
        if self.at < self.end { Some(&self.lexemes[self.at].kind) } else { None }
    }

    pub fn tree(self) -> Option<&'a TokenTree> {
        if self.at < self.end { Some(&self.lexemes[self.at].tree) } else { None }
    }

    /// Steps over one lexeme, or one whole bracket.
    pub fn bump(&mut self) {
        match self.kind() {
            Some(LexemeKind::Open(_, close)) => self.at = close + 1,
            Some(_) => self.at += 1,
            None => {}
        }
    }

    /// Steps over one lexeme, and so into a bracket.
    pub fn step(&mut self) {
        self.at = self.end.min(self.at + 1);
    }

    pub fn after(mut self) -> Cursor<'a> {
        self.bump();
        self
    }

    pub fn word(self) -> Option<&'a str> {
        if let Some(LexemeKind::Word(word)) = self.kind() { Some(word) } else { None }
    }

    pub fn ident(self) -> Option<&'a Ident> {
        if let Some(TokenTree::Ident(ident)) = self.tree() { Some(ident) } else { None }
    }

    pub fn punct(self) -> Option<char> {
        if let Some(LexemeKind::Punct(punct)) = self.kind() { Some(*punct) } else { None }
    }

    /// Only [`Cursor::step`] leads to a closing bracket.
    pub fn is_at_close(self) -> bool {
        matches!(self.kind(), Some(LexemeKind::Close))
    }

    pub fn is_literal(self) -> bool {
        matches!(self.kind(), Some(LexemeKind::Literal))
    }

    pub fn literal(self) -> Option<syn::Lit> {
        let Some(TokenTree::Literal(literal)) = self.tree() else { return None };
        Some(syn::Lit::new(literal.clone()))
    }

    /// The inside of the bracket that comes next.
    pub fn inside(self, delimiter: Delimiter) -> Option<Cursor<'a>> {
        match self.kind() {
            Some(&LexemeKind::Open(found, close)) if found == delimiter => {
                Some(Cursor { at: self.at + 1, end: close, ..self })
            }
            _ => None,
        }
    }

    pub fn eat_bracket(&mut self, delimiter: Delimiter) -> Option<Cursor<'a>> {
        let inside = self.inside(delimiter)?;
        self.bump();
        Some(inside)
    }

    pub fn sees(mut self, punctuation: &str) -> bool {
        self.eat(punctuation)
    }

    pub fn eat(&mut self, punctuation: &str) -> bool {
        let bytes = punctuation.as_bytes();
        let (mut at, mut matched) = (self.at, 0);
        while matched < bytes.len() {
            if at >= self.end {
                return false;
            }
            match self.lexemes[at].kind {
                LexemeKind::Punct(found) if found == bytes[matched] as char => {}
                _ => return false,
            }
            at += 1;
            matched += 1;
        }
        self.at = at;
        true
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.word() == Some(word);
        if found {
            self.at += 1;
        }
        found
    }

    /// The place of the next lexeme or bracket. At the end, it is that of the closing bracket or of
    /// the last lexeme.
    pub fn place(self) -> Place {
        let first = self.at.min(self.lexemes.len().saturating_sub(1));
        let last = if let Some(LexemeKind::Open(_, close)) = self.kind() { *close } else { first };
        Place { first: first as u32, last: last as u32 }
    }

    /// The place of the lexeme before this one.
    pub fn previous(self) -> Place {
        let at = self.at.saturating_sub(1) as u32;
        Place { first: at, last: at }
    }

    /// The place of all that was read since `start`.
    pub fn since(self, start: Cursor) -> Place {
        let first = start.place().first;
        Place { first, last: self.previous().last.max(first) }
    }

    /// The part before `end`.
    pub fn up_to(self, end: Cursor) -> Cursor<'a> {
        Cursor { end: end.at, ..self }
    }

    /// This position, with the end of `outer`.
    pub fn within(self, outer: Cursor) -> Cursor<'a> {
        Cursor { end: outer.end, ..self }
    }

    /// Takes everything before the first place outside brackets where `stop` holds.
    pub fn take_until(&mut self, stop: &mut dyn FnMut(Cursor) -> bool) -> Cursor<'a> {
        let start = *self;
        while !self.is_empty() && !stop(*self) {
            self.bump();
        }
        start.up_to(*self)
    }

    /// As `take_until`, for Rust in which `<` and `>` are brackets too. It also stops at `;`.
    pub fn take_type_until(&mut self, stop: &dyn Fn(Cursor) -> bool) -> Cursor<'a> {
        let start = *self;
        let mut depth = 0_usize;
        while !(self.is_empty() || self.sees(";") || (depth == 0 && stop(*self))) {
            if self.eat("->") || self.eat("::") {
                continue;
            }
            match self.punct() {
                Some('<') => depth += 1,
                Some('>') => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.bump();
        }
        start.up_to(*self)
    }

    /// Takes the longest metavariable that begins here and does not go past the end.
    pub fn eat_metavariable(&mut self) -> Option<&'a TokenTree> {
        let here = &self.lexemes.get(self.at)?.metavariables;
        let (tree, end) = here.iter().rfind(|(_, end)| *end <= self.end)?;
        self.at = *end;
        Some(tree)
    }

    /// All that is left, as a piece of Rust.
    pub fn rust(mut self) -> Rust {
        let start = self;
        let mut trees = Vec::new();
        while let Some(tree) = self.tree() {
            match self.eat_metavariable() {
                Some(metavariable) => trees.push(metavariable.clone()),
                None => {
                    trees.push(tree.clone());
                    self.bump();
                }
            }
        }
        let mut trees = metavariables::trees(trees.into_iter().collect());
        // The `>` of `Vec<T>::=` must not join whatever the generated code puts after it.
        metavariables::detach(&mut trees);
        let lexemes = &self.lexemes[start.at..self.at];
        Rust {
            tokens: trees.into_iter().collect(),
            place: self.since(start),
            has_metavariable: lexemes.iter().any(|lexeme| !lexeme.metavariables.is_empty()),
            type_arguments: Box::default(),
        }
    }

    /// "expected `what`, found …", at the next lexeme.
    pub fn expected(self, what: &str) -> Diagnostic {
        let found = match self.lexemes.get(self.at).map(|lexeme| (&lexeme.kind, &lexeme.tree)) {
            None => "the end of the grammar".to_owned(),
            Some((kind, TokenTree::Group(group))) => {
                let [open, close] = match group.delimiter() {
                    Delimiter::Brace => ['{', '}'],
                    Delimiter::Bracket => ['[', ']'],
                    _ => ['(', ')'],
                };
                format!("`{}`", if matches!(kind, LexemeKind::Close) { close } else { open })
            }
            Some(_) if self.sees("::=") => "`::=`".to_owned(),
            Some((_, tree)) => format!("`{}`", ll1_model::print::brief(&tree.to_string())),
        };
        let first = self.place().first;
        let place = Place { first, last: first };
        Diagnostic::new(Code::Syntax, place, format!("expected {what}, found {found}"))
    }
}
