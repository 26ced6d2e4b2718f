use crate::support::fails_at;
use ll1::ll1;

ll1! {
    grammar G;
    skip " ";
    token ID = "[a-z0-9]";
    pub e -> String ::=
        | #[right(1)]    c:e "?" t:e ":" f:e      { format!("({c}?{t}:{f})") }
        | #[nonassoc(2)] a:e op:("<" | ">") b:e   { format!("({a}{op}{b})") }
        | #[left(3)]     a:e op:("+" | "-") b:e   { format!("({a}{op}{b})") }
        | #[prefix(4)]   "-" a:e                  { format!("(-{a})") }
        | #[right(5)]    a:@e "^" b:@e            { format!("({}^{})", a.value, b.value) }
        | #[postfix(6)]  f:e "(" xs:e* % "," ")"  { format!("{f}{xs:?}") }
        | #[postfix(6)]  e "[" e "]"              { format!("{{{}}}", text!()) }
        | name:ID                                 { name.into() }
        | "(" e ")";
}

#[test]
fn levels_and_associativity() {
    for (text, tree) in [
        ("1-2-3", "((1-2)-3)"),
        ("1^2^3", "(1^(2^3))"),
        ("-2^2", "(-(2^2))"),
        ("2^-3", "(2^(-3))"),
        ("2^-3+4", "((2^(-3))+4)"),
        ("a?b?c:d:e?f:g", "(a?(b?c:d):(e?f:g))"),
        ("a<b?c:d<e", "((a<b)?c:(d<e))"),
        ("-f(a+b,c)", r#"(-f["(a+b)", "c"])"#),
        ("a + b[c] [d]", "(a+{b[c] [d]})"),
    ] {
        assert_eq!(G::e(text).unwrap(), tree);
    }
}

#[test]
fn nonassoc_refuses_the_second_operator() {
    fails_at(G::e("a < b < c"), 6, "? + - ^ ( [ $");
    fails_at(G::e("a ? b : c < d > e"), 14, "? + - ^ ( [ $");
    fails_at(G::e("(a < b + c < d)"), 11, "? + - ^ ( [ )");
    fails_at(G::e("a + b c"), 6, "? < > + - ^ ( [ $");
    assert_eq!(G::e("(a < b) < c").unwrap(), "((a<b)<c)");
}

#[test]
fn the_textbooks_ambiguous_grammar() {
    ll1! {
        grammar L;
        token int = "[0-9]";
        pub e -> u32 ::= #[left(1)] a:e "+" b:e { a + b } | #[left(2)] a:e "*" b:e { a * b } | "(" e ")" | n:int { n.parse()? };
    }
    assert_eq!(L::e("2*3+4*(1+1)").unwrap(), 14);
}

#[test]
fn operators_of_one_level_may_share_a_prefix() {
    ll1! {
        #[rewrite]
        grammar G;
        skip " ";
        pub e -> bool ::= #[left(1)] a:e "is" b:e { a == b } | #[left(1)] a:e "is" "not" b:e { a != b }
                        | "1" { true } | "0" { false };
    }
    assert!(G::e("1 is 0 is not 1").unwrap());
}

#[test]
fn a_rule_with_lookahead_is_opened_where_another_needs_it() {
    ll1! {
        #[rewrite]
        grammar G;
        skip " ";
        token ID = "[A-Z]";
        pub column -> String ::= ID "." "*" { "all".into() } | e;
        #[lookahead(2)]
        e -> String ::= #[nonassoc(1)] a:e "not" "like" b:e { format!("({a}!~{b})") }
                      | #[postfix(1)] a:e "not" "null" { format!("({a}!)") }
                      | ID ("." ID)? { text!().into() };
    }
    assert_eq!(G::column("A.*").unwrap(), "all");
    assert_eq!(G::column("A.B not like C not null").unwrap(), "((A.B!~C)!)");
}
