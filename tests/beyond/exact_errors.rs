//! Errors where notes alone would be wrong. Each place and set is worked out from the grammar.

use crate::support::{expected, fails_at, first_error};
use ll1::ll1;
use std::cell::Cell;
use std::ops::Range;

fn letters(text: &str) -> impl Iterator<Item = (char, Range<usize>)> {
    text.char_indices().map(|(at, letter)| (letter, at..at + 1))
}

#[test]
fn lookahead_that_depends_on_the_caller_is_exact_with_any_tokens_and_conditions() {
    ll1! {
        grammar Lexed;
        extern char { "a" = 'a'; "b" = 'b'; "c" = 'c'; }
        pub s ::= t "b" | "a" t "c";
        #[lookahead(3)] t ::= "b" | ();
    }
    ll1! {
        grammar Conditional;
        pub s ::= t "b" | "a" t "c";
        #[lookahead(3)] t ::= "b" | ();
        pub unrelated ::= #[when(true)] "c" | "a";
    }
    for (text, at, tokens) in [("ab", 2, "c"), ("abb", 2, "c"), ("a", 1, "b c"), ("bc", 1, "b $")] {
        fails_at(Lexed::s(letters(text)), at, tokens);
        fails_at(Conditional::s(text), at, tokens);
    }
    let message = Conditional::s("ab").unwrap_err().to_string();
    assert!(message.starts_with(r#"expected "c", found end of input"#), "{message}");
}

#[test]
fn a_condition_counts_in_rules_that_were_entered_and_in_those_that_were_not() {
    ll1! {
        grammar G(f: bool, g: bool);
        #[recover(())] pub s ::= t | u | "y";
        t ::= #[when(f)] "f" | "c";
        u ::= v "!";
        v ::= #[when(g)] "g" | "d";
    }
    for (f, g, tokens) in
        [(false, false, "c d y"), (true, false, "f c d y"), (false, true, "c g d y")]
    {
        for text in ["", "!", "?", if f { "g" } else { "f" }] {
            fails_at(G::s(text, f, g), 0, tokens);
            fails_at(first_error(G::s_recovering(text, f, g)), 0, tokens);
        }
    }
}

#[test]
fn later_errors_are_as_exact_as_the_first() {
    ll1! {
        grammar G;
        pub all ::= (s ";")+;
        #[recover(())] s ::= t | "y";
        t ::= #[when(false)] "f" | "c";
    }
    let errors = G::all_recovering("f;y;y;y;f;y;y;y;f;y;y;").errors;
    assert!(errors.iter().map(|error| error.span().start).eq([0, 8, 16]));
    assert_eq!(expected(&errors[0]), [r#""c""#, r#""y""#]);
    for error in &errors[1..] {
        assert_eq!(expected(error), [r#""c""#, r#""y""#, "end of input"]);
    }
}

#[test]
fn a_false_condition_behind_lookahead_fails_at_one_place() {
    ll1! {
        grammar G;
        #[recover(())] #[lookahead(2)] pub s ::= "a" "b" | t;
        t ::= #[when(false)] "a" "c" | "d";
    }
    fails_at(G::s("ac"), 1, "b");
    fails_at(first_error(G::s_recovering("ac")), 1, "b");
}

#[test]
fn a_condition_sees_the_state_at_the_error() {
    ll1! {
        grammar G(loops: &mut u32);
        pub program ::= statement*;
        statement ::= "x" | #[when(*loops > 0)] "b"
                    | "{" ({ *loops += 1 }) statement* "}" { *loops -= 1 };
    }
    fails_at(G::program("x?", &mut 0), 1, "x { $");
    fails_at(G::program("{x?", &mut 0), 2, "x b { }");
    fails_at(G::program("{b}?", &mut 0), 3, "x { $");
    fails_at(G::program("{b}b", &mut 0), 3, "x { $");
}

#[test]
fn a_condition_does_not_run_where_its_state_was_never_set_up() {
    ll1! {
        grammar G(open: &mut Vec<bool>);
        pub s ::= ({ open.push(true) }) t | "y";
        t ::= #[when(open[0])] "f" | "c";
    }
    fails_at(G::s("?", &mut Vec::new()), 0, "f c y");
}

#[test]
fn no_error_expects_the_token_that_it_found() {
    ll1! {
        grammar G;
        token ID = "[a-z]+";
        #[recover(())] pub s ::= t | "1";
        t ::= #[when(text!() == "yes")] ID | "2";
    }
    fails_at(G::s("no"), 0, "1 2");
    fails_at(first_error(G::s_recovering("no")), 0, "1 2");
    fails_at(G::s(""), 0, "ID 1 2");
}

#[test]
fn a_condition_on_bindings_keeps_the_outcome_that_it_had() {
    ll1! {
        grammar G;
        token N = "[0-9]";
        pub s ::= n:N (#[when(n == "1")] "a")? "b";
    }
    fails_at(G::s("1?"), 1, "a b");
    fails_at(G::s("2?"), 1, "b");
    fails_at(G::s("2a"), 1, "b");
}

#[test]
fn a_valid_input_runs_each_condition_once_for_each_time_that_its_choice_is_reached() {
    ll1! {
        grammar G(runs: &Cell<u32>);
        pub s ::= (t ";")*;
        t ::= #[when({ runs.set(runs.get() + 1); runs.get().is_multiple_of(3) })] "f" | "c";
    }
    let runs = Cell::new(0);
    let valid = "c;c;f;".repeat(50);
    G::s(&valid, &runs).unwrap();
    assert_eq!(runs.get(), 150);
    // More outcomes than one word holds must lead the engine to the same place.
    fails_at(G::s(&(valid + "c;f;"), &Cell::new(0)), 302, "c $");
}

#[test]
fn a_soft_keyword_that_a_preferred_name_takes_is_in_no_set() {
    ll1! {
        // No input reaches the "b" of `t`, which is the point, and draws a warning.
        #[allow(deprecated)]
        #[tree(Kind)]
        grammar G;
        skip " ";
        token ID = "[a-z]+";
        soft "b" => ID;
        pub s ::= "1" (#[prefer] ID)* t?;
        t ::= "b" | "2";
    }
    fails_at(G::s("1 1"), 2, "ID 2 $");
    fails_at(Err::<(), _>(G::s_tree("1 1").errors.remove(0)), 2, "ID 2 $");
}
