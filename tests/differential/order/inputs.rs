//! What a grammar is tried on: all short strings, the beginnings of sentences, and long sentences.

use super::bnf::{Bnf, KEYWORD, Part};
use super::earley::Chart;
use fastrand::Rng;
use std::collections::{BTreeSet, VecDeque};

/// All strings of a length are tried if there are at most this many.
const SHORT: usize = 130;
/// How many beginnings of sentences are tried, the shortest first.
const BEGINNINGS: usize = 80;
const SENTENCES: usize = 30;
const LONGEST: usize = 24;

/// In order, so that neighbours begin alike.
pub fn draw(bnf: &Bnf, entry: usize, letters: &[u8], rng: &mut Rng) -> BTreeSet<Vec<u8>> {
    let longer = |tokens: &[u8]| Vec::from_iter(letters.iter().map(|&it| [tokens, &[it]].concat()));
    let (mut all, mut strings) = (BTreeSet::new(), vec![Vec::new()]);
    while strings.first().is_some_and(|it| it.len() < 8) && strings.len() <= SHORT {
        all.extend(strings.iter().cloned());
        strings = strings.iter().flat_map(|tokens| longer(tokens)).collect();
    }

    let (mut chart, mut queue) = (Chart::new(bnf, entry), VecDeque::from([Vec::new()]));
    for _ in 0..BEGINNINGS {
        let Some(tokens) = queue.pop_front().filter(|it| it.len() < LONGEST) else { break };
        queue.extend(longer(&tokens).into_iter().filter(|it| chart.read(it) == it.len()));
        all.insert(tokens);
    }

    let quickest = bnf.quickest(false);
    let mut sentences =
        Vec::from_iter((0..SENTENCES).map(|_| sentence(bnf, &quickest, entry, rng)));
    sentences.retain(|tokens| tokens.len() <= LONGEST);
    for tokens in &sentences {
        // The start of one sentence and the end of another is what misleads a choice.
        let other = &sentences[rng.usize(..sentences.len())];
        all.insert(
            [&tokens[..rng.usize(..=tokens.len())], &other[rng.usize(..=other.len())..]].concat(),
        );
        let mut damaged = tokens.clone();
        for _ in 0..rng.usize(1..3) {
            let at = rng.usize(..=damaged.len());
            let dropped = at..damaged.len().min(at + rng.usize(..2));
            let stray = rng.choice(letters).copied().filter(|_| dropped.is_empty() || rng.bool());
            damaged.splice(dropped, stray);
        }
        all.extend([tokens.clone(), damaged]);
    }
    all
}

/// Makes some choices at random, and then takes the quickest way to the end.
fn sentence(bnf: &Bnf, quickest: &[Option<usize>], entry: usize, rng: &mut Rng) -> Vec<u8> {
    let (mut tokens, mut stack, mut choices) = (Vec::new(), vec![Part::Rule(entry)], rng.u8(3..24));
    while let Some(part) = stack.pop() {
        match part {
            Part::Token(token) => {
                let is_keyword = bnf.fits(token, KEYWORD) && rng.bool();
                tokens.push(if is_keyword { KEYWORD } else { token });
            }
            Part::Rule(rule) => {
                choices = choices.saturating_sub((bnf.ways[rule].len() > 1).into());
                let way =
                    if choices > 0 { rng.choice(&bnf.ways[rule]).copied() } else { quickest[rule] };
                stack.extend(bnf.productions[way.expect("a rule that ends")].right.iter().rev());
            }
        }
    }
    tokens
}
