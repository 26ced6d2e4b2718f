//! Prints each stage of a grammar, verifies the invariants of its program, and loads that for tests.
//!
//! It is for tests and for those who work on `ll1`. It is a crate of its own so that no user builds it,
//! and nothing that a user builds may depend on it.

#![forbid(unsafe_code)]

mod listing;
mod load;
mod program_text;
mod verify;

pub use listing::listing;
pub use load::load;
pub use program_text::program_text;
pub use verify::verify;

use ll1_codegen::Compilation;
use ll1_plan::program::Program;
use proc_macro2::TokenStream;
use std::io::Write;
use std::process::{Command, Stdio};

/// What `ll1!` makes of a grammar that passes.
pub struct Stages {
    pub program: Program,
    pub expansion: TokenStream,
}

/// Compiles what would stand between the macro's braces. It fails with the first error's message.
pub fn compile(source: &str) -> Result<Stages, String> {
    let source: TokenStream = source.parse().map_err(|error| format!("{error}"))?;
    let (grammar, spans, diagnostics) = ll1_read::grammar(source.clone());
    let compiled = ll1_explain::compile(grammar, diagnostics);
    if let Some(error) = compiled.diagnostics.iter().find(|diagnostic| diagnostic.is_error()) {
        return Err(error.message.clone());
    }
    let program = verified(compiled.program());
    let expansion = ll1_codegen::expand(&Compilation {
        krate: &"ll1".parse().expect("a path"),
        source: &source,
        spans: &spans,
        diagnostics: &compiled.diagnostics,
        program: &program,
        lexicon: compiled.lexicon.as_ref(),
    });
    Ok(Stages { program, expansion })
}

/// Gives `program` back, or panics with its text and the invariant that it breaks.
#[track_caller]
pub fn verified(program: Program) -> Program {
    if let Err(broken) = verify(&program) {
        panic!("{broken}, in\n{}", program_text(&program));
    }
    program
}

/// The strict parser's functions, as `rustfmt` lays them out. For reading, paths into `core` and
/// `ll1` are cut to their last name, and names lose the `__` that keeps them from the author's.
pub fn rule_functions(expansion: &TokenStream) -> std::io::Result<String> {
    let mut text = expansion.to_string();
    for prefix in [
        ":: core :: result :: Result :: ",
        ":: core :: option :: Option :: ",
        ":: core :: primitive :: ",
        "ll1 :: __private :: ",
        "__",
    ] {
        text = text.replace(prefix, "");
    }
    let formatted = rustfmt(&text)?;
    let lines = formatted.lines().skip_while(|line| *line != "    impl Rules {").skip(1);
    let lines = lines.take_while(|line| *line != "    }");
    Ok(lines.map(|line| format!("{}\n", line.strip_prefix("        ").unwrap_or(line))).collect())
}

fn rustfmt(code: &str) -> std::io::Result<String> {
    let mut child = Command::new("rustfmt")
        .args(["--edition", "2024", "--config", "max_width=140,use_small_heuristics=Max"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    child.stdin.take().expect("it was piped").write_all(code.as_bytes())?;
    Ok(String::from_utf8_lossy(&child.wait_with_output()?.stdout).into_owned())
}
