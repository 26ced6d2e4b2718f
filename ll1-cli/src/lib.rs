//! The workings of the `ll1` command.
//!
//! This library is internal: its API changes without notice. What is promised is the command's
//! flags, exit codes and JSON.
//!
//! The modules form layers, and each uses only those that are listed before it.
//!
//! | Layer | Modules |
//! |---|---|
//! | Text in and out | `budget`, `decode`, `escape`, `input`, `places`, `output`, `finding`, `outcome` |
//! | Analyses of a grammar | `plain`, `run`, `tree`, `backtrack`, `lookahead`, `lr`, `sentences` |
//! | From the command line to a grammar | `notation`, `arguments`, `files`, `subject` |
//! | The runtime's scanner and parser | `scan`, `conditions`, `engine`, `scanner`, `thefts` |
//! | The commands | `commands` |

#![forbid(unsafe_code)]

mod arguments;
mod backtrack;
mod budget;
mod commands;
mod conditions;
pub mod decode;
mod engine;
mod escape;
mod files;
pub mod finding;
mod input;
mod lookahead;
mod lr;
pub mod notation;
mod outcome;
mod output;
mod places;
mod plain;
mod run;
mod scan;
mod scanner;
mod sentences;
mod subject;
mod thefts;
mod tree;

use clap::Parser;
use ll1_model::visible::needs_escape;
use std::process::ExitCode;

/// Runs the command on the process's arguments.
pub fn main() -> ExitCode {
    let arguments = match arguments::Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(error) if error.use_stderr() && has_hidden_argument() => {
            // The message quotes the argument as it is, and that may be any file's name.
            output::aside(escape::safe(&error.to_string()).trim_end());
            return ExitCode::from(outcome::Status::Usage as u8);
        }
        Err(error) => error.exit(),
    };
    anstream::ColorChoice::write_global(match arguments.color {
        clap::ColorChoice::Auto => anstream::ColorChoice::Auto,
        clap::ColorChoice::Always => anstream::ColorChoice::Always,
        clap::ColorChoice::Never => anstream::ColorChoice::Never,
    });
    ExitCode::from(commands::run(arguments.command) as u8)
}

fn has_hidden_argument() -> bool {
    std::env::args_os().any(|argument| argument.to_string_lossy().contains(needs_escape))
}
