//! A small interpreted language: `cargo run --example mini -- examples/mini/primes.mini`

mod ast;
#[path = "../driver/mod.rs"]
mod driver;
mod grammar;
mod interpreter;

use std::io::Write;

fn main() -> std::process::ExitCode {
    driver::run("mini", |_, source| interpreter::run(source, &mut print).map(|()| String::new()))
}

/// `println!` would panic once a reader such as `head` has gone.
fn print(value: i64) {
    if writeln!(std::io::stdout(), "{value}").is_err() {
        std::process::exit(1);
    }
}
