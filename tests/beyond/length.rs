//! Length is not nesting: all of this runs unoptimised on a 2 MiB thread.

use crate::support::{nested, on_small_stack};
use ll1::{ErrorKind, ll1};

const MILLION: usize = 1_000_000;

ll1! {
    #[rewrite]
    grammar Lists;
    token NUM = "[0-9]";

    pub direct -> usize ::= NUM rest:direct { rest + 1 } | { 0 };
    pub bare ::= NUM bare | ε;
    pub through -> usize ::= n:NUM rest:more { rest.unwrap_or(0) + n.len() };
    more -> Option<usize> ::= ("," through)?;
    pub optional -> usize ::= NUM rest:@optional? done { rest.value.unwrap_or(0) + 1 };
    done ::= ();
    pub factored -> usize ::= NUM "+" rest:factored { rest + 1 } | NUM { 1 };
    pub left -> usize ::= before:left NUM { before + 1 } | { 0 };
    pub operators -> usize ::= #[right(1)] a:operators "^" b:operators { a + b }
                             | #[left(2)] a:operators "+" b:operators { a + b }
                             | #[prefix(0)] "-" a:operators { a + 1 }
                             | NUM { 1 };
}

#[test]
fn right_recursion_takes_any_length() {
    on_small_stack(|| {
        let (digits, list) = ("1".repeat(MILLION), "1,".repeat(MILLION) + "1");
        assert_eq!(Lists::direct(&digits).unwrap(), MILLION);
        Lists::bare(&digits).unwrap();
        assert_eq!(Lists::optional(&digits).unwrap(), MILLION);
        assert_eq!(Lists::left(&digits).unwrap(), MILLION);
        assert_eq!(Lists::through(&list).unwrap(), MILLION + 1);
        assert_eq!(Lists::factored(&list.replace(',', "+")).unwrap(), MILLION + 1);
    });
}

#[test]
fn operator_chains_take_any_length() {
    on_small_stack(|| {
        for (link, each) in [("1^", 1), ("1+", 1), ("-", 1), ("1+-", 2)] {
            assert_eq!(
                Lists::operators(&(link.repeat(MILLION) + "1")).unwrap(),
                each * MILLION + 1
            );
        }
    });
}

/// Three words, like a small tree's node.
type Ast = String;

fn join(left: Ast, right: Ast) -> Ast {
    left + &right
}

/// Sixteen levels of rules, in each of the ways to write one.
macro_rules! levels {
    ($($this:ident $rest:ident $next:ident $op:literal;)*) => {
        ll1! {
            grammar Loops;
            $($this -> Ast ::= first:$next mut all:({ first }) ($op b:$next { all = join(all, b) })* { all };)*
            l15 -> Ast ::= "(" l0 ")" | "x" { "x".into() };
            pub start -> Ast ::= l0;
        }
        ll1! {
            #[rewrite]
            grammar Left;
            $($this -> Ast ::= a:$this $op b:$next { join(a, b) } | $next;)*
            l15 -> Ast ::= "(" l0 ")" | "x" { "x".into() };
            pub start -> Ast ::= l0;
        }
        ll1! {
            grammar Tails;
            $(
                $this -> Ast ::= a:$next b:$rest { match b { Some(b) => join(a, b), None => a } };
                $rest -> Option<Ast> ::= $op a:$next b:$rest { Some(match b { Some(b) => join(a, b), None => a }) } | { None };
            )*
            l15 -> Ast ::= "(" l0 ")" | "x" { "x".into() };
            pub start -> Ast ::= l0;
        }
        ll1! {
            #[rewrite]
            grammar Right;
            $($this -> Ast ::= a:$next $op b:$this { join(a, b) } | $next;)*
            l15 -> Ast ::= "(" l0 ")" | "x" { "x".into() };
            pub start -> Ast ::= l0;
        }
    };
}

levels! {
    l0 r0 l1 "a"; l1 r1 l2 "b"; l2 r2 l3 "c"; l3 r3 l4 "d"; l4 r4 l5 "e"; l5 r5 l6 "f"; l6 r6 l7 "g";
    l7 r7 l8 "h"; l8 r8 l9 "i"; l9 r9 l10 "j"; l10 r10 l11 "k"; l11 r11 l12 "l"; l12 r12 l13 "m";
    l13 r13 l14 "n"; l14 r14 l15 "o";
}

#[test]
fn brackets_through_sixteen_levels_of_rules() {
    on_small_stack(|| {
        for (style, parse) in
            [Loops::start, Left::start, Tails::start, Right::start].into_iter().enumerate()
        {
            for open in ["(", "xh("] {
                parse(&nested(open, "x", ")", 250))
                    .unwrap_or_else(|error| panic!("style {style}: {error}"));
                assert_eq!(parse(&open.repeat(MILLION)).unwrap_err().kind(), ErrorKind::TooDeep);
            }
        }
    });
}
