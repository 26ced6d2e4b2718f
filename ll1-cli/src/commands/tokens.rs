//! `ll1 tokens` prints the tokens of an input. Most grammars need only the scanner for that, so
//! their rules may have conflicts.

use crate::arguments::Trial;
use crate::files;
use crate::finding::{InputError, Point, Span};
use crate::outcome::{Outcome, finish};
use crate::output::{Answer, Columns, FAINT, HEADING, Lazy, PLAIN, brief};
use crate::scan;
use crate::scanner::Scanner;
use crate::subject::Subject;
use serde::Serialize;
use std::borrow::Cow;
use std::io::{self, Write};

/// How many errors are drawn under their lines. Each drawing counts the lines before it.
const MAX_DRAWN: usize = 100;

/// How many tokens are aligned at once.
const PAGE: usize = 10_000;

#[derive(Serialize)]
#[serde(bound = "")]
struct Listing<'a, Tokens, Errors>
where
    Tokens: Iterator<Item = TokenRow<'a>> + Clone,
    Errors: Iterator<Item = InputError> + Clone,
{
    tokens: Lazy<Tokens>,
    errors: Lazy<Errors>,
}

#[derive(Serialize)]
struct TokenRow<'a> {
    name: &'a str,
    text: Cow<'a, str>,
    span: Span,
    #[serde(flatten)]
    point: Point,
}

pub fn run(Trial { question, input }: &Trial) -> Outcome {
    let subject = Subject::open(&question.source)?.for_input();
    let input = files::input(input, &question.source, &subject.grammar)?;
    let lines = input.lines();
    let grammar = &subject.grammar;
    let scanner = Scanner::new(&subject, None)?;
    let lexemes = scanner.scan(grammar, subject.start, &input);
    scanner.note_failure(subject.start, &input, &lexemes);
    let tokens = lexemes.iter().filter_map(|lexeme| {
        let (name, span) = (&grammar[lexeme.token.ok()?].name, lexeme.span);
        Some(TokenRow {
            name,
            text: lexeme.text(&input),
            span,
            point: Point::new(&lines, span.start),
        })
    });
    let problems = lexemes.iter().filter_map(|lexeme| Some((lexeme.span, lexeme.token.err()?)));
    let errors = problems.enumerate().map(|(index, (span, problem))| {
        let message = scan::complaint(grammar, problem);
        match index {
            0..MAX_DRAWN => InputError::at(span, message, Vec::new(), &input, &lines),
            _ => InputError::undrawn(span, message, &lines),
        }
    });
    let passed = lexemes.iter().all(|lexeme| lexeme.token.is_ok());
    finish(&Listing { tokens: Lazy(tokens), errors: Lazy(errors) }, question.json, passed)
}

impl<'a, Tokens, Errors> Answer for Listing<'a, Tokens, Errors>
where
    Tokens: Iterator<Item = TokenRow<'a>> + Clone,
    Errors: Iterator<Item = InputError> + Clone,
{
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut tokens = self.tokens.0.clone().peekable();
        while tokens.peek().is_some() {
            let mut columns = Columns::default();
            for TokenRow { name, text, point, .. } in tokens.by_ref().take(PAGE) {
                let at = format!("{}:{}", point.line, point.column);
                columns.row([(FAINT, at), (HEADING, name.into()), (PLAIN, brief(&text, 200))]);
            }
            columns.write(out)?;
        }
        self.errors.0.clone().try_for_each(|error| writeln!(out, "\n{}", error.rendered))
    }
}
