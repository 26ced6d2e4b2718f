//! Compiles grammars in a crate of their own, runs them, and compares their answers.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Debug, PartialEq)]
pub struct Answer {
    /// From the generated functions: the value and the order of actions, or the error.
    pub typed: String,
    /// From the table engine: the tree, or its first error.
    pub tree: String,
}

impl Answer {
    pub fn error<'n>(at: usize, expected: impl Iterator<Item = &'n str>) -> Answer {
        let text = format!("error at {at}: {:?}", expected.collect::<BTreeSet<_>>());
        Answer { typed: text.clone(), tree: text }
    }
}

pub struct Case {
    pub source: String,
    /// The right answer to each input.
    pub answers: Vec<(Answer, String)>,
}

pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new() -> Scratch {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("differential");
        fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[workspace]\n[package]\nname = \"scratch\"\nedition = \"2024\"\n\
             [dependencies]\nll1 = {{ path = {root:?} }}\n[profile.dev]\ndebug = false\nincremental = false\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        Scratch(folder)
    }

    pub fn check(&self, cases: &[Case], seed: u64) {
        let mut program = include_str!("driver.in").to_owned();
        let mut inputs = String::new();
        for (index, case) in cases.iter().enumerate() {
            program += &format!("grammar! {{ g{index};\n{}\n}}\n", case.source);
            inputs.extend(case.answers.iter().map(|(_, text)| format!("{index}\t{text}\n")));
        }
        let parsers: String = (0..cases.len()).map(|index| format!("g{index}::answer,")).collect();
        program += &format!("const PARSERS: &[fn(&str)] = &[{parsers}];\n");
        fs::write(self.0.join("src/main.rs"), program).unwrap();
        fs::write(self.0.join("inputs"), inputs).unwrap();

        let output = Command::new(env!("CARGO"))
            .args(["run", "--quiet", "--offline", "--target-dir", "target"])
            // Generated code has quicker paths where debug assertions are off.
            .arg(format!(
                "--config=profile.dev.package.scratch.debug-assertions={}",
                seed.is_multiple_of(2)
            ))
            .current_dir(&self.0)
            .stdin(fs::File::open(self.0.join("inputs")).unwrap())
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "seed {seed}\n{}",
            String::from_utf8_lossy(&output.stderr)
        );
        let printed = String::from_utf8(output.stdout).unwrap();
        let mut lines = printed.lines().map(String::from);
        let mut wrong = Vec::new();
        for case in cases {
            let found = case
                .answers
                .iter()
                .map(|_| Answer { typed: lines.next().unwrap(), tree: lines.next().unwrap() });
            let differences =
                case.answers.iter().zip(found).filter(|((right, _), found)| right != found);
            if let Some(((right, text), found)) =
                differences.min_by_key(|((_, text), _)| text.len())
            {
                wrong.push(format!(
                    "{}\non {text:?}\nwanted {right:#?}\nfound {found:#?}\n",
                    case.source
                ));
            }
        }
        assert!(wrong.is_empty(), "seed {seed}\n{}", wrong.join("\n"));
    }
}
