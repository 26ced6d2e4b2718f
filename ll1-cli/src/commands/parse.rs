//! `ll1 parse`

use super::{Outcome, finish};
use crate::arguments::Trial;
use crate::engine::{Engine, Parsed};
use crate::files;
use crate::output::Answer;
use crate::subject::Subject;
use std::io::{self, Write};

pub fn run(Trial { question, input }: &Trial) -> Outcome {
    let subject = Subject::open(&question.source)?.for_input();
    let input = files::input(input, &question.source)?;
    let parsed = Engine::new(&subject, &subject.compile())?.parse(subject.start, &input);
    finish(&parsed, question.json, parsed.errors.is_empty())
}

impl Answer for Parsed {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.tree.draw(out)?;
        self.errors.iter().try_for_each(|error| writeln!(out, "\n{}", error.rendered))
    }
}
