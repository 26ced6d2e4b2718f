//! Checks the syntax of Web IDL: `cargo run --example webidl -- FILE...`.

#[path = "../driver/mod.rs"]
mod driver;
mod grammar;

use grammar::WebIdl;

fn main() -> std::process::ExitCode {
    driver::run("webidl", |_, source| {
        WebIdl::Definitions(source).map(|()| "well-formed Web IDL\n".into())
    })
}
