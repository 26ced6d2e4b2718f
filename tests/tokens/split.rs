//! `split`

use crate::checks::{fails, nests_to};
use ll1::ErrorKind::{InvalidToken, UnexpectedEnd, UnexpectedToken};
use ll1::ll1;

ll1! {
    #[max_depth(5)]
    grammar Generic;
    skip " +";
    token ID = "[a-z]+";
    split ">>" ">=" ">>=";

    pub ty -> Vec<&'input str> ::= ID inner:("<" ty ">")? {
        [inner.unwrap_or_default(), vec![text!()]].concat()
    };
    pub declaration -> &'input str ::= _:ty "=" ID;
    pub shift -> &'input str ::= _:ID op:(">>" | ">" | ">=" | ">>=") _:ID { op };

    #[lookahead(3)]
    pub ending -> u8 ::= ">" ">" ID { 1 } | ">" ">" "=" { 2 } | ">" "=" { 3 };
}

#[test]
fn a_token_is_cut_where_only_its_start_fits() {
    assert_eq!(Generic::ty("a<b<c>>").unwrap(), ["c", "b<c>", "a<b<c>>"]);
    assert_eq!(Generic::ty("a<b<c<d>>>").unwrap().len(), 4);
    assert_eq!(Generic::declaration("a<b>= c").unwrap(), "c");
    assert_eq!(Generic::declaration("a<b<c>>= d").unwrap(), "d");
    nests_to(5, |n| "a<".repeat(n) + "b" + &">".repeat(n), |text| Generic::ty(text).err());
}

#[test]
fn a_token_that_fits_whole_is_not_cut() {
    for operator in [">>", ">", ">=", ">>="] {
        assert_eq!(Generic::shift(&format!("a {operator} b")).unwrap(), operator);
    }
    fails(Generic::shift("a >>> b"), UnexpectedToken, 4..5, &["ID"]);
}

#[test]
fn an_error_after_a_cut_is_at_the_rest() {
    fails(Generic::ty("a<b>>"), UnexpectedToken, 4..5, &["end of input"]);
    fails(Generic::ty("a<b<c>>="), UnexpectedToken, 7..8, &["end of input"]);
    fails(Generic::ty("a<b<c>="), UnexpectedToken, 6..7, &["\">\""]);
    fails(Generic::ty("a<b<c"), UnexpectedEnd, 5..5, &["\"<\"", "\">\""]);
    fails(Generic::ty("a>>"), UnexpectedToken, 1..3, &["\"<\"", "end of input"]);
}

#[test]
fn lookahead_sees_the_parts() {
    let endings = [">>a", "> > a", ">>=", "> >=", ">=", "> ="];
    assert_eq!(endings.map(|text| Generic::ending(text).unwrap()), [1, 1, 2, 2, 3, 3]);
    fails(Generic::ending(">>>"), UnexpectedToken, 2..3, &["\"=\"", "ID"]);
    fails(Generic::ending(">> ?"), InvalidToken, 3..4, &["\"=\"", "ID"]);
    fails(Generic::ending("> a"), UnexpectedToken, 2..3, &["\"=\"", "\">\""]);
}

#[test]
fn a_token_is_cut_where_only_another_caller_could_take_it_whole() {
    ll1! {
        grammar Callers;
        split ">>";
        pub s -> bool ::= "a" t ">>" | "b" t;
        t -> bool ::= pair:(">" ">")? { pair.is_some() };
    }
    assert_eq!((Callers::s("b>>"), Callers::s("a>>")), (Ok(true), Ok(false)));
    assert!(Callers::GRAMMAR.trace("s", "b>>").unwrap().error().is_none());
}

#[test]
fn a_token_that_is_possible_stays_whole_when_lookahead_turns_away_from_it() {
    ll1! {
        grammar Turning;
        split ">>";
        pub s ::= "k" t ">" | t ">>";
        #[lookahead(3)] t ::= "a" ("." ">>")? ".";
    }
    assert_eq!((Turning::s("ka.>>.>"), Turning::s("a.>>")), (Ok(()), Ok(())));
    crate::support::fails_at(Turning::s("ka.>>"), 5, ".");
}

#[test]
fn a_token_is_cut_where_its_condition_fails() {
    ll1! {
        grammar Switched(shifts: bool);
        token REST = "=.*";
        #[contextual] token EQUALS = "=";
        split ">>";
        pub s -> bool ::= "a" shift:(#[when(shifts)] ">>")? (">" ">")? (EQUALS | "b" REST)? { shift.is_some() };
    }
    assert_eq!((Switched::s("a>>", true), Switched::s("a>>", false)), (Ok(true), Ok(false)));
}

#[test]
fn a_token_is_cut_for_a_nonassoc_operator() {
    ll1! {
        #[contextual]
        grammar Compared;
        split ">>";
        pub s ::= ">>" e;
        e ::= #[nonassoc(1)] e ">" e | ">" "x" | "x";
    }
    assert_eq!(Compared::s(">>x>>x"), Ok(()));
}
