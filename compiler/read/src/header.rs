//! Reads the header, such as `pub grammar Calc<'a>(names: &'a Names);`.
//!
//! Its form is `ATTRIBUTES VISIBILITY grammar Name<GENERICS>(PARAMETERS) where …;`. The generics
//! and types are checked here, because a slip in them would be reported for every generated
//! function.

use super::attributes::{Attribute, Target};
use super::cursor::Cursor;
use super::{Read, Reader, leaves, types};
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::{Header, Parameter, Rust};
use proc_macro2::{Delimiter, TokenStream};

impl Reader {
    pub(super) fn header(
        &mut self,
        input: &mut Cursor,
        attributes: Vec<Attribute>,
        visibility: Option<Rust>,
    ) -> Read<()> {
        let keyword = input.place();
        input.bump();
        if std::mem::replace(&mut self.seen_header, true) {
            let second = Diagnostic::new(Code::Syntax, keyword, "a grammar has only one header");
            return Err(second.help("give each grammar its own `ll1!` call"));
        }
        if !self.file.items.is_empty() {
            let late = Diagnostic::new(Code::Syntax, keyword, "the header must come first");
            self.diagnostics.push(late.help("move it to the top of the grammar"));
        }
        let settings = self.settings(attributes, Target::Grammar);
        if input.word().is_none_or(|word| word == "_" || leaves::is_reserved(word)) {
            return Err(input.expected("the grammar's name").help("write `grammar Name;`"));
        }
        self.file.header = Header {
            name: input.ident().cloned(),
            place: input.place(),
            attributes: settings.rust,
            visibility: visibility.map(|visibility| visibility.tokens).unwrap_or_default(),
            max_depth: settings.max_depth,
            max_height: settings.max_height,
            max_stack: settings.max_stack,
            rewrite: settings.rewrite,
            lookahead: settings.lookahead,
            ignore_case: settings.ignore_case,
            contextual: settings.contextual.is_some(),
            keep_bom: settings.keep_bom,
            bytes: settings.bytes,
            tree: settings.tree,
            ..Header::default()
        };
        input.bump();
        if input.sees("<") && !self.starts_item(*input) {
            // Faulty generics are left out, as is a faulty `where` clause below.
            self.file.header.generics.parameters = self.report(generics(input)).unwrap_or_default();
        }
        if let Some(mut list) = input.eat_bracket(Delimiter::Parenthesis) {
            while !list.is_empty() {
                let written = list.take_type_until(&|at| at.sees(","));
                if let Some(parameter) = self.report(parameter(written)) {
                    self.file.header.parameters.push(parameter);
                }
                list.bump();
            }
        }
        if input.word() == Some("where") && !self.starts_item(*input) {
            let clause = input.take_until(&mut |at| at.sees(";") || self.starts_item(at));
            self.file.header.generics.where_clause =
                self.report(where_clause(clause)).unwrap_or_default();
        }
        self.end_item(input, "the header").map_err(|error| match input.inside(Delimiter::Brace) {
            Some(_) => error.help("the rules follow `grammar Name;`, with no braces around them"),
            None => error,
        })
    }
}

fn generics(input: &mut Cursor) -> Read<TokenStream> {
    let start = *input;
    input.bump();
    let inside = input.take_type_until(&|at| at.sees(">"));
    if !input.eat(">") {
        return Err(input.expected("`>`"));
    }
    let whole = start.up_to(*input).rust();
    if inside.len() <= types::CHECKED_LENGTH
        && let Err(error) = syn::parse2::<syn::Generics>(whole.tokens)
    {
        let message = format!("these are not generic parameters: {error}");
        return Err(Diagnostic::new(Code::Syntax, whole.place, message));
    }
    Ok(inside.rust().tokens)
}

fn where_clause(input: Cursor) -> Read<TokenStream> {
    let clause = input.rust();
    if input.len() <= types::CHECKED_LENGTH
        && let Err(error) = syn::parse2::<syn::WhereClause>(types::outline(clause.tokens.clone()))
    {
        let message = format!("this is not a `where` clause: {error}");
        return Err(Diagnostic::new(Code::Syntax, clause.place, message));
    }
    Ok(clause.tokens)
}

fn parameter(mut input: Cursor) -> Read<Parameter> {
    let mutable = input.eat_word("mut");
    let name = match (input.ident(), input.word()) {
        (Some(name), Some(word)) if word != "_" && !leaves::is_reserved(word) => name,
        _ => return Err(input.expected("a parameter's name").help("a parameter is `name: Type`")),
    };
    input.bump();
    if !input.eat(":") {
        return Err(input.expected("`:` and the parameter's type"));
    }
    Ok(Parameter { name: name.clone(), mutable, ty: types::ty(input)? })
}
