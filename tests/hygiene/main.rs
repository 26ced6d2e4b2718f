//! The author's Rust means the same inside `ll1!` as outside it, whether it is written out or passed
//! through a `macro_rules!`. Wherever it can, a test has rustc work out the expected value from the
//! same tokens.

#![deny(warnings)]

mod fragments;
mod jumps;
mod names;
mod patterns;
mod types;

use std::ops::Range;

/// `tokens` as the input of a grammar with an `extern` block.
fn lexed<T>(tokens: impl IntoIterator<Item = T>) -> impl Iterator<Item = (T, Range<usize>)> {
    tokens.into_iter().zip(0..).map(|(token, at)| (token, at..at + 1))
}
