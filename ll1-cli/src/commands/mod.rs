//! Each command has a module of its own, and this module runs the one that the command line names.

mod check;
mod classify;
mod generate;
mod import;
mod parse;
mod report;
mod rewrite;
mod sets;
mod table;
mod tokens;
mod trace;

use crate::arguments::{Arguments, Command};
use crate::outcome::{Outcome, Status, fail};
use crate::output;
use clap::CommandFactory;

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
        Command::Report(options) => (report::run(options), false),
        Command::Completions { shell } => (completions(*shell), false),
    };
    outcome.unwrap_or_else(|failure| fail(failure, json))
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    // The generator panics if it cannot write, as on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "ll1", &mut script);
    output::verbatim(|out| out.write_all(&script))?;
    Ok(Status::Success)
}
