//! `Error::is_incomplete` and `Error::message`

use crate::feeding::{bulk, nested_comment};
use ll1::{Error, ll1};

/// Each of `incomplete` must be refused as that, and each of `wrong` as hopeless.
#[track_caller]
fn judges(parse: impl Fn(&str) -> Option<Error>, incomplete: &[&str], wrong: &[&str]) {
    for (inputs, expected) in [(incomplete, true), (wrong, false)] {
        for input in inputs {
            let error = parse(input).unwrap_or_else(|| panic!("{input:?} is accepted"));
            assert_eq!(error.is_incomplete(), expected, "{input:?}: {error}");
        }
    }
}

/// The same for the strict parser, recovery, the tree and the trace.
macro_rules! all_judge {
    ($grammar:ident, $incomplete:expr, $wrong:expr) => {
        judges(|text| $grammar::s(text).err(), $incomplete, $wrong);
        judges(|text| $grammar::s_recovering(text).errors.pop(), $incomplete, $wrong);
        judges(|text| $grammar::s_tree(text).errors.pop(), $incomplete, $wrong);
        judges(|text| $grammar::GRAMMAR.trace("s", text)?.error().cloned(), $incomplete, $wrong);
    };
}

#[test]
fn the_input_may_end_between_tokens_or_inside_one() {
    ll1! {
        #[tree(Kind)]
        grammar Json;
        skip r"\s+";
        skip r"/\*(?s:.)*?\*/";
        token NUM = r"-?[0-9]+(\.[0-9]+)?";
        token STR = r#""[^"\n]*""#;
        #[recover(())] pub s ::= "true" | NUM | STR | "[" s* % "," "]";
    }
    all_judge!(
        Json,
        &["", " ", "[", "[1,", "[tr", "[\"é", "-", "1.", "[1.", "[1 /", "1 /* *"],
        &["]", "[1 2", "[1 tr", "[1 \"a", "[\"a\n", "tx", "1.x", "1..", "[] [", "[1 2, 3"]
    );
}

#[test]
fn a_last_token_may_become_another() {
    ll1! {
        #[tree(Kind)]
        grammar Words;
        skip " ";
        skip r"/\*.*?\*/";
        token ID = "[a-z]+";
        token INT = "[0-9]+";
        token FLOAT = r"[0-9]+\.[0-9]+";
        #[recover(())]
        pub s ::= "let" ID "in" | "?" (INT | FLOAT) | "!" INT | "+" ID ("/" | "*") ID | "-" FLOAT;
    }
    all_judge!(
        Words,
        &["le", "let let", "let a i", "? 1.", "- 1", "- 1.", "+ a /*", "+ a /* b", "! 1 /"],
        &["lex", "let let ", "let a ix", "! 1.", "- 1 ", "+ a * *"]
    );
}

#[test]
fn a_callback_says_so_by_a_length_past_the_end() {
    ll1! {
        #[tree(Kind)]
        grammar Comments;
        skip r"\(\*" => nested_comment;
        token TEXT = "<" => nested_comment;
        #[recover(())] pub s ::= "a" TEXT?;
    }
    all_judge!(Comments, &["(* (* *)", "a(*", "a<(**)", "a("], &["<", "aa(*"]);
    ll1! {
        #[bytes]
        grammar Resp;
        token BULK = r"\$[0-9]+\r\n" => bulk;
        pub s ::= BULK;
    }
    let parse = |text: &str| Resp::s(text.as_bytes()).err();
    judges(parse, &["$5\r", "$5\r\nab", "$2\r\nab\r"], &["$2\r\nabXX", "$2\r\nabX", "$\r"]);
}

#[test]
fn only_the_tokens_that_are_possible_count() {
    ll1! {
        #[tree(Kind)] #[contextual]
        grammar Dates;
        skip " ";
        token YEAR = "[0-9]{4}";
        token TWO = "[0-9]{2}";
        token WORD = r"[a-z]+(?=;)";
        #[recover(())] pub s ::= YEAR tight | WORD ";";
        #[no_skip] tight ::= "-" TWO "end";
    }
    all_judge!(
        Dates,
        &["202", "2024 -", "2024-1", "2024-12e", "ab"],
        &["2024- ", "2024-123", "2024-12 e", "ab "]
    );
}

