//! `#[recover]` and the `_recovering` entry points.

use crate::support::{damaged, messages};
use fastrand::Rng;
use ll1::{ErrorKind, Recovered, ll1};

ll1! {
    #[rewrite]
    #[max_depth(8)]
    grammar Lang(log: &mut Vec<usize>);

    skip " +";
    token ID = "[a-z]+";
    token NUM = "[0-9]+";

    pub program -> String ::= all:stmts "." { all };
    stmts -> String ::= first:stmt rest:stmts { format!("{first}; {rest}") } | { String::new() };
    #[recover(format!("<{}>", text!()))]
    stmt -> String ::= name:ID "=" value:expr ";" { format!("{name}={value}") }
                     | name:ID "(" ")" ";" { format!("{name}()") }
                     | "if" test:expr ":" then:stmt { format!("if {test} {then}") }
                     | "{" all:stmts "}" { format!("{{{all}}}") };
    #[recover("?".into())]
    pub expr -> String ::= #[left(1)] a:expr "+" b:expr { format!("({a}+{b})") }
                         | #[right(2)] a:expr "^" b:expr { format!("({a}^{b})") }
                         | "(" expr ")"
                         | n:NUM { log.push(span!().start); n.parse::<u8>()?.to_string() };
}

#[track_caller]
fn check(input: &str, value: Option<&str>, errors: &[usize]) {
    let recovered = Lang::program_recovering(input, &mut Vec::new());
    let starts: Vec<usize> = recovered.errors.iter().map(|error| error.span().start).collect();
    assert_eq!(
        (recovered.value.as_deref(), &starts[..]),
        (value, errors),
        "{:?}",
        recovered.errors
    );
}

#[test]
fn a_single_edit_keeps_the_value() {
    check("a = 1; f();.", Some("a=1; f(); "), &[]);
    check("a = 1 b = (2;.", Some("a=1; b=2; "), &[6, 12]);
    check("a = 1) + 2; } f();", Some("a=(1+2); f(); "), &[5, 12, 18]);
}

#[test]
fn the_nearest_rule_yields_where_a_text_is_needed() {
    check("a = 1 + ; b = 2 ^ ^ 3;.", Some("a=(1+?); b=(2^3); "), &[8, 18]);
    check("a = 1; = 2; f();.", Some("a=1; <= 2;>; f(); "), &[7]);
    check("if 1: if 2: = 3; f();.", Some("if 1 if 2 <= 3;>; f(); "), &[12]);
}

#[test]
fn the_nearest_rule_yields_where_much_is_skipped() {
    check("{ a : : : = 1; f(); }.", Some("{<a : : : = 1;>; f(); }; "), &[4]);
    check("a = 1; ) ) ) f();.", Some("a=1; f(); "), &[7]);
    check("a = 1; { f(); b =", Some("a=1; {f(); b=?; }; "), &[17]);
}

