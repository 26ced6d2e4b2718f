#[path = "../../examples/sparql/grammar.rs"]
mod grammar;

use crate::corpus;
use crate::support::{fails_at, nested, on_small_stack};
use grammar::Sparql;
use ll1::ErrorKind;

fn parse(name: &str, text: &str) -> Result<(), ll1::Error> {
    if name.ends_with(".ru") { Sparql::UpdateUnit(text) } else { Sparql::QueryUnit(text) }
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn gives_the_verdicts_of_the_w3c_suite() {
    corpus::accepts("sparql11/accept", 257, parse);
    corpus::refuses("sparql11/reject", 69, parse);
    corpus::accepts("sparql11/semantic", 41, parse);
}

#[test]
fn only_a_is_case_sensitive() {
    Sparql::QueryUnit("aSk { ?s a TRUE }").unwrap();
    assert_eq!(Sparql::QueryUnit("ASK { ?s A ?o }").unwrap_err().span().start, 9);
}

#[test]
fn a_comment_is_white_space_within_a_token() {
    Sparql::UpdateUnit("insert # this\n DATA { [ # none\n] <p> ( # none\n) }").unwrap();
}

#[test]
fn the_longest_match_makes_an_iri_of_two_comparisons() {
    let error = Sparql::QueryUnit("ASK { FILTER (?x<?a&&?b>?y) }").unwrap_err();
    assert_eq!(error.found(), Some("<?a&&?b>"));
    fails_at(Sparql::QueryUnit("ASK {} LIMIT -1"), 13, "INTEGER");
}

#[test]
fn length_is_not_nesting() {
    on_small_stack(|| {
        Sparql::QueryUnit(&format!("ASK {{ {} }}", "?s ?p ?o .".repeat(20_000))).unwrap();
        Sparql::UpdateUnit(&"CLEAR ALL;".repeat(50_000)).unwrap();
        let filter = |depth| format!("ASK {{ FILTER {} }}", nested("(", "1", ")", depth));
        Sparql::QueryUnit(&filter(250)).unwrap();
        assert_eq!(Sparql::QueryUnit(&filter(50_000)).unwrap_err().kind(), ErrorKind::TooDeep);
    });
}
