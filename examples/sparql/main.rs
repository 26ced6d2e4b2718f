//! Checks the syntax of SPARQL 1.1: `cargo run --example sparql -- FILE...`.
//! A file named `*.ru` is an update request, and any other is a query.

#[path = "../driver/mod.rs"]
mod driver;
mod grammar;

use grammar::Sparql;

fn main() -> std::process::ExitCode {
    driver::run("sparql", |path, source| {
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ru")) {
            Sparql::UpdateUnit(source).map(|()| "a well-formed update request\n".into())
        } else {
            Sparql::QueryUnit(source).map(|()| "a well-formed query\n".into())
        }
    })
}
