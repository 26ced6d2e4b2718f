//! The opt-ins beyond strict LL(1), through the macro.

mod conditions;
mod exact_errors;
mod guards;
mod height;
mod juxtaposition;
mod length;
mod lookahead;
mod mini_language;
mod operators;
mod order;
mod refusals;
mod rewriting;
mod script;
mod templates;

#[path = "../support/mod.rs"]
mod support;
