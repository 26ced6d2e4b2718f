//! The `toml` crate, by the call that its documentation gives for a document of any shape.

pub use ::toml::value::Datetime;
pub use ::toml::{Table, Value};

pub fn table(text: &str) -> Option<Table> {
    text.parse().ok()
}
