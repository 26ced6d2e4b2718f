//! The `ll1` binary, run as users run it.

mod classes;
#[path = "../../../ll1-grammar/tests/support/earley.rs"]
mod earley;
mod interface;
mod limits;
mod notations;
mod published;
mod report;
mod rust_files;
mod strategies;
mod support;
mod textbook;
