//! Strictly LL(1) grammars through the macro: values, actions, errors and limits.

mod actions;
mod calculator;
mod counts;
mod depth;
mod errors;
mod external;
mod header;
mod values;

#[path = "../support/mod.rs"]
mod support;
