//! Reads the tokens of an `ll1!` call into a syntax tree, and resolves that to a [`Grammar`].
//!
//! Reading `list ::= "[" item* "]";` gives a [`syntax::Rule`] in which `item` is only a name.
//! [`resolve`] then finds the rule of that name, and makes tokens of the two literals. Templates
//! and other sugar end there.
//!
//! An *item* is one declaration: the header, a rule, a token and so on. A fault spoils one item.
//! The reader reports it and goes on with the next, so that one build shows all faults.
//!
//! This crate may not know whether a grammar is LL(1), or what its patterns match.
//!
//! This crate is internal to `ll1`: its API changes without notice. Depend on `ll1` instead.

#![forbid(unsafe_code)]

mod attributes;
mod boundary;
mod counts;
mod cursor;
mod header;
mod leaves;
mod lexemes;
mod misfit_actions;
mod other_notations;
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
use ll1_model::diagnostic::{Code, Diagnostic, sort_by_start};
use ll1_model::{Grammar, Place, Spans};
use proc_macro2::TokenStream;

fn read(input: TokenStream) -> (File, Spans, Vec<Diagnostic>) {
    let (lexemes, spans) = lexemes::flatten(input);
    let input = Cursor::new(&lexemes);
    let mut reader = Reader { shadowed: boundary::shadowed_keywords(input), ..Reader::default() };
    reader.items(input);
    reader.file.lost_names.sort();
    reader.file.lost_names.dedup();
    reader.file.damaged = !reader.diagnostics.is_empty();
    (reader.file, Spans(spans), reader.diagnostics)
}

/// Reads and resolves a grammar, which is whole even after errors. The diagnostics are in source
/// order.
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
            let (empty, _) = resolve::resolve(&File::default());
            let message = "the text is not made of Rust tokens in balanced brackets";
            (empty, vec![Diagnostic::new(Code::Syntax, Place::default(), message)])
        }
    }
}

/// An error here spoils the item that is being read, unless a caller reports it and goes on.
type Read<T> = Result<T, Diagnostic>;

#[derive(Default)]
struct Reader {
    file: File,
    diagnostics: Vec<Diagnostic>,
    /// The keywords that this grammar also uses as names.
    shadowed: Vec<Keyword>,
    /// Whether the current rule is defined with `=` or the like in place of `::=`. Then the next
    /// one may be too.
    in_other_notation: bool,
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
            if first_is_lost.is_none() {
                first_is_lost = Some(result.is_err());
            }
            if let Err(diagnostic) = result {
                self.diagnostics.push(diagnostic);
                if input.len() == start.len() {
                    input.bump();
                }
                self.skip_item(&mut input);
                self.lose_names(start.up_to(input));
            }
        }
        // A first item that could not be read may have been meant as the header.
        if !self.seen_header && first_is_lost != Some(true) {
            let missing = Diagnostic::new(Code::Syntax, first, "the grammar has no header");
            self.diagnostics.push(missing.help("begin with its name: `grammar Name;`"));
        }
    }

    fn item(&mut self, input: &mut Cursor) -> Read<()> {
        self.in_other_notation = false;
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
        match result {
            Ok(value) => Some(value),
            Err(diagnostic) => {
                self.diagnostics.push(diagnostic);
                None
            }
        }
    }

    /// Records the names in text that could not be read. It may have defined them, so their uses
    /// are not reported as undefined.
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
