//! Every beginning of a valid file is accepted or incomplete, unless an action refuses it.

use crate::json::grammar::Json;
use crate::lua::example::{grammar::Lua, lexical::blank_hash_line};
use crate::{corpus, toml::example::grammar::Toml};
use fastrand::Rng;
use ll1::{Error, ErrorKind};

/// A larger file is cut at seeded places, until about `SAMPLE_BYTES` have been parsed.
const SMALL: usize = 600;
const SAMPLE_BYTES: usize = 300_000;

fn check(files: &[(String, String)], parse: impl Fn(&str) -> Option<Error>) {
    let (mut random, mut counts) = (Rng::with_seed(1), [0; 3]);
    for (name, text) in files {
        assert_eq!(parse(text), None, "{name}");
        let cuts: Vec<usize> = match text.len() {
            length @ ..=SMALL => (0..length).collect(),
            length => {
                (0..(2 * SAMPLE_BYTES / length).max(3)).map(|_| random.usize(..length)).collect()
            }
        };
        for prefix in cuts.into_iter().filter_map(|cut| text.get(..cut)) {
            match parse(prefix) {
                None => counts[0] += 1,
                Some(error) if error.is_incomplete() => counts[1] += 1,
                Some(error) if error.kind() == ErrorKind::Action => counts[2] += 1,
                Some(error) => panic!("{name}, cut at {}: {error}", prefix.len()),
            }
        }
    }
    println!("accepted, incomplete, refused by an action: {counts:?}");
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn of_json() {
    let files = [corpus::files("json/accept", 95), corpus::files("json-bench/accept", 3)];
    check(&files.concat(), |text| Json::value(text).err());
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn of_toml() {
    let mut files = corpus::files("toml/accept", 2 * 220);
    files.retain(|(name, _)| name.ends_with(".toml"));
    check(&files, |text| Toml::toml(text).err());
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn of_lua() {
    let files = [corpus::files("lua54/accept", 29), corpus::files("recovery/semantic", 11)];
    check(&files.concat(), |text| Lua::chunk(&blank_hash_line(text)).err());
}
