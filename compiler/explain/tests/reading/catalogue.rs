//! `docs/errors.md` against the diagnostics that it describes.

use ll1_explain::compile;
use ll1_model::diagnostic::Code;

/// Each entry's code and grammars.
fn entries() -> Vec<(String, Vec<String>)> {
    let page =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/errors.md"));
    let entry = |text: &str| {
        let blocks = text.split("```ll1").skip(1);
        let grammars = blocks.map(|block| block.split("```").next().unwrap().to_owned());
        (text.lines().next().unwrap().to_owned(), grammars.collect())
    };
    page.unwrap().split("\n### ").skip(1).map(entry).collect()
}

fn codes(source: &str) -> Vec<&'static str> {
    let (grammar, diagnostics) = ll1_read::text(source);
    compile(grammar, diagnostics).diagnostics.iter().map(|d| d.code.as_str()).collect()
}

#[test]
fn every_code_has_one_entry() {
    let documented: Vec<String> = entries().into_iter().map(|(code, _)| code).collect();
    assert_eq!(documented, Code::ALL.iter().map(|code| code.as_str()).collect::<Vec<_>>());
}

#[test]
fn each_entry_shows_its_fault_and_a_repair() {
    let mut wrong = Vec::new();
    for (code, grammars) in entries() {
        let [faulty, repaired] = &grammars[..] else { panic!("{code} needs two grammars") };
        let (before, after) = (codes(faulty), codes(repaired));
        if before != [&code] || !after.is_empty() {
            wrong.push(format!("{code} draws {before:?}, and its repair {after:?}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
