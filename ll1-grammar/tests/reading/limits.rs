//! Each limit from both sides.

use crate::sound;
use ll1_grammar::diagnostic::Code;
use ll1_grammar::read;

/// `make(limit)` is accepted, and `make(limit + 1)` refused in a message that states the limit.
#[track_caller]
fn holds_at(limit: usize, make: fn(usize) -> String) {
    sound(&format!("grammar G; {}", make(limit)));
    let (grammar, diagnostics) = read::text(&format!("grammar G; {}", make(limit + 1)));
    let [only] = &diagnostics[..] else { panic!("{diagnostics:#?}") };
    assert_eq!(only.code, Code::GrammarTooLarge);
    assert!(only.message.contains(&limit.to_string()), "{}", only.message);
    assert_eq!(grammar.entry_points().count(), 1);
}

fn many(count: usize, each: fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

#[test]
fn group_depth() {
    holds_at(32, |n| format!("pub s ::= {}s{};", "@(".repeat(n), ")*".repeat(n)));
}

#[test]
fn template_depth() {
    holds_at(32, |n| {
        let chain = many(n - 1, |i| format!("t{i}!(x) ::= t{}!(x);", i + 1));
        format!("pub s ::= t0!(s); {chain} t{}!(x) ::= x;", n - 1)
    });
}

#[test]
fn tokens() {
    holds_at(8_000, |n| format!("pub s ::= {};", many(n, |i| format!("\"t{i}\" "))));
}

#[test]
fn rules() {
    holds_at(16_000, |n| format!("pub s ::= ; {}", many(n - 1, |i| format!("_{i} ::= ;"))));
}

#[test]
fn modes() {
    holds_at(256, |n| format!("pub s ::= ; {}", many(n - 1, |i| format!("mode _{i} {{}}"))));
}

#[test]
fn arguments() {
    holds_at(16_000, |n| format!("pub s ::= t!(\"{}\"); t!(x) ::= x;", "a".repeat(n - 2)));
    holds_at(4_000_000, |n| {
        let (long, last) = ("a".repeat(9_998), "a".repeat(n - 3_990_002));
        let uses = "t!(x) ".repeat(398);
        format!("pub s ::= u!(\"{long}\") t!(\"{last}\"); u!(x) ::= {uses}; t!(x) ::= x;")
    });
}

#[test]
fn symbols() {
    holds_at(60_000, |n| format!("pub s ::= {};", "s ".repeat(n)));
}

#[test]
fn deep_brackets_never_overflow_the_stack() {
    let deep =
        |open: &str, close: &str| format!("{}x{}", open.repeat(20_000), close.repeat(20_000));
    let (_, diagnostics) = read::text(&format!("grammar G; pub s ::= {};", deep("(", ")")));
    assert_eq!(diagnostics[0].code, Code::GrammarTooLarge);
    let (ty, action) = (deep("Box<", ">"), deep("{", "}"));
    let grammar = sound(&format!("grammar G; pub s -> {ty} ::= {action};"));
    assert!(crate::rules(&grammar)[0].contains(&ty));
}
