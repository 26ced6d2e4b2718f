//! Parses Lua 5.4 into a typed tree: `cargo run --example lua -- FILE...`.

mod ast;
#[path = "../driver/mod.rs"]
mod driver;
mod grammar;
mod lexical;

use grammar::Lua;

fn main() -> std::process::ExitCode {
    driver::run("lua", |_, file| {
        let source = lexical::blank_hash_line(file);
        let chunk = Lua::chunk(&source)?;
        let statements = chunk.stats.len() + usize::from(chunk.returns.is_some());
        Ok(format!("statements at the top level: {statements}\n"))
    })
}
