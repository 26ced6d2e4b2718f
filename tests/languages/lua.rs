#[path = "../../examples/lua"]
pub mod example {
    pub mod ast;
    pub mod grammar;
    pub mod lexical;
}

use crate::corpus;
use crate::support::{nested, on_small_stack};
use example::ast::{BinOp, Call, Exp, Field, Stat, Var};
use example::{grammar::Lua, lexical::blank_hash_line};
use ll1::{Error, ErrorKind};

fn parse(_name: &str, file: &str) -> Result<(), Error> {
    Lua::chunk(&blank_hash_line(file)).map(drop)
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn gives_the_verdicts_of_luac() {
    corpus::accepts("lua54/accept", 29, parse);
    corpus::refuses("recovery/reject", 214, parse);
    corpus::refuses("recovery/extended", 61, parse);
    corpus::accepts("recovery/semantic", 11, parse);
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn first_errors_are_on_luacs_line() {
    let table = std::fs::read_to_string(corpus::path("recovery/expected.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().map(|row| row.split('\t').collect()).collect();
    let mut same = 0;
    for (name, text) in corpus::files("recovery/reject", 214) {
        let row = rows.iter().find(|row| row[0] == format!("reject/{name}")).unwrap();
        let (their_line, their_message) = (row[4].parse().unwrap(), row[5]);
        let error = Lua::chunk(&text).unwrap_err();
        let line = error.location().unwrap().line;
        same += usize::from(line == their_line);
        // `luac` reports a token that never ends where it gives up, and we where it begins.
        let is_unfinished = their_message.starts_with("unfinished")
            && error.kind() == ErrorKind::InvalidToken
            && line < their_line;
        assert!(line == their_line || is_unfinished, "{name}: {error}; luac: {row:?}");
    }
    println!("{same} of 214 first errors are on luac's line");
}

fn stats(source: &str) -> Vec<Stat<'_>> {
    Lua::chunk(source).unwrap().stats
}

fn name(name: &str) -> Exp<'_> {
    Exp::Var(Var::Name(name))
}

fn call<'a>(callee: Exp<'a>, method: Option<&'a str>, argument: Exp<'a>) -> Box<Call<'a>> {
    Box::new(Call { callee, method, args: vec![argument] })
}

/// An expression of names and operators, with every operation in brackets.
fn grouped(source: &str) -> String {
    fn show(exp: &Exp) -> String {
        match exp {
            Exp::Binary(_, operands) => format!("({} {})", show(&operands.0), show(&operands.1)),
            Exp::Unary(_, operand) => format!("({})", show(operand)),
            Exp::Var(Var::Name(name)) => name.to_string(),
            _ => panic!("{exp:?}"),
        }
    }
    show(&Lua::chunk(&format!("return {source}")).unwrap().returns.unwrap()[0])
}

#[test]
fn every_pair_of_operators_groups_as_the_manual_says() {
    let levels =
        ["or", "and", "< > <= >= ~= ==", "|", "~", "&", "<< >>", "..", "+ -", "* / // %", "^"];
    let operators = || (0..).zip(levels).flat_map(|(n, all)| all.split(' ').map(move |op| (n, op)));
    for (first_level, first) in operators() {
        for (level, second) in operators() {
            let to_the_right =
                level > first_level || (first == second && ["..", "^"].contains(&first));
            let expected = if to_the_right { "(a (b c))" } else { "((a b) c)" };
            assert_eq!(grouped(&format!("a {first} b {second} c")), expected, "{first} {second}");
        }
        for unary in ["not", "#", "-", "~"] {
            let expected = if first == "^" { "((a b))" } else { "((a) b)" };
            assert_eq!(grouped(&format!("{unary} a {first} b")), expected, "{unary} {first}");
        }
    }
    assert_eq!(grouped("a ^ -b * c"), "((a (b)) c)");
}

#[test]
fn suffixes_group_to_the_left() {
    let member = Exp::Var(Var::Member(Box::new((name("a"), "b"))));
    let called = Exp::Call(call(member, Some("c"), Exp::String("'d'")));
    let target = Var::Index(Box::new((called, name("e"))));
    let expected = Stat::Assign(vec![target, Var::Name("f")], vec![Exp::Nil]);
    assert_eq!(stats("a.b:c'd'[e], f = nil"), [expected]);
}

