//! The messages for conflicts and left recursion, checked against an independent parser.

#[path = "../support/earley.rs"]
mod earley;
mod reference;
