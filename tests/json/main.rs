//! The `json` example's grammar, against RFC 8259 and JSONTestSuite.

#[path = "../../examples/json/grammar.rs"]
mod grammar;
#[path = "../../examples/json/unescape.rs"]
mod unescape;

use std::borrow::Cow;
use std::path::Path;

use grammar::{Json, Value};
use ll1::ErrorKind;

/// The name of each file in a folder of the suite, and whether it parses.
fn verdicts(folder: &str) -> Vec<(String, bool)> {
    let root = std::env::var_os("LL1_CORPORA").expect("LL1_CORPORA is not set");
    let entries = Path::new(&root).join("json").join(folder).read_dir().unwrap();
    let verdict = |path: &Path| {
        let bytes = std::fs::read(path).unwrap();
        // Bytes that are not UTF-8 never make a `str`. Replacing them lets the parser see the rest.
        let text = String::from_utf8_lossy(&bytes);
        let result = Json::value(&text);
        if let Err(error) = &result {
            assert!(error.render(&text).to_string().contains('^'), "{}", path.display());
        }
        (path.file_name().unwrap().to_string_lossy().into_owned(), result.is_ok())
    };
    entries.map(|entry| verdict(&entry.unwrap().path())).collect()
}

fn assert_all(folder: &str, files: usize, expected: bool) {
    let mut verdicts = verdicts(folder);
    assert_eq!(verdicts.len(), files);
    verdicts.retain(|(_, parses)| *parses != expected);
    assert_eq!(verdicts, []);
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn accepts_every_valid_file() {
    assert_all("accept", 95, true);
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn refuses_every_invalid_file() {
    assert_all("reject", 186, false);
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn decides_the_files_that_the_standard_leaves_open() {
    let verdicts = verdicts("either");
    assert_eq!(verdicts.len(), 35);
    let parses = |name: &str| verdicts.iter().find(|(file, _)| file == name).unwrap().1;
    assert!(parses("i_structure_UTF-8_BOM_empty_object.json"));
    assert!(parses("i_number_huge_exp.json"));
    assert!(!parses("i_structure_500_nested_arrays.json"));
    assert!(!parses("i_string_lone_second_surrogate.json"));
}

#[test]
fn builds_the_tree_in_input_order() {
    let items = vec![Value::Number(-150.0), Value::Bool(true), Value::Bool(false), Value::Null];
    assert_eq!(
        Json::value(r#" {"b": [-1.5e2, true, false, null], "a": {}, "b": "x"} "#).unwrap(),
        Value::Object(vec![
            ("b".into(), Value::Array(items)),
            ("a".into(), Value::Object(Vec::new())),
            ("b".into(), Value::String("x".into())),
        ])
    );
}

#[test]
fn decodes_every_escape() {
    assert_eq!(
        Json::value(r#""é\"\\\/\b\f\n\r\t\u0041\u00e9\uD834\uDD1E\\u0041.""#).unwrap(),
        Value::String("é\"\\/\u{8}\u{c}\n\r\tAé𝄞\\u0041.".into())
    );
}

#[test]
fn borrows_a_string_without_escapes() {
    assert!(matches!(Json::value(r#""né""#), Ok(Value::String(Cow::Borrowed("né")))));
}

#[test]
fn refuses_half_a_surrogate_pair_at_its_string() {
    for string in [r#""\uD834""#, r#""\uD834x""#, r#""\uD834\u0041""#, r#""\uDD1E\uD834""#] {
        let text = format!("[1, {string}]");
        let error = Json::value(&text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (ErrorKind::Action, string));
    }
}
