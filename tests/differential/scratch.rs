//! Compiles grammars in a crate of their own, runs them, and compares their answers.

use crate::cases::Case;
use crate::cases::features::Feature;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Clone, Copy, Debug)]
pub enum Profile {
    Debug,
    /// Generated code has quicker paths where debug assertions are off.
    WithoutAssertions,
    Optimised,
}

impl Profile {
    /// Of the parsers and the runtime. The macro is built once for all profiles.
    fn settings(self) -> &'static str {
        match self {
            Profile::Debug => "",
            Profile::WithoutAssertions => "[profile.dev.package.NAME]\ndebug-assertions = false",
            Profile::Optimised => {
                "[profile.dev.package]\nNAME = { opt-level = 3, debug-assertions = false }\n\
                 ll1-runtime = { opt-level = 3, debug-assertions = false }"
            }
        }
    }
}

/// For each grammar that has one, a report on the shortest input with a wrong answer.
pub fn disagreements(cases: &[&Case], profile: Profile) -> Vec<String> {
    let folder = write_crate(cases, profile);
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--offline", "--target-dir", "../target"])
        .current_dir(&folder)
        .stdin(fs::File::open(folder.join("inputs")).unwrap())
        .output()
        .unwrap();
    assert!(output.status.success(), "in {folder:?}\n{}", String::from_utf8_lossy(&output.stderr));

    let printed = String::from_utf8(output.stdout).unwrap();
    let mut lines = printed.lines();
    let mut reports = Vec::new();
    for case in cases {
        let wrong = case.trials.iter().filter_map(|trial| {
            let answers = parsers(case).into_iter().map(|parser| (parser, lines.next().unwrap()));
            Some((trial.text.len(), case.disagreement(trial, &answers.collect::<Vec<_>>())?))
        });
        reports.extend(wrong.min().map(|(_, report)| format!("{profile:?}, {report}")));
    }
    reports
}

/// The driver's macros that this grammar allows.
fn parsers(case: &Case) -> Vec<&'static str> {
    let mut parsers = vec!["strict"];
    if case.has(Feature::Recover) {
        parsers.push("recovering");
    }
    if !case.has(Feature::When) && !case.has(Feature::Extern) {
        parsers.push("tree");
    }
    parsers
}

fn write_crate(cases: &[&Case], profile: Profile) -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let name = format!("{profile:?}").to_lowercase();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("differential").join(&name);
    let write = |file: &str, text: &str| fs::write(folder.join(file), text).unwrap();
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[workspace]\n[package]\nname = \"{name}\"\nedition = \"2024\"\n\
         [dependencies]\nll1 = {{ path = {root:?} }}\n\
         [profile.dev]\ndebug = false\nincremental = false\n{}\n",
        profile.settings().replace("NAME", &name),
    );
    write("Cargo.toml", &manifest);
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();

    let mut program = include_str!("driver.in").to_owned();
    let (mut functions, mut inputs) = (String::new(), String::new());
    for (index, case) in cases.iter().enumerate() {
        let module_name = format!("seed{}", case.seed);
        write(&format!("src/{module_name}.rs"), &module(case));
        program += &format!("mod {module_name};\n");
        functions += &format!("{module_name}::PARSERS,");
        for trial in &case.trials {
            inputs += &format!("{index}\t{}\t{}\t{}\n", trial.flags[0], trial.flags[1], trial.text);
        }
    }
    write("src/main.rs", &format!("{program}const GRAMMARS: &[&[Parser]] = &[{functions}];\n"));
    write("inputs", &inputs);
    folder
}

fn module(case: &Case) -> String {
    let parsers = parsers(case);
    let tree = if parsers.contains(&"tree") { "#[tree(Kind)]" } else { "" };
    let lexer = if case.has(Feature::Extern) { "words" } else { "std::convert::identity" };
    let calls: String = parsers.iter().map(|parser| format!("{parser}!({lexer}),")).collect();
    format!(
        "use super::*;\nll1::ll1! {{ {tree}\n{}\n}}\npub const PARSERS: &[Parser] = &[{calls}];\n",
        case.source
    )
}
