//! A derivation gives tokens such as `NAME`, but a sentence needs text such as `x1`.
//!
//! This module finds a text for each token by a random walk through the scanner's automaton, and
//! puts skipped text between the tokens.

use super::random::below;
use fastrand::Rng;
use ll1_lexicon::Lexicon;
use ll1_model::graph;
use ll1_model::{Grammar, ModeId, TokenId};
use std::collections::BTreeMap;

/// A random spelling that grows longer is given up for the token's sample.
const MAX_LENGTH: usize = 16;

pub struct Speller<'a> {
    grammar: &'a Grammar,
    lexicon: &'a Lexicon,
    /// For each mode, the skipped text to put between tokens.
    blanks: Vec<String>,
    /// For each state, the moves that visible ASCII characters make.
    moves: Vec<Vec<(char, usize)>>,
    sources: Vec<Vec<usize>>,
    /// For each token, the states from which one that accepts it can be reached.
    hopeful: BTreeMap<TokenId, Vec<bool>>,
}

impl<'a> Speller<'a> {
    pub fn new(grammar: &'a Grammar, lexicon: &'a Lexicon) -> Speller<'a> {
        let visible = |state| {
            let edges = lexicon.edges(state).into_iter();
            let ranges =
                edges.flat_map(|(to, ranges)| ranges.into_iter().map(move |range| (range, to)));
            let moves =
                ranges.flat_map(|((a, b), to)| (a.max('!')..=b.min('~')).map(move |c| (c, to)));
            moves.collect::<Vec<_>>()
        };
        let moves: Vec<_> = (0..lexicon.state_count()).map(visible).collect();
        let targets: Vec<Vec<usize>> =
            moves.iter().map(|row| row.iter().map(|m| m.1).collect()).collect();
        let blanks = (0..grammar.modes.len())
            .map(|mode| blank(grammar, lexicon, ModeId::new(mode)))
            .collect();
        let sources = graph::reversed(&targets);
        Speller { grammar, lexicon, blanks, moves, sources, hopeful: BTreeMap::new() }
    }

    /// With `rng`, the tokens of patterns vary. `None` if a token has no text.
    pub fn spell(&mut self, tokens: &[TokenId], mut rng: Option<&mut Rng>) -> Option<String> {
        let mut text = String::new();
        for (index, &id) in tokens.iter().enumerate() {
            let token = &self.grammar[id];
            if index > 0 {
                text += &self.blanks[token.mode.index()];
            }
            text += &match token.literal() {
                Some(literal) => literal.to_owned(),
                None => {
                    let varied = rng.as_deref_mut().and_then(|rng| self.wander(id, rng));
                    varied.or_else(|| self.lexicon.sample(id))?
                }
            };
        }
        Some(text)
    }

    /// A random walk through the automaton, to a state that accepts `token`.
    fn wander(&mut self, token: TokenId, rng: &mut Rng) -> Option<String> {
        let accepts = |state: &usize| self.lexicon.accepts(*state) == Some(token);
        let hopeful = (self.hopeful.entry(token)).or_insert_with(|| {
            graph::reachable(&self.sources, (0..self.moves.len()).filter(accepts))
        });
        let mut state = self.lexicon.start(self.grammar[token].mode);
        let mut text = String::new();
        while text.len() < MAX_LENGTH {
            let ways: Vec<&(char, usize)> =
                self.moves[state].iter().filter(|way| hopeful[way.1]).collect();
            if accepts(&state) && (ways.is_empty() || rng.bool()) {
                return Some(text);
            }
            // A target first, or the one quote that ends a string would hardly ever come up.
            let targets: Vec<_> = ways.chunk_by(|a, b| a.1 == b.1).collect();
            let target = targets.get(below(rng, targets.len().max(1)))?;
            let plain: Vec<_> =
                target.iter().copied().filter(|way| way.0.is_ascii_alphanumeric()).collect();
            let pool = if plain.is_empty() { target } else { &plain[..] };
            let &(c, next) = pool[below(rng, pool.len())];
            text.push(c);
            state = next;
        }
        None
    }
}

/// A space if that is skipped, or else any text that is.
fn blank(grammar: &Grammar, lexicon: &Lexicon, mode: ModeId) -> String {
    let has_space = |ranges: &[(char, char)]| ranges.iter().any(|&(a, b)| (a..=b).contains(&' '));
    let after_space =
        lexicon.edges(lexicon.start(mode)).into_iter().find(|edge| has_space(&edge.1));
    if after_space.and_then(|edge| lexicon.accepts(edge.0)).is_some_and(|token| grammar[token].skip)
    {
        return " ".into();
    }
    let skips = grammar.token_ids().filter(|&id| grammar[id].skip && grammar[id].mode == mode);
    skips
        .filter_map(|id| lexicon.sample(id))
        .min_by_key(|text| !text.trim().is_empty())
        .unwrap_or_default()
}
