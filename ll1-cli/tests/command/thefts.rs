//! The notes on a token that takes the text of another where it is not possible itself.

use crate::support::{items, json, ll1};

const TIME: &str = r#"grammar G; token TWO = "[0-9]{2}"; token FRAC = "[0-9]+";
    pub time ::= TWO ":" TWO ("." FRAC)?;"#;

const LET: &str = r#"grammar G; skip " "; token BOOL = "true|false"; token ID = "[a-z]+";
    pub s ::= "let" ID "=" (ID | BOOL) ("<" ID)? | "<=";"#;

#[test]
fn check_notes_a_tie_and_still_passes() {
    let output = ll1("check", TIME, &[]);
    output.says(0, "note: FRAC loses `11` to TWO, which is not possible there");
    output.says(0, "example: `11:11.11` is refused");
    let answer = json("check", TIME, &[]);
    assert!(items(&answer["diagnostics"]).is_empty());
    assert_eq!(answer["notes"][0]["severity"], "note");
}

#[test]
fn check_notes_a_defeat_that_has_no_fix() {
    let comment = r##"grammar G; skip " "; skip "#.*"; token ID = "[a-z]+"; pub s ::= "#" ID;"##;
    ll1("check", comment, &[]).says(0, "note: no input can reach ID here");
    let unspaced = r#"grammar G; token ID = "[a-z]+"; pub s ::= "let" ID;"#;
    ll1("check", unspaced, &[]).says(0, "reads `letx` as ID");
}

#[test]
fn check_has_no_note_for_what_is_normal() {
    let mended = TIME.replace("token TWO", "#[contextual] token TWO");
    let both = TIME.replace("\".\" FRAC", "\".\" (FRAC | TWO)");
    for grammar in [LET, &mended, &both] {
        assert_eq!(ll1("check", grammar, &[]).out, "ok: G is LL(1)\n", "{grammar}");
    }
}

#[test]
fn parse_and_trace_say_when_that_is_why_an_input_failed() {
    for command in ["parse", "trace"] {
        let output = ll1(command, TIME, &["--text", "10:30.12"]);
        output.says(1, "why: FRAC loses `12` to TWO, which is not possible there");
        output.says(1, "help: with `#[contextual]` on TWO, the parser takes FRAC there");
    }
    let answer = json("parse", TIME, &["--text", "10:30.12"]);
    assert_eq!(answer["errors"][0]["notes"][0]["heading"], "why");

    let closers =
        r#"grammar G; pub s ::= "<" s? ">" | ">>";"#.replace("| \">>\"", "| \"!\" \">>\"");
    ll1("parse", closers, &["--text", "<<>>"]).says(1, "with `#[contextual]` on the grammar");
}

#[test]
fn parse_blames_no_token_for_a_plain_mistake() {
    let inputs = [
        (TIME, "10:30:12"),
        (TIME, "10:300"),
        (LET, "let let = a"),
        (LET, "let true = a"),
        (LET, "letx = a"),
        (LET, "let a = b <= c"),
    ];
    for (grammar, input) in inputs {
        let answer = json("parse", grammar, &["--text", input]);
        assert!(
            answer["errors"][0].is_object() && answer["errors"][0]["notes"].is_null(),
            "{input}"
        );
    }
}

#[test]
fn a_token_that_is_kept_to_reserve_text_draws_no_note() {
    let notes = |name: &str| {
        let tokens = format!(r#"token {name} = "0[0-9]"; token NUM = "[0-9]+";"#);
        let check =
            crate::support::json("check", format!("grammar G; {tokens} pub s ::= NUM;"), &[]);
        check["notes"].as_array().map_or(0, Vec::len)
    };
    assert_eq!((notes("OCTAL"), notes("_OCTAL")), (1, 0));
}
