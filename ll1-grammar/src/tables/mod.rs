//! The analysis and the plan as plain data, which `ll1-runtime` borrows.

mod words;

pub use words::{Label, Words};
