//! A grammar in, a plan or diagnostics out.
//!
//! This crate is internal to `ll1`: its API changes without notice. Depend on `ll1` instead.

#![forbid(unsafe_code)]

pub mod analyse;
mod collections;
mod compile;
pub mod diagnostic;
pub mod explain;
pub mod graph;
pub mod lexicon;
pub mod limits;
pub mod model;
pub mod plan;
pub mod print;
pub mod read;
pub mod resolve;
pub mod spelling;
pub mod syntax;
pub mod tables;
pub mod visible;

pub use compile::{Compiled, compile};
