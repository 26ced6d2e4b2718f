//! The patterns of an `extern` block choose and bind as the arms of a `match` do.

use crate::lexed;
use ll1::ll1;

#[derive(Clone)]
enum T {
    Number(i64),
    Flag(bool),
    Word(String),
    Text(&'static str),
    Pair(i64, i64),
    Borrowed(&'static u8),
    Named { r#type: char },
}

const LIMIT: i64 = 100;
const IF: &str = "if";

fn is_three(n: i64) -> bool {
    n == 3
}

fn is_shown(value: impl std::ops::Deref<Target: ToString>) -> bool {
    !value.to_string().is_empty()
}

fn samples() -> Vec<T> {
    let mut all = Vec::from([0, 2, 3, 5, 6, 50, 101].map(T::Number));
    all.extend(
        ["if", "ab", "abc"].into_iter().flat_map(|word| [T::Word(word.into()), T::Text(word)]),
    );
    all.extend([T::Pair(9, 1), T::Pair(1, 8), T::Pair(1, 1), T::Pair(1, 2), T::Borrowed(&4)]);
    all.extend([T::Flag(true), T::Flag(false), T::Named { r#type: 'x' }]);
    all
}

/// Asserts that the arms give each of `tokens` the same value in a `match` and in a grammar.
macro_rules! same_as_match {
    ([$($ty:tt)*], $tokens:expr, $($name:ident = [$($arm:tt)*] => $value:expr;)*) => {{
        ll1! {
            grammar G;
            extern $($ty)* { $($name = $($arm)* => $value;)* OTHER = _; }
            pub value -> Option<String> ::= $(value:$name { Some(value.to_string()) } |)* OTHER { None };
        }
        for token in $tokens {
            let found = G::value(lexed([Clone::clone(&token)])).unwrap();
            assert_eq!(found, match token { $($($arm)* => Some($value.to_string()),)* _ => None });
        }
    }};
}

#[test]
fn guards_and_binding_modes() {
    same_as_match! { [T], samples(),
        HUGE = [T::Number(n) if LIMIT < n] => n / 2;
        PRIME = [T::Number(n) if is_three(n) && n.rem_euclid(n) == 0] => n * 3;
        PARSED = [T::Text(text) if let Some(rest) = text.strip_prefix("ab")] => rest;
        RANGE = [T::Number(n) if (40..60).contains(&n) && n as u8 != 0] => n + 1;
        LARGE = [T::Number(n) if n > 5 || (n == 0)] => -n;
        NUMBER = [T::Number(mut n @ 1..=3)] => { n += 1; n };
        TRUE = [T::Flag(flag) if flag] => "true";
        KEYWORD = [T::Text(text) if text == IF] => text.len();
        SHORT = [T::Word(ref word) if word.len() < 3] => word.len();
        WORD = [T::Word(mut word)] => { word.push('!'); word };
        EITHER = [T::Pair(a, _) | T::Pair(_, a) if a > 5] => a;
        EQUAL = [T::Pair(a, b) if a == b] => a + b;
        BORROWED = [T::Borrowed(&byte) if byte > 1] => byte;
        NAMED = [T::Named { r#type } if r#type >= 'a'] => r#type;
    }
}

#[test]
#[expect(clippy::needless_borrowed_reference, reason = "it is valid Rust")]
fn tokens_that_are_references() {
    same_as_match! { [&'a str], ["x", "y", "if", "long", ""],
        LETTER = ["x" | "y"] => 1;
        KEYWORD = [IF] => 2;
        LONG = [word if word.len() > 2 && word != "if"] => word;
    }
    same_as_match! { [&[u8]], [&b"ab"[..], b"xab", b"xy", b""],
        EXACT = [b"ab"] => 1;
        TAIL = [[first, rest @ ..] if rest == b"ab"] => first;
    }
    same_as_match! { [&T], &samples(),
        LARGE = [&T::Number(n) if n > 5] => n;
        NUMBER = [T::Number(n) if *n > 3] => n;
        WORD = [&T::Word(ref word)] => word;
    }
}

#[test]
fn a_guard_may_take_its_bindings_for_references() {
    ll1! {
        grammar G;
        extern T {
            ZERO = T::Number(n) if n == &0 => n;
            FIRST = T::Number(n) if n == [-77_i64].first().unwrap() => n;
            ODD = T::Number(n) if [3, 5].contains(n) && is_shown(n) => n * 10;
            LARGE = T::Number(n) if *n > 5 && 2 * *n < LIMIT => n * 100;
            KEYWORD = T::Word(word) if word == "if" => word.len() as i64;
        }
        pub all -> Vec<i64> ::= (ZERO | FIRST | ODD | LARGE | KEYWORD)*;
    }
    let tokens = [T::Number(0), T::Number(5), T::Number(6), T::Number(-77), T::Word("if".into())];
    assert_eq!(G::all(lexed(tokens)).unwrap(), [0, 50, 600, -77, 2]);
}

#[test]
fn a_guard_may_compare_a_binding_with_a_reference_or_a_value() {
    static SEVEN: &i64 = &7;
    fn eight() -> &'static i64 {
        &8
    }
    fn nine() -> &'static i64 {
        &9
    }
    ll1! {
        grammar G;
        extern T {
            SEVEN = T::Number(n) if n == SEVEN => n;
            EIGHT = T::Number(n) if eight() == n => n * 10;
            LARGE = T::Number(n) if n >= nine() && n != i64::MAX && n < LIMIT.pow(2) => n * 100;
            KEYWORD = T::Word(word) if word == IF => word.len() as i64;
        }
        pub all -> Vec<i64> ::= (SEVEN | EIGHT | LARGE | KEYWORD)*;
    }
    let tokens = [T::Number(7), T::Number(8), T::Number(9), T::Word("if".into())];
    assert_eq!(G::all(lexed(tokens)).unwrap(), [7, 80, 900, 2]);
}
