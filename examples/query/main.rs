//! `cargo run --example query -- examples/query/orders.txt`

#[path = "../driver/mod.rs"]
mod driver;
mod grammar;

use grammar::Query;

fn main() -> std::process::ExitCode {
    driver::run("query", |_, source| Ok(Query::query(source)? + "\n"))
}
