//! Lua 5.4, to the syntax tree of the `lua` example.

#[path = "../../../../examples/lua/ast.rs"]
pub mod ast;
#[path = "../../../../examples/lua/lexical.rs"]
pub mod lexical;

mod expressions;
mod parser;
mod statements;
mod token;

pub use parser::parse;

/// `full_moon` builds a tree of its own, which keeps every token, blank and comment.
pub fn parse_with_full_moon(text: &str) -> Option<full_moon::ast::Ast> {
    full_moon::parse_fallible(text, full_moon::LuaVersion::lua54()).into_result().ok()
}
