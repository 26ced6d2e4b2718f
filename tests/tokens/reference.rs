//! Longest match by the engine of the `regex` crate.

use crate::random::{Effect, Form, Token, TokenSet, escape, take_digit};
use regex_automata::hybrid::dfa::{Cache, DFA, OverlappingState};
use regex_automata::{Anchored, Input, MatchKind};

pub struct Reference<'a> {
    tokens: &'a [Token],
    dfa: DFA,
    cache: Cache,
}

impl Reference<'_> {
    pub fn new(set: &TokenSet) -> Reference<'_> {
        let pattern = |token: &Token| match token.form {
            Form::Exact => escape(&token.text),
            Form::AnyCase => format!("(?i){}", escape(&token.text)),
            Form::Regex => token.text.clone(),
        };
        let patterns: Vec<String> = set.tokens.iter().map(pattern).collect();
        let config = DFA::config().match_kind(MatchKind::All);
        let dfa = DFA::builder().configure(config).build_many(&patterns).unwrap();
        Reference { tokens: &set.tokens, cache: dfa.create_cache(), dfa }
    }

    /// The index and the end of the token at `start`. `pushed` is the stack of modes.
    pub fn token(
        &mut self,
        text: &str,
        start: usize,
        pushed: &mut Vec<usize>,
    ) -> Option<(usize, usize)> {
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let mut search = OverlappingState::start();
        let mut matches: Vec<(usize, usize)> = Vec::new();
        loop {
            self.dfa.try_search_overlapping_fwd(&mut self.cache, &input, &mut search).unwrap();
            let Some(found) = search.get_match() else { break };
            let index = found.pattern().as_usize();
            let token = &self.tokens[index];
            let is_over = token.lazy && matches.iter().any(|&(earlier, _)| earlier == index);
            if token.mode == pushed.last().copied().unwrap_or(0) && !is_over {
                matches.push((index, found.offset()));
            }
        }
        let (index, mut end) = matches.into_iter().max_by_key(|&(index, end)| {
            (end, self.tokens[index].form != Form::Regex, std::cmp::Reverse(index))
        })?;
        match self.tokens[index].effect {
            Effect::None => {}
            Effect::Push(mode) => pushed.push(mode),
            Effect::Pop => _ = pushed.pop()?,
            Effect::Callback => end += take_digit(&text[start..end], &text[end..])?,
        }
        Some((index, end))
    }
}
