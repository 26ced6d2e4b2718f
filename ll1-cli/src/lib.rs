//! The workings of the `ll1` command.
//!
//! This library is internal: its API changes without notice. What is promised is the command's
//! flags, exit codes and JSON.

#![forbid(unsafe_code)]

mod arguments;
mod backtrack;
mod budget;
mod commands;
pub mod decode;
mod engine;
mod files;
pub mod finding;
mod lookahead;
mod lr;
pub mod notation;
mod output;
mod plain;
mod report;
mod run;
mod scan;
mod sentences;
mod subject;
mod tree;

use clap::Parser;
use std::process::ExitCode;

/// Runs the command on the process's arguments.
pub fn main() -> ExitCode {
    let arguments = arguments::Arguments::parse();
    anstream::ColorChoice::write_global(match arguments.color {
        clap::ColorChoice::Auto => anstream::ColorChoice::Auto,
        clap::ColorChoice::Always => anstream::ColorChoice::Always,
        clap::ColorChoice::Never => anstream::ColorChoice::Never,
    });
    ExitCode::from(commands::run(arguments.command) as u8)
}
