//! `GRAMMAR`, against the results that textbooks give.

use ll1::{ErrorKind, ll1};

ll1! {
    grammar A;
    skip " ";
    token NUM = "[0-9]+";
    token ID = "[a-z]+";
    pub S ::= E;
    E ::= T E1;
    E1 ::= "+" E | "-" E | ();
    T ::= F T1;
    T1 ::= "*" T | "/" T | ();
    F ::= NUM | ID;
}

ll1! {
    grammar B;
    skip " ";
    pub E ::= T X;
    X ::= "+" E | ();
    T ::= "(" E ")" | "int" Y;
    Y ::= "*" T | ();
}

ll1! {
    grammar C;
    pub E ::= T E1;
    E1 ::= "+" T E1 | ();
    T ::= F T1;
    T1 ::= "*" F T1 | ();
    F ::= "(" E ")" | "a" | "b";
}

ll1! {
    grammar D;
    skip " ";
    pub S ::= NP VP;
    NP ::= "d" AN | AN;
    VP ::= "v" NP;
    AN ::= "a" AN | "n";
}

ll1! {
    grammar E;
    skip " ";
    pub S ::= B A;
    A ::= "a" B A | ();
    B ::= C D;
    D ::= "b" C D | ();
    C ::= "c" S "c" | "d";
}

ll1! {
    grammar F;
    skip " ";
    token NUM = "[0-9]+";
    pub E ::= "(" E "+" E ")" | NUM;
}

ll1! {
    #[rewrite]
    grammar G;
    pub E ::= E "+" T | T;
    T ::= T "*" F | F;
    F ::= "(" E ")" | "a" | "b";
}

#[test]
fn the_leftmost_analysis_is_the_textbooks() {
    let cases = [
        (A::GRAMMAR, "S", "x - 2 * y", &[1, 2, 6, 11, 9, 4, 2, 6, 10, 7, 6, 11, 9, 5][..]),
        (B::GRAMMAR, "E", "int * int", &[1, 5, 6, 5, 7, 3]),
        (C::GRAMMAR, "E", "(a)*b", &[1, 4, 7, 1, 4, 8, 6, 3, 5, 9, 6, 3]),
        (D::GRAMMAR, "S", "d n v a n", &[1, 2, 6, 4, 3, 5, 6]),
        (E::GRAMMAR, "S", "c d c b d a d", &[1, 4, 7, 1, 4, 8, 6, 3, 5, 8, 6, 2, 4, 8, 6, 3]),
        (F::GRAMMAR, "E", "(1 + (2 + 3))", &[1, 2, 1, 2, 2]),
        // E ⇒ E+T ⇒ T+T ⇒ F+T ⇒ a+T ⇒ a+T*F ⇒ a+F*F ⇒ a+b*F ⇒ a+b*a
        (G::GRAMMAR, "E", "a+b*a", &[1, 2, 4, 6, 3, 4, 7, 6]),
    ];
    for (grammar, rule, input, analysis) in cases {
        let trace = grammar.trace(rule, input).unwrap();
        assert_eq!((&trace.leftmost().collect::<Vec<_>>()[..], trace.error()), (analysis, None));
    }
}

#[test]
fn the_sets_are_the_textbooks() {
    let set = |names: &mut dyn Iterator<Item = &str>| {
        names.collect::<Vec<_>>().join(" ").replace('"', "")
    };
    let rows = B::GRAMMAR.rules().map(|rule| {
        format!(
            "{} {} / {} / {}",
            rule.name(),
            rule.nullable(),
            set(&mut rule.first()),
            set(&mut rule.follow())
        )
    });
    let expected = [
        "E false / ( int / ) end of input",
        "X true / + / ) end of input",
        "T false / ( int / + ) end of input",
        "Y true / * / + ) end of input",
    ];
    assert_eq!(rows.collect::<Vec<_>>(), expected);
    let empty = B::GRAMMAR.rule("<Y>").unwrap().alternatives().next_back().unwrap();
    assert_eq!((empty.number(), set(&mut empty.lookahead())), (7, "+ ) end of input".into()));
    assert!(B::GRAMMAR.rule("Z").is_none() && B::GRAMMAR.trace("Z", "").is_none());
}

#[test]
fn the_table_has_each_alternative_under_its_lookahead() {
    let expected = r#"   "+"  "("  ")"  "int"  "*"  end of input
E       1         1
X  2         3                3
T       4         5
Y  7         7           6    7

1  E ::= T X
2  X ::= "+" E
3  X ::= ε
4  T ::= "(" E ")"
5  T ::= "int" Y
6  Y ::= "*" T
7  Y ::= ε"#;
    assert_eq!(B::GRAMMAR.table().to_string(), expected);
}

#[test]
fn a_trace_stops_where_the_table_has_no_entry() {
    let trace = B::GRAMMAR.trace("E", "int int").unwrap();
    let expected = r#"stack        input      action
E $          int int $  1: E ::= T X
T X $        int int $  5: T ::= "int" Y
"int" Y X $  int int $  match "int"
Y X $        int $      error: expected "+", "*" or end of input, found "int" at line 1, column 5"#;
    assert_eq!(trace.to_string(), expected);
    assert_eq!(trace.error(), B::E("int int").as_ref().err());
    assert!(trace.leftmost().eq([1, 5]));
}

#[test]
fn a_trace_shows_the_choices_of_repetitions() {
    ll1! { grammar List; pub s ::= "a"* "b"?; }
    let expected = r#"stack            input  action
s $              a $    1: s ::= "a"* "b"?
"a"* "b"? $      a $    "a"* ::= "a" "a"*
"a" "a"* "b"? $  a $    match "a"
"a"* "b"? $      $      "a"* ::= ε
"b"? $           $      "b"? ::= ε
$                $      accept"#;
    assert_eq!(List::GRAMMAR.trace("s", "a").unwrap().to_string(), expected);
}

#[test]
fn tokens_go_on_after_an_error() {
    let mut tokens = A::GRAMMAR.tokens("x €12");
    let name = tokens.next().unwrap().unwrap();
    assert_eq!((name.name(), name.text(), name.span()), ("ID", "x", (0..1).into()));
    let error = tokens.next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.found()), (ErrorKind::InvalidToken, Some("€")));
    assert_eq!(tokens.map(|token| token.unwrap().text()).collect::<Vec<_>>(), ["12"]);
}

#[test]
fn a_grammar_that_needs_rust_has_sets_but_no_trace() {
    ll1! { grammar When(on: bool); pub s ::= #[when(on)] "a" | "a" "b"; }
    ll1! { grammar Extern; extern u8 { ONE = 1; } pub s ::= ONE; }
    for (grammar, first) in [(When::GRAMMAR, "\"a\""), (Extern::GRAMMAR, "ONE")] {
        assert!(grammar.rule("s").unwrap().first().eq([first]));
        assert!(grammar.trace("s", "a").is_none());
    }
    assert!(Extern::GRAMMAR.tokens("a").map(|token| token.is_err()).eq([true]));
}

#[test]
fn lookahead_past_the_end_of_a_rule_still_gives_the_exact_error() {
    ll1! {
        grammar Ahead;
        pub s ::= "x" t "b" "c" | "y" t "d";
        #[lookahead(3)]
        t ::= "a" | "a" "b";
    }
    // "abc" selects the first alternative, which then fails at "b", although "yabd" is a sentence.
    let error = Ahead::s("yabc").unwrap_err();
    assert_eq!(error.to_string(), r#"expected "d", found "c" at line 1, column 4"#);
}
