//! However a grammar is shaped, deep input on a 2 MiB thread parses or is `TooDeep`.

#![cfg(test)]

mod levels;
mod shapes;
#[path = "../../support/mod.rs"]
mod support;
