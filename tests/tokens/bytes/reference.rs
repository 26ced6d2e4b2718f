//! Longest match by the engine of `regex::bytes`, with Unicode off.

use super::sets::Token;
use regex_automata::hybrid::dfa::{Cache, DFA, OverlappingState};
use regex_automata::nfa::thompson;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};
use std::cmp::Reverse;
use std::ops::Range;

/// The index and the span of each token.
pub type Log = Vec<(usize, Range<usize>)>;

pub struct Reference<'a> {
    tokens: &'a [Token],
    dfa: DFA,
    cache: Cache,
}

impl Reference<'_> {
    pub fn new(tokens: &[Token]) -> Reference<'_> {
        let patterns: Vec<&str> = tokens.iter().map(|token| token.regex.as_str()).collect();
        let dfa = DFA::builder()
            .configure(DFA::config().match_kind(MatchKind::All))
            .syntax(syntax::Config::new().unicode(false).utf8(false))
            .thompson(thompson::Config::new().utf8(false))
            .build_many(&patterns)
            .unwrap();
        Reference { tokens, cache: dfa.create_cache(), dfa }
    }

    /// The tokens and skips of `input`, as far as any matches.
    pub fn scan(&mut self, input: &[u8]) -> Log {
        let (mut log, mut at) = (Log::new(), 0);
        while let Some((index, end)) = self.token(input, at) {
            log.push((index, at..end));
            at = end;
        }
        log
    }

    fn token(&mut self, bytes: &[u8], start: usize) -> Option<(usize, usize)> {
        let input = Input::new(bytes).range(start..).anchored(Anchored::Yes);
        let mut search = OverlappingState::start();
        let mut matches: Vec<(usize, usize)> = Vec::new();
        loop {
            self.dfa.try_search_overlapping_fwd(&mut self.cache, &input, &mut search).unwrap();
            let Some(found) = search.get_match() else { break };
            let (index, end) = (found.pattern().as_usize(), found.offset());
            let token = &self.tokens[index];
            let is_over = token.lazy && matches.iter().any(|&(earlier, _)| earlier == index);
            let next = token.not_before.zip(bytes.get(end));
            if !is_over && next.is_none_or(|((first, last), next)| !(first..=last).contains(next)) {
                matches.push((index, end));
            }
        }
        let rank = |&(index, end): &(usize, usize)| {
            (end, self.tokens[index].literal.is_some(), Reverse(index))
        };
        matches.into_iter().max_by_key(rank)
    }
}
