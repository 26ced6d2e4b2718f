//! Checks and counts the records on standard input: `cargo run --example ndjson < FILE`.

mod grammar;
#[path = "../json"]
mod json {
    pub mod grammar;
    pub mod unescape;
}
mod records;

use json::grammar::Value;
use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    if std::env::args_os().len() > 1 {
        eprintln!("usage: ndjson < FILE");
        return ExitCode::from(2);
    }
    summarise().unwrap_or_else(|error| {
        if error.kind() != io::ErrorKind::BrokenPipe {
            eprintln!("error: {error}");
        }
        ExitCode::FAILURE
    })
}

fn summarise() -> io::Result<ExitCode> {
    let (mut good, mut values, mut bad) = (0_u64, 0, 0_u64);
    records::read(io::stdin(), |record| {
        match record {
            Ok(value) => (good, values) = (good + 1, values + count(&value)),
            Err(error) => {
                bad += 1;
                writeln!(io::stderr(), "error: {error}")?;
            }
        }
        Ok(())
    })?;
    writeln!(io::stdout(), "records: {good}, values: {values}, bad lines: {bad}")?;
    Ok(if bad == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The parser's depth limit bounds this recursion too.
fn count(value: &Value) -> u64 {
    1 + match value {
        Value::Array(items) => items.iter().map(count).sum(),
        Value::Object(members) => members.iter().map(|(_, value)| count(value)).sum(),
        _ => 0,
    }
}
