//! `ll1 parse` prints the tree of an input and all its errors, as the macro's tree parser would
//! give them.

use crate::arguments::Trial;
use crate::engine::Engine;
use crate::files;
use crate::finding::InputError;
use crate::input::Input;
use crate::outcome::{Outcome, finish};
use crate::output::{Answer, Lazy};
use crate::subject::Subject;
use crate::thefts::Theft;
use crate::tree::{self, TreeNode};
use ll1_explain::Compiled;
use ll1_runtime::Slice;
use serde::Serialize;
use std::io::{self, Write};

#[derive(Serialize)]
#[serde(bound = "")]
struct Parsed<Nodes: Iterator<Item = TreeNode> + Clone, Errors: Iterator<Item = InputError> + Clone>
{
    tree: Lazy<Nodes>,
    errors: Lazy<Errors>,
    /// Whether the input is refused only because it ends too soon.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    incomplete: bool,
}

pub fn run(Trial { question, input }: &Trial) -> Outcome {
    let subject = Subject::open(&question.source)?.for_input();
    let input = files::input(input, &question.source, &subject.grammar)?;
    let compiled = subject.compile();
    match &input {
        Input::Text(text) => parse(&subject, &compiled, &input, text.as_str(), question.json),
        Input::Bytes(bytes) => parse(&subject, &compiled, &input, bytes.as_slice(), question.json),
    }
}

/// `source` is what `input` holds. The type of the tree depends on it.
fn parse<S: Slice + ?Sized>(
    subject: &Subject,
    compiled: &Compiled,
    input: &Input,
    source: &S,
    json: bool,
) -> Outcome {
    let engine = Engine::new(subject, compiled)?;
    let parse = engine.parse(subject.start, source);
    let incomplete = parse.errors.first().is_some_and(|it| it.is_incomplete());
    let mut notes = Vec::new();
    if !parse.errors.is_empty() {
        notes = Theft::notes(compiled, &engine, subject.start, input);
    }
    let lines = input.lines();
    let errors = parse.errors.iter().enumerate().map(|(index, error)| {
        InputError::new(error, input, &lines).with(if index == 0 { &notes } else { &[] })
    });
    let answer =
        Parsed { tree: Lazy(tree::flatten(&parse.tree, input)), errors: Lazy(errors), incomplete };
    finish(&answer, json, parse.errors.is_empty())
}

impl<Nodes, Errors> Answer for Parsed<Nodes, Errors>
where
    Nodes: Iterator<Item = TreeNode> + Clone,
    Errors: Iterator<Item = InputError> + Clone,
{
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        tree::draw(self.tree.0.clone(), out)?;
        self.errors.0.clone().try_for_each(|error| writeln!(out, "\n{}", error.rendered))?;
        if self.incomplete {
            writeln!(out, "\nThe input is only incomplete: it is the beginning of a valid one.")?;
        }
        Ok(())
    }
}
