//! `#[partial]`

use ll1::{ErrorKind, ll1};
use std::cell::Cell;

ll1! {
    grammar Calc;
    skip r"\s+";
    token NUM = "[0-9]+";

    #[partial]
    pub e -> i64 ::= #[nonassoc(1)] a:e "<" b:e { i64::from(a < b) }
                   | #[left(2)] a:e "+" b:e { a + b }
                   | "(" e ")"
                   | n:NUM { n.parse()? };
    #[partial]
    pub numbers -> Vec<&str> ::= NUM*;
}

#[test]
fn a_prefix_stops_where_the_next_token_does_not_continue_it() {
    assert_eq!(Calc::e_prefix("1 + 2 3").unwrap(), (3, " 3"));
    assert_eq!(Calc::e_prefix(" (1)) ").unwrap(), (1, ") "));
    assert_eq!(Calc::e_prefix("1+2 é?").unwrap(), (3, " é?"));
    assert_eq!(Calc::e_prefix("1 < 2 < 3").unwrap(), (1, " < 3"));
    assert_eq!(Calc::e_prefix("\u{feff}12  ").unwrap(), (12, "  "));
    assert_eq!(Calc::numbers_prefix("  x").unwrap(), (vec![], "  x"));
    assert_eq!(Calc::e("1 2").unwrap_err().kind(), ErrorKind::UnexpectedToken);
}

#[test]
fn a_prefix_never_backs_up() {
    let error = Calc::e_prefix("1 +").unwrap_err();
    assert_eq!((error.kind(), error.is_incomplete()), (ErrorKind::UnexpectedEnd, true));
    let error = Calc::e_prefix("1 + ) 2").unwrap_err();
    assert_eq!(error.to_string(), r#"expected NUM or "(", found ")" at line 1, column 5"#);
    assert!(!error.is_incomplete());
}

thread_local!(static LOOKS: Cell<usize> = const { Cell::new(0) });

fn counted(_: &str, _: &str) -> Option<usize> {
    LOOKS.set(LOOKS.get() + 1);
    Some(0)
}

#[test]
fn a_rule_that_cannot_go_on_does_not_look_at_the_rest() {
    ll1! {
        grammar Lists;
        token SEEN = "!" => counted;
        #[partial] pub list -> usize ::= "[" all:list* "]" { 1 + all.iter().sum::<usize>() } | SEEN { 0 };
        #[partial] pub chain ::= "a" chain | "b" list;
        #[partial] pub open ::= list "a"?;
    }
    assert_eq!(Lists::list_prefix("[[][[]]]!").unwrap(), (4, "!"));
    assert_eq!(Lists::chain_prefix("aab[[]]!").unwrap().1, "!");
    assert_eq!(LOOKS.get(), 0);
    assert_eq!(Lists::open_prefix("[]!").unwrap().1, "!");
    assert_eq!(LOOKS.get(), 1);
    assert_eq!(Lists::list("[]!").unwrap_err().span().start, 2);
}

#[test]
fn lookahead_takes_any_other_token_for_the_end() {
    ll1! {
        #[lookahead]
        grammar Looking;
        skip " ";
        token ID = "[a-z]+";
        #[partial] pub near -> u8 ::= ID { 1 } | ID "=" ID { 2 };
        #[partial] pub far -> u8 ::= "(" ID* ")" { 1 } | "(" ID* ")" "=" ID { 2 };
    }
    for rest in ["", " b", " ?", " )"] {
        assert_eq!(Looking::near_prefix(&format!("a{rest}")).unwrap(), (1, rest));
        assert_eq!(Looking::near_prefix(&format!("a=b{rest}")).unwrap(), (2, rest));
        assert_eq!(Looking::far_prefix(&format!("(a b c d e){rest}")).unwrap(), (1, rest));
        assert_eq!(Looking::far_prefix(&format!("(a b c d e)=f{rest}")).unwrap(), (2, rest));
    }
    assert_eq!(Looking::near_prefix("a = )").unwrap_err().span().start, 4);
    assert_eq!(Looking::far_prefix("(a) = )").unwrap_err().span().start, 6);
}

#[test]
fn a_prefix_may_cut_a_token_and_ask_a_condition() {
    ll1! {
        grammar Types(nests: bool);
        token ID = "[a-z]+";
        split ">>";
        #[partial] pub ty ::= ID (#[when(nests)] "<" ty ">")?;
        pub shift ::= ID ">>" ID;
    }
    assert_eq!(Types::ty_prefix("a<b>>c", true).unwrap().1, ">c");
    assert_eq!(Types::ty_prefix("a<b>>c", false).unwrap().1, "<b>>c");
}

#[test]
fn a_head_leaves_its_body_of_bytes() {
    ll1! {
        #[bytes] #[contextual]
        grammar Head;
        token NAME = "[A-Za-z-]+";
        token VALUE = r"[^\r\n]+";
        #[partial] pub head -> Vec<(&[u8], &[u8])> ::= (NAME ": " VALUE "\r\n")* "\r\n";
    }
    let (fields, rest) = Head::head_prefix(b"To: caf\xe9\r\n\r\n\xff\r\n").unwrap();
    assert_eq!((fields, rest), (vec![(&b"To"[..], &b"caf\xe9"[..])], &b"\xff\r\n"[..]));
    assert!(Head::head_prefix(b"To: a\r\n\r").unwrap_err().is_incomplete());
    assert!(!Head::head_prefix(b"To: a\r\r").unwrap_err().is_incomplete());
}

#[test]
fn the_rest_of_extern_tokens_is_the_same_iterator() {
    ll1! {
        #[lookahead(2)]
        grammar Letters;
        extern char { "=" = '='; ID = 'a'..='z'; }
        #[partial] pub setting ::= (ID "=")? ID;
    }
    let mut rest = "a=bc=d".char_indices().map(|(at, c)| (c, at..at + 1));
    let mut left = Vec::new();
    for _ in 0..2 {
        (_, rest) = Letters::setting_prefix(rest).unwrap();
        left.push(rest.clone().map(|(c, _)| c).collect::<String>());
    }
    assert_eq!(left, ["c=d", ""]);
    assert!(Letters::setting_prefix(rest).unwrap_err().is_incomplete());
}

#[test]
fn only_a_guard_of_the_loop_itself_ends_a_prefix() {
    ll1! {
        grammar Marks;
        skip r"\s+";
        #[partial] pub own ::= "a" (#[same_line] "!")*;
        #[partial] pub called ::= "b" mark*;
        mark ::= #[same_line] "!";
    }
    assert_eq!(Marks::own_prefix("a !\n!"), Ok(((), "\n!")));
    assert_eq!(Marks::called_prefix("b !\n!").unwrap_err().span().start, 4);
}
