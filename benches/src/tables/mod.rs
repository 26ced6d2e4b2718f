//! A module for each table. Each checks what the parsers return before it times them.

mod arithmetic;
mod build;
mod growth;
mod json;
mod short;

use crate::{Options, Result};

type Print = fn(&Options) -> Result;

pub const TABLES: &[(&str, Print)] = &[
    ("json", json::trees),
    ("recognise", json::recognising),
    ("arithmetic", arithmetic::long),
    ("short", short::short),
    ("growth", growth::growth),
    ("build", build::clean),
];
