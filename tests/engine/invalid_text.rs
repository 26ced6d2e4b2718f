//! What a message calls text that is no token must be true, and grammatical.

use crate::support::{messages, try_load};

/// The errors of a tree, without `line 1, `.
fn said(items: &str, input: &str) -> String {
    let grammar = try_load(&format!("grammar G; {items}")).unwrap();
    messages(&grammar.tree("p", input).unwrap().errors).join("\n").replace("line 1, ", "")
}

#[test]
fn only_a_token_with_a_body_is_said_to_be_not_closed() {
    let suffixed = r#"token PRE = "-(0|[0-9]*[a-z])"; pub p ::= PRE;"#;
    assert_eq!(said(suffixed, "-01"), r#"invalid text "1" at column 3"#);
    let dotted = r#"token PATH = r"[a-z]+(\.+[a-z]+)?"; pub p ::= PATH;"#;
    assert!(!said(dotted, "a...").contains("closed"));

    let comments = r#"skip r"(?s)/\*.*?\*/"; pub p ::= "a" "/" "b";"#;
    for input in ["a/*", "a/* b", "a/* b *"] {
        let said = said(comments, input);
        assert!(said.contains("; the comment at column 2 is not closed"), "{said}");
    }
}

#[test]
fn only_a_skip_with_a_body_is_called_a_comment() {
    let skips = r#"skip r"\\\n|\{[^}]*\}|\r\n"; pub p ::= "a"*;"#;
    assert_eq!(said(skips, "a\\"), r#"invalid text "\\" at column 2"#);
    assert_eq!(said(skips, "a\ra"), r#"invalid text "\r" at column 2"#);
    assert_eq!(said(skips, "a{ a"), "unfinished comment at column 2");

    let labelled = r#"#[label("a line continuation")] skip r"\\\n"; pub p ::= "a"*;"#;
    assert_eq!(said(labelled, "a\\"), "unfinished line continuation at column 2");
}

#[test]
fn a_token_named_skip_is_no_comment() {
    let items = r#"token skip = "[0-9]+"; pub p ::= "a" skip "b" "b";"#;
    assert_eq!(said(items, "a1bb2"), "unexpected skip at column 5");
}

#[test]
fn a_label_loses_its_article_after_an_adjective() {
    for article in ["the ", "The ", "an ", "some ", ""] {
        let items = format!(
            r#"#[label("{article}end of the line")] token NL = r"\r?\n"; pub p ::= "a" NL;"#
        );
        let expected =
            format!("expected {article}end of the line, found unfinished end of the line");
        assert_eq!(said(&items, "a\r"), format!("{expected} at column 2"));
        assert_eq!(said(&items, "a"), "missing end of the line at column 2");
    }
}

#[test]
fn a_malformed_string_ends_at_its_quote_at_any_distance() {
    let items = r#"token S = r"'([^'\\\n]|\\['\\])*'"; pub p ::= S ";" S ";";"#;
    for length in (0..300).chain([5000]) {
        let body = format!(r"\q{}\'\\", "a".repeat(length));
        let closed = said(items, &format!("'{body}';'';"));
        assert_eq!(closed, "expected S, found malformed S at column 1", "{length}");
        let open = said(items, &format!("'{body}\n';'';"));
        assert!(open.starts_with("expected S, found unfinished S at column 1"), "{length}: {open}");
    }
}
