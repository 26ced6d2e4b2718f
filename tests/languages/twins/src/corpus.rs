//! The public test suites, found through `LL1_CORPORA`.

use std::path::PathBuf;

pub const JSON: &[&str] = &["json/accept", "json/either", "json/reject"];
pub const TOML: &[&str] = &["toml/accept", "toml/reject", "toml/semantic"];
pub const LUA: &[&str] =
    &["lua54/accept", "recovery/extended", "recovery/reject", "recovery/semantic"];

pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// The files of these folders that have this extension, valid and invalid ones in a seeded order.
pub fn files(folders: &[&str], extension: &str) -> Vec<File> {
    let root = PathBuf::from(std::env::var_os("LL1_CORPORA").expect("LL1_CORPORA is not set"));
    let entries = folders.iter().flat_map(|folder| root.join(folder).read_dir().unwrap());
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == extension));
    paths.sort();
    fastrand::Rng::with_seed(1).shuffle(&mut paths);
    assert!(paths.len() > 300, "{folders:?}");
    let read = |path| File { bytes: std::fs::read(path).unwrap(), name: format!("{path:?}") };
    paths.iter().map(read).collect()
}