#[test]
fn lines_that_the_end_of_input_closes_can_go_on() {
    ll1! {
        #[tree(Kind)]
        grammar Blocks;
        skip " +";
        skip "#.*";
        indent NEWLINE INDENT DEDENT;
        token ID = "[a-z]+";
        #[recover(())] pub s ::= line+;
        line ::= ID "=" ID NEWLINE | "if" ":" NEWLINE INDENT line+ DEDENT;
    }
    all_judge!(
        Blocks,
        &["a =", "a = # b", "if:", "if:\n", "if:\n if:\n", "if:\n if:\n# c\n ", "if:\n a"],
        &["a =\n", "a =\r", "if:\na", "if:\n if:\n a", " a"]
    );
    ll1! {
        grammar Endless;
        indent NEWLINE INDENT DEDENT;
        pub s ::= "=" | "+" INDENT DEDENT | "-" NEWLINE NEWLINE;
    }
    judges(|text| Endless::s(text).err(), &[""], &["=", "+"]);
}

#[test]
fn a_choice_or_a_guard_may_have_seen_the_end() {
    ll1! {
        #[tree(Kind)] #[lookahead]
        grammar Far;
        skip " ";
        token ID = "[a-z]+";
        #[recover(())]
        pub s ::= "(" ID* ")" "=>" ID | "(" ID* ")" "+=" ID | "=" | #[ahead("[" ID* "]")] "[" ID* "]" | "[" "1";
    }
    all_judge!(
        Far,
        &["(a b", "(a b) =", "(a b) +", "[a b c d e f"],
        &["(a b) = ", "(1", "[a b 1", "(a ? b"]
    );
}

#[test]
fn conditions_count() {
    ll1! {
        grammar Flags(on: bool);
        #[recover(())] pub s ::= #[when(on)] "foo" | "bar";
    }
    for (on, incomplete, wrong) in [(true, &["fo", "ba"][..], &[][..]), (false, &["ba"], &["fo"])] {
        judges(|text| Flags::s(text, on).err(), incomplete, wrong);
        judges(|text| Flags::s_recovering(text, on).errors.pop(), incomplete, wrong);
    }
}

#[test]
fn extern_tokens_may_end_too_soon() {
    ll1! {
        grammar Letters;
        extern char { "a" = 'a'; "b" = 'b'; "c" = 'c'; }
        pub s ::= #[ahead("a" "b"+ "c")] "a" "b"+ "c" | "a" "a";
    }
    let parse = |text: &str| Letters::s(text.char_indices().map(|(at, c)| (c, at..at + 1))).err();
    judges(parse, &["", "a", "abbbbbbbbb"], &["b", "abba", "aaa"]);
}

#[test]
fn a_line_break_may_still_come() {
    ll1! {
        #[tree(Kind)]
        grammar Lines;
        skip r"\s+|//.*";
        #[recover(())]
        pub s ::= "a" (#[new_line] "bb") | "c" (#[new_line] ()) "bb" | "d" (#[adjacent] "bb");
    }
    all_judge!(Lines, &["a", "a ", "a /", "a\nb", "c", "c // d", "d"], &["a b", "c b", "d "]);
}

#[test]
fn a_soft_keyword_may_come_where_its_name_cannot() {
    ll1! {
        grammar Soft;
        token ID = "^[a-z]+";
        soft "get" => ID;
        pub s ::= "_" ID;
    }
    judges(|text| Soft::s(text).err(), &["_g"], &["_x"]);
}

#[test]
fn an_action_or_a_limit_is_never_waiting_for_more() {
    ll1! {
        #[max_depth(2)]
        grammar Small;
        token NUM = r"[0-9]+(\.[0-9]+)?";
        pub s -> u8 ::= n:NUM { n.parse()? } | "(" s ")";
    }
    judges(|text| Small::s(text).err(), &["((", "(1."], &["300", "(300", "((("]);
}

#[test]
fn a_message_has_no_place() {
    ll1! {
        grammar Pair;
        skip r"\s+";
        pub s ::= "a" "b";
    }
    let error = Pair::s("a\n a").unwrap_err();
    assert_eq!(error.message().to_string(), r#"expected "b", found "a""#);
    assert_eq!(error.to_string(), format!("{} at line 2, column 2", error.message()));
}
