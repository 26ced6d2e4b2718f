//! Prints each value of Redis's protocol on standard input as soon as it is whole:
//! `printf '*2\r\n$3\r\nGET\r\n$1\r\nk\r\n' | cargo run --example resp`.

mod decoder;
mod grammar;

use decoder::{Decoder, Value};
use std::io::{self, Read, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let Err(error) = print_values() else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn print_values() -> Result<(), Box<dyn std::error::Error>> {
    let (mut decoder, mut chunk) = (Decoder::new(), vec![0; 64 * 1024]);
    loop {
        match io::stdin().read(&mut chunk)? {
            0 => return decoder.finish(),
            length => decoder.feed(&chunk[..length]),
        }
        while let Some(value) = decoder.next_value()? {
            writeln!(io::stdout(), "{}", show(&value))?;
        }
    }
}

fn show(value: &Value) -> String {
    match value {
        Value::Simple(text) => text.escape_ascii().to_string(),
        Value::Error(text) => format!("(error) {}", text.escape_ascii()),
        Value::Integer(number) => number.to_string(),
        Value::Bulk(bytes) => format!("\"{}\"", bytes.escape_ascii()),
        Value::Null => "(nil)".into(),
        Value::Array(items) => {
            format!("[{}]", items.iter().map(show).collect::<Vec<_>>().join(", "))
        }
    }
}
