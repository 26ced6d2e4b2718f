//! The first item of a grammar, which describes the parser's struct and holds the settings.
//!
//! Its form is `ATTRIBUTES VISIBILITY grammar Name<GENERICS>(PARAMETERS) where …;`, as in
//! `#[max_depth(64)] pub grammar Json;`.

use super::{Lookahead, Place, Rust};
use crate::{bytes, print, visible};
use proc_macro2::{Ident, TokenStream};

/// How deep input may nest without `#[max_depth]`.
pub const DEFAULT_MAX_DEPTH: u32 = 256;

#[derive(Clone, Debug, Default)]
pub struct Header {
    /// `None` if the source has no readable header.
    pub name: Option<Ident>,
    pub place: Place,
    /// Doc comments, `#[derive]` and the like, passed on to the struct.
    pub attributes: TokenStream,
    pub visibility: TokenStream,
    pub generics: Generics,
    pub parameters: Vec<Parameter>,
    /// `#[max_depth(N)]`
    pub max_depth: Option<u32>,
    /// `#[max_height(N)]`
    pub max_height: Option<u32>,
    /// `#[max_stack(BYTES)]`
    pub max_stack: Option<usize>,
    /// `#[rewrite]`
    pub rewrite: bool,
    /// `#[lookahead(k)]`, `#[lookahead]` or `#[ordered]`, for every rule.
    pub lookahead: Option<Lookahead>,
    /// `#[ignore_case]`. The reader has already applied it to each literal.
    pub ignore_case: bool,
    /// `#[contextual]`. The reader has already applied it to each token and literal.
    pub contextual: bool,
    /// `#[keep_bom]`
    pub keep_bom: bool,
    /// `#[bytes]`. The texts of tokens are then held as [`crate::bytes`] says.
    pub bytes: bool,
    /// `#[tree(Kind)]`
    pub tree: Option<Ident>,
}

impl Header {
    /// How many bytes of input a text of this grammar stands for, such as a literal or a sample.
    pub fn input_length(&self, text: &str) -> usize {
        if self.bytes { text.chars().count() } else { text.len() }
    }

    /// Such a text on one line of a message.
    pub fn shown(&self, text: &str) -> String {
        if self.bytes { bytes::shown(text) } else { visible::line(text) }
    }

    /// Such a text as a literal of this grammar.
    pub fn quoted(&self, text: &str) -> String {
        print::literal(text, self.bytes)
    }
}

/// What stands between `<` and `>`, and the `where` clause with its keyword. Both are valid Rust.
#[derive(Clone, Debug, Default)]
pub struct Generics {
    pub parameters: TokenStream,
    pub where_clause: TokenStream,
}

/// `name: Type` or `mut name: Type`
#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Ident,
    pub mutable: bool,
    pub ty: Rust,
}
