//! The parsers that `ll1` is measured beside, and the values that they all build.

pub mod arithmetic;
pub mod json;
pub mod lua;
pub mod rdf;

/// The nesting that `ll1` allows by default. The hand-written parsers check it too.
pub const MAX_DEPTH: u32 = 256;
