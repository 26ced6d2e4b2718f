//! Checks the syntax of Python 3.8: `cargo run --example python -- FILE...`.

#[path = "../driver/mod.rs"]
mod driver;
mod grammar;
mod lexer;

use grammar::Python;

fn main() -> std::process::ExitCode {
    driver::run("python", |_, source| {
        Python::file_input(lexer::tokens(source)).map(|()| "well-formed Python 3.8\n".into())
    })
}
