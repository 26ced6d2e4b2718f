//! The readers of all notations take the same additions from the command line, and give back the
//! same kind of result. These are their shared types.

use crate::lr::Precedence;
use crate::places::Places;
use ll1_model::Grammar;
use ll1_model::diagnostic::Diagnostic;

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
    /// This becomes the name of the grammar.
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
    pub(super) fn failed(mistake: Diagnostic) -> Reading {
        Reading { diagnostics: vec![mistake], ..Reading::default() }
    }

    pub fn name(&self) -> Option<String> {
        self.grammar.header.name.as_ref().map(ToString::to_string)
    }
}
