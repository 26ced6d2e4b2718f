//! The examples' grammars, against their specifications and public test suites.

mod corpus;
mod driver;
mod durations;
mod interpolation;
mod lua;
mod marks;
mod python;
mod query;
mod script;
mod slips;
mod sparql;
mod sqlite;
mod toml;
mod turtle;
mod webidl;

#[path = "../support/mod.rs"]
mod support;
