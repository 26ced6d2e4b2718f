//! Grammars with `#[bytes]`.

use crate::support::{command, items, json, ll1, reading, scratch, text};
use serde_json::{Value, json};

/// Records in Latin-1, each after the byte 0xFF.
const RECORDS: &str = r#"
    #[bytes] grammar Records;
    skip " ";
    token WORD = r"[a-z\xe0-\xef]+";
    pub file ::= record+;
    record ::= b"\xff" WORD b"\0";
"#;

fn texts(list: &Value) -> Vec<&str> {
    items(list).iter().filter_map(|it| it["text"].as_str()).collect()
}

fn has_latin_1(text: &str) -> bool {
    text.contains(|c| ('\u{c0}'..='\u{ff}').contains(&c))
}

#[test]
fn an_input_is_read_raw() {
    let input = scratch("records.bin", b"\xff caf\xe9\0\xffa\0");
    let tokens = json("tokens", RECORDS, &[&input]);
    assert_eq!(texts(&tokens["tokens"]), [r"\xff", r"caf\xe9", "\0", r"\xff", "a", "\0"]);
    assert_eq!(tokens["tokens"][1]["span"], json!({"start": 2, "end": 6}));
    assert_eq!(tokens["tokens"][2]["column"], 7);
    assert_eq!(
        texts(&json("parse", RECORDS, &[&input])["tree"]).concat(),
        "\\xff caf\\xe9\0\\xffa\0"
    );
    ll1("parse", RECORDS, &[&input]).says(0, "├─ b\"\\xff\"\n");
    for strategy in ["ll1", "backtrack", "shift-reduce"] {
        let trace = json("trace", RECORDS, &[&input, "--strategy", strategy]);
        assert_eq!((text(&trace["outcome"]), text(&trace["input"][1])), ("accepted", r"caf\xe9"));
    }
}

#[test]
fn no_byte_order_mark_is_heeded() {
    let grammar = r#"#[bytes] grammar G; token BYTE = "(?s)."; pub all ::= BYTE*;"#;
    for input in [&b"\xef\xbb\xbfa"[..], b"\xff\xfea\0", b"\xff\xfe\0\0", b"a\0b\0"] {
        let output = ll1("tokens", grammar, &[&scratch("marked.bin", input), "--json"]);
        assert_eq!((items(&output.json()["tokens"]).len(), &*output.err), (4, ""));
    }
    assert_eq!(texts(&json("tokens", grammar, &["--text", "é"])["tokens"]), [r"\xc3", r"\xa9"]);
}

#[cfg(unix)]
#[test]
fn only_such_a_grammar_takes_any_bytes_as_an_argument() {
    use std::os::unix::ffi::OsStrExt;
    let run = |grammar: &str| {
        let input = std::ffi::OsStr::from_bytes(b"\xff");
        crate::support::finish(
            command().args(["parse", "-", "--text"]).arg(input),
            grammar.as_bytes(),
        )
    };
    run(r#"#[bytes] grammar G; pub a ::= b"\xff";"#).says(0, r#"b"\xff""#);
    run(r#"grammar G; pub a ::= "ÿ";"#).says(2, "not UTF-8");
}

#[test]
fn errors_show_bytes_as_escapes() {
    let input = scratch("faulty.bin", b"\xff\xe9\xe8\xfe\0");
    for arguments in
        [&["tokens"][..], &["parse"], &["trace"], &["trace", "--strategy", "backtrack"]]
    {
        let output = ll1(arguments[0], RECORDS, &[&arguments[1..], &[&input]].concat());
        output.says(1, r"1 | \xff\xe9\xe8\xfe");
        output.says(1, "  |             ^^^^");
        assert!(!has_latin_1(&output.out), "{}", output.out);
    }
    let error = &json("parse", RECORDS, &[&input])["errors"][0];
    assert_eq!((&error["span"], &error["column"]), (&json!({"start": 3, "end": 4}), &json!(4)));
}

#[test]
fn every_command_shows_bytes_readably() {
    let input = scratch("report.bin", b"\xff\xe9\0");
    for (name, options) in [
        ("sets", &[][..]),
        ("table", &[]),
        ("rewrite", &[]),
        ("import", &[]),
        ("generate", &["--json"]),
        ("report", &[&*input]),
    ] {
        let output = ll1(name, RECORDS, options);
        output.says(0, r"\xff");
        assert!(!has_latin_1(&output.out), "{name}: {}", output.out);
    }
    ll1("report", RECORDS, &[]).says(0, r"a–z \xe0–\xef");
    assert_eq!(ll1("check", RECORDS, &[]).status, 0);
    assert_eq!(json("classify", RECORDS, &[])["ll1"], true);
    assert_eq!(reading(ll1("import", RECORDS, &[]).out), reading(RECORDS));
    let rewritten = ll1("rewrite", r#"#[bytes] grammar G; pub a ::= b"\xff" | b"\xfe\n";"#, &[]);
    assert_eq!(reading(rewritten.out), r"a = \xff; a = \xfe\n");
}

#[test]
fn a_theft_is_told_in_bytes() {
    let grammar = r#"#[bytes] grammar G; token TWO = r"[\xe0-\xef]{2}"; token ANY = r"[\xe0-\xef]+";
        pub a ::= TWO "." ANY;"#;
    ll1("check", grammar, &[]).says(0, r"ANY loses `\xe0\xe0` to TWO");
    let input = scratch("theft.bin", b"\xe1\xe2.\xe3\xe4");
    ll1("parse", grammar, &[&input]).says(1, r"ANY loses `\xe3\xe4` to TWO");
}

#[test]
fn generate_writes_the_bytes_themselves() {
    let grammar = scratch("records.rs", RECORDS);
    for seed in ["0", "1", "2"] {
        let arguments = ["generate", &grammar, "--count", "1", "--seed", seed];
        let sentence = command().args(arguments).output().unwrap().stdout;
        assert!(sentence.starts_with(b"\xff") && sentence.ends_with(b"\0"), "{sentence:?}");
        assert_eq!(ll1("parse", RECORDS, &[&scratch("sentence.bin", &sentence)]).status, 0);
        assert_eq!(
            json("generate", RECORDS, &arguments[2..])["sentences"][0]["bytes"],
            json!(sentence)
        );
    }
    let over_text = json("generate", "S -> a", &["--count", "1"]);
    assert_eq!(over_text["sentences"], json!([{"start": "S", "text": "a"}]));
}
