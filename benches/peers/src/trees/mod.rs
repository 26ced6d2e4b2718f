//! Parsers that build a general syntax tree. Each gives `None` if there is an error.

pub mod with_lelwel;
pub mod with_tree_sitter;
