//! Measures trees and recovery, and prints the tables of docs/recovery.md.

#[path = "../../src/harness/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the other benchmarks use more of it")]
mod harness;
mod json;
mod slips;
mod speed;
mod with_lelwel;
mod with_pest;
mod with_tree_sitter;

#[path = "../../../examples/lua"]
#[allow(dead_code, reason = "a tree needs none of the typed parser")]
mod lua {
    pub mod ast;
    pub mod grammar;
    pub mod lexical;
}
#[path = "../../../examples/sparql/grammar.rs"]
mod sparql;
#[path = "../../../examples/webidl/grammar.rs"]
mod webidl;

use std::process::ExitCode;

use harness::{Input, corpus};

type Result<T = (), E = Box<dyn std::error::Error>> = std::result::Result<T, E>;

fn main() -> ExitCode {
    let outcome = match std::env::args_os().nth(1).as_ref().and_then(|name| name.to_str()) {
        Some("slips") => slips::slips(),
        Some("speed") if !cfg!(debug_assertions) => speed::speed(),
        _ => Err("usage: cargo run --release -p trees -- slips|speed".into()),
    };
    if let Err(error) = &outcome {
        eprintln!("error: {error}");
    }
    ExitCode::from(u8::from(outcome.is_err()))
}

fn json_files() -> Result<Vec<Input>> {
    corpus("json-bench/accept")?.iter().map(|path| Input::file(path)).collect()
}

fn texts(folder: &str) -> Result<Vec<String>> {
    Ok(Input::files(folder, corpus(folder)?)?.texts)
}

fn lua_files() -> Result<Vec<String>> {
    Ok(texts("lua54/accept")?
        .iter()
        .map(|text| lua::lexical::blank_hash_line(text).into())
        .collect())
}
