//! lelwel over a logos lexer, as its guide sets them up. The tree has the nodes that ll1's has.

mod lexer;
#[allow(dead_code, clippy::all, reason = "lelwel writes most of it")]
mod parser;

/// `None` if there is an error.
pub fn json(text: &str) -> Option<impl Sized> {
    let mut errors = Vec::new();
    let tree = parser::Parser::new(text, &mut errors).parse(&mut errors);
    errors.is_empty().then_some(tree)
}
