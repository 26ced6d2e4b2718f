//! The public test suites, found through `LL1_CORPORA`.

use ll1::{Error, ErrorKind};
use std::path::{Path, PathBuf};

pub fn path(within: &str) -> PathBuf {
    Path::new(&std::env::var_os("LL1_CORPORA").expect("LL1_CORPORA is not set")).join(within)
}

/// The name and text of each of the `count` files in a folder.
#[track_caller]
pub fn files(folder: &str, count: usize) -> Vec<(String, String)> {
    let read = |path: PathBuf| {
        let name = path.file_name().unwrap().to_string_lossy().into_owned();
        (name, std::fs::read_to_string(path).unwrap())
    };
    let mut files: Vec<_> =
        path(folder).read_dir().unwrap().map(|e| read(e.unwrap().path())).collect();
    assert_eq!(files.len(), count, "{folder}");
    files.sort();
    files
}

/// `parse` takes a file's name and text.
#[track_caller]
pub fn accepts(folder: &str, count: usize, parse: impl Fn(&str, &str) -> Result<(), Error>) {
    let refusal =
        |(name, text): (String, String)| Some(format!("{name}: {}", parse(&name, &text).err()?));
    let refused: Vec<String> = files(folder, count).into_iter().filter_map(refusal).collect();
    assert!(refused.is_empty(), "{refused:#?}");
}

/// Each refusal must be a syntax error that can be rendered.
#[track_caller]
pub fn refuses(folder: &str, count: usize, parse: impl Fn(&str, &str) -> Result<(), Error>) {
    for (name, text) in files(folder, count) {
        let Err(error) = parse(&name, &text) else { panic!("{folder}/{name} is accepted") };
        assert!(!matches!(error.kind(), ErrorKind::Action | ErrorKind::TooDeep), "{name}: {error}");
        assert!(error.render(&text).to_string().contains('^'), "{name}: {error}");
    }
}
