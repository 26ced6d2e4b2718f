//! The macro's input as one flat list, and a cursor over it. A [`Place`] indexes the list.
//!
//! Punctuation is matched a character at a time, whatever its spacing: `x:<a>` and `*%` arrive
//! joined, and `macro_rules!` pulls `::=` apart.

use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::metavariables;
use ll1_model::{Place, Rust};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

pub(super) struct Lexeme {
    kind: Kind,
    tree: TokenTree,
    /// The metavariables that begin here, innermost first, each with the index after its end.
    metavariables: Vec<(TokenTree, usize)>,
}

enum Kind {
    Word(String),
    Punct(char),
    Literal,
    /// With the index of its `Close`.
    Open(Delimiter, usize),
    Close,
}

/// A metavariable of `macro_rules!` is dissolved, and its first lexeme remembers it.
pub(super) fn flatten(input: TokenStream) -> (Vec<Lexeme>, Vec<Span>) {
    let mut lexemes: Vec<Lexeme> = Vec::new();
    let mut spans = Vec::new();
    let mut open: Vec<(_, Option<(Group, usize)>)> = vec![(input.into_iter(), None)];
    while let Some((trees, _)) = open.last_mut() {
        let here = lexemes.len();
        let Some(tree) = trees.next() else {
            let Some((_, Some((group, first)))) = open.pop() else { break };
            if group.delimiter() != Delimiter::None {
                lexemes[first].kind = Kind::Open(group.delimiter(), here);
                spans.push(group.span_close());
                let (kind, tree) = (Kind::Close, group.into());
                lexemes.push(Lexeme { kind, tree, metavariables: Vec::new() });
            } else if let Some(lexeme) = lexemes.get_mut(first) {
                lexeme.metavariables.push((group.into(), here));
            }
            continue;
        };
        let (kind, span) = match &tree {
            TokenTree::Ident(word) => (Kind::Word(word.to_string()), word.span()),
            TokenTree::Punct(punct) => (Kind::Punct(punct.as_char()), punct.span()),
            TokenTree::Literal(literal) => (Kind::Literal, literal.span()),
            TokenTree::Group(group) => {
                open.push((group.stream().into_iter(), Some((group.clone(), here))));
                if group.delimiter() == Delimiter::None {
                    continue;
                }
                (Kind::Open(group.delimiter(), 0), group.span_open())
            }
        };
        lexemes.push(Lexeme { kind, tree, metavariables: Vec::new() });
        spans.push(span);
    }
    (lexemes, spans)
}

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

    fn kind(&self) -> Option<&'a Kind> {
        if self.at < self.end { Some(&self.lexemes[self.at].kind) } else { None }
    }

    pub fn tree(self) -> Option<&'a TokenTree> {
        if self.at < self.end { Some(&self.lexemes[self.at].tree) } else { None }
    }

    /// Steps over one lexeme, or one whole bracket.
    pub fn bump(&mut self) {
        match self.kind() {
            Some(Kind::Open(_, close)) => self.at = close + 1,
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
        if let Some(Kind::Word(word)) = self.kind() { Some(word) } else { None }
    }

    pub fn ident(self) -> Option<&'a Ident> {
        if let Some(TokenTree::Ident(ident)) = self.tree() { Some(ident) } else { None }
    }

    pub fn punct(self) -> Option<char> {
        if let Some(Kind::Punct(punct)) = self.kind() { Some(*punct) } else { None }
    }

    /// Only [`Cursor::step`] leads to a closing bracket.
    pub fn is_at_close(self) -> bool {
        matches!(self.kind(), Some(Kind::Close))
    }

    pub fn is_literal(self) -> bool {
        matches!(self.kind(), Some(Kind::Literal))
    }

    pub fn literal(self) -> Option<syn::Lit> {
        let Some(TokenTree::Literal(literal)) = self.tree() else { return None };
        Some(syn::Lit::new(literal.clone()))
    }

    /// The inside of the bracket that comes next.
    pub fn inside(self, delimiter: Delimiter) -> Option<Cursor<'a>> {
        match self.kind() {
            Some(&Kind::Open(found, close)) if found == delimiter => {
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
        let mut matched = 0;
        while matched < bytes.len() {
            let at = self.at + matched;
            if at >= self.end
                || !matches!(self.lexemes[at].kind, Kind::Punct(c) if c == bytes[matched] as char)
            {
                return false;
            }
            matched += 1;
        }
        self.at += matched;
        true
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.word() == Some(word);
        self.at += usize::from(found);
        found
    }

    /// Of the next lexeme or bracket; at the end, of the closing bracket or the last lexeme.
    pub fn place(self) -> Place {
        let first = self.at.min(self.lexemes.len().saturating_sub(1));
        let last = if let Some(Kind::Open(_, close)) = self.kind() { *close } else { first };
        Place { first: first as u32, last: last as u32 }
    }

    /// Of the lexeme before this one.
    pub fn previous(self) -> Place {
        let at = self.at.saturating_sub(1) as u32;
        Place { first: at, last: at }
    }

    /// Of all that was read since `start`.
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
        while !(self.is_empty() || self.sees(";") || depth == 0 && stop(*self)) {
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

    /// All that is left.
    pub fn rust(mut self) -> Rust {
        let start = self;
        let mut trees = Vec::new();
        while let Some(tree) = self.tree() {
            let metavariable = self.eat_metavariable();
            if metavariable.is_none() {
                self.bump();
            }
            trees.push(metavariable.unwrap_or(tree).clone());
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
                let pair = match group.delimiter() {
                    Delimiter::Brace => ['{', '}'],
                    Delimiter::Bracket => ['[', ']'],
                    _ => ['(', ')'],
                };
                format!("`{}`", pair[usize::from(matches!(kind, Kind::Close))])
            }
            Some(_) if self.sees("::=") => "`::=`".to_owned(),
            Some((_, tree)) => format!("`{}`", ll1_model::print::brief(&tree.to_string())),
        };
        let first = self.place().first;
        let place = Place { first, last: first };
        Diagnostic::new(Code::Syntax, place, format!("expected {what}, found {found}"))
    }
}
