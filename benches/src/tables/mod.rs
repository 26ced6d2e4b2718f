//! A module for each table. Each checks what the parsers return before it times them.

mod arithmetic;
mod build;
mod contextual;
mod growth;
mod http;
mod json;
mod lookahead;
mod lua;
mod rdf;
mod recovery;
mod short;
mod streams;
mod trees;

use crate::{Options, Result};

type Print = fn(&Options) -> Result;

pub const TABLES: &[(&str, Print)] = &[
    ("json", json::trees),
    ("recognise", json::recognising),
    ("arithmetic", arithmetic::long),
    ("lua", lua::test_suite),
    ("turtle", rdf::turtle),
    ("sparql", rdf::sparql),
    ("contextual", contextual::json_and_toml),
    ("lookahead", lookahead::arrows),
    ("short", short::short),
    ("growth", growth::growth),
    ("streams", streams::records),
    ("large-item", streams::large_item),
    ("http", http::heads),
    ("trees", trees::general),
    ("recovery", recovery::slips),
    ("build", build::clean),
    ("size", build::size),
    ("rebuild", build::after_an_edit),
];
