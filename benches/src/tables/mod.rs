//! A module for each table. Each checks what the parsers return before it times them.

mod json;

use crate::{Options, Result};

type Print = fn(&Options) -> Result;

pub const TABLES: &[(&str, Print)] = &[
    ("json", json::trees),
    // One line a table.
];
