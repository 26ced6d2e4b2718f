//! Grammars that need `#[rewrite] #[ordered]` and nothing else. Each value shows its tree.

use crate::support::{fails_at, nested};

/// Each test has a grammar `G` of its own.
macro_rules! grammar {
    ($($items:tt)*) => {
        ll1::ll1! { #[rewrite] #[ordered] grammar G; skip " "; $($items)* }
    };
}

#[test]
fn a_choice_looks_past_a_regular_stretch() {
    grammar! {
        pub s -> (char, usize) ::= pairs:("a" "b")* "x" { ('x', pairs.len()) }
                                 | letters:("a" | "b")* "y" { ('y', letters.len()) };
    }
    let stretch = "ab".repeat(1000);
    assert_eq!(G::s(&format!("{stretch}x")), Ok(('x', 1000)));
    assert_eq!(G::s(&format!("{stretch}y")), Ok(('y', 2000)));
    assert_eq!(["x", "y", "abay"].map(|text| G::s(text).unwrap()), [('x', 0), ('y', 0), ('y', 3)]);
    fails_at(G::s("abababbx"), 7, "a b y");
}

#[test]
fn a_choice_passes_over_brackets() {
    grammar! {
        token ID = "[a-z]+";
        pub e -> String ::= "(" p:p ")" "=>" body:e { format!("fn[{p}]{body}") }
                          | "(" inner:e ")" { format!("<{inner}>") }
                          | name:ID { name.into() };
        p -> String ::= name:ID { name.into() } | "(" inner:p ")" { format!("&{inner}") };
    }
    assert_eq!(G::e("((a))").unwrap(), "<<a>>");
    assert_eq!(G::e("((a)) => (b)").unwrap(), "fn[&a]<b>");
    assert_eq!(G::e("((a) => (b) => c)").unwrap(), "<fn[a]fn[b]c>");
    assert_eq!(G::e(&nested("(", "a", ")", 100)).unwrap(), nested("<", "a", ">", 100));
    let deep = nested("(", "a", ")", 100) + "=> b";
    assert_eq!(G::e(&deep).unwrap(), format!("fn[{}a]b", "&".repeat(99)));
}

#[test]
fn an_error_in_brackets_is_that_of_the_way_that_was_chosen_or_that_gets_furthest() {
    grammar! {
        token ID = "[a-z]+";
        pub e ::= "(" p ")" "=>" e | "(" e ")" | ID;
        p ::= ID | "(" p ")";
    }
    // The arrow chooses the first way. Only the second would have taken one inside the brackets.
    fails_at(G::e("(((((a)))) b)=>c"), 11, ")");
    // No way is chosen where the group never closes, and the second gets further.
    fails_at(G::e("((a)=>b"), 7, ")");
    fails_at(G::e("((a)=>"), 6, "( ID");
}

#[test]
fn the_way_that_gets_furthest_may_be_either() {
    ll1::ll1! {
        #[lookahead]
        grammar G;
        pub s ::= "(" "a"* "b" "b" ")" "x" | "(" "a"* "c" "c" ")" "y" | "(" s ")" "z";
    }
    fails_at(G::s("(aaaaab"), 7, "b");
    fails_at(G::s("(aaaaac"), 7, "c");
}

#[test]
fn the_earlier_of_two_ways_that_match_the_same_text_wins() {
    grammar! {
        pub v -> &'static str ::= "true" { "constant" } | name { "name" };
        pub reversed -> &'static str ::= name { "name" } | ("true" | "false") { "constant" };
        name ::= "id" | "true";
    }
    assert_eq!(["true", "id"].map(|text| G::v(text).unwrap()), ["constant", "name"]);
    assert_eq!(["true", "false"].map(|text| G::reversed(text).unwrap()), ["name", "constant"]);
}

#[test]
fn a_loop_ends_where_its_next_round_would_not() {
    grammar! {
        pub s -> (Vec<usize>, usize) ::= lines:(xs:"x"* "nl" { xs.len() })+ rest:"x"* { (lines, rest.len()) };
    }
    assert_eq!(G::s("x x nl nl x x x x x x nl x x x x x"), Ok((vec![2, 0, 6], 5)));
    assert_eq!(G::s("nl"), Ok((vec![0], 0)));
    fails_at(G::s("x x"), 3, "x nl");
}

#[test]
fn a_choice_looks_inside_brackets() {
    grammar! {
        token ID = "[a-z]+";
        pub e -> String ::= #[postfix(2)] a:e "[" i:e "]" { format!("at({a},{i})") }
                          | #[postfix(1)] a:e "[" i:e ":" j:e "]" { format!("slice({a},{i},{j})") }
                          | name:ID { name.into() };
    }
    assert_eq!(G::e("a[b[c:d]]").unwrap(), "at(a,slice(b,c,d))");
    assert_eq!(G::e("a[b[c]:d][e]").unwrap(), "at(slice(a,at(b,c),d),e)");
    fails_at(G::e("a[b:]"), 4, "ID");
}

#[test]
fn the_first_and_closes_a_between() {
    grammar! {
        token ID = "[a-z]+";
        pub e -> String ::= #[left(1)] a:e "and" b:e { format!("({a} & {b})") }
                          | #[left(3)] a:e "between" b:e "and" c:e { format!("({b} < {a} < {c})") }
                          | name:ID { name.into() };
    }
    assert_eq!(G::e("x between a and b and c").unwrap(), "((a < x < b) & c)");
    assert_eq!(G::e("c and x between a and b").unwrap(), "(c & (a < x < b))");
    assert_eq!(G::e("x between y between a and b and c").unwrap(), "((a < y < b) < x < c)");
    fails_at(G::e("x between a"), 11, "and between");
}

#[test]
fn one_token_is_both_infix_and_postfix() {
    grammar! {
        token N = "[0-9]+";
        pub e -> String ::= #[left(1)] a:e "-" b:e { format!("({a}-{b})") }
                          | #[left(2)] a:e "%" b:e { format!("({a} mod {b})") }
                          | #[prefix(3)] "-" a:e { format!("(-{a})") }
                          | #[postfix(4)] a:e "%" { format!("({a}%)") }
                          | n:N { n.into() };
    }
    assert_eq!(G::e("9%-1").unwrap(), "(9 mod (-1))");
    assert_eq!(G::e("9%").unwrap(), "(9%)");
    assert_eq!(G::e("9%%2%").unwrap(), "((9%) mod (2%))");
    assert_eq!(G::e("8-9%-1").unwrap(), "(8-(9 mod (-1)))");
    // Order says which operator a sign is, even where only the other binds tightly enough.
    assert_eq!(G::e("7%9%-1").unwrap(), "((7 mod 9) mod (-1))");
    assert_eq!(G::e("-9%-1").unwrap(), "((-9) mod (-1))");
}

#[test]
fn a_soft_keyword_begins_a_statement_or_is_a_name() {
    grammar! {
        token ID = "[a-z]+";
        soft "type" => ID;
        pub stmt -> String ::= "type" name:ID "=" value:ID { format!("alias {name} {value}") }
                             | name:ID "=" value:ID { format!("set {name} {value}") };
    }
    assert_eq!(G::stmt("type = x").unwrap(), "set type x");
    assert_eq!(G::stmt("type t = x").unwrap(), "alias t x");
    assert_eq!(G::stmt("type type = type").unwrap(), "alias type type");
    fails_at(G::stmt("type"), 4, "ID =");
}
