//! What recovery makes of faulty input, and what it says.

use crate::support::{check_tree, messages, shape};
use crate::trees::Lang;
use ll1::ll1;
use std::sync::atomic::{AtomicUsize, Ordering};

#[track_caller]
fn check(input: &str, tree: &str, errors: &[&str]) {
    let parse = Lang::program_tree(input);
    check_tree(&parse, input);
    let found =
        shape(parse.tree.root()).replace("expr", "").replace("program", "").replace("stmt", "");
    let said: Vec<String> =
        messages(&parse.errors).iter().map(|line| line.replace("line 1, column ", "")).collect();
    assert_eq!(
        (found.as_str(), said.iter().map(String::as_str).collect()),
        (tree, errors.to_vec())
    );
}

#[test]
fn a_missing_token_is_supplied() {
    check("a = 1 b = 2;", "((a = (1)) (b = (2) ;))", &[r#"missing ";" at 7"#]);
    check("f(1 2);", "((f ( (1) (2) ) ;))", &[r#"missing "," at 5"#]);
    check("a = ;", "((a = ;))", &[r#"expected an expression, found ";" at 5"#]);
}

#[test]
fn a_stray_token_is_dropped() {
    check("a = 1);", "((a = (1) «)» ;))", &[r#"unexpected ")" at 6"#]);
    check("a = 1; } b = 2;", "((a = (1) ;) «}» (b = (2) ;))", &[r#"unexpected "}" at 8"#]);
    check("a = \x07 1;", "((a = «\x07» (1) ;))", &[r#"invalid text "\u{7}" at 5"#]);
}

#[test]
fn an_unclosed_bracket_is_named() {
    check("a = (1;", "((a = (( (1)) ;))", &[r#"missing ")" at 7; the "(" at 5 is not closed"#]);
    check(
        "do a = 1;",
        "((do (a = (1) ;)))",
        &[r#"missing "end" at 10; the "do" at 1 is not closed"#],
    );
    let input = "{\n  a = 1;\n";
    let expected = r#"error: missing "}" at line 3, column 1; the "{" at line 1, column 1 is not closed
  |
1 | {
  | - opened here
3 |
  | ^"#;
    assert_eq!(Lang::program_tree(input).errors[0].render(input).to_string(), expected);
}

#[test]
fn a_line_with_both_the_opener_and_the_error_is_shown_once() {
    let input = "a = (1;";
    let shown = Lang::program_tree(input).errors[0].render(input).to_string();
    assert!(shown.ends_with("\n1 | a = (1;\n  |     - opened here\n  |       ^"), "{shown}");
}

#[test]
fn a_comment_that_was_scanned_as_operators_is_named() {
    let error = Lang::program("a = 1 /* b").unwrap_err().to_string();
    assert!(error.ends_with("column 10; the comment at line 1, column 7 is not closed"), "{error}");
}

#[test]
fn a_slip_before_the_error_is_found() {
    let error = r#"expected ">>", ";", "==", "+", "^" or "/", found "," at 6; perhaps the "=" at 3 is a mistake"#;
    check("f = 1, 2);", "((f «=» (1) , (2) ) ;))", &[error]);
}

#[test]
fn panic_mode_skips_to_a_token_of_an_open_rule() {
    let errors =
        [r#"expected an expression, found "=" at 7"#, r#"expected an expression, found "}" at 18"#];
    let parse = Lang::program_tree("{ a = = = ; b = (} c = 1;");
    assert_eq!(
        shape(parse.tree.root()),
        "program(stmt(braced({ stmt(a = «=» «=» ;) stmt(b = expr(()) })) stmt(c = expr(1) ;))"
    );
    let said = messages(&parse.errors).join("\n").replace("line 1, column ", "");
    assert_eq!(said, errors.join("\n") + r#"; the "(" at 17 is not closed"#);
}

#[test]
fn stray_closers_at_the_top_end_the_parse() {
    ll1! { #[tree(K)] grammar P; skip " "; token ID = "[a-z]+"; pub p ::= stmt*; stmt ::= ID ";"; }
    let parse = P::p_tree("a } }");
    assert_eq!(shape(parse.tree.root()), "p(stmt(a) «}» «}»)");
    assert_eq!(
        messages(&parse.errors),
        [r#"expected ";", found invalid text "}" at line 1, column 3"#]
    );
}

/// Each scan of a word runs its callback, so the count measures the work of the search.
#[test]
fn the_search_grows_linearly_on_noise() {
    static SCANS: AtomicUsize = AtomicUsize::new(0);
    fn count(_: &str, _: &str) -> Option<usize> {
        SCANS.fetch_add(1, Ordering::Relaxed);
        Some(0)
    }
    ll1! {
        #[tree(K)]
        grammar Noisy;
        token WORD = "w" => count;
        pub list ::= item list | ();
        item ::= WORD "=" WORD ";" | "(" list ")" | "[" WORD "]";
    }
    let mut random = fastrand::Rng::with_seed(1);
    let noise: String =
        (0..1500).filter_map(|_| random.choice(*b"ww=;(()[]?")).map(char::from).collect();
    let scans = [2, 8].map(|times| {
        let input = noise.repeat(times);
        check_tree(&Noisy::list_tree(&input), &input);
        SCANS.swap(0, Ordering::Relaxed)
    });
    assert!(scans[0] > 2000 && scans[1] < 6 * scans[0], "{scans:?}");
}

#[test]
fn errors_after_a_long_right_recursion_are_exact() {
    ll1! { #[tree(K)] grammar Deep; pub s ::= "(" list ")" | list; list ::= "a" list | "b" list (#[prefer] "c")? | (); }
    let stretch = "a".repeat(100);
    let parse = Deep::s_tree(&format!("({stretch}?b{stretch}?c{stretch})"));
    let expected: Vec<String> = parse
        .errors
        .iter()
        .map(|error| error.expected().collect::<String>().replace('"', ""))
        .collect();
    assert_eq!(expected[..2], [")ab", ")abc"]);
}

#[test]
fn a_repair_does_not_open_a_bracket_that_swallows_later_errors() {
    ll1! {
        #[tree(K)]
        grammar Notes;
        pub p ::= ("a" "=" "b" ";" | "[" ("a" | "=" | "b" | ";")* "]")*;
    }
    let good = "a=b;".repeat(5);
    let parse = Notes::p_tree(&format!("{good}=a=b;{good}a=;{good}"));
    assert!(parse.errors.iter().map(|error| error.span().start).eq([20, 47]), "{:?}", parse.errors);
}

#[cfg(feature = "miette")]
#[test]
fn miette_labels_both_places() {
    use miette::Diagnostic;
    let errors = Lang::program_tree("a = (1;").errors;
    let labels =
        errors[0].labels().unwrap().map(|label| (label.offset(), label.len(), label.primary()));
    assert!(labels.eq([(6, 1, true), (4, 1, false)]));
    assert_eq!(errors[0].code().unwrap().to_string(), "ll1::unexpected_token");
}

#[cfg(feature = "miette")]
#[test]
fn miette_shows_an_actions_error_once_without_its_source() {
    ll1! { grammar Byte; token NUM = "[0-9]+"; pub byte -> u8 ::= digits:NUM { digits.parse()? }; }
    let mut shown = String::new();
    let error = Byte::byte("300").unwrap_err().without_source();
    miette::NarratableReportHandler::new().render_report(&mut shown, &error).unwrap();
    assert_eq!(shown.matches("number too large").count(), 1, "{shown}");
}
