//! Reading inputs, timing parsers side by side, and printing what was found.

mod contest;
mod input;
mod project;
mod race;
mod table;
mod timings;

pub mod chart;
pub mod memory;

pub use contest::Contest;
pub use input::{Input, corpus, texts};
pub use project::{BENCHES, CleanBuild, Project, Source};
pub use race::{Race, Results};
pub use table::Table;
