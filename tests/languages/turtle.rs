#[path = "../../examples/turtle"]
mod example {
    pub mod grammar;
    pub mod resolve;
    pub mod syntax;
}

use crate::corpus;
use example::{grammar::Turtle, resolve, syntax::State};
use ll1::{Error, ErrorKind};

fn syntax(_name: &str, text: &str) -> Result<(), Error> {
    Turtle::turtleDoc(text, &mut State::new(|_| Ok(())))
}

/// N-Triples lines, with `rdf:` and `xsd:` for the two vocabularies.
fn triples(text: &str) -> Result<Vec<String>, Error> {
    let mut lines = Vec::new();
    let base = oxiri::Iri::parse("x:/a/b".to_owned()).unwrap();
    resolve::triples(text, base, |[subject, predicate, object]| {
        let line = format!("{subject} {predicate} {object}");
        let line = line.replace("http://www.w3.org/1999/02/22-rdf-syntax-ns#", "rdf:");
        lines.push(line.replace("http://www.w3.org/2001/XMLSchema#", "xsd:"));
    })?;
    Ok(lines)
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn the_grammar_gives_the_verdicts_of_the_w3c_suite() {
    corpus::accepts("turtle/accept", 219, syntax);
    corpus::refuses("turtle/reject", 79, syntax);
    corpus::accepts("turtle/semantic", 15, syntax);
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn resolving_finds_the_faults_beyond_syntax() {
    corpus::accepts("turtle/accept", 219, |_, text| triples(text).map(drop));
    for (name, text) in corpus::files("turtle/semantic", 15) {
        assert_eq!(triples(&text).map_err(|error| error.kind()), Err(ErrorKind::Action), "{name}");
    }
}

#[test]
fn directives_hold_from_where_they_stand() {
    let text = r"@prefix p: <c#> . <../d> a p:e\.f . base <y:/g/> PREFIX p: <h> p: <\u0069> p:j.";
    let expected = ["<x:/d> <rdf:type> <x:/a/c#e.f>", "<y:/g/h> <y:/g/i> <y:/g/hj>"];
    assert_eq!(triples(text).unwrap(), expected);
}

#[test]
fn a_blank_node_gives_the_subject_and_predicate_back() {
    let expected =
        ["_:n1 <x:q> _:lo", "<x:s> <x:p> _:n1", "<x:s> <x:p> _:n2", "<x:s> <x:r> <rdf:nil>"];
    assert_eq!(triples("<x:s> <x:p> [ <x:q> _:o ], [] ;; <x:r> () .").unwrap(), expected);
}

#[test]
fn a_collection_is_a_chain_of_cells() {
    let expected = [
        "_:n1 <rdf:first> <x:a>",
        "_:n1 <rdf:rest> _:n2",
        "_:n2 <rdf:first> <x:b>",
        "_:n2 <rdf:rest> <rdf:nil>",
        "_:n1 <x:p> <x:o>",
    ];
    assert_eq!(triples("(<x:a> <x:b>) <x:p> <x:o> .").unwrap(), expected);
}

#[test]
fn literals_are_decoded_and_typed() {
    let cases = [
        ("27", r#""27"^^<xsd:integer>"#),
        ("-.5", r#""-.5"^^<xsd:decimal>"#),
        ("1.e3", r#""1.e3"^^<xsd:double>"#),
        ("true", r#""true"^^<xsd:boolean>"#),
        (r"'\U0001D11E\b\''@base", r#""𝄞\u0008'"@base"#),
        ("'''a\n\"''b'''^^<x:t>", r#""a\n\"''b"^^<x:t>"#),
    ];
    for (literal, expected) in cases {
        let lines = triples(&format!("<x:s> <x:p> {literal}.")).unwrap();
        assert_eq!(lines, [format!("<x:s> <x:p> {expected}")]);
    }
}

#[test]
fn a_fault_beyond_syntax_is_reported_at_its_own_place() {
    for (text, place) in [(r"<s> <p> 'ab\uD800' .", r"\uD800"), ("<s> no:p <o> .", "no:p")] {
        assert_eq!(&text[triples(text).unwrap_err().span()], place);
    }
}
