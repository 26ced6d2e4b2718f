//! A jump that a macro hides acts as a written one: it ends its own action, and no more.

use crate::lexed;
use ll1::{ErrorKind, Span, ll1};

macro_rules! done {
    ($value:expr) => {
        return Ok($value)
    };
}

macro_rules! ensure {
    ($condition:expr, $error:expr) => {
        if !$condition {
            return Err($error.into());
        }
    };
}

macro_rules! number {
    ($text:expr) => {
        $text.parse::<u8>()?
    };
}

macro_rules! joined {
    ($left:expr, $right:expr) => {
        [$left, $right.to_owned()].concat()
    };
}

macro_rules! skip_unless {
    ($condition:expr) => {
        if !$condition {
            continue;
        }
    };
}

ll1! {
    grammar G;
    token ID = "[a-z]";
    token NUM = "[0-9]+";

    pub hidden -> u8 ::= k:(x:ID { if x == "x" { done!(7) } 1 }) "!" { k + 1 };
    pub written -> u8 ::= k:(x:ID { if x == "x" { return Ok(7) } 1 }) "!" { k + 1 };
    pub total -> u8 ::= mut sum:byte ("+" b:byte { if b == 0 { done!(()) } sum = sum * b + 1 })* "!" { sum };
    pub copied -> u8 ::= k:(ID { 3 }) j:(x:ID { if x == "x" { done!(k) } 1 }) { 10 * k + j };
    pub list -> Vec<u8> ::= mut all:({ Vec::new() }) (b:byte "+" { if all.len() > 1 { done!(()) } all.push(b) })* { all };
    pub operator -> u8 ::= #[left(1)] a:operator "+" b:operator { done!(a + b) }
                         | #[right(2)] a:operator "!" b:operator { done!(a * b) }
                         | byte;
    pub condition -> u8 ::= #[when(done!(text!() == "x"))] ID "!" { 1 } | ID { 2 };
    pub odd -> u8 ::= (n:byte { let mut odd = 0; for i in 0..n { skip_unless!(i % 2 == 1); odd += 1; } odd });
    pub folded -> String ::= mut all:owned ("+" b:ID { ensure!(b != "z", "no z"); all = joined!(all, b) })* { all };
    pub named -> String ::= name:owned ({ ensure!(name != "z", name) }) "!" { name };
    byte -> u8 ::= n:NUM { number!(n) };
    owned -> String ::= x:ID { x.to_owned() };
}

#[test]
fn a_hidden_return_ends_only_its_action() {
    for input in ["x", "x!", "y", "y!"] {
        assert_eq!(G::hidden(input).ok(), G::written(input).ok());
    }
    assert_eq!((G::hidden("x").ok(), G::hidden("x!").ok()), (None, Some(8)));
    assert_eq!(G::copied("ax").unwrap(), 33);
    assert_eq!(G::total("2+0+3!").unwrap(), 7);
    assert_eq!(G::list("1+2+3+4+").unwrap(), [1, 2]);
    assert_eq!(G::operator("1+2!3!4+5").unwrap(), 30);
}

#[test]
fn a_hidden_return_gives_a_condition_its_value() {
    assert_eq!(["x!", "x", "y"].map(|input| G::condition(input).ok()), [Some(1), None, Some(2)]);
}

#[test]
fn a_hidden_continue_reaches_the_actions_own_loop() {
    assert_eq!(G::odd("7").unwrap(), 3);
}

#[test]
fn a_hidden_error_lies_at_its_action() {
    for (error, start, end) in
        [(G::total("1+300!").unwrap_err(), 2, 5), (G::folded("a+z").unwrap_err(), 1, 3)]
    {
        assert_eq!((error.kind(), error.span()), (ErrorKind::Action, Span { start, end }));
    }
}

#[test]
fn an_action_with_a_macro_may_move_an_outer_binding() {
    assert_eq!(G::folded("a+b+c").unwrap(), "abc");
    assert_eq!(G::named("a!").unwrap(), "a");
    assert_eq!(G::named("z!").unwrap_err().kind(), ErrorKind::Action);
}

#[test]
fn a_hidden_return_gives_a_token_or_a_recovery_its_value() {
    ll1! {
        grammar Tokens;
        extern char { DIGIT = c @ '0'..='9' => done!(c as u8 - b'0'); "!" = '!'; }
        pub next -> u8 ::= n:DIGIT "!" { n + 1 };
        #[recover(done!(100))]
        pub sum -> u8 ::= a:DIGIT "!" b:sum { a + b } | "!" { 0 };
    }
    assert_eq!(Tokens::next(lexed("4!".chars())).unwrap(), 5);
    assert!(Tokens::next(lexed("4".chars())).is_err());
    assert_eq!(Tokens::sum_recovering(lexed("4!?????????".chars())).value, Some(104));
}

#[test]
fn an_error_in_a_tokens_value_lies_at_that_token() {
    ll1! {
        grammar Tokens;
        extern &str { BYTE = text => number!(text); }
        pub all -> Vec<u8> ::= BYTE*;
    }
    let error = Tokens::all(lexed(["1", "300", "2"])).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, Span { start: 1, end: 2 }));
}
