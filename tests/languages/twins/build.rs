//! Derives twins from the examples' grammars, so that the tests need no copies of them.

use ll1_model::print;
use std::{env, fs, path::PathBuf};

fn main() {
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    for (example, name, root, ty) in [
        ("json", "Json", "value", "Value<'input>"),
        ("toml", "Toml", "toml", "Table"),
        ("lua", "Lua", "chunk", "Block<'input>"),
    ] {
        let path = format!("../../../examples/{example}/grammar.rs");
        println!("cargo::rerun-if-changed={path}");
        let source = fs::read_to_string(path).unwrap();
        let write = |twin, text| fs::write(folder.join(format!("{example}_{twin}.rs")), text);
        write("stream", with_stream(&source, name, root, ty)).unwrap();
        write("text", without_rust(&source, root, false)).unwrap();
        write("bytes", without_rust(&source, root, true)).unwrap();
    }
}

/// The whole file, with one more rule: an `item` is a document and a separator.
fn with_stream(source: &str, name: &str, root: &str, ty: &str) -> String {
    let header = format!("pub grammar {name};");
    let item = format!(r#"#[stream] pub item -> ll1::Spanned<{ty}> ::= @{root} "\x1d\x1e";"#);
    // An included file cannot have inner doc comments.
    source.replace("//!", "//").replace(&header, &format!("{header} {item}"))
}

/// The grammar alone, since its types and actions are written for text.
fn without_rust(source: &str, root: &str, is_bytes: bool) -> String {
    let (_, body) = source.split_once("ll1! {").unwrap();
    let (mut grammar, _) = ll1_read::text(body.split_once("\n}").unwrap().0);
    grammar.header.tree = None;
    let mut text = print::grammar(&grammar);
    for rule in grammar.written_rules() {
        let written = print::rule_with_rust(&grammar, rule);
        let attributes: String = written.lines().take_while(|it| it.starts_with("#[")).collect();
        text = text.replace(&written, &(attributes + &print::rule(&grammar, rule)));
    }
    let bytes = if is_bytes { "#[bytes]" } else { "" };
    let file = format!("pub file -> ll1::Span ::= {root} {{ span!() }};");
    format!("ll1::ll1! {{ {bytes} #[tree(Kind)] {text} {file} }}")
}
