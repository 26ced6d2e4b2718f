//! The same grammars on the runtime that processors without SSE2 get.

#![expect(clippy::duplicate_mod, reason = "each file takes its macro from the module above it")]

#[path = "json.rs"]
mod json;
#[path = "json_recogniser.rs"]
mod json_recogniser;
#[path = "operators.rs"]
mod operators;

pub use json::Json;
pub use json_recogniser::JsonRecogniser;
pub use operators::Operators;

use ll1_portable::ll1;
use peers::json::Value;
