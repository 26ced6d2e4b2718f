//! Exit statuses, streams, colour, help and the shape of the JSON.

use crate::support::{command, finish, json, ll1, read, scratch};
use serde_json::json as value;

const MANUAL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/command.md");
const LIST: &str = "S -> a S | ε";

#[test]
fn mistakes_in_the_command_have_status_two() {
    let run = |arguments: &[&str]| finish(command().args(arguments), b"");
    run(&["check", "no-such-file"]).says(2, "cannot read no-such-file");
    run(&["check", "."]).says(2, "cannot read .");
    run(&["chekc", "-"]).says(2, "check");
    ll1("parse", LIST, &[]).says(2, "give the input as a file, or with `--text`");
    ll1("parse", LIST, &["a a"]).says(2, "give the input itself with `--text`");
    ll1("sets", LIST, &["--start", "T"]).says(2, "no rule is named `T`");
    ll1("sets", LIST, &["--token", "b=x"]).says(2, "no terminal of the grammar");
    ll1("sets", LIST, &["--skip", "("]).says(2, "unclosed group");
    ll1("sets", "grammar G; pub s ::= ;", &["--ignore-case"]).says(2, "other notations than Rust");
    ll1("sets", vec![b' '; (16 << 20) + 1], &[]).says(2, "larger than 16 MiB");
}

#[test]
fn a_token_named_error_is_told_from_an_error() {
    let grammar = r#"grammar G; skip " "; token error = "e"; pub s ::= error*;"#;
    let parsed = ll1("parse", grammar, &["--json", "--text", "\u{FEFF}e ?"]).json();
    let kinds = parsed["tree"].as_array().unwrap().iter().map(|node| &node["kind"]);
    assert!(kinds.eq(["rule", "skip", "token", "skip", "error"]), "{parsed}");
}

#[test]
fn input_comes_from_a_file_or_standard_input() {
    let grammar = scratch("list.txt", LIST);
    let input = scratch("list-input.txt", "\u{FEFF}a\r\na");
    let from_file = finish(command().args(["tokens", "--json", &grammar, &input]), b"").json();
    let token = value!({"name": "\"a\"", "text": "a", "span": {"start": 6, "end": 7}, "line": 2, "column": 1});
    assert_eq!(from_file["tokens"][1], token);
    let piped = finish(command().args(["tokens", "--json", &grammar]), read(input).as_bytes());
    assert_eq!(piped.json(), from_file);
}

#[test]
fn the_shape_of_the_json() {
    let sets = ll1("sets", LIST, &["--json"]).out;
    let expected =
        r#"{"rules":[{"name":"S","nullable":true,"first":["\"a\""],"follow":["end of input"]}]}"#;
    assert_eq!(sets.trim_end(), expected);
    assert_eq!(json("check", LIST, &[]), value!({"passed": true, "diagnostics": []}));
    let rules = value!([{"name": "S", "alternatives": [["\"a\"", "S"], []]}]);
    assert_eq!(json("rewrite", LIST, &[]), value!({"rules": rules, "passes": true}));
    let sentences = value!({"sentences": [{"start": "S", "text": "a"}], "uncovered": []});
    assert_eq!(json("generate", LIST, &["--cover"]), sentences);
    let span = value!({"start": 0, "end": 1});
    let tree = value!([
        {"kind": "rule", "name": "S", "parent": null, "span": span},
        {"kind": "token", "name": "\"a\"", "parent": 0, "span": span, "text": "a"},
    ]);
    assert_eq!(json("parse", "S -> a", &["--text", "a"]), value!({"tree": tree, "errors": []}));
    let step = value!({
        "stack": ["S", "\"a\""], "elided": false, "position": 0,
        "action": "match", "production": null, "text": "match \"a\"",
    });
    for strategy in ["ll1", "backtrack"] {
        assert_eq!(json("trace", LIST, &["--text", "a", "--strategy", strategy])["steps"][1], step);
    }
}

#[test]
fn a_faulty_grammar_gives_json_too() {
    let refused = ll1("parse", "S -> a | a b", &["--text", "a", "--json"]);
    assert_eq!((refused.status, &refused.json()["diagnostics"][0]["code"]), (1, &value!("L201")));
}

#[test]
fn colour_is_asked_for() {
    let is_coloured = |options: &[&str], variables: &[&str]| {
        let mut command = command();
        command.args(["check", "-"]).args(options).envs(variables.iter().map(|name| (name, "1")));
        finish(&mut command, b"S -> a | a").out.contains('\u{1B}')
    };
    assert!(!is_coloured(&[], &[]));
    assert!(is_coloured(&["--color", "always"], &[]));
    assert!(is_coloured(&[], &["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&[], &["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn input_cannot_steer_the_terminal() {
    let grammar = r#"grammar G; token ANY = "[^x]+"; pub s ::= ANY;"#;
    for name in ["tokens", "parse", "trace"] {
        let output = ll1(name, grammar, &["--text", "\u{1B}]0;title\u{7}x", "--color", "always"]);
        assert!(output.out.contains("title") && !output.out.contains("\u{1B}]"), "{output:?}");
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let grammar = scratch("closed.txt", LIST);
    let commands: [&[&str]; 4] = [
        &["table", &grammar],
        &["sets", &grammar, "--json"],
        &["report", &grammar],
        &["completions", "zsh"],
    ];
    for arguments in commands {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = finish(command().args(arguments).stdout(writer), b"");
        assert_eq!((output.status, output.err.as_str()), (0, ""));
    }
}

#[test]
fn every_command_and_flag_has_help_and_is_in_the_manual() {
    let manual = read(MANUAL);
    let help = finish(command().arg("--help"), b"").out;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names: Vec<&str> = listed.map_while(|line| line.split_whitespace().next()).collect();
    assert_eq!(names.len(), 13);
    for name in names.into_iter().filter(|name| *name != "help") {
        let help = finish(command().args([name, "--help"]), b"");
        help.says(0, "Example:");
        assert!(manual.contains(&format!("`{name}")), "{name}");
        for flag in help.out.split([' ', '\n']).filter(|word| word.starts_with("--")) {
            assert!(manual.contains(flag), "{flag}");
        }
    }
    finish(command().args(["completions", "bash"]), b"").says(0, "shift-reduce");
}

#[test]
fn the_manuals_examples_are_true() {
    let manual = read(MANUAL);
    let examples: Vec<&str> = manual.split("$ echo '").skip(1).collect();
    assert_eq!(examples.len(), 2);
    for example in examples {
        let (grammar, rest) = example.split_once("' | ll1 ").unwrap();
        let (arguments, shown) = rest.split_once('\n').unwrap();
        let output =
            finish(command().args(arguments.replace('\'', "").split(' ')), grammar.as_bytes());
        assert_eq!(Some(output.out.as_str()), shown.split("```").next());
    }
    let textbook = manual.split("```text\n").nth(1).and_then(|rest| rest.split("```").next());
    ll1("parse", textbook.unwrap(), &["--text", "id[id] - (id + id)"]).says(0, "T'");
}
