//! The parsers that `ll1` is measured beside, and the values that they all build.

pub mod arithmetic;
pub mod http;
pub mod json;
pub mod lua;
pub mod ndjson;
pub mod rdf;
pub mod toml;
pub mod trees;

mod common;

use common::{MAX_DEPTH, push};
