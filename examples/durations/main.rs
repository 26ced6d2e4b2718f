//! Adds up durations: `cargo run --example durations -- FILE...`.

#[path = "../driver/mod.rs"]
mod driver;
mod grammar;

fn main() -> std::process::ExitCode {
    driver::run("durations", |_, text| Ok(format!("{} seconds\n", grammar::evaluate(text)?)))
}
