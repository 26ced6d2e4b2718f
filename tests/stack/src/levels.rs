//! A bracket may pass through many rules.

use crate::support::{nested, on_small_stack};
use ll1::{ErrorKind, ll1};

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
                parse(&nested(open, "x", ")", 256))
                    .unwrap_or_else(|error| panic!("style {style}: {error}"));
                assert_eq!(parse(&open.repeat(1_000_000)).unwrap_err().kind(), ErrorKind::TooDeep);
            }
        }
    });
}
