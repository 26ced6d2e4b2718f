//! RFC 8259 JSON to one borrowed tree. Every parser checks escapes, control characters and the
//! form of numbers, and none converts them.

mod by_hand;
mod value;
mod with_chumsky;
mod with_lalrpop;
mod with_logos;
mod with_nom;
mod with_peg;
mod with_pest;
mod with_winnow;

pub use value::Value;

pub type Parser = for<'a> fn(&'a str) -> Option<Value<'a>>;

/// The peers that need no set-up.
pub const PARSERS: [(&str, Parser); 7] = [
    ("hand-written, SSE2", by_hand::parse),
    ("logos + hand-written descent", with_logos::parse),
    ("winnow", with_winnow::parse),
    ("peg", with_peg::parse),
    ("nom", with_nom::parse),
    ("lalrpop + logos", with_lalrpop::parse),
    ("pest", with_pest::parse),
];

pub use with_chumsky::parser as chumsky;
pub use with_pest::pairs as pest_pairs;

pub fn recognise_with_serde_json(text: &str) -> Option<()> {
    serde_json::from_str::<serde_core::de::IgnoredAny>(text).ok().map(drop)
}
