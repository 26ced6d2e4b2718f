//! The flags under which a regex is read. They reach into a fragment from the place of its use.

use ll1_model::Grammar;
use regex_syntax::ast::{self, Flag};
use regex_syntax::hir::translate::{Translator, TranslatorBuilder};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Flags {
    ignore_case: bool,
    dot_matches_newline: bool,
    /// Whether a class is one of characters, and not of bytes.
    pub unicode: bool,
    /// Whether the grammar has `#[bytes]`. No pattern can change that.
    pub bytes: bool,
}

impl Flags {
    /// Those with which each pattern of `grammar` begins.
    pub fn of(grammar: &Grammar) -> Flags {
        let bytes = grammar.header.bytes;
        Flags { ignore_case: false, dot_matches_newline: false, unicode: !bytes, bytes }
    }

    /// Applies a setting such as `(?i-s)`.
    pub fn update(&mut self, set: &ast::Flags) {
        self.ignore_case = set.flag_state(Flag::CaseInsensitive).unwrap_or(self.ignore_case);
        self.dot_matches_newline =
            set.flag_state(Flag::DotMatchesNewLine).unwrap_or(self.dot_matches_newline);
        // Released grammars over text rely on a fragment's keeping its meaning under `(?-u)`.
        if self.bytes {
            self.unicode = set.flag_state(Flag::Unicode).unwrap_or(self.unicode);
        }
    }

    pub fn translator(self) -> Translator {
        TranslatorBuilder::new()
            .case_insensitive(self.ignore_case)
            .dot_matches_new_line(self.dot_matches_newline)
            .unicode(self.unicode)
            .utf8(!self.bytes)
            .build()
    }
}
