#![no_main]

#[path = "../../examples/lua/ast.rs"]
mod ast;
#[path = "../../examples/lua/lexical.rs"]
mod lexical;

mod grammar {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

use grammar::Lua;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Boxed, so that the sanitiser sees a read of even one byte past the end.
    let text = &*Box::<str>::from(lexical::blank_hash_line(&String::from_utf8_lossy(bytes)));
    ll1_fuzz::check(text, Lua::chunk(text), Lua::chunk_recovering(text), Lua::chunk_tree(text));
});
