//! The types that the compiler's crates share: a grammar, diagnostics about it, and how both print.
//!
//! A [`Grammar`] is a few arrays, of rules, alternatives, symbols and tokens, which refer to each
//! other by typed indices. The author's Rust is carried along as tokens. This crate may not know
//! how a grammar is read or proved, or what is generated from it.
//!
//! This crate is internal to `ll1`: its API changes without notice. Depend on `ll1` instead.

#![forbid(unsafe_code)]

pub mod bytes;
pub mod collections;
pub mod diagnostic;
mod grammar;
pub mod graph;
pub mod limits;
pub mod metavariables;
pub mod print;
pub mod rust_shapes;
mod spans;
pub mod spelling;
pub mod visible;

pub use grammar::*;
pub use spans::Spans;
