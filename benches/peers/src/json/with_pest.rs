//! pest, with silent and atomic rules, so that it makes one pair for each value and key.

use pest::Parser;
use pest::iterators::Pair;

use super::Value;

#[derive(pest_derive::Parser)]
#[grammar = "json/grammar.pest"]
struct Json;

pub fn parse(text: &str) -> Option<Value<'_>> {
    Json::parse(Rule::document, text).ok()?.next().map(value)
}

/// pest's own tree, which has no pair for punctuation or blanks.
pub fn pairs(text: &str) -> Option<impl Sized> {
    Json::parse(Rule::document, text).ok()
}

fn value(pair: Pair<'_, Rule>) -> Value<'_> {
    match pair.as_rule() {
        Rule::string => Value::String(pair.as_str()),
        Rule::number => Value::Number(pair.as_str()),
        Rule::array => Value::Array(pair.into_inner().map(value).collect()),
        Rule::object => {
            let mut parts = pair.into_inner();
            let mut members = Vec::with_capacity(parts.len() / 2);
            while let (Some(key), Some(part)) = (parts.next(), parts.next()) {
                members.push((key.as_str(), value(part)));
            }
            Value::Object(members)
        }
        Rule::yes => Value::Bool(true),
        Rule::no => Value::Bool(false),
        _ => Value::Null,
    }
}
