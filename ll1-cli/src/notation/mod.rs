//! Text in any of the notations, to the grammar model that the macro uses.

mod detect;
mod ebnf;
mod lower;
mod rust;
mod sheet;
mod textbook;
mod webidl;

pub use detect::detect;

use crate::lr::Precedence;
use ebnf::Dialect;
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::model::{Grammar, Place};
use ll1_grammar::read::Spans;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Notation {
    /// A Rust file with `ll1!` blocks, or the body of one block
    Rust,
    /// E -> T E' | ε
    Textbook,
    #[value(help = "[1] list ::= '(' ITEM* ')', with classes such as [a-z]")]
    W3c,
    /// list ::= '(' [item {',' item}] ')'
    Ebnf,
    /// list: '(' [item (',' item)*] ')'
    Pgen,
    /// `List :` above one alternative a line
    Webidl,
}

/// What a notation other than Rust cannot say itself.
#[derive(Clone, Debug, Default)]
pub struct Additions {
    /// Becomes the name of the grammar.
    pub title: String,
    /// A name or bare terminal, and its regex.
    pub tokens: Vec<(String, String)>,
    pub skips: Vec<String>,
    pub ignore_case: bool,
    /// The one start rule.
    pub start: Option<String>,
}

/// One grammar of a file.
#[derive(Default)]
pub struct Reading {
    pub grammar: Grammar,
    pub diagnostics: Vec<Diagnostic>,
    pub places: Places,
    pub precedence: Precedence,
    /// Guesses that the reader made, for the user to check.
    pub notes: Vec<String>,
}

impl Reading {
    fn failed(mistake: Diagnostic) -> Reading {
        Reading { diagnostics: vec![mistake], ..Reading::default() }
    }

    pub fn name(&self) -> Option<String> {
        self.grammar.header.name.as_ref().map(ToString::to_string)
    }
}

/// What the numbers of a [`Place`] count.
#[derive(Default)]
pub enum Places {
    #[default]
    Bytes,
    /// Rust tokens, in the block that lies at this range.
    Tokens(Spans, Range<usize>),
}

impl Places {
    /// Always inside `text`, and on the boundaries of its characters.
    pub fn range(&self, place: Place, text: &str) -> Range<usize> {
        let range = match self {
            Places::Bytes => place.first as usize..place.last as usize + 1,
            Places::Tokens(spans, block) => {
                let (first, last) = spans.get(place);
                match first.byte_range().start..last.byte_range().end {
                    range if range.end == 0 => block.start..block.start,
                    range => range,
                }
            }
        };
        let start = text.floor_char_boundary(range.start);
        start..text.ceil_char_boundary(range.end.min(text.len())).max(start)
    }
}

/// Every grammar in `text`, which has `\n` for line ends. Only Rust can hold none, or several.
pub fn read(text: &str, notation: Notation, additions: &Additions) -> Vec<Reading> {
    let sheet = match notation {
        Notation::Rust => return rust::read(text),
        _ if let Some(mistake) = control_character(text) => Err(mistake),
        Notation::Textbook => textbook::read(text),
        Notation::W3c => ebnf::read(text, Dialect::W3c),
        Notation::Ebnf => ebnf::read(text, Dialect::Wirth),
        Notation::Pgen => ebnf::read(text, Dialect::Pgen),
        Notation::Webidl => webidl::read(text),
    };
    let reading = sheet.and_then(|sheet| lower::lower(sheet, notation, additions));
    vec![reading.unwrap_or_else(|mistake| Reading::failed(*mistake))]
}

/// Names are printed as they are, so none may hold what a terminal would obey.
fn control_character(text: &str) -> Option<sheet::Mistake> {
    let (at, c) = text.char_indices().find(|(_, c)| c.is_control() && !c.is_whitespace())?;
    let message = format!("the control character U+{:04X} cannot be part of a grammar", c as u32);
    let help = "remove it, or name the file's `--encoding`";
    Some(sheet::mistake(sheet::place(at..at + c.len_utf8()), message, help))
}
