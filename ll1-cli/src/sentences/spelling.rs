//! A derivation gives tokens such as `NAME`, but a sentence needs text such as `x1`.
//!
//! This module finds a text for each token by a random walk through the scanner's automaton, and
//! puts skipped text between the tokens. The tokens of `indent` become line breaks and margins.

use super::Sentence;
use super::random::below;
use fastrand::Rng;
use ll1_explain::search::Gap;
use ll1_lexicon::Lexicon;
use ll1_model::graph;
use ll1_model::{Grammar, Layout, ModeId, Pattern, TokenId};
use std::collections::BTreeMap;

/// A random spelling that grows longer is given up for the token's sample.
const MAX_LENGTH: usize = 16;

/// The margin of one level of `indent`.
const MARGIN: &str = "    ";

/// How a sentence is spelled.
pub enum Style<'a> {
    /// Each token is its sample.
    Plain,
    /// The same, with a blank only between two words. A contextual token may swallow any other.
    Close,
    /// The tokens of patterns vary.
    Varied(&'a mut Rng),
    /// This token has this text, and the others their samples.
    With(TokenId, &'a str),
}

pub struct Speller<'a> {
    grammar: &'a Grammar,
    lexicon: &'a Lexicon,
    /// For each mode, the skipped text to put between tokens.
    blanks: Vec<String>,
    /// For each state, the moves that visible ASCII characters make, and with `#[bytes]` the bytes
    /// beyond ASCII.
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
            let last = if grammar.header.bytes { '\u{FF}' } else { '~' };
            let moves =
                ranges.flat_map(|((a, b), to)| (a.max('!')..=b.min(last)).map(move |c| (c, to)));
            moves.filter(|&(c, _)| c != '\u{7F}').collect::<Vec<_>>()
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

    /// `None` if a token has no text.
    pub fn spell(&mut self, sentence: &Sentence, mut style: Style) -> Option<String> {
        let (mut text, mut levels) = (String::new(), 0_usize);
        // The last token of the line, if it has one yet, and where that starts.
        let mut last = None;
        for (&id, &gap) in sentence.tokens.iter().zip(&sentence.gaps) {
            let token = &self.grammar[id];
            if let Pattern::Layout(layout) = token.pattern {
                match layout {
                    Layout::Indent => levels += 1,
                    Layout::Dedent => levels = levels.checked_sub(1)?,
                    Layout::Newline | Layout::Blank => text.push('\n'),
                }
                last = None;
                continue;
            }
            let word = match (token.literal(), &mut style) {
                (Some(literal), _) => literal.to_owned(),
                (None, Style::With(given, word)) if *given == id => (*word).to_owned(),
                (None, Style::Varied(rng)) => {
                    self.wander(id, rng).or_else(|| self.lexicon.sample(id))?
                }
                (None, _) => self.lexicon.sample(id)?,
            };
            let joins = |c: char| c.is_alphanumeric() || c == '_';
            let is_close = matches!(style, Style::Close)
                && !(text.ends_with(joins) && word.starts_with(joins));
            match last {
                None => text += &MARGIN.repeat(levels),
                Some(_) if gap == Gap::LineBreak => text.push('\n'),
                Some(_) if gap == Gap::None || is_close => {}
                Some(last) => text += self.gap(&text, last, id, &word),
            }
            last = Some((id, text.len()));
            text += &word;
        }
        Some(text)
    }

    /// What to put between `text` and a `word` of `token`: a blank, unless the context of one of
    /// the two patterns needs something else, as `^#` and `[a-z]+(?=\()` do.
    fn gap(&self, text: &str, (last, start): (TokenId, usize), token: TokenId, word: &str) -> &str {
        let (matcher, blank) =
            (self.lexicon.matcher(), &self.blanks[self.grammar[token].mode.index()]);
        let before = text.floor_char_boundary(start.saturating_sub(1));
        let fits = |gap: &&str| {
            let joined = format!("{}{gap}{word}", &text[before..]);
            let (end, next) = (text.len() - before, joined.len() - word.len());
            // What follows the word is not known yet, so only the start of a line is asked for.
            matcher.holds(last, &joined, start - before, end)
                && (!matcher.starts_line(token) || joined[..next].ends_with('\n'))
        };
        [blank.as_str(), "", "\n"].into_iter().find(fits).unwrap_or(blank)
    }

    /// A random walk through the automaton, to a state that accepts `token`.
    fn wander(&mut self, token: TokenId, rng: &mut Rng) -> Option<String> {
        let accepts = |state: &usize| self.lexicon.winners(self.grammar, *state).contains(&token);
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
    if lexicon.matcher().skips(grammar, mode, ' ') {
        return " ".into();
    }
    let skips = grammar.token_ids().filter(|&id| {
        let token = &grammar[id];
        token.skip && token.mode == mode && matches!(token.pattern, Pattern::Regex { .. })
    });
    skips
        .filter_map(|id| lexicon.sample(id))
        .min_by_key(|text| !text.trim().is_empty())
        .unwrap_or_default()
}
