use crate::support::fails_at;
use ll1::ll1;

ll1! {
    #[tree(Kind)]
    grammar Calls;
    skip r"\s+";
    skip r"(?s)/\*.*?\*/";
    token ID = "[a-z]+";
    pub program -> Vec<String> ::= (e | "(" ")" { "unit".into() })*;
    pub e -> String ::= #[left(1)] a:e "<" b:e { format!("({a} less {b})") }
        | #[postfix(2)] #[ahead("<" ty+ % "," ">" "(")] f:e "<" types:ty+ % "," ">" "(" ")"
          { format!("{f}{types:?}") }
        | #[postfix(2)] #[same_line] f:e "(" ")" { format!("{f}!") }
        | name:ID { name.into() };
    ty -> usize ::= ID inner:("<" ty ">")? { inner.map_or(0, |depth| depth + 1) };
}

#[test]
fn ahead_tells_a_generic_call_from_a_comparison() {
    assert_eq!(Calls::e("f<a, b<c<d>>>()").unwrap(), "f[0, 2]");
    assert_eq!(Calls::e("a < b < c").unwrap(), "((a less b) less c)");
    assert_eq!(Calls::e("a < f<b>() < c()").unwrap(), "((a less f[0]) less c!)");
    // Without its last symbol the guard fails, so this is a comparison that goes wrong.
    fails_at(Calls::e("f<a, b, c, d, e, g>"), 3, "< ( $");
}

#[test]
fn same_line_sees_any_line_end_in_skipped_text() {
    assert_eq!(Calls::program("f /* */ (\n)").unwrap(), ["f!"]);
    for gap in ["\n", "\r", " \r\n ", "/*\n*/"] {
        assert_eq!(Calls::program(&format!("f{gap}()")).unwrap(), ["f", "unit"], "{gap:?}");
    }
}

#[test]
fn an_alternative_whose_guard_fails_is_not_expected() {
    fails_at(Calls::e("f\n()"), 2, "< $");
}

#[test]
fn a_tree_runs_guards() {
    let nodes = |text| {
        let parse = Calls::program_tree(text);
        assert_eq!(parse.errors, []);
        let all = parse.tree.root().descendants().filter(|node| node.name() == "e");
        all.map(|node| node.text().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(nodes("a<f<b>()\n() g()"), ["a<f<b>()", "a", "f<b>()", "f", "g()", "g"]);
}

ll1! {
    grammar G(flag: bool);
    skip r"\s+";
    token ID = "[a-z]+";

    pub ended -> Vec<char> ::= (_:ID (";" { ';' } | #[new_line] { '⏎' }))*;
    pub joined -> Vec<usize> ::= (ID more:(#[adjacent] "-")* { more.len() } | "-" { 9 })*;
    pub values -> Vec<usize> ::= (ID "=" words:(#[not_ahead(ID "=")] ID)* { words.len() })*;
    pub first -> u8 ::= #[ahead(ID ID)] ID* { 1 } | #[ahead(ID)] ID* { 2 } | ID* "!"? { 3 };
    pub all -> u8 ::= "!" n:(#[when(flag)] #[same_line] #[ahead("-" "-")] "-"+ { 1 } | "-"* { 2 }) { n };
    pub prefix -> u8 ::= #[ahead("-"+ ("-" "!" ID)?)] "-"* "!"? { 1 } | "-"* { 2 };
    pub nested -> u8 ::= #[ahead(ID tight)] ID "-" { 1 } | ID "-" { 2 };
    tight ::= #[adjacent] "-";
    pub committed -> u8 ::= #[ahead("-")] "-" ID { 1 } | ("-" | "=") "!" { 2 };
}

#[test]
fn new_line_holds_after_a_line_end_and_at_the_end_of_input() {
    assert_eq!(G::ended("a; b\nc", true).unwrap(), [';', '⏎', '⏎']);
    fails_at(G::ended("a b", true), 2, "; $");
}

#[test]
fn adjacent_holds_where_nothing_is_skipped() {
    assert_eq!(G::joined("a-- -b -", true).unwrap(), [2, 9, 0, 9]);
}

#[test]
fn not_ahead_ends_a_repetition() {
    assert_eq!(G::values("a = b c d = e = f", true).unwrap(), [2, 0, 1]);
}

#[test]
fn the_first_alternative_whose_guard_holds_wins() {
    assert_eq!(["a b", "a", "!"].map(|text| G::first(text, true).unwrap()), [1, 2, 3]);
    // Once it has won, no other is tried.
    fails_at(G::committed("-!", true), 1, "ID");
}

#[test]
fn every_guard_and_condition_of_an_alternative_must_hold() {
    let inputs = [("!--", true), ("!--", false), ("!\n--", true), ("!-", true)];
    assert_eq!(inputs.map(|(text, flag)| G::all(text, flag).unwrap()), [1, 2, 2, 2]);
}

#[test]
fn ahead_holds_if_any_prefix_matches() {
    assert_eq!(["--!", ""].map(|text| G::prefix(text, true).unwrap()), [1, 2]);
}

#[test]
fn a_guard_runs_the_guards_of_the_rules_that_it_names() {
    assert_eq!(["a-", "a -"].map(|text| G::nested(text, true).unwrap()), [1, 2]);
}

#[derive(Clone, Copy)]
pub enum Sign {
    Less,
    Equal,
}

ll1! {
    grammar External;
    extern Sign { "<" = Sign::Less; "=" = Sign::Equal; }
    pub signs -> u8 ::= "<" n:(#[adjacent] "=" { 1 } | #[ahead("=" "=")] "="+ { 2 } | "=" { 3 }) { n };
}

#[test]
fn extern_tokens_are_adjacent_if_their_spans_touch() {
    let parse = |starts: &[usize]| {
        let sign = |start| if start == 0 { Sign::Less } else { Sign::Equal };
        External::signs(starts.iter().map(|&start| (sign(start), start..start + 1))).unwrap()
    };
    assert_eq!([parse(&[0, 1]), parse(&[0, 2, 3]), parse(&[0, 2])], [1, 2, 3]);
}

ll1::ll1! {
    grammar NoName;
    skip " ";
    token NAME = "[a-z]+";
    soft "get" => NAME;
    pub target ::= "to" (#[not_ahead(NAME "(" | NAME)] NAME);
}

#[test]
fn an_error_does_not_expect_the_token_that_a_guard_refused() {
    let error = NoName::target("to f").unwrap_err();
    assert_eq!((error.span().start, error.expected().count()), (3, 0), "{error}");
}
