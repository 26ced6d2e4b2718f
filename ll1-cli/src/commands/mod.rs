//! A module for each command, and the way from its outcome to the exit status.

mod check;
pub mod classify;
mod generate;
mod import;
mod parse;
mod rewrite;
pub mod sets;
pub mod table;
mod tokens;
pub mod trace;

use crate::arguments::{Arguments, Command};
use crate::finding::Finding;
use crate::output::{self, Answer};
use clap::CommandFactory;
use serde::Serialize;
use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    /// The grammar or the input is at fault.
    Refused = 1,
    Usage = 2,
}

/// Why a command has no answer.
pub enum Failure {
    Usage(String),
    Faults(Vec<Finding>),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Usage(format!("cannot write the output: {error}"))
    }
}

pub type Outcome = Result<Status, Failure>;

/// Prints an answer, which is a success if `passed`.
fn finish(answer: &impl Answer, json: bool, passed: bool) -> Outcome {
    output::answer(answer, json)?;
    Ok(if passed { Status::Success } else { Status::Refused })
}

pub fn run(command: Command) -> Status {
    let (outcome, json) = match &command {
        Command::Check(question) => (check::run(question), question.json),
        Command::Sets(question) => (sets::run(question), question.json),
        Command::Table(question) => (table::run(question), question.json),
        Command::Tokens(trial) => (tokens::run(trial), trial.question.json),
        Command::Parse(trial) => (parse::run(trial), trial.question.json),
        Command::Trace(trace) => (trace::run(trace), trace.trial.question.json),
        Command::Classify(question) => (classify::run(question), question.json),
        Command::Rewrite(question) => (rewrite::run(question), question.json),
        Command::Generate(generate) => (generate::run(generate), generate.question.json),
        Command::Import(source) => (import::run(source), false),
        Command::Report(report) => (crate::report::run(report), false),
        Command::Completions { shell } => (completions(*shell), false),
    };
    outcome.unwrap_or_else(|failure| report(failure, json))
}

fn report(failure: Failure, json: bool) -> Status {
    match failure {
        Failure::Usage(message) => {
            output::error(&message);
            Status::Usage
        }
        Failure::Faults(diagnostics) if json => finish(&Faults { diagnostics }, json, false)
            .unwrap_or_else(|failure| report(failure, false)),
        Failure::Faults(findings) => {
            findings.iter().for_each(|finding| output::aside(&format!("{}\n", finding.rendered)));
            Status::Refused
        }
    }
}

#[derive(Serialize)]
struct Faults {
    diagnostics: Vec<Finding>,
}

impl Answer for Faults {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.diagnostics.iter().try_for_each(|finding| writeln!(out, "{}\n", finding.rendered))
    }
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    // The generator panics if it cannot write, as on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "ll1", &mut script);
    output::verbatim(|out| out.write_all(&script))?;
    Ok(Status::Success)
}
