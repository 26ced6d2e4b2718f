//! Parses a JSON file into a tree and says what it holds: `cargo run --example json -- FILE`.

mod grammar;
mod unescape;

use std::path::Path;
use std::process::ExitCode;

use grammar::{Json, Value};

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: json FILE");
        return ExitCode::from(2);
    };
    let path = Path::new(path);
    match summarise(path) {
        Ok(summary) => {
            println!("{summary}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{}: {message}", path.display());
            ExitCode::FAILURE
        }
    }
}

fn summarise(path: &Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    let text = str::from_utf8(&bytes).map_err(|error| format!("JSON must be UTF-8: {error}"))?;
    let root = Json::value(text).map_err(|error| error.render(text).to_string())?;

    let mut summary = Summary::default();
    summary.add(&root, 0);
    let Summary { objects, arrays, strings, numbers, booleans, nulls, depth } = summary;
    Ok(format!(
        "objects: {objects}, arrays: {arrays}, strings: {strings}, numbers: {numbers}, \
         booleans: {booleans}, nulls: {nulls}, depth: {depth}"
    ))
}

#[derive(Default)]
struct Summary {
    objects: usize,
    arrays: usize,
    strings: usize,
    numbers: usize,
    booleans: usize,
    nulls: usize,
    /// The most brackets round any value.
    depth: usize,
}

impl Summary {
    /// The parser's depth limit bounds this recursion too.
    fn add(&mut self, value: &Value, depth: usize) {
        self.depth = self.depth.max(depth);
        match value {
            Value::Null => self.nulls += 1,
            Value::Bool(_) => self.booleans += 1,
            Value::Number(_) => self.numbers += 1,
            Value::String(_) => self.strings += 1,
            Value::Array(items) => {
                self.arrays += 1;
                items.iter().for_each(|item| self.add(item, depth + 1));
            }
            Value::Object(members) => {
                self.objects += 1;
                members.iter().for_each(|(_, value)| self.add(value, depth + 1));
            }
        }
    }
}
