//! The `toml` crate, by the call that its documentation gives for a document of any shape.

pub use ::toml::{Table, Value, value};

pub fn table(text: &str) -> Option<Table> {
    text.parse().ok()
}
