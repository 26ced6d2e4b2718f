//! The opt-ins beyond strict LL(1), through the macro.

mod conditions;
mod exact_errors;
mod height;
mod length;
mod lookahead;
mod mini_language;
mod operators;
mod refusals;
mod rewriting;
mod templates;

#[path = "../support/mod.rs"]
mod support;
