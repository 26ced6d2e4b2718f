//! pest's pairs: one for each value and key, and none for punctuation or blanks.

use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "../../peers/src/json/grammar.pest"]
struct Json;

/// `None` if there is an error.
pub fn json(text: &str) -> Option<impl Sized> {
    Json::parse(Rule::document, text).ok()
}
