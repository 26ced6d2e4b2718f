//! `#[no_skip]`: rules between whose own symbols nothing is skipped.

use ll1::{ErrorKind, ll1};

ll1! {
    #[tree(Kind)]
    grammar Template;
    skip r"\s+";
    skip "//.*";
    token NUM = "[0-9]+";
    #[contextual] token TEXT = r#"[^"{]+"#;
    pub sum -> String ::= terms:term+ % "+" { terms.concat() };
    term -> String ::= number | string;
    #[no_skip] number -> String ::= NUM ("." NUM)? { text!().into() };
    #[no_skip] string -> String ::= "\"" parts:(t:TEXT { t.to_owned() } | hole)* "\"" { parts.concat() };
    hole -> String ::= "{" sum "}";
}

#[test]
fn a_string_is_interpolated_without_modes() {
    let input = r#" "// a { 1.5 + " b" } c" + 2 // d"#;
    assert_eq!(Template::sum(input).as_deref(), Ok("// a 1.5 b c2"));
    assert_eq!(Template::sum_tree(input).errors, []);
}

#[test]
fn skipped_text_inside_the_rule_is_an_error_at_that_text() {
    let error = Template::sum("1. 5").unwrap_err();
    assert_eq!(error.to_string(), r#"expected NUM, found " " at line 1, column 3"#);
    assert_eq!(error.kind(), ErrorKind::InvalidToken);
}

#[test]
fn after_a_gap_only_the_callers_tokens_are_expected() {
    let error = Template::sum("1 .5").unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"expected "+" or end of input, found "." with a gap before it at line 1, column 3"#
    );
    let from_tree = &Template::sum_tree("1 .5").errors[0];
    assert!(from_tree.expected().eq(error.expected()));
}

#[test]
fn lookahead_does_not_lead_into_the_rule_across_a_gap() {
    ll1! {
        grammar Fields;
        skip " ";
        token NUM = "[0-9]+";
        token ID = "[a-z]+";
        pub e ::= number ("." ID)*;
        #[no_skip] #[lookahead(2)] number ::= NUM ("." NUM)?;
    }
    for input in ["1.5", "1 .a", "1. a", "1.5 . a"] {
        assert_eq!(Fields::e(input), Ok(()), "{input}");
    }
    for input in ["1 .5", "1. 5"] {
        let error = Fields::e(input).unwrap_err();
        assert_eq!((error.span().start, error.expected().collect()), (3, vec!["ID"]), "{input}");
    }
}

#[test]
fn a_conflict_at_the_end_of_the_rule_says_that_a_gap_decides_nothing() {
    let source = r#"grammar G; skip " "; pub command ::= word+; #[no_skip] word ::= ("a" | "b")+;"#;
    let (grammar, diagnostics) = ll1_read::text(source);
    let diagnostics = ll1_explain::compile(grammar, diagnostics).diagnostics;
    assert!(format!("{diagnostics:?}").contains("does not choose by a gap"), "{diagnostics:?}");
}

#[test]
fn rewriting_says_that_it_cannot_cross_the_attribute() {
    let source =
        r#"#[rewrite] grammar G; skip " "; pub s ::= a | "x" "z"; #[no_skip] a ::= "x" "y";"#;
    let (grammar, diagnostics) = ll1_read::text(source);
    let diagnostics = ll1_explain::compile(grammar, diagnostics).diagnostics;
    assert!(
        format!("{diagnostics:?}").contains("differs from it in `#[no_skip]`"),
        "{diagnostics:?}"
    );
}
