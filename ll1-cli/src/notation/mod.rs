//! People bring grammars from Rust files, textbooks and specifications, each in its own notation.
//!
//! This module finds a text's notation and reads it into the model that the macro uses. Rust goes
//! to the macro's own reader. Every other reader fills a `Sheet`, which `lower` turns into the model.

mod detect;
mod ebnf;
mod foreign;
mod lower;
mod outline;
mod reading;
mod rust;
mod sheet;
mod textbook;
mod w3c;
mod webidl;

pub use reading::{Additions, Notation, Reading};

use ebnf::Dialect;
use foreign::Suspicion;
use ll1_model::diagnostic::Diagnostic;
use std::path::Path;

/// The notation of a file, from its name if that tells, and otherwise from its text.
pub fn detect_file(path: &Path, text: &str) -> Result<Notation, String> {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    match foreign::of_extension(&extension) {
        Some(name) => Err(foreign::refusal(name)),
        None if extension == "rs" => Ok(Notation::Rust),
        None => detect(text),
    }
}

/// `Err` says why the text has no one notation, or names one that the command does not read.
pub fn detect(text: &str) -> Result<Notation, String> {
    let detect::Guess { notation, suspicion } = detect::guess(text);
    let is_readable = |&notation: &Notation| {
        let readings = read(text, notation, &Additions::default());
        let mut diagnostics = readings.iter().flat_map(|reading| &reading.diagnostics);
        !readings.is_empty() && !diagnostics.any(Diagnostic::is_error)
    };
    match suspicion {
        Some(Suspicion::Certain(name)) => Err(foreign::refusal(name)),
        Some(Suspicion::IfUnreadable(name)) if !notation.as_ref().is_ok_and(is_readable) => {
            Err(foreign::refusal(name))
        }
        _ => notation,
    }
}

/// Every grammar in `text`, which has `\n` for line ends. Only Rust can hold none, or several.
pub fn read(text: &str, notation: Notation, additions: &Additions) -> Vec<Reading> {
    let lower = |sheet| lower::lower(sheet, notation, additions);
    let reading = match notation {
        Notation::Rust => return rust::read(text),
        _ if let Some(mistake) = control_character(text) => Err(mistake),
        Notation::Textbook => textbook::read(text).and_then(lower),
        Notation::W3c => w3c::read(text, additions),
        Notation::Ebnf => ebnf::read(text, Dialect::Wirth).and_then(lower),
        Notation::Pgen => ebnf::read(text, Dialect::Pgen).and_then(lower),
        Notation::Webidl => webidl::read(text).and_then(lower),
    };
    vec![reading.unwrap_or_else(|mistake| Reading::failed(*mistake))]
}

/// Names are printed as they are, so none may hold what a terminal would obey.
fn control_character(text: &str) -> Option<sheet::Mistake> {
    let (at, c) = text.char_indices().find(|(_, c)| c.is_control() && !c.is_whitespace())?;
    let message = format!("the control character U+{:04X} cannot be part of a grammar", c as u32);
    let help = "remove it, or name the file's `--encoding`";
    Some(sheet::mistake(sheet::place(at..at + c.len_utf8()), message, help))
}
