//! The `ll1` parsers that are measured.
