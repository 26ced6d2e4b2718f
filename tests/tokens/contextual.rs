//! `#[contextual]`: tokens that count only where the parser can take them.

use ll1::{ErrorKind, ll1};

ll1! {
    #[tree(IniKind)]
    grammar Ini;
    skip r"[ \t]+";
    token KEY = r"\w+";
    #[contextual] token VALUE = r"[^ \t\n][^\n]*";
    pub file -> Vec<(&'input str, &'input str)> ::= line*;
    #[recover(("", ""))]
    line -> (&'input str, &'input str) ::= KEY "=" VALUE "\n";
}

#[test]
fn a_value_takes_the_rest_of_its_line() {
    assert_eq!(Ini::file("a = b = c\nd=1\n"), Ok(vec![("a", "b = c"), ("d", "1")]));
    let error = Ini::file("a b\n").unwrap_err();
    assert_eq!(error.to_string(), r#"expected "=", found KEY at line 1, column 3"#);
}

#[test]
fn text_is_scanned_anew_after_a_repair() {
    let recovered = Ini::file_recovering("a b, c\nd = e\n");
    assert_eq!(recovered.value, Some(vec![("a", "b, c"), ("d", "e")]));
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(Ini::file_tree("a b, c\nd = e\n").tree.root().text(), "a b, c\nd = e\n");
}

#[test]
fn a_token_that_takes_any_text_hides_no_later_error() {
    ll1! {
        #[tree(Kind)]
        grammar Quoted;
        skip r"\s+";
        token NAME = "[a-z]+";
        #[contextual] token TEXT = "[^`]+";
        pub file ::= ((NAME | "`" TEXT "`") ";")*;
    }
    let places = |input| -> Vec<usize> {
        Quoted::file_tree(input).errors.iter().map(|error| error.span().start).collect()
    };
    assert_eq!(places("a b; c d; e f;"), [2, 7, 12]);
    assert_eq!(places("a # ; c d; e f;"), [2, 8, 13]);
    assert_eq!(places(&"a b; `c d`;\n".repeat(50)).len(), 50);
    assert_eq!(Quoted::file("a # ; c d;").unwrap_err().found(), Some("#"));
    assert_eq!(Quoted::GRAMMAR.tokens("# a").next().unwrap().unwrap().name(), "TEXT");
}

#[test]
fn without_a_parser_no_contextual_token_is_possible() {
    let names: Vec<&str> = Ini::GRAMMAR.tokens("a = b").map(|it| it.unwrap().name()).collect();
    assert_eq!(names, ["KEY", "\"=\"", "KEY"]);
}

#[test]
fn a_regex_literal_stands_beside_division() {
    ll1! {
        grammar Script;
        skip " ";
        token ID = "[a-z]+";
        #[contextual] token RE = "/[^/]+/";
        pub e -> Vec<&'input str> ::= t+ % "/";
        t -> &'input str ::= ID | RE;
    }
    assert_eq!(Script::e("a / b / c"), Ok(vec!["a", "b", "c"]));
    assert_eq!(Script::e("a / /b/"), Ok(vec!["a", "/b/"]));
}

#[test]
fn numbers_of_fixed_width_need_nothing_between_them() {
    ll1! {
        #[contextual]
        grammar Date;
        token YEAR = "[0-9]{4}";
        token TWO = "[0-9]{2}";
        pub d -> (&'input str, &'input str, &'input str) ::= YEAR TWO TWO;
    }
    assert_eq!(Date::d("20240131"), Ok(("2024", "01", "31")));
    let error = Date::d("2024013").unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::InvalidToken, 6));
}

#[test]
fn an_index_is_no_float() {
    ll1! {
        grammar Path;
        token ID = "[a-z]+";
        token INT = "[0-9]+";
        #[contextual] token FLOAT = r"[0-9]+\.[0-9]+";
        pub p -> Vec<&'input str> ::= f:FLOAT { vec![f] } | _:ID ("." INT)*;
    }
    assert_eq!(Path::p("t.0.1"), Ok(vec!["0", "1"]));
    assert_eq!(Path::p("0.1"), Ok(vec!["0.1"]));
}

#[test]
fn what_is_possible_depends_on_the_real_callers() {
    ll1! {
        grammar Lines;
        skip " ";
        skip "\n";
        token ID = "[a-z]+";
        #[contextual] token NL = "\n";
        pub p -> usize ::= items:e* %% NL { items.len() };
        e ::= t ("-" t)*;
        t ::= ID | "(" e ")";
    }
    for (input, items) in [("a\nb", 2), ("(a\n- b)", 1), ("a -\nb", 1), ("((a)\n)\nb\n", 2)] {
        assert_eq!(Lines::p(input), Ok(items), "{input:?}");
        assert!(Lines::GRAMMAR.trace("p", input).unwrap().error().is_none(), "{input:?}");
    }
}

#[test]
fn lookahead_sees_what_is_possible_after_the_real_callers() {
    ll1! {
        grammar Ends;
        token NAME = "[a-z]+";
        #[contextual] token REST = "[a-z!]+";
        pub s -> &'input str ::= "1" _:t "." REST | "2" _:t ";" "." NAME "!" | "3" _:u "." NAME "!";
        #[lookahead(2)] t -> bool ::= "." "." { true } | { false };
        u ::= t;
    }
    assert_eq!(Ends::s("1.ab!"), Ok("ab!"));
    assert_eq!(Ends::s("3.ab!"), Ok("ab"));
    assert_eq!(Ends::s("3...ab!"), Ok("ab"));
    let error = Ends::s("3.!").unwrap_err();
    assert_eq!(error.to_string(), r#"expected NAME or ".", found "!" at line 1, column 3"#);
}

#[test]
fn a_barred_operator_is_not_possible() {
    ll1! {
        grammar Compare;
        token ID = "[a-z]";
        #[contextual] token LESS = "<<?";
        pub s ::= e "<"?;
        e ::= #[nonassoc(1)] e LESS e | #[left(2)] e "+" e | ID;
    }
    assert_eq!(Compare::s("a<<b+c<"), Ok(()));
    let error = Compare::s("a<<b<<c").unwrap_err();
    assert_eq!(error.span().start, 5);
}

#[test]
fn keywords_are_names_only_in_a_contextual_grammar() {
    ll1! {
        #[contextual]
        grammar Free;
        skip " ";
        token ID = "[a-z]+";
        pub s -> &'input str ::= "let" ID;
    }
    ll1! {
        grammar Reserved;
        skip " ";
        token ID = "[a-z]+";
        #[contextual] token REST = "=.*";
        pub s -> &'input str ::= "let" ID _:REST?;
    }
    assert_eq!(Free::s("let let"), Ok("let"));
    assert_eq!(
        Free::s("letx").unwrap_err().to_string(),
        r#"expected "let", found ID "letx" at line 1, column 1"#
    );
    assert_eq!(Reserved::s("let let").unwrap_err().span().start, 4);
}

#[test]
fn a_literal_ends_its_word_even_where_no_token_is_its_rival() {
    ll1! {
        #[contextual]
        grammar Flags;
        skip " ";
        pub s -> usize ::= flags:("on" | "1" | "-")* { flags.len() };
    }
    assert_eq!(Flags::s("on 1 on-on"), Ok(5));
    for input in ["on1", "oné", "on_"] {
        assert_eq!(Flags::s(input).unwrap_err().span().start, 0, "{input}");
    }
    assert_eq!(Flags::s("on1").unwrap_err().found(), Some("on1"));
    assert_eq!(Flags::s("on§").unwrap_err().span().start, 2);
}
