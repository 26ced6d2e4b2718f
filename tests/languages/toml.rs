#[path = "../../examples/toml"]
pub mod example {
    pub mod date_time;
    pub mod document;
    pub mod grammar;
    pub mod scalars;
    pub mod tagged;
}

use crate::json::grammar::{Json, Value};
use crate::{corpus, support};
use example::grammar::Toml;
use ll1::{Error, ErrorKind};

/// Each value of a document as `path: type text`, sorted. A `/` goes before each part of a path.
fn decoded(text: &str) -> Result<Vec<String>, Error> {
    Ok(leaves(&example::tagged::json(&Toml::toml(text)?)))
}

/// The same for the tagged JSON of `toml-test`.
fn leaves(json: &str) -> Vec<String> {
    let mut found = Vec::new();
    add_leaves("", &Json::value(json).unwrap(), &mut found);
    found.sort();
    found
}

fn add_leaves(path: &str, value: &Value, found: &mut Vec<String>) {
    match value {
        Value::Array(items) if items.is_empty() => found.push(format!("{path}: []")),
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                add_leaves(&format!("{path}[{index}]"), item, found);
            }
        }
        Value::Object(members) => match &members[..] {
            [] => found.push(format!("{path}: {{}}")),
            [(_, Value::String(tag)), (_, Value::String(text))] => {
                found.push(format!("{path}: {tag} {}", canonical(tag, text)));
            }
            _ => {
                for (key, member) in members {
                    add_leaves(&format!("{path}/{}", key.replace('/', "//")), member, found);
                }
            }
        },
        _ => panic!("{path} has no tag"),
    }
}

/// The suite spells a float in any way, and pads the fraction of a second with zeros.
fn canonical(tag: &str, text: &str) -> String {
    match (tag, text.split_once('.')) {
        ("float", _) => format!("{:?}", text.parse::<f64>().unwrap()),
        ("datetime" | "datetime-local" | "time-local", Some((whole, rest))) => {
            let offset = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            let fraction = format!(".{}", rest[..rest.len() - offset.len()].trim_end_matches('0'));
            format!("{whole}{}{offset}", fraction.trim_end_matches('.'))
        }
        _ => text.to_owned(),
    }
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn the_valid_files_of_toml_test_have_their_values() {
    // Sorted by name, each file comes just after its value.
    for pair in corpus::files("toml/accept", 2 * 220).chunks(2) {
        let [(json_name, json), (name, text)] = pair else { unreachable!() };
        assert_eq!(json_name.strip_suffix(".json"), name.strip_suffix(".toml"));
        assert_eq!(decoded(text).map_err(|error| error.to_string()), Ok(leaves(json)), "{name}");
    }
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn the_files_that_break_the_abnf_are_syntax_errors() {
    let (mut refused, mut not_utf8) = (0, 0);
    for entry in corpus::path("toml/reject").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let Ok(text) = String::from_utf8(std::fs::read(&path).unwrap()) else {
            not_utf8 += 1;
            continue;
        };
        let Err(error) = Toml::toml(&text) else { panic!("{} is accepted", path.display()) };
        assert_ne!(error.kind(), ErrorKind::Action, "{}: {error}", path.display());
        refused += 1;
    }
    assert_eq!((refused, not_utf8), (384, 9));
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn the_faults_beyond_syntax_are_found_by_actions() {
    for (name, text) in corpus::files("toml/semantic", 99) {
        assert_eq!(decoded(&text).map_err(|error| error.kind()), Err(ErrorKind::Action), "{name}");
    }
}

#[test]
fn a_key_may_look_like_any_value() {
    let cases = [
        ("1.0-rc1 = 1.0", "/1/0-rc1: float 1.0"),
        ("3.12t = 3.12", "/3/12t: float 3.12"),
        ("true = true", "/true: bool true"),
        ("1979-05-27 = 1979-05-27", "/1979-05-27: date-local 1979-05-27"),
        ("-inf.1e3.0x1F = 0x1F", "/-inf/1e3/0x1F: integer 31"),
        ("[releases.1.0-rc1]", "/releases/1/0-rc1: {}"),
        ("[[ 007 . 'a.b' ]]", "/007/a.b[0]: {}"),
        ("a = { 1_.nan = nan }", "/a/1_/nan: float NaN"),
        ("a = [[1]]", "/a[0][0]: integer 1"),
    ];
    for (text, leaf) in cases {
        assert_eq!(decoded(text).unwrap(), [leaf]);
    }
}

#[test]
fn blanks_and_comments_are_text_inside_a_string_or_a_date() {
    let cases = [
        (r##"" # \t\x41\e" # "c""##, "string  # \tA\u{1B}"),
        ("'''\n ' # ''''' ", "string  ' # ''"),
        ("\"\"\"a \\ \n\n  b\"\"\"\"", "string a b\""),
        ("1979-05-27 07:32", "datetime-local 1979-05-27T07:32:00"),
        ("1979-05-27 # 07:32", "date-local 1979-05-27"),
        ("1979-05-27t00:32:00.1234567899-07:00", "datetime 1979-05-27T00:32:00.123456789-07:00"),
    ];
    for (value, leaf) in cases {
        assert_eq!(decoded(&format!("a = {value}")).unwrap(), [format!("/a: {leaf}")]);
    }
    for value in ["1979-05- 27", "1979-05-27  07:32", "07:32: 00", "1979-05-27T07:32 Z", r#""\ n""#]
    {
        assert!(decoded(&format!("a = {value}")).is_err(), "{value}");
    }
}

#[test]
fn a_fault_beyond_syntax_is_reported_at_its_own_place() {
    let cases = [
        ("a = 1\n'a' = 2", "'a'"),
        ("a.b = 1\n[\"a\"]", "\"a\""),
        ("a = {}\n['a'.b]", "'a'"),
        ("a = [1900-02-29]", "1900-02-29"),
        ("a = 2000-02-29 00:00+24:00", "+24:00"),
        ("a = 9_223_372_036_854_775_808", "9_223_372_036_854_775_808"),
        ("a = 1e999", "1e999"),
        (r#"a = "b\uD800""#, "uD800"),
    ];
    for (text, place) in cases {
        let error = decoded(text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (ErrorKind::Action, place));
    }
}

#[test]
fn the_deepest_document_is_safe_to_print_and_drop() {
    support::on_small_stack(|| {
        let key = ["a"; 32].join(".");
        let nested = |depth| support::nested(&format!("{{{key}="), "1", "}", depth);
        let deepest = Toml::toml(&format!("[{key}]\n{key} = {}", nested(64))).unwrap();
        assert_eq!(example::tagged::json(&deepest).matches("\"a\"").count(), 66 * 32);
        let error = Toml::toml(&format!("a = {}", nested(65))).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
        assert_eq!(Toml::toml(&format!("{key}.a = 1")).unwrap_err().kind(), ErrorKind::Action);
    });
}
