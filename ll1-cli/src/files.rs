//! A text can come from a file, from standard input or from `--text`.
//!
//! This module reads it within the limit on size, and decodes it, unless it is the input of a grammar
//! with `#[bytes]`.

use crate::arguments::{self, Reading as Options, Source};
use crate::decode::decode;
use crate::finding::Text;
use crate::input::Input;
use crate::outcome::Failure;
use crate::output;
use ll1_model::Grammar;
use std::io::{IsTerminal, Read};
use std::path::Path;

/// Tokens and trees are held in memory, and can be dozens of times the size of their input.
const MAX_BYTES: u64 = 16 << 20;

/// The input that the command line gives, or else standard input.
pub fn input(
    input: &arguments::Input,
    source: &Source,
    grammar: &Grammar,
) -> Result<Input, Failure> {
    let is_raw = grammar.header.bytes;
    if let Some(text) = &input.text {
        return match text.to_str() {
            _ if is_raw => Ok(Input::Bytes(text.as_encoded_bytes().to_vec())),
            Some(text) => Ok(Input::Text(text.to_owned())),
            None => Err(Failure::Usage(
                "`--text` is not UTF-8, and the grammar has no `#[bytes]`".into(),
            )),
        };
    }
    let path = input.input.as_deref().unwrap_or(Path::new("-"));
    if is_stdin(path)
        && (is_stdin(&source.file) || input.input.is_none() && std::io::stdin().is_terminal())
    {
        return Err(Failure::Usage("give the input as a file, or with `--text`".into()));
    }
    if !is_stdin(path) && !path.exists() {
        let path = path.display();
        return Err(Failure::Usage(format!(
            "there is no file `{path}`; give the input itself with `--text`"
        )));
    }
    Ok(if is_raw {
        Input::Bytes(read_raw(path)?)
    } else {
        Input::Text(read(path, &source.options)?.text)
    })
}

fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

fn name(path: &Path) -> String {
    if is_stdin(path) { "standard input".into() } else { path.display().to_string() }
}

fn unreadable(path: &Path, why: String) -> Failure {
    Failure::Usage(format!("cannot read {}: {why}", name(path)))
}

fn read_raw(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let outcome = if is_stdin(path) {
        std::io::stdin().take(MAX_BYTES + 1).read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
    };
    if outcome.map_err(|error| unreadable(path, error.to_string()))? as u64 > MAX_BYTES {
        return Err(unreadable(path, format!("it is larger than {} MiB", MAX_BYTES >> 20)));
    }
    Ok(bytes)
}

pub fn read(path: &Path, options: &Options) -> Result<Text, Failure> {
    let decoded =
        decode(&read_raw(path)?, options.encoding).map_err(|why| unreadable(path, why))?;
    let name = name(path);
    if let Some(note) = decoded.note {
        output::note(&format!("{name}: {note}"));
    }
    Ok(Text { name, text: decoded.text })
}
