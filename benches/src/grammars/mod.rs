//! The `ll1` parsers that are measured.

mod json;
mod json_contextual;
mod json_recogniser;
mod levels;
mod ndjson;
mod operators;

pub mod arrows;
pub mod portable;

pub use json::Json;
pub use json_contextual::ContextualJson;
pub use json_recogniser::JsonRecogniser;
pub use levels::Levels;
pub use ndjson::Ndjson;
pub use operators::Operators;

use ll1::ll1;
use peers::json::Value;

/// The examples' own sources. Lua's tree and callbacks are shared with its peer.
#[path = "../../../examples/lua"]
pub mod lua {
    pub mod grammar;
    use peers::lua::{ast, lexical};
}

#[path = "../../../examples/http/grammar.rs"]
pub mod http;

#[path = "../../../examples/sparql/grammar.rs"]
pub mod sparql;

#[path = "../../../examples/webidl/grammar.rs"]
pub mod webidl;

#[path = "../../../examples/toml"]
pub mod toml {
    pub mod date_time;
    pub mod document;
    pub mod grammar;
    mod scalars;
}

#[path = "../../../examples/turtle"]
pub mod turtle {
    pub mod grammar;
    pub mod resolve;
    pub mod syntax;
}
