//! Reading inputs, timing parsers side by side, and printing what was found.

mod check;
mod input;
mod race;
mod table;

pub mod chart;
pub mod memory;

pub use check::agree;
pub use input::{Input, corpus};
pub use race::{Race, Results};
pub use table::Table;
