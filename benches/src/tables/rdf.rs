//! The W3C's syntax tests, less those that the peer refuses. The two sides do different work.

use peers::rdf::{self, BASE};

use crate::grammars::sparql::Sparql;
use crate::grammars::turtle::{grammar::Turtle, resolve, syntax::Event, syntax::State};
use crate::harness::{Contest, Input, corpus};
use crate::{Options, Result};

pub fn turtle(_: &Options) -> Result {
    let files = accepted("turtle/accept", "ttl", |text| rdf::turtle(text).is_some())?;
    // One document, as a parser's set-up would outweigh such short files.
    let document = Input::new("joined", [files.texts.join("\n")]);
    let inputs = [files, document];
    let mut contest = Contest::new(&inputs, "ll1, resolved", resolved_triples)?;
    contest.enter("ll1, as spelled", spelled_triples)?;
    contest.enter("oxttl", rdf::turtle)?;
    println!("{}", contest.race.run().table("Turtle to a stream of triples"));
    Ok(())
}

fn resolved_triples(text: &str) -> Option<usize> {
    let mut count = 0;
    resolve::triples(text, oxiri::Iri::parse(BASE.to_string()).ok()?, |triple| {
        std::hint::black_box(triple);
        count += 1;
    })
    .ok()?;
    Some(count)
}

fn spelled_triples(text: &str) -> Option<usize> {
    let mut count = 0;
    let sink = |event| {
        count += usize::from(matches!(std::hint::black_box(event), Event::Triple(..)));
        Ok(())
    };
    Turtle::turtleDoc(text, &mut State::new(sink)).ok()?;
    Some(count)
}

pub fn sparql(_: &Options) -> Result {
    let inputs = [accepted("sparql11/accept", "rq", |text| rdf::sparql(text).is_some())?];
    let mut race =
        Contest::new(&inputs, "ll1, recognising", |text| Sparql::QueryUnit(text).ok())?.race;
    race.enter("spargebra, to its algebra", rdf::sparql);
    println!("{}", race.run().table("SPARQL queries"));
    Ok(())
}

fn accepted(folder: &str, extension: &str, accepts: fn(&str) -> bool) -> Result<Input> {
    let mut paths = corpus(folder)?;
    paths.retain(|path| path.extension().is_some_and(|own| own == extension));
    let mut texts = Input::files("", &paths)?.texts;
    texts.retain(|text| accepts(text));
    Ok(Input::new(format!("{} of {} files", texts.len(), paths.len()), texts))
}
