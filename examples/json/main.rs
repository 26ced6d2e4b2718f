//! Parses JSON into a tree and says what it holds: `cargo run --example json -- FILE...`.

#[path = "../driver/mod.rs"]
mod driver;
mod grammar;
mod unescape;

use grammar::{Json, Value};

fn main() -> std::process::ExitCode {
    driver::run("json", |_, source| summarise(source))
}

fn summarise(source: &str) -> Result<String, ll1::Error> {
    let root = Json::value(source)?;
    let mut summary = Summary::default();
    summary.add(&root, 0);
    let Summary { objects, arrays, strings, numbers, booleans, nulls, depth } = summary;
    Ok(format!(
        "objects: {objects}, arrays: {arrays}, strings: {strings}, numbers: {numbers}, \
         booleans: {booleans}, nulls: {nulls}, depth: {depth}\n"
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
