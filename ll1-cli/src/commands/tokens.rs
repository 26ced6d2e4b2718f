//! `ll1 tokens`

use super::{Outcome, finish};
use crate::arguments::Trial;
use crate::files;
use crate::finding::{InputError, Point, Span};
use crate::output::{Answer, Columns, FAINT, HEADING, PLAIN, brief};
use crate::scan;
use crate::subject::Subject;
use ll1_runtime::Lines;
use serde::Serialize;
use std::io::{self, Write};

#[derive(Serialize)]
struct Tokens<'a> {
    tokens: Vec<Token<'a>>,
    errors: Vec<InputError>,
}

#[derive(Serialize)]
struct Token<'a> {
    name: &'a str,
    text: &'a str,
    span: Span,
    #[serde(flatten)]
    point: Point,
}

pub fn run(Trial { question, input }: &Trial) -> Outcome {
    let subject = Subject::open(&question.source)?.for_input();
    let input = files::input(input, &question.source)?;
    let lines = Lines::new(&input.text);
    let mut answer = Tokens { tokens: Vec::new(), errors: Vec::new() };
    for lexeme in scan::scan(&subject.grammar, &scan::lexicon(&subject)?, &input.text) {
        match lexeme.token {
            Ok(token) => answer.tokens.push(Token {
                name: &subject.grammar[token].name,
                text: lexeme.text(&input),
                span: lexeme.span,
                point: Point::new(&lines, lexeme.span.start),
            }),
            Err(problem) => {
                let message = scan::complaint(&subject.grammar, problem);
                answer.errors.push(InputError::at(
                    lexeme.span,
                    message,
                    Vec::new(),
                    &input,
                    &lines,
                ));
            }
        }
    }
    finish(&answer, question.json, answer.errors.is_empty())
}

impl Answer for Tokens<'_> {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut columns = Columns::default();
        for Token { name, text, point, .. } in &self.tokens {
            let at = format!("{}:{}", point.line, point.column);
            columns.row([(FAINT, at), (HEADING, (*name).into()), (PLAIN, brief(text, 200))]);
        }
        columns.write(out)?;
        self.errors.iter().try_for_each(|error| writeln!(out, "\n{}", error.rendered))
    }
}
