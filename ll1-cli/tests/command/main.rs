//! The `ll1` binary, run as users run it.

mod bytes;
mod choices;
mod classes;
mod counts;
mod defeats;
mod doubts;
#[path = "../../../compiler/explain/tests/support/earley.rs"]
mod earley;
mod following;
mod hidden_text;
mod incomplete;
mod interface;
mod layers;
mod limits;
mod notations;
mod published;
mod report;
mod rust_files;
mod strategies;
mod support;
mod textbook;
mod thefts;
