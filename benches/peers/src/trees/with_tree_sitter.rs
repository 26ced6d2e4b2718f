//! tree-sitter with its published grammars. One parser serves all inputs.

use std::cell::RefCell;

use tree_sitter::{Language, Parser, Tree};

pub fn json() -> impl Fn(&str) -> Option<Tree> {
    parser(&tree_sitter_json::LANGUAGE.into())
}

pub fn lua() -> impl Fn(&str) -> Option<Tree> {
    parser(&tree_sitter_lua::LANGUAGE.into())
}

/// The parser gives `None` if there is an error.
fn parser(language: &Language) -> impl Fn(&str) -> Option<Tree> + use<> {
    let mut parser = Parser::new();
    parser.set_language(language).expect("the grammar fits this version of tree-sitter");
    let parser = RefCell::new(parser);
    move |text| parser.borrow_mut().parse(text, None).filter(|tree| !tree.root_node().has_error())
}
