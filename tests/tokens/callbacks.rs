//! Tokens and skips whose end a function finds.

use crate::checks::{fails, nests_to};
use ll1::ErrorKind::{InvalidToken, UnexpectedToken};
use ll1::ll1;

fn nested_comment(_: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        match rest.as_bytes().get(at..at + 2)? {
            b"(*" => (depth, at) = (depth + 1, at + 2),
            b"*)" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

mod long {
    pub fn string(opener: &str, rest: &str) -> Option<usize> {
        rest.find(&opener.replace('[', "]")).map(|at| at + opener.len())
    }
}

ll1! {
    #[max_depth(5)]
    grammar Ml;
    skip " +";
    skip r"\(\*" => nested_comment;
    token RAW = r"\[=*\[" => long::string;
    token ID = "[a-z]+";

    pub words -> Vec<&'input str> ::= (ID | RAW)*;

    #[lookahead(3)]
    pub item -> u8 ::= ID RAW "!" { 1 } | ID RAW "?" { 2 } | "(" item ")";
}

#[test]
fn a_callback_extends_its_token() {
    assert_eq!(Ml::words("a (* b (* c *) d *) e").unwrap(), ["a", "e"]);
    assert_eq!(Ml::words("[=[é]] (* ]=]a[[]]").unwrap(), ["[=[é]] (* ]=]", "a", "[[]]"]);
    nests_to(5, |n| "((**)".repeat(n) + "a[[(]]!" + &")".repeat(n), |text| Ml::item(text).err());
}

#[test]
fn a_refusal_is_reported_at_the_opener() {
    let expected = ["ID", "RAW", "end of input"];
    let error = fails(Ml::words("a (* b"), InvalidToken, 2..4, &expected);
    assert!(error.to_string().contains("unfinished comment"), "{error}");
    let error = fails(Ml::words("a [==[ b ]=]"), InvalidToken, 2..6, &expected);
    assert!(error.to_string().contains("unfinished RAW"), "{error}");
}

#[test]
fn lookahead_passes_over_what_a_callback_takes() {
    assert_eq!(Ml::item("a (* ! *) [[!]] (* ! *) ?").unwrap(), 2);
    fails(Ml::item("a [[!]] [[?]]"), UnexpectedToken, 8..13, &["\"!\"", "\"?\""]);
    fails(Ml::item("a [[!]] (* ?"), InvalidToken, 8..10, &["\"!\"", "\"?\""]);
    fails(Ml::item("a [[!"), InvalidToken, 2..4, &["RAW"]);
}

#[test]
fn a_bad_length_is_an_error() {
    fn counted(count: &str, _: &str) -> Option<usize> {
        count.trim_end_matches(':').parse().ok()
    }
    ll1! {
        grammar Counted;
        token BYTES = "[0-9]+:" => counted;
        pub all -> Vec<&'input str> ::= BYTES+;
    }
    assert_eq!(Counted::all("2:é0:1:1").unwrap(), ["2:é", "0:", "1:1"]);
    fails(Counted::all("1:é"), InvalidToken, 0..2, &["BYTES"]);
    fails(Counted::all("3:é"), InvalidToken, 0..2, &["BYTES"]);
    let most = format!("{}:", usize::MAX);
    fails(Counted::all(&most), InvalidToken, 0..most.len(), &["BYTES"]);
}
