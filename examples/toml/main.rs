//! Decodes TOML 1.1 and prints it as JSON: `cargo run --example toml -- FILE...`.

mod date_time;
mod document;
#[path = "../driver/mod.rs"]
mod driver;
mod grammar;
mod scalars;
mod tagged;

fn main() -> std::process::ExitCode {
    driver::run("toml", |_, source| Ok(tagged::json(&grammar::Toml::toml(source)?)))
}
