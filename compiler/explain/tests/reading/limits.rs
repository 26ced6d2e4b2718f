//! Each limit from both sides.

use crate::sound;
use ll1_model::diagnostic::Code;

/// `make(limit)` is accepted, and `make(limit + 1)` refused in a message that states the limit.
#[track_caller]
fn holds_at(limit: usize, make: fn(usize) -> String) {
    sound(&format!("grammar G; {}", make(limit)));
    let (grammar, diagnostics) = ll1_read::text(&format!("grammar G; {}", make(limit + 1)));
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
    let (_, diagnostics) = ll1_read::text(&format!("grammar G; pub s ::= {};", deep("(", ")")));
    assert_eq!(diagnostics[0].code, Code::GrammarTooLarge);
    let (ty, action) = (deep("Box<", ">"), deep("{", "}"));
    let grammar = sound(&format!("grammar G; pub s -> {ty} ::= {action};"));
    assert!(crate::rules(&grammar)[0].contains(&ty));
}

#[test]
fn alternatives() {
    holds_at(60_000, |n| format!("pub s ::= () {};", "| ".repeat(n - 1)));
}

/// The first number past each of these is among the attributes' faults.
#[test]
fn numbers_in_attributes() {
    let grammar = sound("grammar G; #[lookahead(4)] pub s ::= #[left(1000000)] s \"+\" s;");
    assert_eq!(grammar.rules[0].lookahead, Some(ll1_model::Lookahead::Tokens(4)));
    assert_eq!(grammar.alternatives[0].operator.unwrap().level, 1_000_000);
}

#[test]
fn twenty_undefined_names_get_a_suggestion() {
    let slips = many(21, |i| format!("statement_{} ", char::from(b'a' + i as u8)));
    let (_, diagnostics) = ll1_read::text(&format!("grammar G; pub statement ::= {slips};"));
    let suggests = diagnostics.iter().map(|it| it.notes[0].1 == "did you mean `statement`?");
    assert_eq!(suggests.collect::<Vec<_>>(), [&[true; 20][..], &[false]].concat());
}

/// A token with the pattern `make(within)` is accepted, and one with `make(past)` is not.
#[track_caller]
fn scanner_holds_between(within: usize, past: usize, limit: &str, make: fn(usize) -> String) {
    let build = |n| {
        ll1_lexicon::build(&sound(&format!("grammar G; token T = \"{}\"; pub s ::= T;", make(n))))
    };
    assert!(matches!(build(within), (Some(_), diagnostics) if diagnostics.is_empty()));
    let (None, diagnostics) = build(past) else { panic!("{past} is accepted") };
    assert_eq!(diagnostics[0].code, Code::ScannerTooLarge);
    assert!(diagnostics[0].message.contains(limit), "{}", diagnostics[0].message);
}

/// A lazy token ends at its first character, so the rest of it makes no states.
#[test]
fn pattern_size() {
    scanner_holds_between(199_990, 200_000, "200000 parts", |n| {
        format!("a(?:{})??", "b".repeat(n))
    });
}

/// There is a state after each character, one at the start, and the dead one.
#[test]
fn scanner_states() {
    scanner_holds_between(19_998, 19_999, "20000 states", |n| format!("a{{{n}}}"));
}

/// `n` different characters make `n + 2` states and `n + 1` classes.
#[test]
fn scanner_cells() {
    scanner_holds_between(1_412, 1_413, "2000000 entries", |n| ('一'..).take(n).collect());
}

/// Each state holds all the copies that are left, so the steps grow as the square.
#[test]
fn scanner_steps() {
    scanner_holds_between(850, 950, "10000000 steps", |n| format!("(!?){{{n}}}="));
}
