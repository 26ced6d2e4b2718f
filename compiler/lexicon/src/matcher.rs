//! Says which tokens match a text, for those who reason about scanning at compile time.
//!
//! The minimal automaton of most grammars knows only the winner of each state. This is the automaton
//! before that, in which the state after `if` still lists both `"if"` and a name.

use super::alphabet::Alphabet;
use super::context::Context;
use super::dfa::DEAD;
use super::subsets::Subsets;
use ll1_model::{Grammar, ModeId, TokenId};

#[derive(Debug)]
pub struct Matcher {
    pub(crate) alphabet: Alphabet,
    pub(crate) subsets: Subsets,
    /// By token.
    pub(crate) contexts: Vec<Context>,
}

impl Matcher {
    pub fn start(&self, mode: ModeId) -> usize {
        self.subsets.dfa.starts[mode.index()]
    }

    /// The state after one more character, if any token can go on with it.
    pub fn step(&self, state: usize, character: char) -> Option<usize> {
        let target = self.subsets.dfa.row(state)[self.alphabet.class_of(character)];
        (target != DEAD).then_some(target)
    }

    /// The tokens and skips whose patterns match the text that leads to `state`, the best first.
    pub fn matches(&self, state: usize) -> &[TokenId] {
        &self.subsets.matches[state]
    }

    /// Whether the context of `token`, if it has one, holds for its match `text[start..end]`.
    pub fn holds(&self, token: TokenId, text: &str, start: usize, end: usize) -> bool {
        self.contexts[token.index()].holds(text, start, end)
    }

    pub fn has_context(&self, token: TokenId) -> bool {
        !self.contexts[token.index()].is_none()
    }

    pub fn state_count(&self) -> usize {
        self.subsets.dfa.len()
    }

    /// The state after `text`, if any token can go on with all of it.
    pub fn walk(&self, state: usize, text: &str) -> Option<usize> {
        text.chars().try_fold(state, |state, character| self.step(state, character))
    }

    /// Whether `character` by itself is skipped text in `mode`.
    pub fn skips(&self, grammar: &Grammar, mode: ModeId, character: char) -> bool {
        let state = self.step(self.start(mode), character);
        state.is_some_and(|state| self.matches(state).iter().any(|&token| grammar[token].skip))
    }

    /// Whether the pattern of `token` begins with `^`.
    pub fn starts_line(&self, token: TokenId) -> bool {
        self.contexts[token.index()].starts_line
    }

    /// Whether any token can go on from `state`.
    pub fn goes_on(&self, state: usize) -> bool {
        self.subsets.dfa.row(state).iter().any(|&target| target != DEAD)
    }
}
