//! A pattern's context, and `#[keep_bom]`.

use ll1::ll1;

ll1! {
    grammar Mixed;
    skip r"\s+";
    token HEADING = "^#+";
    token HASH = "#";
    token FLOAT = r"[0-9]+\.(?![.a-z])";
    token INT = r"[0-9]+\b";
    token CALL = r"[a-z]+(?=\()";
    token SHORT = "(?i)[a-z]+(?!Z)";
    pub all -> Vec<String> ::= (t:HEADING { format!("h{t}") } | t:FLOAT { format!("f{t}") }
        | t:INT { format!("i{t}") } | t:CALL { format!("c{t}") } | t:SHORT { format!("s{t}") }
        | t:(HASH | ".." | "." | "(") { t.to_owned() })*;
}

#[test]
fn a_match_counts_only_in_its_context() {
    for (input, tokens) in [
        ("1. 1..2 1.a 1.", "f1. i1 .. i2 i1 . sa f1."),
        ("f( g", "cf ( sg"),
        ("# #\n##\r#\r\n# #", "h# # h## h# h# #"),
        ("\u{FEFF}#", "h#"),
    ] {
        assert_eq!(Mixed::all(input).unwrap().join(" "), tokens);
    }
    assert_eq!(Mixed::all("12é").unwrap_err().span().start, 0);
}

#[test]
fn a_shorter_match_of_the_same_pattern_may_win() {
    ll1! {
        grammar Plural;
        token STEM = "[a-z]+(?=s)";
        pub word -> &'input str ::= STEM "s";
    }
    assert_eq!(Plural::word("masses"), Ok("masse"));
}

#[test]
fn a_kept_byte_order_mark_is_text() {
    ll1! {
        #[keep_bom]
        #[tree(Kind)]
        grammar Marked;
        pub file -> bool ::= mark:"\u{FEFF}"? "a" { mark.is_some() };
    }
    assert_eq!((Marked::file("\u{FEFF}a"), Marked::file("a")), (Ok(true), Ok(false)));
    assert_eq!(Marked::file_tree("\u{FEFF}a").tree.root().children().count(), 2);
    assert_eq!(Marked::file("\u{FEFF}\u{FEFF}a").unwrap_err().span().start, 3);
}
