//! A text can come from a file, from standard input or from `--text`.
//!
//! This module reads it within the limit on size, and decodes it.

use crate::arguments::{Input, Reading as Options, Source};
use crate::decode::decode;
use crate::finding::Text;
use crate::outcome::Failure;
use crate::output;
use std::io::{IsTerminal, Read};
use std::path::Path;

/// Tokens and trees are held in memory, and can be dozens of times the size of their input.
const MAX_BYTES: u64 = 16 << 20;

/// The input that the command line gives, or else standard input.
pub fn input(input: &Input, source: &Source) -> Result<Text, Failure> {
    if let Some(text) = &input.text {
        return Ok(Text { name: "--text".into(), text: text.clone() });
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
    read(path, &source.options)
}

fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn read(path: &Path, options: &Options) -> Result<Text, Failure> {
    let name = if is_stdin(path) { "standard input".into() } else { path.display().to_string() };
    let unreadable = |why: String| Failure::Usage(format!("cannot read {name}: {why}"));
    let mut bytes = Vec::new();
    let outcome = if is_stdin(path) {
        std::io::stdin().take(MAX_BYTES + 1).read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
    };
    if outcome.map_err(|error| unreadable(error.to_string()))? as u64 > MAX_BYTES {
        return Err(unreadable(format!("it is larger than {} MiB", MAX_BYTES >> 20)));
    }
    let decoded = decode(&bytes, options.encoding).map_err(unreadable)?;
    if let Some(note) = decoded.note {
        output::note(&format!("{name}: {note}"));
    }
    Ok(Text { name, text: decoded.text })
}
