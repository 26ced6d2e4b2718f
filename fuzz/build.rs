//! Makes the examples' grammars fit to include in the targets.

use std::path::Path;
use std::{env, fs};

fn main() {
    copy("json", &[("pub value", "Value::Null"), ("member", r#"("".into(), Value::Null)"#)]);
    copy("lua", &[("stat", "Stat::Empty"), ("exp", "Exp::Nil")]);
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