#[test]
fn a_bracket_on_the_next_line_is_still_a_call() {
    let first = Exp::Call(call(name("f"), None, name("a")));
    assert_eq!(stats("f(a)\n(b)"), [Stat::Call(call(first, None, name("b")))]);
    assert_eq!(stats("x = f\n(g)(a)").len(), 1);
    assert_eq!(stats("x = f;\n(g)(a)").len(), 3);
    assert_eq!(stats("x = 1\n(g)(a)").len(), 2);
}

#[test]
fn only_a_variable_is_assigned_to_and_only_a_call_stands_alone() {
    for (source, at) in [("f() = 1", 4), ("(a) = 1", 4), ("a, f() = 1", 7), ("a.b", 3)] {
        assert_eq!(Lua::chunk(source).unwrap_err().span().start, at, "{source}");
    }
}

#[test]
fn the_second_token_tells_the_fields_apart() {
    let fields = vec![
        Field::Named("a", name("b")),
        Field::Positional(Exp::binary(name("a"), BinOp::Equal, name("b"))),
        Field::Keyed(name("a"), name("b")),
    ];
    let expected = Stat::Call(call(name("f"), None, Exp::Table(fields)));
    assert_eq!(stats("f{a = b, a == b; [a] = b,}"), [expected]);
}

#[test]
fn long_brackets_close_at_their_own_level() {
    let expected = Stat::Call(call(name("f"), None, Exp::String("[=[]]]==]]=]")));
    assert_eq!(stats("--[==[ ]] \n ]==] f --[= short\n [=[]]]==]]=] --["), [expected]);
    let error = Lua::chunk("f() --[[ never closed ]=]").unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::InvalidToken, 4));
}

#[test]
fn a_long_bracket_that_is_still_open_is_incomplete() {
    for source in ["--[[ a", "--[==[ a ]=]", "x = [[", "x = [=[ a ]=", "x = 'a", "x = 1e"] {
        assert!(Lua::chunk(source).unwrap_err().is_incomplete(), "{source}");
    }
    for source in ["[[ a", "x = 'a\n", "x = 3x"] {
        assert!(!Lua::chunk(source).unwrap_err().is_incomplete(), "{source}");
    }
}

#[test]
fn tokens_are_as_strict_as_the_manual() {
    let good = [r"'\255\0999'", r"'\25\25'", r"'\u{07FFFFFFF}'", "'\\z \n '", "0x.8p-1", "3."];
    let bad = [r"'\256'", r"'\u{80000000}'", r"'\q'", r"'\x4'", "1..2", "3x = 4", "0x", "1e+"];
    for value in good.into_iter().chain(bad) {
        let kind = Lua::chunk(&format!("a = {value}")).err().map(|error| error.kind());
        assert_eq!(kind, bad.contains(&value).then_some(ErrorKind::InvalidToken), "{value}");
    }
}

#[test]
fn a_chain_of_any_length_is_parsed_and_dropped() {
    on_small_stack(|| {
        for link in ["+a", "..a", "^-a", ".b", "[1]", "()", ":m''", "*a+a"] {
            let chain = format!("x = a{}", link.repeat(30_000));
            assert_eq!(stats(&chain).len(), 1);
            assert_eq!(Lua::chunk(&(chain + "+")).unwrap_err().kind(), ErrorKind::UnexpectedEnd);
        }
        assert_eq!(stats(&format!("x = {}a", "not ".repeat(30_000))).len(), 1);
    });
}

/// `luac` takes 200 levels.
#[test]
fn nesting_is_limited() {
    on_small_stack(|| {
        for (open, close) in [("(", ")"), ("{", "}"), ("f(", ")"), ("a[", "]")] {
            let source = |depth| format!("x = {}", nested(open, "1", close, depth));
            assert_eq!(Lua::chunk(&source(200)).err().map(|error| error.to_string()), None);
            assert_eq!(Lua::chunk(&source(50_000)).unwrap_err().kind(), ErrorKind::TooDeep);
        }
        assert_eq!(stats(&nested("do ", "", "end ", 200)).len(), 1);
    });
}

#[test]
fn a_hash_line_ends_at_any_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let error = parse("", &format!("#!/usr/bin/lua{end}x = )")).unwrap_err();
        assert_eq!(error.location(), Some(ll1::Location { line: 2, column: 5 }));
    }
}
