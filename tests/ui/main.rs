//! What rustc prints for faulty grammars. After `TRYBUILD=overwrite`, read each changed snapshot.

use ll1_grammar::diagnostic::Code;

#[test]
fn messages_match_their_snapshots() {
    trybuild::TestCases::new().compile_fail("tests/ui/cases/*.rs");
}

#[test]
fn every_code_has_a_snapshot() {
    let files = std::fs::read_dir("tests/ui/cases").unwrap().map(|entry| entry.unwrap().path());
    let snapshots = files.filter(|path| path.extension().is_some_and(|ending| ending == "stderr"));
    let printed: String = snapshots.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    let codes = Code::ALL.iter().map(|code| format!("[{}]", code.as_str()));
    assert_eq!(codes.filter(|code| !printed.contains(code)).collect::<Vec<_>>(), [""; 0]);
}
