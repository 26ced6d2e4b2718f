//! `indent`: the tokens that lines make.

use ll1::{ErrorKind, ll1};

ll1! {
    #[tree(Kind)]
    grammar Outline;
    skip r"[ \t]+|\\\n";
    skip "#.*";
    skip r"(?s)/\*.*?\*/";
    indent NEWLINE INDENT DEDENT;
    token WORD = "[a-z]+";
    pub file -> String ::= items:item* { items.join(" ") };
    #[recover("?".into())]
    item -> String ::= word:WORD _:brackets? _:NEWLINE inner:(_:INDENT file _:DEDENT)? {
        inner.map_or(word.into(), |inner| format!("{word}({inner})"))
    };
    brackets ::= "(" (WORD | brackets)* ")";
}

#[test]
fn margins_open_and_close_blocks() {
    for (input, outline) in [
        ("", ""),
        ("a\n  b\n    c\n  d\ne\n", "a(b(c) d) e"),
        ("a\n\tb\n\t c", "a(b(c))"),
        ("a\r\n b\r\n\r\n b\rc", "a(b b) c"),
        ("\n # x\na # y\n\n      # z\n  b\n# w\n  c\n  ", "a(b c)"),
        ("a (\nb\n   (c\n))\n d", "a(d)"),
        ("a \\\n ()\nb /* x\n y */ ()\n/* z\n*/\n c", "a b(c)"),
    ] {
        assert_eq!(Outline::file(input).as_deref(), Ok(outline), "{input:?}");
        let parse = Outline::file_tree(input);
        assert_eq!((parse.tree.root().text(), parse.errors), (input, vec![]));
    }
}

#[test]
fn the_tokens_have_the_text_that_makes_them() {
    let tokens = Outline::GRAMMAR.tokens("a\n\n  b\r\n\nc").map(|token| {
        let token = token.unwrap();
        (token.name(), token.span().start, token.text())
    });
    let expected = [
        ("WORD", 0, "a"),
        ("NEWLINE", 1, "\n"),
        ("INDENT", 3, "  "),
        ("WORD", 5, "b"),
        ("NEWLINE", 6, "\r\n"),
        ("DEDENT", 8, ""),
        ("WORD", 9, "c"),
        ("NEWLINE", 10, ""),
    ];
    assert_eq!(tokens.collect::<Vec<_>>(), expected);
}

#[test]
fn a_margin_must_continue_an_open_level() {
    for (input, at) in
        [("a\n    b\n  c", 8..10), ("a\n\tb\n        c", 5..13), ("a\n b\n\t\tc", 5..7)]
    {
        let error = Outline::file(input).unwrap_err();
        assert_eq!((error.kind(), error.span().into()), (ErrorKind::InvalidToken, at), "{input:?}");
        assert_eq!(error.to_string(), "this indentation matches no open block at line 3, column 1");
        assert_eq!(Outline::file_tree(input).errors[0].to_string(), error.to_string());
    }
    assert_eq!(Outline::file(" a").unwrap_err().kind(), ErrorKind::UnexpectedToken);
    assert_eq!(Outline::file("a (\n b").unwrap_err().kind(), ErrorKind::UnexpectedEnd);
}

#[test]
fn one_slip_in_the_layout_gives_one_error() {
    for (input, outline) in
        [(" a\n b\nc\n", "a b c"), ("a\n    b\n  c\n  d\ne\n", "a(b) c d e"), ("a\n b (x", "a(b)")]
    {
        let recovered = Outline::file_recovering(input);
        assert_eq!(
            (recovered.value.as_deref(), recovered.errors.len()),
            (Some(outline), 1),
            "{input:?}"
        );
    }
}

#[test]
fn a_skip_may_hold_line_breaks_or_be_missing() {
    ll1! {
        grammar Blanks;
        skip r"\s+";
        indent NL IN OUT;
        pub s ::= "a" NL IN "b" NL OUT "c" NL;
    }
    ll1! {
        grammar Bare;
        indent NL IN OUT;
        pub s ::= "a" NL IN "(" ")" NL OUT "c" NL;
    }
    ll1! {
        grammar Breaks;
        skip "\n ?";
        indent NL IN OUT;
        pub s ::= "(" ")" NL;
    }
    assert_eq!(Breaks::s("(\n \t\n\t)"), Ok(()));
    assert_eq!(Blanks::s("\na \n \n  b \nc \n\n"), Ok(()));
    assert_eq!(Bare::s("\na\n \n  (\n )\nc\n\n"), Ok(()));
}

#[test]
fn what_one_dedent_passed_over_is_not_expected_after_the_next() {
    ll1! {
        grammar Twice;
        indent NL IN OUT;
        pub s ::= "a" NL IN "b" NL IN "c" NL "x"? OUT "y"? OUT "z";
    }
    let error = Twice::s("a\n b\n  c\n").unwrap_err();
    assert_eq!(error.expected().collect::<Vec<_>>(), ["\"z\""]);
}

#[test]
fn indent_is_still_a_name() {
    ll1! {
        grammar Named;
        pub s ::= indent a a a;
        indent ::= "i";
        a ::= "a";
    }
    assert_eq!(Named::s("iaaa"), Ok(()));
}
