//! Prints the lossless tree of a script, and all of its errors:
//! `cargo run --example script -- FILE...`. Without a file it reads `orders.script`.

#[path = "../driver/mod.rs"]
mod driver;
mod grammar;

use grammar::Script;
use std::cell::Cell;
use std::process::ExitCode;

fn main() -> ExitCode {
    if std::env::args_os().len() == 1 {
        println!("{}", Script::program_tree(include_str!("orders.script")).tree);
        return ExitCode::SUCCESS;
    }
    let faulty = Cell::new(false);
    let status = driver::run("script", |path, source| {
        let ll1::Parse { tree, errors } = Script::program_tree(source);
        for error in &errors {
            eprintln!("{}: {}", path.display(), error.render(source));
            faulty.set(true);
        }
        Ok(format!("{tree}\n"))
    });
    if faulty.get() { ExitCode::FAILURE } else { status }
}
