//! Both scanners on random sets of tokens: the tables, and generated code.
//!
//! A macro needs its grammar at compile time, so its sets are kept in `random_grammars.in`. To write
//! that file again, perhaps with more sets, run
//! `LL1_BLESS=1 LL1_SETS=500 cargo test --test tokens bytes::random` and then the test once more.

// Random patterns mix lazy and greedy parts, which draws W003.
#![allow(deprecated)]

use super::reference::{Log, Reference};
use super::sets::{Token, grammar, input};
use crate::tables::Built;
use fastrand::Rng;
use ll1::ErrorKind::{InvalidToken, UnexpectedEnd};
use ll1::ll1;
use ll1_model::diagnostic::Diagnostic;
use ll1_runtime::__private::scan::{Callbacks, Lexicon, Reader};
use std::fmt::Write;

type Parser = fn(&[u8], &mut Log) -> Result<(), ll1::Error>;

include!("random_grammars.in");

fn sets_or(usual: usize) -> usize {
    std::env::var("LL1_SETS").map_or(usual, |sets| sets.parse().unwrap())
}

/// No token hides another. In one set of three each has its own first byte, by which rules then go.
fn token_set(seed: usize) -> Vec<Token> {
    let (mut random, mut tokens) = (Rng::with_seed(seed as u64), Vec::<Token>::new());
    for first in b"#$%&*+-/:;=?".chunks(1).take([3, 5, 8, 12][seed % 4]) {
        let token = Token::new(&mut random, if seed % 3 == 2 { first } else { &[] });
        if tokens.iter().any(|other| other.regex == token.regex) {
            continue;
        }
        tokens.push(Token { skip: token.skip && !tokens.is_empty(), ..token });
        if Built::from_grammar(&grammar("G", &tokens)).diagnostics.iter().any(Diagnostic::is_error)
        {
            tokens.pop();
        }
    }
    tokens
}

#[test]
fn the_tables_agree_with_regex() {
    for seed in 0..sets_or(80) {
        let tokens = token_set(seed);
        let source = grammar("G", &tokens);
        let Built { grammar, lexicon, .. } = Built::from_grammar(&source);
        // Declared tokens are numbered first, then `"@"`, and then the other literals.
        let mut indices: Vec<usize> = (0..tokens.len()).collect();
        indices.sort_by_key(|&index| tokens[index].literal.is_some());
        let kinds: Vec<_> =
            grammar.token_ids().skip(1).filter(|&id| grammar[id].name != "\"@\"").collect();
        let index_of =
            |kind: u16| indices[kinds.iter().position(|id| id.index() == kind.into()).unwrap()];

        let tables = Lexicon::new(lexicon.tables(), &[], Callbacks::NONE);
        let (mut reference, mut random) = (Reference::new(&tokens), Rng::with_seed(seed as u64));
        for _ in 0..40 {
            let input = input(&mut random, &tokens);
            let mut reader = Reader::new(&input[..], &tables);
            let mut cursor = reader.begin();
            let found: Log = std::iter::repeat_with(|| reader.piece(&mut cursor))
                .take_while(|piece| piece.kind != 0 && piece.problem.is_none())
                .map(|piece| (index_of(piece.kind), piece.start..piece.end))
                .collect();
            assert_eq!(found, reference.scan(&input), "{source}\n{}", input.escape_ascii());
        }
        for (&id, &index) in kinds.iter().zip(&indices) {
            // A token that wins only where another's context fails has no sample that shows it.
            if tokens.iter().all(|token| token.not_before.is_none()) {
                let sample = lexicon.sample(id).unwrap();
                let sample: Vec<u8> = sample.chars().map(|it| it.try_into().unwrap()).collect();
                assert_eq!(reference.scan(&sample), [(index, 0..sample.len())], "{source}");
            }
        }
    }
}

#[test]
fn the_grammars_are_those_of_their_seeds() {
    let sets = sets_or(PARSERS.len());
    let mut source = String::from("// Written by random.rs.\n");
    for seed in 0..sets {
        writeln!(source, "ll1! {{ {} }}", grammar(&format!("Set{seed}"), &token_set(seed)))
            .unwrap();
    }
    let parsers: Vec<String> = (0..sets).map(|seed| format!("Set{seed}::all")).collect();
    writeln!(source, "const PARSERS: &[Parser] = &[{}];", parsers.join(", ")).unwrap();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/tokens/bytes/random_grammars.in");
    if std::env::var_os("LL1_BLESS").is_some() {
        std::fs::write(path, &source).unwrap();
    }
    assert!(sets > 0 && std::fs::read_to_string(path).unwrap() == source, "see random.rs");
}

#[test]
fn generated_scanners_agree_with_regex() {
    for (seed, parse) in PARSERS.iter().enumerate() {
        let tokens = token_set(seed);
        let (mut reference, mut random) = (Reference::new(&tokens), Rng::with_seed(seed as u64));
        for _ in 0..300 {
            // An allocation of the exact length lets valgrind see any read past the end.
            let input = input(&mut random, &tokens).into_boxed_slice();
            let mut expected = reference.scan(&input);
            let end = expected.last().map_or(0, |(_, span)| span.end);
            let kind = if end < input.len() { InvalidToken } else { UnexpectedEnd };
            expected.retain(|&(index, _)| !tokens[index].skip);

            let mut log = Log::new();
            let error = parse(&input, &mut log).err().map(|it| (it.kind(), it.span().start));
            assert_eq!(
                (log, error),
                (expected, Some((kind, end))),
                "Set{seed} on {}",
                input.escape_ascii()
            );
        }
    }
}
