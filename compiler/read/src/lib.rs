//! Reads the tokens of an `ll1!` call into a syntax tree, and resolves that to a [`Grammar`].
//!
//! A fault spoils one item. The reader reports it and goes on with the next, so that one build shows
//! them all. Templates and other sugar end here. This crate may not know whether a grammar is LL(1), or
//! what its patterns match.
//!
//! This crate is internal to `ll1`: its API changes without notice. Depend on `ll1` instead.

#![forbid(unsafe_code)]

mod attributes;
mod boundary;
mod cursor;
mod habits;
mod header;
mod leaves;
mod misfit_actions;
pub mod resolve;
mod rules;
mod symbols;
pub mod syntax;
mod tokens;
mod types;
mod written;

use crate::syntax::File;
use boundary::Keyword;
use cursor::Cursor;
use ll1_model::collections::sort_distinct;
use ll1_model::diagnostic::{Code, Diagnostic, sort_by_start};
use ll1_model::{Grammar, Place, Spans};
use proc_macro2::TokenStream;

pub fn read(input: TokenStream) -> (File, Spans, Vec<Diagnostic>) {
    let (lexemes, spans) = cursor::flatten(input);
    let input = Cursor::new(&lexemes);
    let mut reader = Reader { shadowed: boundary::shadowed_keywords(input), ..Reader::default() };
    reader.items(input);
    sort_distinct(&mut reader.file.lost_names);
    reader.file.damaged = !reader.diagnostics.is_empty();
    (reader.file, Spans(spans), reader.diagnostics)
}

/// Reads and resolves. The diagnostics are in source order.
pub fn grammar(input: TokenStream) -> (Grammar, Spans, Vec<Diagnostic>) {
    let (file, spans, mut diagnostics) = read(input);
    let (grammar, mut more) = resolve::resolve(&file);
    diagnostics.append(&mut more);
    diagnostics.append(&mut misfit_actions::misfit_actions(&grammar, &diagnostics));
    sort_by_start(&mut diagnostics);
    (grammar, spans, diagnostics)
}

/// As [`grammar`], from what would stand between the macro's braces.
pub fn text(source: &str) -> (Grammar, Vec<Diagnostic>) {
    match source.parse() {
        Ok(input) => {
            let (grammar, _, diagnostics) = grammar(input);
            (grammar, diagnostics)
        }
        Err(_) => {
            let (empty, _) = crate::resolve::resolve(&File::default());
            let message = "the text is not made of Rust tokens in balanced brackets";
            (empty, vec![Diagnostic::new(Code::Syntax, Place::default(), message)])
        }
    }
}

type Read<T> = Result<T, Diagnostic>;

#[derive(Default)]
struct Reader {
    file: File,
    diagnostics: Vec<Diagnostic>,
    /// The keywords that this grammar also uses as names.
    shadowed: Vec<Keyword>,
    /// The current rule has `=` or the like for `::=`, so the next one may too.
    loose: bool,
    seen_header: bool,
}

impl Reader {
    fn items(&mut self, mut input: Cursor) {
        let first = input.place();
        let mut first_is_lost = None;
        while !input.is_empty() {
            if input.eat(";") {
                continue;
            }
            let start = input;
            let result = self.item(&mut input);
            first_is_lost.get_or_insert(result.is_err());
            if let Err(diagnostic) = result {
                self.diagnostics.push(diagnostic);
                if input.len() == start.len() {
                    input.bump();
                }
                self.skip_item(&mut input);
                self.lose_names(start.up_to(input));
            }
        }
        if !self.seen_header && first_is_lost != Some(true) {
            let missing = Diagnostic::new(Code::Syntax, first, "the grammar has no header");
            self.diagnostics.push(missing.help("begin with its name: `grammar Name;`"));
        }
    }

    fn item(&mut self, input: &mut Cursor) -> Read<()> {
        self.loose = false;
        let attributes = attributes::take(input)?;
        let visibility = boundary::take_visibility(input);
        let Some(keyword) = boundary::keyword(*input) else {
            return self.rule(input, attributes, visibility);
        };
        if keyword == Keyword::Grammar {
            return self.header(input, attributes, visibility);
        }
        if let Some(visibility) = visibility {
            let message = "only the grammar and its rules can be `pub`";
            self.diagnostics.push(Diagnostic::new(Code::Syntax, visibility.place, message));
        }
        self.lexical_item(input, keyword, attributes)
    }

    /// Keeps the diagnostic of a fault that does not spoil its item.
    fn report<T>(&mut self, result: Read<T>) -> Option<T> {
        result.map_err(|diagnostic| self.diagnostics.push(diagnostic)).ok()
    }

    fn lose_names(&mut self, mut lost: Cursor) {
        while !lost.is_empty() {
            let mut ahead = lost;
            if let Some(name) = leaves::eat_name(&mut ahead) {
                self.file.lost_names.push(name.text);
            }
            lost.step();
        }
    }
}
