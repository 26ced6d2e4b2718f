//! Names that mean one thing to the author and could mean another to the generated code.

use crate::lexed;
use ll1::{Span, ll1};

#[expect(non_upper_case_globals, non_camel_case_types, dead_code, reason = "they are in the way")]
mod crowded {
    pub const input: &str = "constant";
    pub struct value;
    pub static depth: u8 = 9;
    struct p;
    struct stop;
    struct span;
    struct text;
    struct from;
    struct floor;
    struct state;
    struct frames;
    struct outcome;
    struct entry;
    struct item(u8);
    const token: u8 = 0;

    ll1::ll1! {
        #[tree(Kind)]
        pub grammar Text;
        #[recover(String::new())]
        pub sum -> String ::= #[right(1)] a:sum "+" b:sum { a + &b }
                            | "(" sum ")"
                            | x:"x" { let value = value; format!("{input}{depth}{x}{}", text!()) };
    }

    ll1::ll1! {
        pub grammar Tokens;
        extern &str { INPUT = input; OTHER = _; }
        pub is_input -> bool ::= INPUT { true } | OTHER { false };
    }
}

#[test]
fn items_may_have_the_names_of_generated_variables() {
    assert_eq!(crowded::Text::sum("(x)+x").unwrap(), "constant9xx".repeat(2));
    let verdicts =
        ["constant", "other"].map(|word| crowded::Tokens::is_input(lexed([word])).unwrap());
    assert_eq!(verdicts, [true, false]);
}

#[test]
fn a_format_string_alone_may_name_a_parameter() {
    ll1! {
        grammar G(width: usize, digits: usize, r#type: u8);
        pub right -> String ::= n:"n" { format!("{n:>width$}") };
        pub number -> String ::= "n" { format!("{{{:0width$.digits$}}}", 1.5) };
        pub raw -> String ::= "n" { format!("{type}") };
    }
    assert_eq!(G::right("n", 3, 0, 0).unwrap(), "  n");
    assert_eq!(G::number("n", 6, 2, 0).unwrap(), "{001.50}");
    assert_eq!(G::raw("n", 0, 0, 7).unwrap(), "7");
}

#[test]
fn any_identifier_may_name_a_fragment() {
    ll1! {
        grammar G;
        fragment संख्या = "[0-9]";
        token NUM = "(?&संख्या)+";
        pub number -> &str ::= NUM;
    }
    assert_eq!(G::number("42").unwrap(), "42");
}

#[test]
fn a_span_around_a_mid_rule_action_does_not_change_what_it_sees() {
    ll1! {
        grammar G;
        skip " ";
        pub bare -> (Span, &str) ::= "a" ({ (span!(), text!()) }) "b";
        pub spanned -> ll1::Spanned<(Span, &str)> ::= "a" @({ (span!(), text!()) }) "b";
    }
    let spanned = G::spanned("a b").unwrap();
    assert_eq!(spanned.value, (Span { start: 0, end: 1 }, "a"));
    assert_eq!(spanned.value, G::bare("a b").unwrap());
    assert_eq!(spanned.span, Span { start: 1, end: 1 });
}

#[test]
fn a_condition_is_an_expression_even_if_it_begins_like_a_statement() {
    ll1! {
        grammar G(n: u8);
        pub even -> bool ::= #[when(match n { 0 => 1, _ => n } % 2 == 0)] "a" { true } | "a" { false };
    }
    assert_eq!([0, 1, 2].map(|n| G::even("a", n).unwrap()), [false, false, true]);
}
