//! A stream gives an item as soon as no further input could change it, and no sooner.

use crate::feeding::so_far;
use crate::items::{Resp, Values};
use crate::shown;
use ll1::ll1;

const NOTHING: [&str; 0] = [];

#[test]
fn a_finished_item_needs_no_byte_after_it() {
    assert_eq!(so_far("[1]", shown!(Values::value_next)), ["\"[1]\""]);
    assert_eq!(so_far("$2\r\nab\r\n+\r\n", shown!(Resp::value_next)), ["8", "3"]);
    assert_eq!(so_far("$2\r\nab\r", shown!(Resp::value_next)), NOTHING);
}

#[test]
fn a_token_that_could_grow_is_waited_for() {
    assert_eq!(so_far("12", shown!(Values::value_next)), NOTHING);
    assert_eq!(so_far("12.", shown!(Values::value_next)), NOTHING);
    assert_eq!(so_far("12 3", shown!(Values::value_next)), ["\"12\""]);
}

#[test]
fn an_unfinished_token_ends_an_item_that_it_cannot_continue() {
    ll1! {
        grammar Statements;
        skip " +";
        skip "//.*";
        token ID = "[a-z]+";
        token STR = "'[^']*'";
        #[stream] pub s -> u8 ::= "if" ID e:("else" ID)? { 1 + u8::from(e.is_some()) } | STR { 3 };
        #[stream] #[lookahead(3)] pub t -> u8 ::= "if" ID { 1 } | "if" ID "else" ID { 2 };
    }
    for next in [shown!(Statements::s_next) as crate::feeding::Next<'_>, shown!(Statements::t_next)]
    {
        for open in ["if a", "if a ", "if a e", "if a else", "if a /", "if a // b", "if a else b"] {
            assert_eq!(so_far(open, next), NOTHING, "{open}");
        }
        for ended in ["if a i", "if a elsew", "if a 'long", "if a ex"] {
            assert_eq!(so_far(ended, next), ["1"], "{ended}");
        }
    }
}

#[test]
fn a_line_is_whole_at_its_line_feed() {
    ll1! {
        grammar Blocks;
        skip r"\s+";
        indent NEWLINE INDENT DEDENT;
        token ID = "[a-z]+";
        #[stream] pub line -> u8 ::= ID NEWLINE { 1 } | "if" NEWLINE INDENT line+ DEDENT { 2 };
    }
    assert_eq!(so_far("a\n", shown!(Blocks::line_next)), ["1"]);
    assert_eq!(so_far("a\r", shown!(Blocks::line_next)), NOTHING);
    assert_eq!(so_far("if\n a\n\n", shown!(Blocks::line_next)), NOTHING);
    assert_eq!(so_far("if\n a\n\nb", shown!(Blocks::line_next)), ["2"]);
}

#[test]
fn a_guard_that_chooses_the_value_is_waited_for() {
    ll1! {
        grammar Ends;
        skip r"\s+";
        token ID = "[a-z]+";
        #[stream] pub s -> u8 ::= "!" (#[new_line] () { 1 } | () { 2 });
        #[stream] pub t -> u8 ::= "!" (#[ahead("go")] () { 1 } | () { 2 });
        pub u ::= s ID | "?" t (ID | "go");
    }
    assert_eq!(so_far("! ", shown!(Ends::s_next)), NOTHING);
    assert_eq!(so_far("! \n! !", shown!(Ends::s_next)), ["1", "2"]);
    assert_eq!(so_far("! go", shown!(Ends::t_next)), NOTHING);
}

#[test]
fn an_error_is_given_once_its_token_is_whole() {
    assert_eq!(so_far("[1 2", shown!(Values::value_next)), NOTHING);
    assert_eq!(so_far("[1 ]]", shown!(Values::value_next)).len(), 2);
    assert!(so_far("$2\r\nabX", shown!(Resp::value_next))[0].starts_with("InvalidToken 0..4:"));
}
