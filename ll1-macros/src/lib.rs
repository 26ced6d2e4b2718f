//! The procedural macro behind `ll1!`: a plan in, Rust out. Depend on `ll1`, not on this crate.

#![forbid(unsafe_code)]

mod report;
mod scanner;
