//! The warning for what no input matches.

use crate::case::Case;
use ll1_explain::compile;
use ll1_model::diagnostic::Code;

/// The messages of the warnings, for rules that have no error.
fn warnings(rules: &str) -> Vec<String> {
    let (grammar, diagnostics) = ll1_read::text(&Case::new(rules).source);
    let compiled = compile(grammar, diagnostics);
    assert!(compiled.plan.is_some(), "{rules}\n{:#?}", compiled.diagnostics);
    let dead = compiled.diagnostics.into_iter().filter(|it| it.code == Code::DeadPart);
    dead.map(|it| it.message).collect()
}

const PATH: &str = r#"path ::= ID (#[prefer] sel)*; sel ::= "." ID | "(" ID ")";"#;

#[test]
fn a_part_whose_tokens_are_always_taken_is_named_with_the_taker() {
    let cases = [
        (r#"pub call ::= path ("(" NUM* % "," ")")? ";";"#, r#"`"(" NUM* % "," ")"`"#),
        (r#"pub call ::= path args? ";"; args ::= "(" NUM ")";"#, "`args?`"),
        (r#"pub call ::= path args; args ::= "(" NUM ")" | ";";"#, r#"`"(" NUM ")"`"#),
        (r#"pub call ::= ("!" path | "?" path) ("(" ")" | ";");"#, r#"`"(" ")"`"#),
        (r#"pub call ::= path+ % "." ";";"#, r#"the separator of `path+ % "."`"#),
    ];
    for (rules, part) in cases {
        let [warning] = &warnings(&format!("{rules} {PATH}"))[..] else { panic!("{rules}") };
        assert!(warning.contains(&format!("the end of {part}:")), "{warning}");
        assert!(warning.ends_with("to `sel` in `path`"), "{warning}");
    }
}

#[test]
fn a_part_that_any_input_matches_draws_nothing() {
    for rules in [
        r#"pub call ::= (path | NUM) ("(" ")")? ";";"#,
        r#"pub call ::= path "!"? ("(" ")")? ";";"#,
        r#"pub call ::= path args? ";" | NUM args?; args ::= "(" ")" | "[" "]";"#,
        r#"pub call ::= with!(path) | with!(NUM); with!(x) ::= x ("(" ")")? ";";"#,
        r#"pub call ::= _kept; _kept ::= path ("(" ")")? ";";"#,
        r#"pub s ::= "if" s (#[prefer] "else" s)? | path ";";"#,
        r#"pub s ::= (ID (#[prefer] ID)*)+ ";" path;"#,
    ] {
        assert_eq!(warnings(&format!("{rules} {PATH}")), [""; 0], "{rules}");
    }
}

#[test]
fn no_fix_leaves_such_a_part() {
    let case = Case::new(&format!(
        r#"pub call ::= path ("(" ID* % "," ")")? ";"; {}"#,
        PATH.replace("(#[prefer] sel)", "sel")
    ));
    let [error] = &case.explanations()[..] else { panic!() };
    assert!(error.ambiguity.is_some() && error.fixes.iter().all(|fix| fix.preference.is_none()));
    let nested = r#"a ::= "(" a ")" | ID | "+"; b ::= "(" b ")" | ID | NUM;"#;
    let case = Case::new(&format!("pub s ::= NUM (a | b); {nested}"));
    let [error] = &case.explanations()[..] else { panic!() };
    assert!(case.render(error).contains(r#"`#[prefer]` would cut off `"(" b ")"`"#));
}

#[test]
fn an_alternative_that_order_never_picks_is_named_with_the_winner() {
    let rules = r#"#[ordered] pub s ::= name | "true"; name ::= ID | "true";"#;
    assert_eq!(
        warnings(rules),
        [r#"`"true"` is never chosen: `#[ordered]` gives all its input to `name`"#]
    );
    assert_eq!(warnings(r#"#[ordered] pub s ::= "true" | name; name ::= ID | "true";"#), [""; 0]);
    assert_eq!(warnings(r#"pub s ::= #[ahead(ID ID | ID ID)] ID+ | ID;"#), [""; 0]);
}

#[test]
fn an_alternative_behind_the_same_guard_is_named_with_the_winner() {
    for (rules, part) in [
        (r#"pub s ::= ID (#[same_line] "x" "y" | #[same_line] "x" "z");"#, r#""x" "z"`"#),
        (r#"pub s ::= #[ahead(ID NUM)] ID NUM "y" | #[ahead(ID NUM)] ID NUM "z";"#, r#""z"`"#),
        (r#"pub s ::= #[new_line] ID "y" | #[new_line] #[ahead(ID "z")] ID "z";"#, r#""z"`"#),
        (
            r#"#[ordered] pub e ::= #[postfix(1)] #[same_line] e "[" e "]"
                | #[postfix(1)] #[same_line] e "[" e ":" e "]" | ID;"#,
            r#"":" e "]"`"#,
        ),
    ] {
        let [warning] = &warnings(rules)[..] else { panic!("{rules}") };
        assert!(warning.contains(&format!("{part} is never chosen: whenever")), "{warning}");
    }
    for rules in [
        r#"pub s ::= ID (#[same_line] "x" "y" | #[new_line] "x" "z");"#,
        r#"pub s ::= ID (#[same_line] "x" "y" | #[same_line] ("x" | "w") "z");"#,
        r#"pub s ::= #[new_line] #[ahead(ID "z")] ID "z" | #[new_line] ID "y";"#,
        r#"pub s ::= #[ahead(ID "y")] ID "y" | #[ahead(ID "z")] ID "z";"#,
        r#"#[ordered] pub e ::= #[postfix(1)] #[same_line] e ("[" e "]" | "[" e ":" e "]") | ID;"#,
        r#"pub e ::= #[postfix(1)] #[same_line] e "!" | #[prefix(2)] "-" e
            | #[postfix(3)] #[same_line] e "!" "!" | ID;"#,
    ] {
        assert_eq!(warnings(rules), [""; 0], "{rules}");
    }
}
