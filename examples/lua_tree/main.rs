//! Prints the lossless tree of a Lua file, and all of its errors: `cargo run --example lua_tree -- FILE...`.

#[path = "../driver/mod.rs"]
mod driver;

#[path = "../lua"]
#[allow(dead_code, reason = "a tree needs none of the typed parser")]
mod lua {
    pub mod ast;
    pub mod grammar;
    pub mod lexical;
}

use lua::grammar::Lua;
use lua::lexical::blank_hash_line;
use std::cell::Cell;
use std::process::ExitCode;

fn main() -> ExitCode {
    let faulty = Cell::new(false);
    let status = driver::run("lua_tree", |path, file| {
        let source = blank_hash_line(file);
        let ll1::Parse { tree, errors } = Lua::chunk_tree(&source);
        for error in &errors {
            eprintln!("{}: {}", path.display(), error.render(&source));
            faulty.set(true);
        }
        Ok(format!("{tree}\n"))
    });
    if faulty.get() { ExitCode::FAILURE } else { status }
}