#[test]
fn without_an_enclosing_rule_there_is_no_value() {
    ll1! { grammar G; token ID = "[a-z]"; pub s -> &'input str ::= name:ID "=" t { name }; #[recover(())] t ::= "1"; }
    let Recovered { value, errors } = G::s_recovering("=1");
    assert_eq!((value, messages(&errors)), (None, vec!["missing ID at line 1, column 1".into()]));
}

#[test]
fn a_rule_that_rewriting_merges_yields_through_the_next_one_outside() {
    ll1! {
        #[rewrite]
        grammar G;
        token ID = "[a-z]";
        #[recover("stmt")]
        pub stmt -> &'static str ::= value ";" | "(" "!" { "other" } | "=" value;
        #[recover("value")]
        value -> &'static str ::= "(" name:ID ")" { let _ = name; "name" };
    }
    // Only the first use of `value` shares its "(" with another alternative.
    assert_eq!(G::stmt_recovering("();").value, Some("stmt"));
    assert_eq!(G::stmt_recovering("=()").value, Some("value"));
}

#[test]
fn actions_and_the_depth_limit_are_recovered_from() {
    let input = format!("a = 1 + 300 + 2; b = {}1{}; c = 4 5;.", "(".repeat(9), ")".repeat(9));
    let recovered = Lang::program_recovering(&input, &mut Vec::new());
    let kinds: Vec<ErrorKind> = recovered.errors.iter().map(ll1::Error::kind).collect();
    assert_eq!(kinds, [ErrorKind::Action, ErrorKind::TooDeep, ErrorKind::UnexpectedToken]);
    assert_eq!(recovered.value.unwrap(), "a=((1+?)+2); b=?; c=4; ");
}

#[test]
fn right_recursion_takes_any_length() {
    ll1! {
        grammar Sum;
        token DIGIT = "[0-9]";
        #[recover(1000)]
        pub list -> usize ::= digit:DIGIT "," rest:list { digit.len() + rest } | "." { 0 };
    }
    let recovered = Sum::list_recovering(&("1,".repeat(50_000) + ",1,."));
    assert_eq!((recovered.value, recovered.errors.len()), (Some(50_001), 1));
    assert_eq!(Sum::list_recovering("1,1,?,1,.").value, Some(1002));
}

#[test]
fn no_action_runs_twice_and_valid_input_gives_the_strict_value() {
    let words: Vec<&str> =
        "a = 1 + ( 2 ^ 3 ^ 4 ) ; if 5 : { f ( ) ; if 6 : b = 7 ; } c = 8 ; .".split(' ').collect();
    for seed in 0..500 {
        let input = damaged(&words, &words, [0, 1, 2, 4, 30][seed as usize % 5], seed);
        let mut log = Vec::new();
        let recovered = Lang::program_recovering(&input, &mut log);
        assert!(log.is_sorted_by(|a, b| a < b), "{input}");
        match Lang::program(&input, &mut log) {
            Ok(value) => {
                assert_eq!(recovered, Recovered { value: Some(value), errors: Vec::new() })
            }
            Err(strict) => {
                assert_eq!(recovered.errors[0].span(), strict.span(), "{input}");
                assert!(recovered.errors[0].expected().eq(strict.expected()), "{input}");
            }
        }
    }
}

ll1! {
    grammar Typedefs(types: &mut Vec<String>);
    skip " ";
    token ID = "[a-z]";
    pub program -> Vec<&'static str> ::= stmt*;
    #[recover("error")]
    stmt -> &'static str ::= "type" name:ID ";" { types.push(name.into()); "type" }
        | #[when(types.iter().any(|name| name == text!()))] ID "*" ID ";" { "pointer" }
        | ID "*" ID "*" ID ";" { "product" };
}

#[test]
fn conditions_see_what_actions_did_before_an_error() {
    let recovered =
        Typedefs::program_recovering("type t t * a; a * b c; t * a * b; t * b;", &mut Vec::new());
    assert_eq!(recovered.value.unwrap(), ["type", "pointer", "product", "error", "pointer"]);
    assert!(recovered.errors.iter().map(|error| error.span().start).eq([7, 20, 29]));
}

#[test]
fn conditions_survive_noise() {
    for seed in 0..500 {
        let mut random = Rng::with_seed(seed);
        let input: String = (0..20)
            .filter_map(|_| random.choice(["type", "t", "a", "*", ";", "t*a;", "?"]))
            .collect();
        let errors = Typedefs::program_recovering(&input, &mut vec!["t".into()]).errors;
        let strict = Typedefs::program(&input, &mut vec!["t".into()]).err();
        assert_eq!(
            errors.first().map(ll1::Error::span),
            strict.map(|error| error.span()),
            "{input}"
        );
        assert!(errors.is_sorted_by(|a, b| a.span().start < b.span().start), "{input}");
    }
}

#[test]
fn extern_tokens_are_moved_once_and_their_lexers_errors_kept() {
    enum Token {
        Name(String),
        Semicolon,
        Equal,
    }
    ll1! {
        grammar Pairs;
        extern Token { NAME = Token::Name(name) => name; ";" = Token::Semicolon; "=" = Token::Equal; }
        pub pairs -> Vec<String> ::= pair*;
        #[recover(span!().to_string())]
        pair -> String ::= key:NAME "=" value:NAME ";" { key + &value };
    }
    let lexed = "a=b;c=!d;e=;f=g;hi;".char_indices().map(|(at, c)| {
        let token = match c {
            ';' => Ok(Token::Semicolon),
            '=' => Ok(Token::Equal),
            '!' => Err("no bangs"),
            _ => Ok(Token::Name(c.into())),
        };
        (token, 10 * at..10 * at + 1)
    });
    let recovered = Pairs::pairs_recovering(lexed);
    assert_eq!(recovered.value.unwrap(), ["ab", "cd", "90..111", "fg", "hi"]);
    let expected =
        ["no bangs at offset 60", "missing NAME at offset 110", "missing \"=\" at offset 170"];
    assert_eq!(messages(&recovered.errors), expected);
}

#[test]
fn errors_inside_one_another_each_have_their_own_text() {
    ll1! {
        grammar Nested;
        skip " ";
        #[recover(())]
        pub list ::= "é" list { Err::<(), _>("no")? } | "b";
    }
    let errors = Nested::list_recovering(" é é é b ").errors;
    let found: Vec<_> = errors.iter().map(|error| error.found().unwrap()).collect();
    assert_eq!(found, ["é é é b", "é é b", "é b"]);
}
