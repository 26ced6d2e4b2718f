//! No dependency on `ll1`: another crate re-exports it.

extern crate alloc;

use facade::parsing as generator;

#[path = "../shared/grammars.rs"]
pub mod grammars;
