//! Compiles grammars in a crate of their own, and runs their parsers.

use crate::cases::Case;
use crate::cases::features::Feature;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// How the parsers and the runtime are built. The macro is built once for all profiles.
#[derive(Clone, Copy, Debug)]
pub enum Profile {
    Debug,
    /// Generated code has quicker paths where debug assertions are off.
    WithoutAssertions,
    Optimised,
    /// The runtime counts its steps, and is optimised because the inputs are long.
    Counting,
}

impl Profile {
    /// The end of the manifest, after the first of the dependencies.
    fn settings(self, name: &str, root: &Path) -> String {
        let optimised = "{ opt-level = 3, debug-assertions = false }";
        match self {
            Profile::Debug => String::new(),
            Profile::WithoutAssertions => {
                format!("[profile.dev.package.{name}]\ndebug-assertions = false")
            }
            Profile::Optimised => {
                format!("[profile.dev.package]\n{name} = {optimised}\nll1-runtime = {optimised}")
            }
            Profile::Counting => format!(
                "ll1-runtime = {{ path = {:?}, features = [\"count-work\"] }}\n\
                 [profile.dev.package]\nll1-runtime = {optimised}",
                root.join("ll1-runtime")
            ),
        }
    }

    /// The macros that make parsers, such as `strict!`, and what those print.
    fn driver(self) -> &'static str {
        match self {
            Profile::Counting => include_str!("drivers/counts.in"),
            _ => concat!(include_str!("drivers/answers.in"), include_str!("drivers/pieces.in")),
        }
    }
}

impl Case {
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    /// The driver's function that makes the parser's input of a text.
    pub fn lexer(&self) -> &'static str {
        if self.has(Feature::Extern) { "words" } else { "std::convert::identity" }
    }
}

/// A module of the scratch crate, and the inputs for its parsers.
pub struct Module {
    pub name: String,
    /// It defines `PARSERS`, with an entry for each of `parsers`.
    pub code: String,
    pub parsers: Vec<&'static str>,
    pub inputs: Vec<(String, [bool; 2])>,
}

impl Module {
    /// With every parser that the grammar allows.
    pub fn of(case: &Case, inputs: Vec<(String, [bool; 2])>) -> Module {
        Module::of_source(case, &case.source, inputs)
    }

    /// The same, where the `source` has more attributes than that of the case.
    pub fn of_source(case: &Case, source: &str, inputs: Vec<(String, [bool; 2])>) -> Module {
        let has_tree = !case.has(Feature::When) && !case.has(Feature::Extern);
        let mut parsers = vec!["strict"];
        parsers.extend(case.has(Feature::Recover).then_some("recovering"));
        parsers.extend(has_tree.then_some("tree"));
        Module::new(case.name.clone(), source, case.lexer(), parsers, inputs)
    }

    /// More parsers and inputs for the grammar of this module, which is then compiled only once.
    pub fn sibling(
        &self,
        suffix: &str,
        lexer: &str,
        parsers: Vec<&'static str>,
        inputs: Vec<(String, [bool; 2])>,
    ) -> Module {
        let code =
            format!("use super::*;\nuse super::{}::G;\n{}", self.name, calls(&parsers, lexer));
        Module { name: format!("{}_{suffix}", self.name), code, parsers, inputs }
    }

    /// Each of `parsers` is a macro of the driver, which gets the name of the `lexer`.
    pub fn new(
        name: String,
        grammar: &str,
        lexer: &str,
        parsers: Vec<&'static str>,
        inputs: Vec<(String, [bool; 2])>,
    ) -> Module {
        let tree = if parsers.contains(&"tree") { "#[tree(Kind)]" } else { "" };
        let code = format!(
            "use super::*;\nll1::ll1! {{ {tree}\n{grammar}\n}}\n{}",
            calls(&parsers, lexer)
        );
        Module { name, code, parsers, inputs }
    }
}

fn calls(parsers: &[&str], lexer: &str) -> String {
    let calls: String = parsers.iter().map(|parser| format!("{parser}!({lexer}),")).collect();
    format!("pub const PARSERS: &[Parser] = &[{calls}];\n")
}

/// What each parser printed for one input, after the parser's name.
pub type Printed = Vec<(&'static str, String)>;

/// By module, and then by input. The error is what the compiler or a crash had to say.
///
/// Tests that run at the same time must differ in their `label` or `profile`, which name the crate.
pub fn run(label: &str, modules: &[Module], profile: Profile) -> Result<Vec<Vec<Printed>>, String> {
    let folder = write_crate(label, modules, profile);
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--offline", "--target-dir", "../target"])
        .current_dir(&folder)
        .stdin(fs::File::open(folder.join("inputs")).unwrap())
        .output()
        .unwrap();
    if !output.status.success() {
        return Err(format!("in {folder:?}\n{}", String::from_utf8_lossy(&output.stderr)));
    }
    let printed = String::from_utf8(output.stdout).unwrap();
    let mut lines = printed.split_terminator('\0').map(str::to_owned);
    let of_module = |module: &Module| {
        let of_input = |_| module.parsers.iter().copied().zip(lines.by_ref()).collect::<Printed>();
        let printed: Vec<Printed> = module.inputs.iter().map(of_input).collect();
        assert!(printed.iter().all(|answers| answers.len() == module.parsers.len()));
        printed
    };
    Ok(modules.iter().map(of_module).collect())
}

fn write_crate(label: &str, modules: &[Module], profile: Profile) -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let name = format!("{label}-{profile:?}").to_lowercase();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("differential").join(&name);
    let write = |file: &str, text: &str| fs::write(folder.join(file), text).unwrap();
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[workspace]\n[package]\nname = \"{name}\"\nedition = \"2024\"\n\
         [profile.dev]\ndebug = false\nincremental = false\n\
         [dependencies]\nll1 = {{ path = {root:?} }}\n{}\n",
        profile.settings(&name, root),
    );
    write("Cargo.toml", &manifest);
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();

    let mut program = include_str!("drivers/common.in").to_owned() + profile.driver();
    let (mut functions, mut inputs) = (String::new(), String::new());
    for (index, module) in modules.iter().enumerate() {
        write(&format!("src/{}.rs", module.name), &module.code);
        program += &format!("mod {};\n", module.name);
        functions += &format!("{}::PARSERS,", module.name);
        for (text, [first, second]) in &module.inputs {
            inputs += &format!("{index}\t{first}\t{second}\t{text}\0");
        }
    }
    write("src/main.rs", &format!("{program}const GRAMMARS: &[&[Parser]] = &[{functions}];\n"));
    write("inputs", &inputs);
    folder
}
