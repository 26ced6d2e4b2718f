//! `cargo run --example calc -- "2 * (3 + 4) - 10 - 1"`
//!
//! With no arguments, it reads expressions from standard input.

mod grammar;
mod repl;

use grammar::Calc;
use std::io::{self, IsTerminal};
use std::process::ExitCode;

fn main() -> ExitCode {
    if std::env::args_os().len() <= 1 {
        let (input, prompts) = (io::stdin().lock(), io::stdin().is_terminal());
        return repl::run(input, &mut io::stdout(), &mut io::stderr(), prompts).unwrap_or_else(
            |error| {
                eprintln!("error: {error}");
                ExitCode::FAILURE
            },
        );
    }
    let words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let source = words.collect::<Vec<String>>().join(" ");
    match Calc::expr(&source) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render(&source));
            ExitCode::FAILURE
        }
    }
}
