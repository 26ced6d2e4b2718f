//! Counted repetition: its spellings, its limits, and its messages.

use crate::{one_fault, rules, sound};
use ll1_model::diagnostic::Diagnostic;

fn errors(items: &str) -> Vec<Diagnostic> {
    let (grammar, diagnostics) = ll1_read::text(&format!("grammar G; {items}"));
    ll1_explain::compile(grammar, diagnostics).diagnostics
}

#[test]
fn a_count_is_printed_as_it_was_written() {
    for count in ["^0", "^1", "^4", "^(2..5)", "^(2..=4)", "^(2..)", "^(..3)", "^(..=3)", "^(..)"] {
        for separator in ["", r#" % ",""#, r#" %% ",""#] {
            let rule = format!(r#"pub s ::= xs:@"x"{count}{separator};"#);
            assert_eq!(rules(&sound(&format!("grammar G; {rule}"))), [rule]);
        }
    }
    let grammar = sound(r#"grammar G; pub s ::= "x"^(0x10) "y"^1_0usize;"#);
    assert_eq!(rules(&grammar), [r#"pub s ::= "x"^16 "y"^10;"#]);
}

#[test]
fn different_counts_make_different_instances() {
    let grammar = sound(r#"grammar G; t!(x) ::= x; pub s ::= t!("a"^2) t!("a"^3) t!("a"^2);"#);
    let names: Vec<&str> = grammar.rules.iter().map(|rule| rule.name.as_str()).collect();
    assert_eq!(names, ["s", r#"t!("a"^2)"#, r#"t!("a"^3)"#]);
}

#[test]
fn a_bad_count_is_refused_at_its_place() {
    let cases = [
        ("^(2..2)", "(2..2)", "write `^2`"),
        ("^(..0)", "(..0)", "is empty"),
        ("^(4..=2)", "(4..=2)", "`^(2..=4)`"),
        ("^(2..=)", ")", "a whole number"),
        ("^(2, 4)", ",", "`x^(2..=4)`"),
        ("^(1..2..3)", ".", "expected `)`"),
        ("^()", ")", "a whole number"),
        ("^2..4", ".", "needs brackets"),
        ("^1.5", "1.5", "a whole number"),
        ("^2px", "2px", "a whole number"),
        ("^-1", "-", "a count after `^`"),
        ("^N", "N", "literal numbers"),
        ("^(1..=N)", "N", "constants"),
        (r#" ^ "y""#, r#""y""#, r#"write `"^"`"#),
        ("^2?", "?", "`(x^2)?`"),
        ("*^2", "^", "`(x*)^2`"),
    ];
    for (count, at, says) in cases {
        one_fault(&format!(r#"pub s ::= "x"{count};"#), "L001", at, says);
    }
}

#[test]
fn counts_have_a_limit_alone_and_inside_one_another() {
    sound(r#"grammar G; pub s ::= "a"^256 "b"^(..257) "c"^(256..) ("d"^16)^16;"#);
    let huge = "9".repeat(40);
    let cases = [
        (r#""x"^257"#.to_owned(), "^257", "this count is more than 256"),
        (r#""x"^(257..)"#.to_owned(), "^(257..)", "this count is more than 256"),
        (format!(r#""x"^{huge}"#), huge.as_str(), "this count is more than 256"),
        (r#"("x"^17)^16"#.to_owned(), "^17", "make the inner repetition a rule"),
        (r#""x"^16 % ("y"^17)"#.to_owned(), "^17", "the counts around it"),
    ];
    for (symbol, at, says) in cases {
        one_fault(&format!("pub s ::= {symbol};"), "L014", at, says);
    }
    one_fault(r#"t!(x) ::= x^20; pub s ::= t!("x"^19);"#, "L014", "^19", "the counts around it");
    let wide = format!(r#"pub s ::= ({})^256;"#, r#""x" "#.repeat(300));
    one_fault(&wide, "L014", r#""x""#, "each copy");
}

#[test]
fn a_fault_in_every_copy_is_one_error_that_quotes_the_author() {
    let cases = [
        (r#""x"^(1..=255) "x""#, "L204", r#"`"x"^(1..=255)`"#),
        (r#""x"^(2..5) % "," ",""#, "L204", r#"`"x"^(2..5) % ","`"#),
        (r#""x"^2 %% "," ",""#, "L204", r#"`"x"^2 %% ","`"#),
        (r#"("x"^(1..=2))^2"#, "L204", r#"`"x"^(1..=2)`"#),
        (r#"("x" "a" | "x" "b")^9"#, "L201", r#"`"x" "a"`"#),
        (r#""x"^2 "a" | "x"^3 "b""#, "L201", r#"`"x"^3 "b"`"#),
        (r#"("x"?)^3"#, "L202", r#"`"x"?`"#),
        (r#"("x"?)^(..3)"#, "L206", r#"how many items `("x"?)^(..3)` has"#),
        (r#""x"^2 % s"#, "L207", "never finish"),
    ];
    for (body, code, says) in cases {
        let found = errors(&format!("pub s ::= {body};"));
        let [only] = &found[..] else { panic!("{body}: {found:#?}") };
        assert!(only.code.as_str() == code && only.message.contains(says), "{body}: {only:#?}");
    }
}

#[test]
fn a_count_leaves_no_choice_where_it_is_reached() {
    let bodies = [
        r#""x"^4 "x""#,
        r#""x"^2 % "," ",""#,
        r#"("x"?)^3 % "," | ";""#,
        r#"("x" "x"?)^(..=1)"#,
        r#"s^0 "x""#,
        r#"("x"?)^1 % s"#,
    ];
    for body in bodies {
        let found = errors(&format!("pub s ::= {body};"));
        assert!(found.is_empty(), "{body}: {found:#?}");
    }
}
