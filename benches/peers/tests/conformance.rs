//! A peer that checked less than `ll1` does would have an unfair start.

use std::path::Path;

use peers::json::{PARSERS, chumsky};

fn check(folder: &str, valid: bool) {
    let root = std::env::var_os("LL1_CORPORA").expect("LL1_CORPORA is not set");
    for entry in Path::new(&root).join(folder).read_dir().unwrap() {
        let path = entry.unwrap().path();
        let bytes = std::fs::read(&path).unwrap();
        // The blanks let the text be read sixteen bytes at a time.
        for padding in ["", "                "] {
            let text = String::from_utf8_lossy(&bytes) + padding;
            let tree = chumsky()(&text);
            assert_eq!(tree.is_some(), valid, "chumsky on {}", path.display());
            for (name, parse) in PARSERS {
                assert_eq!(parse(&text), tree, "{name} on {}", path.display());
            }
        }
    }
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn json_peers_build_one_tree_for_valid_files() {
    check("json/accept", true);
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn json_peers_refuse_invalid_files() {
    check("json/reject", false);
}
