//! The examples' grammars, against their specifications and public test suites.

mod corpus;
mod driver;
mod durations;
mod interpolation;
mod lua;
mod python;
mod query;
mod sparql;
mod toml;
mod turtle;
mod webidl;

#[path = "../support/mod.rs"]
mod support;
