//! `#[ignore_case]`, `"…"i` and `soft`.

use crate::checks::{fails, nests_to};
use ll1::ErrorKind::{UnexpectedEnd, UnexpectedToken};
use ll1::ll1;

ll1! {
    #[ignore_case]
    #[max_depth(5)]
    grammar Sql;
    skip " +";
    token ID = "[a-zA-Z]+";
    #[lookahead(2)]
    pub test -> Vec<&'input str> ::= a:"is" b:"null" { vec![a, b] }
                                   | a:"is" b:"known" { vec![a, b] }
                                   | a:"été" { vec![a] }
                                   | a:ID { vec![a] }
                                   | "begin" test "end";
}

#[test]
fn case_is_ignored_and_the_spelling_kept() {
    assert_eq!(Sql::test("Is nULL").unwrap(), ["Is", "nULL"]);
    assert_eq!(Sql::test("ÉtÉ").unwrap(), ["ÉtÉ"]);
    assert_eq!(Sql::test("ISNULL").unwrap(), ["ISNULL"]);
    assert_eq!(Sql::test("iſ \u{212A}nown").unwrap(), ["iſ", "\u{212A}nown"]);
    fails(Sql::test("IS END"), UnexpectedToken, 3..6, &["\"known\"", "\"null\""]);
    nests_to(5, |n| "BEGIN ".repeat(n) + "x" + &" End".repeat(n), |text| Sql::test(text).err());
}

#[test]
fn of_two_literals_that_fit_the_earlier_wins() {
    ll1! {
        grammar Both;
        token ID = "[a-zA-Z]+";
        pub s -> u8 ::= "ab" { 1 } | "ab"i { 2 } | ID { 3 };
    }
    assert_eq!(["ab", "aB", "abc"].map(|text| Both::s(text).unwrap()), [1, 2, 3]);
}

ll1! {
    #[max_depth(5)]
    grammar Class;
    skip " +";
    token ID = "[a-z]+";
    soft "get" "set" "@" => ID;

    #[lookahead(2)]
    pub member -> String ::= "get" n:ID "(" ")" { format!("getter {n}") }
                           | "set" n:ID "(" v:ID ")" { format!("setter {n} {v}") }
                           | n:ID "(" ")" { format!("method {n}") }
                           | "class" ID "{" member "}" { "class".to_owned() };
}

#[test]
fn a_soft_keyword_is_also_a_name() {
    assert_eq!(Class::member("get x()").unwrap(), "getter x");
    assert_eq!(Class::member("get get()").unwrap(), "getter get");
    assert_eq!(Class::member("get()").unwrap(), "method get");
    assert_eq!(Class::member("set @(set)").unwrap(), "setter @ set");
    assert_eq!(Class::member("getter()").unwrap(), "method getter");
    nests_to(5, |n| "class get {".repeat(n) + "set()" + &"}".repeat(n), |t| Class::member(t).err());
}

#[test]
fn a_soft_keyword_is_expected_only_as_itself() {
    fails(Class::member(""), UnexpectedEnd, 0..0, &["\"class\"", "\"get\"", "\"set\"", "ID"]);
    fails(Class::member("get )"), UnexpectedToken, 4..5, &["\"(\"", "ID"]);
    fails(Class::member("set x(class)"), UnexpectedToken, 6..11, &["ID"]);
    fails(Class::member("x get"), UnexpectedToken, 2..5, &["\"(\""]);
}

#[test]
fn a_soft_keyword_need_not_look_like_the_name() {
    ll1! {
        grammar Odd;
        token NUM = "[0-9]+";
        soft "∞" "max" "?" => NUM;
        pub all -> Vec<&'input str> ::= NUM*;
    }
    assert_eq!(Odd::all("12max?∞3").unwrap(), ["12", "max", "?", "∞", "3"]);
}
