//! Measures `ll1` beside other parsers, and prints the tables of docs/performance.md.

mod grammars;
mod harness;
mod tables;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use harness::{Input, corpus};
use tables::TABLES;

type Result<T = (), E = Box<dyn std::error::Error>> = std::result::Result<T, E>;

#[derive(Default)]
struct Options {
    json_files: Vec<PathBuf>,
    chart: Option<PathBuf>,
}

impl Options {
    fn json(&self) -> Result<Vec<Input>> {
        let given = self.json_files.clone();
        let paths = if given.is_empty() { corpus("json-bench/accept")? } else { given };
        paths.iter().map(|path| Input::file(path)).collect()
    }
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result {
    let mut options = Options::default();
    let mut chosen = Vec::new();
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        if argument == "--help" || argument == "-h" {
            println!("{}", usage());
            return Ok(());
        } else if argument == "--chart" {
            options.chart = Some(arguments.next().ok_or("--chart needs a file name")?.into());
        } else if let Some(table) = TABLES.iter().find(|(name, _)| argument == *name) {
            chosen.push(table);
        } else if Path::new(&argument).is_file() {
            options.json_files.push(argument.into());
        } else {
            return Err(format!("{argument:?} is neither a table nor a file\n\n{}", usage()).into());
        }
    }
    if cfg!(debug_assertions) {
        return Err("a debug build says nothing about speed: use `cargo run --release`".into());
    }
    if chosen.is_empty() {
        let all = options.json_files.is_empty();
        chosen.extend(TABLES.iter().filter(|(name, _)| all || *name == "json"));
    }
    chosen.iter().try_for_each(|(_, print)| print(&options))
}

fn usage() -> String {
    let names: Vec<&str> = TABLES.iter().map(|(name, _)| *name).collect();
    format!(
        "usage: cargo run --release -- [TABLE...] [JSON_FILE...] [--chart FILE.svg]\n\n\
         Tables: {}\n\
         With no table named, all are printed, or only `json` if files are given.\n\
         Other inputs come from the folder that LL1_CORPORA names.",
        names.join(", ")
    )
}
