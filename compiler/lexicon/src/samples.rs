//! Finds short, readable texts that lead to the states of an automaton.
//!
//! Messages show example inputs, and those need a text for each token: `x` for `[a-z]+`, and `1`
//! for `[0-9]+`. A breadth-first search finds them, trying the most readable characters first.

use super::Lexicon;
use super::alphabet::Alphabet;
use super::dfa::{DEAD, Dfa};
use ll1_model::{Grammar, TokenId};

/// A shortest path to each state, by the most readable characters.
pub(crate) struct Paths {
    /// The live states, those with the better text first.
    pub order: Vec<usize>,
    /// For each state, the state before it, and the character between. A start state has none.
    previous: Vec<Option<(usize, char)>>,
}

impl Paths {
    pub fn new(dfa: &Dfa, alphabet: &Alphabet) -> Paths {
        let characters = alphabet.representatives();
        let mut paths = Paths { order: Vec::new(), previous: vec![None; dfa.len()] };
        let mut seen = vec![false; dfa.len()];
        seen[DEAD] = true;
        for &start in &dfa.starts {
            if !std::mem::replace(&mut seen[start], true) {
                paths.order.push(start);
            }
        }
        let mut done = 0;
        while let Some(&state) = paths.order.get(done) {
            done += 1;
            let row = dfa.row(state);
            for &(class, character) in &characters {
                if !seen[row[class]] {
                    seen[row[class]] = true;
                    paths.previous[row[class]] = Some((state, character));
                    paths.order.push(row[class]);
                }
            }
        }
        paths
    }

    pub fn text(&self, state: usize) -> String {
        let mut text = String::new();
        for (_, character) in self.steps(state) {
            text.push(character);
        }
        text
    }

    /// Each character of the path to `state`, with the state that takes it.
    fn steps(&self, mut state: usize) -> Vec<(usize, char)> {
        let mut steps = Vec::new();
        while let Some((before, character)) = self.previous[state] {
            steps.push((before, character));
            state = before;
        }
        steps.reverse();
        steps
    }
}

/// For each token, a text that scans as it.
pub(crate) fn of_tokens(grammar: &Grammar, lexicon: &Lexicon) -> Vec<Option<String>> {
    let Lexicon { dfa, alphabet, selection, .. } = lexicon;
    let step = |state: usize, character| dfa.row(state)[alphabet.class_of(character)];
    let paths = Paths::new(dfa, alphabet);
    let sample = |token: TokenId, state: usize| {
        let start = dfa.starts[grammar[token].mode.index()];
        let scans = |text: &str| dfa.labels[text.chars().fold(start, step)].token == Some(token);
        if let Some(text) = grammar[token].literal().filter(|text| scans(text)) {
            return text.to_owned();
        }
        let steps = paths.steps(state);
        let mut text = String::new();
        let mut has_word =
            steps.iter().any(|(_, character)| *character != '_' && alphabet.is_in_word(*character));
        for &(state, character) in &steps {
            // `"a"` looks more like a string than `""` does.
            if !has_word && step(state, 'a') == state {
                text.push('a');
                has_word = true;
            }
            text.push(character);
        }
        text
    };
    let mut samples = vec![None; grammar.tokens.len()];
    // A text on which the token wins any tie is best. Some win only where others are not possible.
    for most in [1, usize::MAX] {
        for &state in &paths.order {
            for &token in selection.matches(dfa, state).iter().take(most) {
                samples[token.index()].get_or_insert_with(|| sample(token, state));
            }
        }
    }
    samples
}
