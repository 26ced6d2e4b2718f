//! The snapshots of `tests/ui` and the README keep up with the compiler's messages.

use ll1_model::diagnostic::Code;

#[test]
fn every_code_has_a_snapshot() {
    let files =
        std::fs::read_dir("../../tests/ui/cases").unwrap().map(|entry| entry.unwrap().path());
    let snapshots = files.filter(|path| path.extension().is_some_and(|ending| ending == "stderr"));
    let printed: String = snapshots.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    let codes = Code::ALL.iter().map(|code| format!("[{}]", code.as_str()));
    assert_eq!(codes.filter(|code| !printed.contains(code)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_readme_shows_the_real_message() {
    let readme = include_str!("../../../../README.md");
    let (_, example) = readme.split_once("```rust,compile_fail\nll1::ll1! {").unwrap();
    let (source, shown) = example.split_once("}\n```").unwrap();
    let (grammar, diagnostics) = ll1_read::text(source);
    let error = &ll1_explain::compile(grammar, diagnostics).diagnostics[0];
    let notes = error.notes.iter().flat_map(|(_, text)| text.lines());
    for line in notes.chain([error.message.as_str()]) {
        assert!(shown.contains(line.trim()), "{line}");
    }
}
