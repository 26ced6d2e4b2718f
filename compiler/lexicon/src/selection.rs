//! What a scanner needs where the text alone does not settle which token wins.
//!
//! With `KEY = "[a-z]+"` and a contextual `REST = ".+"`, the state after `ab` accepts both, and the
//! parser has the last word. The same goes for a pattern's context and for `#[no_skip]`. Such a
//! scanner is *selective*: each state lists all its matches, and knows its *live* tokens, which are
//! those that it or a later state matches. The scanner stops as soon as no token that it looks for is
//! live, or it would read to the end of the line for each `KEY`.

use super::alphabet::Alphabet;
use super::context::Context;
use super::dfa::Dfa;
use super::subsets::Subsets;
use ll1_format::scanner::{PROSE, selection};
use ll1_model::collections::Set;
use ll1_model::graph::{self, Worklist};
use ll1_model::{Grammar, TokenId, TokenSet};

#[derive(Debug, Default)]
pub(crate) struct Selection {
    /// The lists that [`super::dfa::Label::matches`] refers to. There are none unless the scanner is
    /// selective.
    pub lists: Vec<Vec<TokenId>>,
    /// The contextual tokens that can match at the same place as another token, and those others.
    pub rivals: TokenSet,
    /// The contextual ones among them. For any other token, being contextual changes nothing.
    pub contextual: TokenSet,
}

impl Selection {
    /// If the scanner is selective, this also labels each state with its list of matches.
    pub fn new(grammar: &Grammar, contexts: &[Context], subsets: &mut Subsets) -> Selection {
        let marked: TokenSet = grammar.token_ids().filter(|&id| grammar[id].contextual).collect();
        let rivals = rivals(subsets, &marked);
        if rivals.is_empty() && contexts.iter().all(Context::is_none) && !grammar.forbids_skips() {
            return Selection::default();
        }
        let mut lists = Set::default();
        for (label, matches) in subsets.dfa.labels.iter_mut().zip(&subsets.matches) {
            label.matches = Some(lists.number(matches.clone()));
        }
        Selection { lists: lists.keys().to_vec(), contextual: rivals.intersection(&marked), rivals }
    }

    pub fn is_needed(&self) -> bool {
        !self.lists.is_empty()
    }

    /// The tokens that may win in a state of `dfa`, the best first.
    pub fn matches<'a>(&'a self, dfa: &'a Dfa, state: usize) -> &'a [TokenId] {
        let label = &dfa.labels[state];
        label.matches.map_or(label.token.as_slice(), |list| &self.lists[list])
    }

    /// The sections of [`ll1_format::scanner::selection`].
    pub fn sections(
        &self,
        grammar: &Grammar,
        contexts: &[Context],
        dfa: &Dfa,
        alphabet: &Alphabet,
    ) -> Vec<Vec<u32>> {
        let mut sections = vec![Vec::new(); selection::SECTIONS];
        let (mut endings, mut known) = (Vec::new(), Set::default());
        let mut ending_of = Vec::new();
        for context in contexts {
            ending_of.push(context.ending.as_ref().map(|ending| known.number(ending)));
        }
        for (test, set) in known.keys() {
            let words = &mut sections[selection::ENDINGS];
            endings.push(words.len() as u32);
            words.extend([*test as u32, set.len() as u32]);
            for &(first, last) in set {
                words.extend([first, last]);
            }
        }
        let mut list_starts = Vec::new();
        for list in &self.lists {
            let words = &mut sections[selection::MATCHES];
            list_starts.push(words.len() as u32);
            for token in list {
                let ending = ending_of[token.index()].map(|number| endings[number]);
                words.extend([token.index() as u32, ending.unwrap_or(selection::NO_ENDING)]);
            }
            words.push(TokenId::END.index() as u32);
        }

        let mut sets = self.fixed_sets(grammar, contexts, dfa, alphabet);
        let mut live_sets = Set::default();
        let live = live_tokens(dfa, &|state| self.matches(dfa, state));
        for (label, live) in dfa.labels.iter().zip(live) {
            let list = label.matches.expect("each state of a selective scanner has a list");
            let set = sets.len() + live_sets.number(live);
            sections[selection::STATES].extend([set as u32, list_starts[list]]);
        }
        sets.extend_from_slice(live_sets.keys());
        for set in &sets {
            sections[selection::SETS].append(&mut set.words(grammar.tokens.len()));
        }
        sections
    }

    fn fixed_sets(
        &self,
        grammar: &Grammar,
        contexts: &[Context],
        dfa: &Dfa,
        alphabet: &Alphabet,
    ) -> Vec<TokenSet> {
        let all_that = |test: &dyn Fn(TokenId) -> bool| -> TokenSet {
            grammar.token_ids().filter(|&token| test(token)).collect()
        };
        let mut sets = vec![TokenSet::new(); selection::FIXED_SETS];
        sets[selection::SKIPS] = all_that(&|token| grammar[token].skip);
        sets[selection::CONTEXTUAL] = self.contextual.clone();
        sets[selection::LINE_STARTERS] = all_that(&|token| contexts[token.index()].starts_line);
        for &start in &dfa.starts {
            let step = |state, character| dfa.row(state)[alphabet.class_of(character)];
            let after_prose = self.matches(dfa, PROSE.chars().fold(start, step));
            sets[selection::CATCH_ALLS].extend(after_prose.iter().copied());
        }
        sets
    }
}

/// The live tokens of each state of `dfa`.
pub(crate) fn live_tokens<'a>(
    dfa: &Dfa,
    matches: &dyn Fn(usize) -> &'a [TokenId],
) -> Vec<TokenSet> {
    let mut live: Vec<TokenSet> = Vec::new();
    for state in 0..dfa.len() {
        live.push(matches(state).iter().copied().collect());
    }
    let successors = dfa.successors();
    let predecessors = graph::reversed(&successors);
    let mut work = Worklist::new(graph::postorder(&successors));
    while let Some(state) = work.pop() {
        let tokens = live[state].clone();
        for &before in &predecessors[state] {
            if live[before].add(&tokens) {
                work.push(before);
            }
        }
    }
    live
}

/// Two tokens match at one place exactly if one is live where the other has matched.
fn rivals(subsets: &Subsets, contextual: &TokenSet) -> TokenSet {
    let mut rivals = TokenSet::new();
    if contextual.is_empty() {
        return rivals;
    }
    let live = live_tokens(&subsets.dfa, &|state| &subsets.matches[state]);
    for (matches, live) in subsets.matches.iter().zip(&live) {
        if matches.is_empty() || live.len() == 1 || !live.intersects(contextual) {
            continue;
        }
        if matches.iter().any(|&token| contextual.contains(token)) {
            rivals.add(live);
        } else {
            rivals.extend(matches.iter().copied());
            rivals.add(&live.intersection(contextual));
        }
    }
    rivals
}
