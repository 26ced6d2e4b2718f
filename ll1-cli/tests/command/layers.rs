//! The command's modules use each other in one direction, in the order that `lib.rs` lists.

use crate::support::{files, read};
use std::path::{Path, PathBuf};

fn sources(path: PathBuf) -> Vec<PathBuf> {
    if path.is_dir() { files(path).into_iter().flat_map(sources).collect() } else { vec![path] }
}

#[test]
fn a_module_uses_only_those_listed_before_it() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let root = read(folder.join("lib.rs"));
    let rows = root.lines().filter(|line| line.starts_with("//! |"));
    let order: Vec<&str> = rows.flat_map(|row| row.split('`').skip(1).step_by(2)).collect();
    let rank = |name: &str| order.iter().position(|&listed| listed == name).expect(name);
    for path in files(&folder) {
        let module = path.file_stem().unwrap().to_str().unwrap().to_owned();
        if module == "lib" || module == "main" {
            continue;
        }
        for file in sources(path).iter().filter(|file| file.extension().unwrap() == "rs") {
            for path in read(file).split("crate::").skip(1) {
                let used = path.split(|c: char| !c.is_ascii_lowercase()).next().unwrap();
                assert!(rank(used) <= rank(&module), "{file:?} uses `{used}`");
            }
        }
    }
}
