//! Lists the classes and functions of a Python 3.8 file, and all of its syntax errors:
//! `cargo run --example python -- FILE...`.

#[path = "../driver/mod.rs"]
mod driver;
mod grammar;

use grammar::{Kind, Python};
use std::cell::Cell;
use std::process::ExitCode;

/// As `def name`, if the node is a definition that has a name.
fn heading(node: ll1::Node<'_, Kind>) -> Option<String> {
    let keyword = match node.kind() {
        Kind::Classdef => "class",
        Kind::Funcdef => "def",
        _ => return None,
    };
    let name = node.children().find(|child| child.kind() == Kind::Name)?;
    Some(format!("{keyword} {}", name.text()))
}

fn outline(root: ll1::Node<'_, Kind>) -> String {
    let (mut text, mut open_ends) = (String::new(), Vec::new());
    for node in root.descendants() {
        let Some(heading) = heading(node) else { continue };
        open_ends.retain(|&end| end > node.span().start);
        text += &format!("{}{heading}\n", "  ".repeat(open_ends.len()));
        open_ends.push(node.span().end);
    }
    text
}

fn main() -> ExitCode {
    let faulty = Cell::new(false);
    let status = driver::run("python", |path, source| {
        let ll1::Parse { tree, errors } = Python::file_input_tree(source);
        for error in &errors {
            eprintln!("{}: {}", path.display(), error.render(source));
            faulty.set(true);
        }
        let verdict = if errors.is_empty() { "well-formed Python 3.8\n" } else { "" };
        Ok(outline(tree.root()) + verdict)
    });
    if faulty.get() { ExitCode::FAILURE } else { status }
}
