//! Sentences of a grammar, some of them damaged.

use super::grammar::Grammar;
use super::reference::{Reference, START, Target, Test};
use fastrand::Rng;

#[derive(Clone, Copy)]
pub struct Word {
    pub token: &'static str,
    /// Whether `#[no_skip]` joins it to the word before.
    pub is_joined: bool,
}

/// Makes `choices` at random, and then takes the quickest way to the end. It may take ways that a
/// condition or a preference closes.
pub fn sentence(reference: &Reference, mut choices: usize, rng: &mut Rng) -> Vec<Word> {
    let mut words = Vec::new();
    derive(reference, Target::Rule(START), false, rng, &mut words, &mut choices);
    words
}

/// For the plain scanner: words with one blank between them.
pub fn text(grammar: &Grammar, reference: &Reference, rng: &mut Rng) -> String {
    let mut words =
        Vec::from_iter(sentence(reference, rng.usize(2..16), rng).iter().map(|word| word.token));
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
        let minds_gaps = reference.bnf.tests.iter().any(|test| matches!(test, Test::Gap(_)));
        let mut gap = || if minds_gaps && rng.bool() { "^ " } else { " " };
        let text: String = words.iter().flat_map(|word| [word, gap()]).collect();
        return text.trim_end_matches(['^', ' ']).to_owned();
    }
    let text = words.into_iter().map(spelling).collect::<Vec<_>>().join(" ");
    if rng.bool() { text.replace(" > > ", " >> ") } else { text }
}

fn derive(
    reference: &Reference,
    target: Target,
    is_joined: bool,
    rng: &mut Rng,
    words: &mut Vec<Word>,
    choices: &mut usize,
) {
    let (bnf, rule) = match target {
        Target::Token(token) => return words.push(Word { token, is_joined }),
        Target::Rule(rule) => (&reference.bnf, rule),
    };
    let way = match bnf.ways[rule][..] {
        [only] => only,
        _ if *choices == 0 => bnf.quickest[rule].expect("a proved rule ends"),
        ref ways => {
            *choices -= 1;
            ways[rng.usize(..ways.len())]
        }
    };
    let (production, start) = (&bnf.productions[way], words.len());
    for part in &production.right {
        let is_joined = if words.len() > start { production.no_skip } else { is_joined };
        derive(reference, part.target, is_joined, rng, words, choices);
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
