//! Oxigraph's parsers. Both resolve prefixes and IRIs and build owned terms.

use oxttl::TurtleParser;
use spargebra::SparqlParser;

/// The test files hold relative IRIs.
pub const BASE: &str = "http://example.org/";

/// The number of triples, read without the checks that `oxttl` lets one turn off.
pub fn turtle(text: &str) -> Option<usize> {
    let parser = TurtleParser::new().lenient().with_base_iri(BASE).ok()?;
    parser.for_slice(text).try_fold(0, |count, triple| triple.ok().map(|_| count + 1))
}

pub fn sparql(text: &str) -> Option<spargebra::Query> {
    SparqlParser::new().with_base_iri(BASE).ok()?.parse_query(text).ok()
}
