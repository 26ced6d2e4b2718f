//! On ASCII, a grammar gives the same results over text and over bytes.

use crate::corpus::{self, File};
use crate::grammars::{json, lua, toml};
use ll1::{Error, Span};

/// What the strict parser gives, and the nodes and errors of the tree.
type Results = (Result<Span, String>, Vec<String>, Vec<String>);

fn described(error: &Error) -> String {
    let expected: Vec<&str> = error.expected().collect();
    format!(
        "{:?}",
        (error.kind(), error.span(), error.is_incomplete(), expected, error.to_string())
    )
}

macro_rules! results {
    ($grammar:ty, $input:expr) => {{
        let parse = <$grammar>::file_tree($input);
        let nodes = parse.tree.root().descendants();
        (
            <$grammar>::file($input).map_err(|error| described(&error)),
            nodes.map(|node| format!("{:?} {}", node.kind(), node.span())).collect(),
            parse.errors.iter().map(described).collect(),
        )
    }};
}

/// Each file is also cut at a seeded place, which may be inside a token.
fn compare(files: &[File], text: impl Fn(&str) -> Results, bytes: impl Fn(&[u8]) -> Results) {
    let (mut random, mut counts) = (fastrand::Rng::with_seed(1), [0, 0]);
    for File { name, bytes: file } in files.iter().filter(|file| file.bytes.is_ascii()) {
        for input in [&file[..], &file[..random.usize(..=file.len().min(5000))]] {
            let (ours, twins) = (text(str::from_utf8(input).unwrap()), bytes(input));
            assert_eq!((&ours.0, &ours.2), (&twins.0, &twins.2), "{name} to {}", input.len());
            assert!(ours.1 == twins.1, "the trees of {name} to {} differ", input.len());
            counts[usize::from(ours.0.is_err())] += 1;
        }
    }
    println!("accepted, refused: {counts:?}");
    assert!(counts.iter().all(|&count| count > 30));
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn json() {
    compare(
        &corpus::files(corpus::JSON, "json"),
        |text| results!(json::text::Json, text),
        |bytes| results!(json::bytes::Json, bytes),
    );
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn toml() {
    compare(
        &corpus::files(corpus::TOML, "toml"),
        |text| results!(toml::text::Toml, text),
        |bytes| results!(toml::bytes::Toml, bytes),
    );
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn lua() {
    compare(
        &corpus::files(corpus::LUA, "lua"),
        |text| results!(lua::text::Lua, text),
        |bytes| results!(lua::bytes::Lua, bytes),
    );
}
