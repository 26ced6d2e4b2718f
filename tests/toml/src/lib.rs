//! Compares the TOML example with the `toml` crate, on seeded documents and damaged copies of them.

#![cfg(test)]

mod documents;
mod same;

#[path = "../../../examples/toml"]
mod example {
    pub mod date_time;
    pub mod document;
    pub mod grammar;
    pub mod scalars;
}

use ::toml;
use documents::Writer;
use example::document::{Table, Value};
use example::grammar::Toml;
use same::same_table;

const DOCUMENTS: u64 = 10_000;
const DAMAGED_COPIES: usize = 5;

/// Whether `error` is one of the two faults that the crate lets through.
fn the_crate_is_lenient(text: &str, error: &ll1::Error) -> bool {
    let (before, rest) = text.split_at(error.span().start);
    let line = before.rsplit('\n').next().unwrap();
    // The ABNF allows only blanks around an `=`, also in an inline table.
    let breaks_at_equals = rest.starts_with(['\r', '\n'])
        && (line.trim_end().ends_with('=') || rest.trim_start().starts_with('='));
    // A dotted key cannot add to an array of tables. Python's `tomllib` refuses that too.
    let extends_array = error.to_string().contains("an array of tables")
        && !line.trim_start().starts_with('[')
        && text[error.span().end..].trim_start().starts_with('.');
    breaks_at_equals || extends_array
}

/// Whether `text` is valid if both agree, or else how they differ.
fn compare(text: &str) -> Result<bool, String> {
    match (Toml::toml(text), text.parse::<toml::Table>()) {
        (Ok(ours), Ok(theirs)) if same_table(&ours, &theirs) => Ok(true),
        (Ok(ours), Ok(theirs)) => Err(format!("{text:?} gives {ours:?}, not {theirs:?}")),
        (Ok(_), Err(error)) => Err(format!("{text:?} is accepted despite: {}", error.message())),
        (Err(error), Ok(_)) if the_crate_is_lenient(text, &error) => Ok(false),
        (Err(error), Ok(_)) => Err(format!("{text:?} is refused: {error}")),
        (Err(_), Err(_)) => Ok(false),
    }
}

/// At least a tenth of the texts must be valid and a tenth invalid, or they would show little.
fn compare_all(texts: &[String]) {
    let (mut valid, mut differences) = (0, Vec::new());
    for text in texts {
        match compare(text) {
            Ok(is_valid) => valid += usize::from(is_valid),
            Err(difference) => differences.push(difference),
        }
    }
    differences.sort_by_key(String::len);
    let shortest = &differences[..differences.len().min(20)];
    assert!(differences.is_empty(), "{} differ:\n{}", differences.len(), shortest.join("\n"));
    println!("{valid} of {} are valid", texts.len());
    assert!(valid.min(texts.len() - valid) > texts.len() / 10);
}

#[test]
fn generated_documents_have_the_same_verdict_and_values() {
    let texts: Vec<String> = (0..DOCUMENTS).map(|seed| Writer::new(seed).document()).collect();
    compare_all(&texts);
}

#[test]
fn damaged_documents_have_the_same_verdict_and_values() {
    let mut texts = Vec::new();
    for seed in 0..DOCUMENTS {
        let mut writer = Writer::new(seed);
        let document = writer.document();
        texts.extend((0..DAMAGED_COPIES).map(|_| writer.damaged(&document)));
    }
    compare_all(&texts);
}

#[test]
fn tables_may_be_defined_in_the_same_orders() {
    let texts: Vec<String> = (0..DOCUMENTS).map(|seed| Writer::new(seed).definitions()).collect();
    compare_all(&texts);
}
