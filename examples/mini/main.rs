//! A small interpreted language: `cargo run --example mini -- examples/mini/primes.mini`

mod ast;
#[path = "../driver/mod.rs"]
mod driver;
mod grammar;
mod interpreter;

fn main() -> std::process::ExitCode {
    driver::run("mini", |_, source| {
        interpreter::run(source, &mut |value| println!("{value}")).map(|()| String::new())
    })
}
