//! The dependency has another name.

extern crate alloc;

use parsers as generator;

#[path = "../shared/grammars.rs"]
pub mod grammars;
