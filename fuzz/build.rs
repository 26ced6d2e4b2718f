//! Makes the examples' grammars and the macro's modules fit to include in the targets.

use std::path::Path;
use std::{env, fs};

fn main() {
    copy("json", &[("pub value", "Value::Null"), ("member", r#"("".into(), Value::Null)"#)]);
    copy("lua", &[("stat", "Stat::Empty"), ("exp", "Exp::Nil")]);
    macro_modules();
}

/// Only a compiler can call a procedural macro, so the target compiles its modules again.
fn macro_modules() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../ll1-macros/src");
    let root = read("../ll1-macros/src/lib.rs").replace("#[cfg(test)]\nmod ", "// ");
    let names = root.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
    let declare = |name: &str| {
        let path = folder.join(name);
        let file = if path.is_dir() { path.join("mod.rs") } else { path.with_extension("rs") };
        format!("#[path = {file:?}] mod {name};\n")
    };
    write("macro_modules", &names.map(declare).collect::<String>());
}

/// Adds trees and recovery. A fallback is the start of a rule, and the value that it recovers with.
fn copy(example: &str, fallbacks: &[(&str, &str)]) {
    let source = read(&format!("../examples/{example}/grammar.rs"));
    let is_kept = |line: &&str| {
        !["//!", "#[tree(", "#[recover("].iter().any(|start| line.trim_start().starts_with(start))
    };
    let mut text = source.lines().filter(is_kept).collect::<Vec<_>>().join("\n");
    let mut annotate = |item: &str, attribute: &str| {
        let at = text.find(&format!("\n    {item}")).unwrap_or_else(|| panic!("no `{item}`"));
        text.insert_str(at, attribute);
    };
    annotate("pub grammar", "\n#[tree(Kind)]");
    for (rule, value) in fallbacks {
        annotate(&format!("{rule} ->"), &format!("\n#[recover({value})]"));
    }
    write(example, &text);
}

fn read(path: &str) -> String {
    println!("cargo::rerun-if-changed={path}");
    fs::read_to_string(path).unwrap()
}

fn write(name: &str, text: &str) {
    let out = env::var_os("OUT_DIR").unwrap();
    fs::write(Path::new(&out).join(name).with_extension("rs"), text).unwrap();
}
