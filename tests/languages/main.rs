//! The examples' grammars, against their specifications and public test suites.

mod calc;
mod chunks;
mod corpus;
mod driver;
mod durations;
mod heap;
mod http;
mod interpolation;
mod lua;
mod marks;
mod ndjson;
mod prefixes;
mod python;
mod query;
mod resp;
mod script;
mod slips;
mod sparql;
mod sqlite;
mod toml;
mod turtle;
mod webidl;

#[path = "../../examples/json"]
mod json {
    pub mod grammar;
    pub mod unescape;
}
#[path = "../support/mod.rs"]
mod support;
