//! The JSON, TOML and Lua examples on their corpora: as streams, and over bytes.

#![cfg(test)]

mod bytes;
mod corpus;
mod grammars;
mod streams;
