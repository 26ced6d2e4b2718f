//! Running the binary, and reading what it says.

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

#[derive(Debug)]
pub struct Output {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Output {
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("not JSON: {self:?}"))
    }

    /// Checks the exit status, and that either stream has `text` in it.
    #[track_caller]
    pub fn says(&self, status: i32, text: &str) {
        assert!(self.out.contains(text) || self.err.contains(text), "no {text:?} in {self:#?}");
        assert_eq!(self.status, status, "{self:#?}");
    }
}

pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ll1"));
    for variable in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
        command.env_remove(variable);
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn finish(command: &mut Command, stdin: &[u8]) -> Output {
    let mut child = command.spawn().unwrap();
    // It may end without reading.
    let _ = child.stdin.take().unwrap().write_all(stdin);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let (out, err) = (text(output.stdout), text(output.stderr));
    Output { status: output.status.code().unwrap_or_else(|| panic!("killed: {err}")), out, err }
}

/// Runs a command on a grammar that comes from standard input.
pub fn ll1(name: &str, grammar: impl AsRef<[u8]>, options: &[&str]) -> Output {
    finish(command().args([name, "-"]).args(options), grammar.as_ref())
}

pub fn json(name: &str, grammar: impl AsRef<[u8]>, options: &[&str]) -> Value {
    ll1(name, grammar, &[options, &["--json"]].concat()).json()
}

pub fn items(array: &Value) -> &[Value] {
    array.as_array().unwrap_or_else(|| panic!("not an array: {array}"))
}

pub fn text(string: &Value) -> &str {
    string.as_str().unwrap_or_else(|| panic!("not a string: {string}"))
}

/// An array of numbers or names, with blanks between them and literals out of their quotes.
pub fn words(array: &Value) -> String {
    let word = |item: &Value| match item.as_str() {
        Some("end of input") => "$".to_owned(),
        Some(name) => serde_json::from_str(name).unwrap_or_else(|_| name.to_owned()),
        None => item.to_string(),
    };
    items(array).iter().map(word).collect::<Vec<_>>().join(" ")
}

pub fn sorted(words: &str) -> Vec<&str> {
    let mut words: Vec<&str> = words.split_whitespace().collect();
    words.sort_unstable();
    words
}

/// A tree in brackets, as `(E (T int))`.
pub fn brackets(tree: &Value) -> String {
    fn node(tree: &[Value], index: usize) -> String {
        let name = text(&tree[index]["name"]);
        if tree[index]["kind"] != "rule" {
            return tree[index]["text"].as_str().unwrap_or(name.trim_matches('"')).to_owned();
        }
        let children =
            (0..tree.len()).filter(|&c| tree[c]["parent"] == index && tree[c]["kind"] != "skip");
        format!(
            "({name}{})",
            children.map(|child| " ".to_owned() + &node(tree, child)).collect::<String>()
        )
    }
    node(items(tree), 0)
}

pub fn corpus(path: &str) -> PathBuf {
    Path::new(&std::env::var_os("LL1_CORPORA").expect("LL1_CORPORA is set")).join(path)
}

pub fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path).unwrap()
}

/// The files of a folder, in order of name.
pub fn files(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> =
        std::fs::read_dir(folder).unwrap().map(|e| e.unwrap().path()).collect();
    files.sort();
    files
}

/// Writes a file for one test.
pub fn scratch(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(&path, content).unwrap();
    path.to_str().unwrap().to_owned()
}

/// The productions that a text is read as, with literals out of their quotes.
pub fn reading(grammar: impl AsRef<[u8]>) -> String {
    let table = json("table", grammar, &[]);
    let production = |p: &Value| format!("{} = {}", text(&p["rule"]), words(&p["symbols"]));
    let productions: Vec<String> = items(&table["productions"]).iter().map(production).collect();
    productions.iter().map(|production| production.trim()).collect::<Vec<_>>().join("; ")
}
