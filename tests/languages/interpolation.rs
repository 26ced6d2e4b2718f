#[path = "../../examples/interpolation/grammar.rs"]
mod grammar;

use crate::support::{fails_at, nested};
use ll1::ErrorKind;

fn run(source: &str) -> Result<String, ll1::Error> {
    grammar::Interpolation::program(source, &mut Default::default())
}

#[test]
fn the_sample_nests_strings_and_holes() {
    let sample = include_str!("../../examples/interpolation/greeting.txt");
    assert_eq!(run(sample).unwrap(), "Hello, dear world! That is $5, or ${five}.");
}

#[test]
fn text_keeps_blanks_keywords_and_braces() {
    assert_eq!(run(r#" " let }\n\"${ "" } " "#).unwrap(), " let }\n\" ");
}

#[test]
fn errors_name_the_tokens_of_the_current_mode() {
    fails_at(run(r#""a"#), 2, "TEXT ESCAPE OPEN_HOLE CLOSE_QUOTE");
    fails_at(run(r#""${}""#), 3, "NAME OPEN_QUOTE");
    fails_at(run(r#""a" }"#), 4, "+ $");
    let error = run(r#""a${ who }""#).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, (5..8).into()));
}

#[test]
fn nesting_is_limited() {
    assert_eq!(run(&nested("\"${", "\"x\"", "}\"", 100)).unwrap(), "x");
    assert_eq!(run(&"\"${".repeat(100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
}
