//! Sentences of a grammar, some of them damaged.

use super::grammar::Grammar;
use super::reference::{Reference, START, Target};
use fastrand::Rng;

const MAX_TOKENS: usize = 24;

/// Words with one blank between them. They may take ways that a condition or a preference closes.
pub fn text(grammar: &Grammar, reference: &Reference, rng: &mut Rng) -> String {
    let mut words = Vec::new();
    for _ in 0..20 {
        words.clear();
        if derive(reference, Target::Rule(START), rng, &mut words, &mut 200) {
            break;
        }
    }
    let tokens = Vec::from_iter(reference.tokens().into_iter().chain([">>", "~"]));
    let (at, token) = (rng.usize(..=words.len()), tokens[rng.usize(..tokens.len())]);
    match rng.u8(..8) {
        0 => words.truncate(at),
        1 => words.insert(at, token),
        2 if at < words.len() => words[at] = token,
        3 if at < words.len() => drop(words.remove(at)),
        _ => {}
    }
    if grammar.external {
        return words.join(" ");
    }
    let text = words.into_iter().map(spelling).collect::<Vec<_>>().join(" ");
    if rng.bool() { text.replace(" > > ", " >> ") } else { text }
}

fn derive(
    reference: &Reference,
    target: Target,
    rng: &mut Rng,
    words: &mut Vec<&'static str>,
    steps: &mut usize,
) -> bool {
    match target {
        Target::Token(token) => {
            words.push(token);
            words.len() <= MAX_TOKENS
        }
        Target::Rule(_) if *steps == 0 => false,
        Target::Rule(rule) => {
            *steps -= 1;
            let ways = &reference.bnf.ways[rule];
            let parts = &reference.bnf.productions[ways[rng.usize(..ways.len())]].right;
            parts.iter().all(|part| derive(reference, part.target, rng, words, steps))
        }
    }
}

fn spelling(token: &str) -> &str {
    match token {
        "ID" => "xλ",
        "NUM" | "TEXT" => "42",
        "OPEN" => "`",
        "CLOSE" => "'",
        literal => literal,
    }
}
