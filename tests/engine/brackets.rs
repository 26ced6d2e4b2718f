//! A bracket is known by the text that it matches, however its token is declared or named.

use crate::support::{damaged, messages, shape, try_load};
use ll1::{ErrorKind, ll1};

ll1! {
    #[tree(Kind)]
    grammar Modal;
    skip " ";
    token LB = r"\{" => push(main);
    token RB = r"\}" => pop;
    pub block ::= LB (block | "x") RB;
    pub lone ::= RB;
}

#[test]
fn a_named_opener_is_reported_as_not_closed() {
    let expected = "missing RB at line 1, column 8; the LB at line 1, column 1 is not closed";
    assert_eq!(messages(&Modal::block_tree("{ { x }").errors), [expected]);
}

#[test]
fn a_closer_with_no_mode_to_leave_is_still_that_token() {
    assert_eq!(
        messages(&Modal::block_tree("{ x } }").errors),
        ["unexpected RB at line 1, column 7"]
    );
    let error = Modal::block("{ x } }").unwrap_err();
    assert_eq!(error.to_string(), "expected end of input, found RB at line 1, column 7");
    assert_eq!(error.kind(), ErrorKind::InvalidToken);
    let error = Modal::lone("}").unwrap_err();
    assert_eq!(error.to_string(), "expected RB, found unmatched RB at line 1, column 1");
}

/// The grammar with literals is the reference for the one with regexes.
#[test]
fn regexes_are_repaired_as_literals_are() {
    let rules = r#"token ID = "[x-z]"; pub p ::= item*;
        item ::= LB item* RB | LP item* % COMMA RP | DO item END | ID SEMI;"#;
    let tokens = [
        ("LB", "{", r"\{"),
        ("RB", "}", "[}]"),
        ("LP", "((", r"(?&PAREN){2}"),
        ("COMMA", ",", "(,)"),
        ("RP", "))", r"(?x) \) \)"),
        ("DO", "do", "(?i)do"),
        ("END", "end", "end"),
        ("SEMI", ";", r"\x3B"),
    ];
    let spelled = |text: &str| {
        let quote = |text: String, (name, literal, _)| text.replace(name, &format!("{literal:?}"));
        tokens.into_iter().fold(text.to_owned(), quote)
    };
    let declared = tokens.map(|(name, _, regex)| format!("token {name} = {regex:?};")).concat();
    let (id, rules) = rules.split_once(';').unwrap();
    let start = format!(r#"grammar G; skip " "; {id};"#);
    let literals = try_load(&format!("{start} {}", spelled(rules))).unwrap();
    let regexes =
        try_load(&format!(r#"{start} fragment PAREN = r"\("; {declared} {rules}"#)).unwrap();

    let words =
        Vec::from_iter("{ x ; (( y ; , do { z ; } end )) { { x ; } y ; } } do x ; end".split(' '));
    let mut unclosed = 0;
    for seed in 0..200 {
        let input = damaged(&words, &words, 1 + seed as usize % 3, seed);
        let [wanted, found] = [literals, regexes].map(|grammar| grammar.tree("p", &input).unwrap());
        let said = messages(&wanted.errors).join("\n");
        assert_eq!(spelled(&messages(&found.errors).join("\n")), said, "{input}");
        assert_eq!(shape(found.tree.root()), shape(wanted.tree.root()), "{input}");
        unclosed += usize::from(said.contains("is not closed"));
    }
    assert!(unclosed > 10, "{unclosed}");
}

#[test]
fn a_token_opens_what_its_fixed_characters_leave_open() {
    let names_opener = |open: &str, text: &str| {
        let source = format!(r#"grammar G; token OPEN = {open:?}; pub p ::= OPEN "1" ")";"#);
        let errors = try_load(&source).unwrap().tree("p", &format!("{text}1")).unwrap().errors;
        errors[0].to_string().contains("the OPEN at line 1, column 1 is not closed")
    };
    assert!(names_opener(r"[a-z]+\(\s*", "rgb( "));
    assert!(names_opener(r"\(|\(\s+", "("));
    assert!(!names_opener(r"\([a-z]*\)", "(a)"));
    assert!(!names_opener(r"f\(?", "f"));
    assert!(!names_opener(r"[^(1)]", "f"));
}

#[test]
fn a_level_opens_at_a_named_bracket_as_at_a_literal() {
    ll1! {
        #[max_depth(2)]
        grammar Deep;
        token OPEN = r"\[";
        token CLOSE = r"\]";
        pub named ::= OPEN "a" named CLOSE | "x";
        pub literal ::= "(" "a" literal ")" | "x";
    }
    for error in [Deep::named("[a[a[ax]]]"), Deep::literal("(a(a(ax)))")].map(Result::unwrap_err) {
        assert_eq!((error.kind(), error.span().start), (ErrorKind::TooDeep, 4));
    }
}
