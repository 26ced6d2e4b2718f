//! Prints the lossless tree of a file of SQL, and all of its errors:
//! `cargo run --example sqlite -- FILE...`. Without a file it reads `shop.sql`.

#[path = "../driver/mod.rs"]
mod driver;
mod grammar;

use grammar::Sqlite;
use std::cell::Cell;
use std::process::ExitCode;

fn main() -> ExitCode {
    if std::env::args_os().len() == 1 {
        println!("{}", Sqlite::script_tree(include_str!("shop.sql")).tree);
        return ExitCode::SUCCESS;
    }
    let faulty = Cell::new(false);
    let status = driver::run("sqlite", |path, source| {
        let ll1::Parse { tree, errors } = Sqlite::script_tree(source);
        for error in &errors {
            eprintln!("{}: {}", path.display(), error.render(source));
            faulty.set(true);
        }
        Ok(format!("{tree}\n"))
    });
    if faulty.get() { ExitCode::FAILURE } else { status }
}
