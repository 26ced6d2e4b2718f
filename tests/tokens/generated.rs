//! The scanner as generated code, on random sets of tokens.
//!
//! A macro needs its grammar at compile time, so the sets are kept in `random_grammars.in`. To
//! write that file again, perhaps with more sets, run
//! `LL1_BLESS=1 LL1_SETS=500 cargo test --test tokens generated` and then the test once more.

// Random patterns mix lazy and greedy parts, which draws W003.
#![allow(deprecated)]

use crate::random::{Effect, TokenSet, exact, take_digit};
use crate::reference::Reference;
use crate::tables::Built;
use fastrand::Rng;
use ll1::ErrorKind::{InvalidToken, UnexpectedEnd};
use ll1::ll1;
use ll1_model::TokenId;
use std::fmt::Write;
use std::ops::Range;

type Log = Vec<(usize, Range<usize>)>;
type Parser = fn(&str, &mut Log) -> Result<(), ll1::Error>;

include!("random_grammars.in");

/// Without the tokens that can never win.
fn token_set(seed: usize) -> TokenSet {
    let mut set = if seed % 3 == 2 { with_own_first_bytes(seed) } else { of_any_tokens(seed) };
    let built = Built::from_grammar(&set.grammar("G"));
    let mut kinds = built.kinds(&set).into_iter().map(TokenId::new);
    set.tokens.retain(|_| built.lexicon.sample(kinds.next().unwrap()).is_some());
    set
}

fn of_any_tokens(seed: usize) -> TokenSet {
    let count = if seed == 0 { 330 } else { [3, 5, 8, 11, 30][seed % 5] };
    let mut set = TokenSet::new(&mut Rng::with_seed(seed as u64), count);
    if seed == 0 {
        // A token that is known by its first byte, and whose kind is too large for a byte.
        set.tokens.retain(|token| !token.text.contains(['^', '.']) && token.effect == Effect::None);
        set.tokens.push(exact("~"));
    }
    set
}

/// Where no two tokens start alike, rules go by the next byte. Chance would hardly give such a set.
fn with_own_first_bytes(seed: usize) -> TokenSet {
    let mut random = Rng::with_seed(seed as u64);
    let mut set = TokenSet { tokens: vec![exact("~")], missing: '@' };
    for mut token in (0..3).flat_map(|_| TokenSet::new(&mut random, 6).tokens) {
        if set.tokens.iter().any(|other| other.text == token.text) {
            continue;
        }
        (token.mode, token.effect) = (0, Effect::None);
        set.tokens.push(token);
        let Built { grammar, lexicon, .. } = Built::from_grammar(&set.grammar("G"));
        let owners = lexicon.over_bytes(&grammar.tokens, false).general().owners;
        if !grammar.token_ids().skip(1).all(|id| grammar[id].skip || owners.contains(&Some(id))) {
            set.tokens.pop();
        }
    }
    set
}

#[test]
fn the_grammars_are_those_of_their_seeds() {
    let sets = std::env::var("LL1_SETS").map_or(PARSERS.len(), |sets| sets.parse().unwrap());
    let mut source = String::from("// Written by generated.rs.\n");
    for seed in 0..sets {
        writeln!(source, "ll1! {{ {} }}", token_set(seed).grammar(&format!("Set{seed}"))).unwrap();
    }
    let parsers: Vec<String> = (0..sets).map(|seed| format!("Set{seed}::all")).collect();
    writeln!(source, "const PARSERS: &[Parser] = &[{}];", parsers.join(", ")).unwrap();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/tokens/random_grammars.in");
    if std::env::var_os("LL1_BLESS").is_some() {
        std::fs::write(path, &source).unwrap();
    }
    assert!(sets > 0 && std::fs::read_to_string(path).unwrap() == source, "see generated.rs");
}

#[test]
fn generated_scanners_agree_with_regex() {
    for (seed, parse) in PARSERS.iter().enumerate() {
        let set = token_set(seed);
        let mut reference = Reference::new(&set);
        let mut random = Rng::with_seed(seed as u64);
        for _ in 0..if seed == 0 { 1500 } else { 300 } {
            // An allocation of the exact length lets valgrind see any read past the end.
            let text = set.text(&mut random).into_boxed_str();
            let (mut expected, mut at, mut pushed) = (Log::new(), 0, Vec::new());
            while let Some((index, end)) = reference.token(&text, at, &mut pushed) {
                if !set.tokens[index].skip {
                    expected.push((index, at..end));
                }
                at = end;
            }
            let expected_error =
                Some((if at < text.len() { InvalidToken } else { UnexpectedEnd }, at));

            let mut log = Log::new();
            let error =
                parse(&text, &mut log).err().map(|error| (error.kind(), error.span().start));
            assert_eq!((log, error), (expected, expected_error), "Set{seed} on {text:?}");
        }
    }
}
