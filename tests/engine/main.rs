//! The table engine: traces, trees and recovery.

mod brackets;
mod dead_parts;
#[path = "../../compiler/explain/tests/support/earley.rs"]
mod earley;
mod invalid_text;
mod keywords;
mod languages;
mod limits;
mod properties;
mod reflection;
mod repairs;
mod support;
mod trees;
mod typed;
