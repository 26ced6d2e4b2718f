//! A user's crate, written under `target/` so that its builds can be timed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use super::timings::{Chain, longest_chain};
use crate::Result;

pub const BENCHES: &str = env!("CARGO_MANIFEST_DIR");

/// Where a dependency comes from, as far as that changes its build.
#[derive(Clone, Copy)]
pub enum Source {
    /// Or git. Cargo builds such crates without incremental state.
    Registry,
    /// Cargo builds such crates incrementally, which makes their first build slower.
    Path,
}

pub struct CleanBuild {
    pub wall_seconds: f64,
    /// In user and system mode, of Cargo and all that it starts. Only Unix tells.
    pub cpu_seconds: Option<f64>,
    pub chain: Chain,
}

pub struct Project {
    root: PathBuf,
}

impl Project {
    /// An empty crate with one dependency line, at the versions of the benchmark's lock file.
    pub fn new(name: &str, dependency: &str) -> Result<Self> {
        let root = Path::new(BENCHES).join("target/projects").join(name);
        if root.exists() {
            fs::remove_dir_all(&root)?;
        }
        fs::create_dir_all(root.join("src"))?;
        fs::copy(Path::new(BENCHES).join("Cargo.lock"), root.join("Cargo.lock"))?;
        let manifest = format!(
            "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n\
             [profile.release]\nstrip = true\n[dependencies]\n{dependency}\n"
        );
        fs::write(root.join("Cargo.toml"), manifest)?;
        Ok(Self { root })
    }

    pub fn write(&self, file: &str, source: &str) -> Result {
        Ok(fs::write(self.root.join("src").join(file), source)?)
    }

    pub fn debug_build_seconds(&self) -> Result<f64> {
        seconds(&mut self.cargo(&["build"]))
    }

    /// From nothing, with two jobs. `ll1` is always named by its path, so `source` decides only
    /// whether the build is incremental.
    pub fn clean_build(&self, source: Source) -> Result<CleanBuild> {
        output(&mut self.cargo(&["clean"]))?;
        let mut build = self.cargo(&["build", "--jobs=2", "--timings"]);
        match source {
            Source::Registry => build.env("CARGO_INCREMENTAL", "0"),
            Source::Path => build.env("CARGO_INCREMENTAL", "1"),
        };
        let before = cpu_seconds_of_children();
        let wall_seconds = seconds(&mut build)?;
        let cpu_seconds = cpu_seconds_of_children().zip(before).map(|(now, then)| now - then);

        let report = fs::read_to_string(self.root.join("target/cargo-timings/cargo-timing.html"))?;
        // The report does not say all that each step waits for. This unstable flag does, and builds nothing.
        let graph =
            output(build.args(["--unit-graph", "-Zunstable-options"]).env("RUSTC_BOOTSTRAP", "1"))?;
        Ok(CleanBuild { wall_seconds, cpu_seconds, chain: longest_chain(&report, &graph)? })
    }

    pub fn release_bytes(&self) -> Result<u64> {
        output(&mut self.cargo(&["build", "--release"]))?;
        let binary = format!("target/release/user{}", std::env::consts::EXE_SUFFIX);
        Ok(fs::metadata(self.root.join(binary))?.len())
    }

    /// How many crates are built besides this one.
    pub fn dependencies(&self) -> Result<usize> {
        let tree = output(&mut self.cargo(&["tree", "--edges=no-dev", "--prefix=none"]))?;
        let mut crates: Vec<_> = tree.lines().map(|line| line.trim_end_matches(" (*)")).collect();
        crates.sort_unstable();
        crates.dedup();
        Ok(crates.len() - 1)
    }

    /// Asked only which files it reads, rustc stops once it has expanded macros and resolved names.
    pub fn expansion_seconds(&self) -> Result<f64> {
        output(&mut self.cargo(&["build", "--package=ll1"]))?;
        let mut rustc = Command::new("rustc");
        rustc.current_dir(&self.root).args(["src/main.rs", "--edition=2024", "--emit=dep-info"]);
        seconds(
            rustc.args(["-Ldependency=target/debug/deps", "--extern=ll1=target/debug/libll1.rlib"]),
        )
    }

    fn cargo(&self, arguments: &[&str]) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&self.root).env("CARGO_TARGET_DIR", "target");
        cargo.args(arguments).args(["--offline", "--quiet"]);
        cargo
    }
}

/// The total for all processes that this one has started and waited for.
#[cfg(unix)]
fn cpu_seconds_of_children() -> Option<f64> {
    let mut usage = std::mem::MaybeUninit::uninit();
    // SAFETY: the pointer is to room for a `rusage`, which is read only if the call has filled it.
    let usage = unsafe {
        assert_eq!(libc::getrusage(libc::RUSAGE_CHILDREN, usage.as_mut_ptr()), 0);
        usage.assume_init()
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    Some(seconds(usage.ru_utime) + seconds(usage.ru_stime))
}

#[cfg(not(unix))]
fn cpu_seconds_of_children() -> Option<f64> {
    None
}

fn seconds(command: &mut Command) -> Result<f64> {
    let start = Instant::now();
    output(command)?;
    Ok(start.elapsed().as_secs_f64())
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(
            format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(String::from_utf8(output.stdout)?)
}
