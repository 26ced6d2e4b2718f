//! A newcomer pastes what a `help:` offers, and then has a grammar without faults.

use ll1_explain::compile;
use ll1_model::diagnostic::Heading;

const TOKENS: &str = r#"token ID = "[a-z]+"; token NL = "\n"; token D = "[0-9]";"#;

/// Asserts that `faulty` draws one error, whose help holds each new text of `edits`, and that the
/// grammar is sound after those edits.
#[track_caller]
fn repaired(faulty: &str, edits: &[(&str, &str)]) {
    let errors = |items: &str| {
        let (grammar, diagnostics) = ll1_read::text(&format!("grammar G; {TOKENS} {items}"));
        let all = compile(grammar, diagnostics).diagnostics;
        all.into_iter().filter(|diagnostic| diagnostic.is_error()).collect::<Vec<_>>()
    };
    let before = errors(faulty);
    let [only] = &before[..] else { panic!("{before:#?}") };
    let helps = only.notes.iter().filter(|(heading, _)| *heading == Heading::Help);
    let help = helps.flat_map(|(_, text)| text.split_whitespace()).collect::<Vec<_>>().join(" ");
    let mut pasted = faulty.to_owned();
    for (old, new) in edits {
        let offered = if new.is_empty() { format!("remove `{old}`") } else { new.to_string() };
        assert!(help.contains(&offered) && pasted.contains(old), "{help}");
        pasted = pasted.replace(old, new);
    }
    let after = errors(&pasted);
    assert!(after.is_empty(), "{pasted}\n{after:#?}");
}

#[test]
fn a_terminator_or_the_end_is_a_separator_that_may_trail() {
    let cases = [
        ("(ID (NL | EOF))*", "ID* %% NL"),
        ("(ID (EOF | NL+))+", "ID+ %% (NL+)"),
        (r#"(k:ID "=" D (";" | NL | EOI) { f(k) })*"#, r#"(k:ID "=" D { f(k) })* %% (";" | NL)"#),
        ("(ID? (NL | EOF))*", "(ID?)+ % NL"),
    ];
    for (old, new) in cases {
        repaired(&format!("pub s ::= {old};"), &[(old, new)]);
    }
    repaired("pub s ::= ID (NL | EOF);", &[("(NL | EOF)", "(NL | ())")]);
    let in_a_rule = "pub s ::= line*; line ::= ID D (NL | EOF);";
    repaired(in_a_rule, &[("line*", "line* %% NL"), ("(NL | EOF)", "")]);
}

#[test]
fn a_count_in_braces_gets_a_caret() {
    let cases = [
        ("D{4}", "D^4"),
        ("D{2,}", "D^(2..)"),
        ("D{1,4}", "D^(1..=4)"),
        ("D{,2}", "D^(..=2)"),
        (r#"(D | "x"){2}"#, r#"(D | "x")^2"#),
        ("D{40}", "D^40"),
    ];
    for (old, new) in cases {
        repaired(&format!(r#"pub s ::= digits:{old} "-";"#), &[(old, new)]);
    }
}

#[test]
fn a_token_changes_the_mode_once() {
    let grammar = |effect: &str| {
        format!(r#"token A = "<" {effect}; mode m {{ token B = ">"; }} pub s ::= A B;"#)
    };
    for old in
        ["=> pop, push(m)", "=> pop push(m)", "=> { pop; push(m) }", "=> push(main), push(m)"]
    {
        repaired(&grammar(old), &[(old, "=> push(m)")]);
    }
    repaired(&grammar("=> pop, pop"), &[("=> pop, pop", "=> push(main)")]);
}

#[test]
fn a_box_takes_the_place_of_impl_trait() {
    let cases = [
        ("impl Fn(u8) -> u8", "Box<dyn Fn(u8) -> u8 + '_>"),
        ("impl Iterator<Item = u8> + 'static", "Box<dyn Iterator<Item = u8> + 'static>"),
    ];
    for (old, new) in cases {
        for ty in [old.to_owned(), format!("Vec<{old}>"), format!("(u8, {old})")] {
            repaired(&format!("pub s -> {ty} ::= ID {{ todo!() }};"), &[(old, new)]);
        }
    }
}

#[test]
fn our_attributes_cannot_be_conditional() {
    let attribute = "#[cfg_attr(test,inline,rewrite)]";
    crate::one_fault(&format!("{attribute} pub s ::= ;"), "L004", attribute, "`#[rewrite]`");
}
