//! The `ll1` parsers that are measured.

mod json;
mod json_recogniser;
mod levels;
mod operators;

pub mod portable;

pub use json::Json;
pub use json_recogniser::JsonRecogniser;
pub use levels::Levels;
pub use operators::Operators;

use ll1::ll1;
use peers::json::Value;
