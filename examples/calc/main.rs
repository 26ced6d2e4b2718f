//! `cargo run --example calc -- "2 * (3 + 4) - 10 - 1"`

mod grammar;

use grammar::Calc;
use std::process::ExitCode;

fn main() -> ExitCode {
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
