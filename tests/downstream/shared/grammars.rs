//! Grammars that between them use every feature, for each crate to compile in its own setting.
//!
//! The Rust here takes no type or variant from the prelude, so that a crate may shadow them all.

include!("features.rs");
