//! Scanning: the tables, the generated code, and each feature of tokens.

mod bytes;
mod callbacks;
mod checks;
mod context;
mod contextual;
mod generated;
mod indent;
mod keywords;
mod laziness;
mod longest_match;
mod modes;
mod no_skip;
mod random;
mod reference;
mod refusals;
mod split;
#[path = "../support/mod.rs"]
mod support;
mod tables;
