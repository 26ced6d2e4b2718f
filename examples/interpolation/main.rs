//! `cargo run --example interpolation -- examples/interpolation/greeting.txt`

#[path = "../driver/mod.rs"]
mod driver;
mod grammar;

use grammar::Interpolation;

fn main() -> std::process::ExitCode {
    driver::run("interpolation", |_, source| {
        Ok(Interpolation::program(source, &mut Default::default())? + "\n")
    })
}
