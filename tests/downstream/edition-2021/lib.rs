//! Edition 2021.

extern crate alloc;

use ll1 as generator;

#[path = "../shared/grammars.rs"]
pub mod grammars;

#[cfg(test)]
#[path = "../shared/before_2024.rs"]
mod before_2024;
