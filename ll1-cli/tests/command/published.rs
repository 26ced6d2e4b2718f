//! Grammars from specifications, read unedited.

use crate::support::{corpus, files, items, json, ll1, read, scratch, text};
use std::process::Command;

const STRICT: [(&str, usize); 3] =
    [("sparql11/grammar.ebnf", 138), ("turtle/grammar.ebnf", 24), ("webidl/grammar.txt", 117)];

#[test]
#[ignore = "needs LL1_CORPORA"]
fn they_are_ll1_and_their_sentences_parse() {
    for (file, rules) in STRICT {
        let grammar = read(corpus(file));
        ll1("check", &grammar, &[]).says(0, "is LL(1)");
        assert_eq!(items(&json("sets", &grammar, &[])["rules"]).len(), rules, "{file}");
        assert_eq!(json("classify", &grammar, &[])["lalr1"], true);
        let generated = json("generate", &grammar, &["--count", "3"]);
        assert_eq!(items(&generated["sentences"]).len(), 3);
        for sentence in items(&generated["sentences"]) {
            let options = ["--strategy", "shift-reduce", "--text", text(&sentence["text"])];
            assert_eq!(json("trace", &grammar, &options)["outcome"], "accepted", "{sentence}");
        }
    }
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn a_cover_finds_the_one_alternative_that_sparql_cannot_spell() {
    // Its `(` and `)`, with nothing between them, are the token NIL.
    let cover = json("generate", read(corpus(STRICT[0].0)), &["--cover"]);
    assert_eq!(cover["uncovered"], serde_json::json!(["PathNegatedPropertySet.1 → ε"]));
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn real_files_get_their_verdicts() {
    let languages: [(_, _, &[&str]); 2] =
        [("turtle", "grammar.ebnf", &["--skip", r"#[^\r\n]*"]), ("webidl", "grammar.txt", &[])];
    for (language, file, options) in languages {
        let grammar = read(corpus(language).join(file));
        for (folder, status) in [("accept", 0), ("reject", 1)] {
            for file in files(corpus(language).join(folder)).iter().step_by(20) {
                let parsed = ll1("parse", &grammar, &[&[file.to_str().unwrap()], options].concat());
                assert_eq!(parsed.status, status, "{file:?}");
            }
        }
    }
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn pgen_and_lua_grammars_are_read() {
    let rules = |file| items(&json("sets", read(corpus(file)), &[])["rules"]).len();
    assert_eq!(rules("python/grammar.cpython38.txt"), 92);
    assert_eq!(rules("python/grammar.lib2to3.txt"), 95);
    assert_eq!(rules("lua54/grammar.ebnf"), 25);
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn imports_compile_without_warnings() {
    let published = STRICT.iter().map(|strict| strict.0).chain(["python/grammar.cpython38.txt"]);
    let typed = [
        "E -> E + E' | E'\nE' -> E1 | \"\\\" | '\"'\nE1 -> x\nUnused -> y",
        "<if stmt> ::= if <2nd> <self>\n<2nd> ::= a\n<self> ::= <if_stmt>\n<if_stmt> ::= b",
        "%left +\n%right ^\nE -> E + E | E ^ E | n",
        "S -> A a b\nA -> a | ε",
        "[1] token ::= [a-z] token | 'é'",
    ];
    let mut source = String::from("#![deny(warnings)]\n");
    for (index, grammar) in
        published.map(|file| read(corpus(file))).chain(typed.map(Into::into)).enumerate()
    {
        let import = ll1("import", &grammar, &[]);
        import.says(0, "ll1::ll1! {");
        source += &format!("pub mod grammar{index} {{\n{}}}\n", import.out);
    }
    // Against the `ll1` that Cargo has just built for this test: a build of its own takes far longer.
    let built = std::env::current_exe().unwrap().with_file_name("");
    let is_ll1 = |name: &str| name.starts_with("libll1-") && name.ends_with(".rlib");
    let libraries = files(&built)
        .into_iter()
        .filter(|file| is_ll1(&file.file_name().unwrap().to_string_lossy()));
    let library =
        libraries.max_by_key(|file| file.metadata().unwrap().modified().unwrap()).unwrap();
    let file = scratch("imports.rs", source);
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args([
        &file,
        "--edition=2024",
        "--crate-type=lib",
        &format!("--emit=metadata={file}.rmeta"),
    ]);
    rustc.arg("-L").arg(&built).arg(format!("--extern=ll1={}", library.display()));
    let checked = rustc.output().unwrap();
    assert!(checked.status.success(), "{}", String::from_utf8_lossy(&checked.stderr));
}

#[test]
fn an_import_that_cannot_pass_says_why() {
    let import = ll1("import", "S -> a S a | b S b | a", &[]);
    import.says(1, "will compile once these are repaired");
    assert!(import.out.contains(r#"pub S ::= "a" S "a" | "b" S "b" | "a";"#));
}
