//! Follows a match that goes on past the end of its token.
//!
//! After the `1` of `1.5` the scanner has found a `NUM`, but it reads on in the hope of something
//! longer. That is an *overrun*. If the overrun dies, the `NUM` stands. If it comes to another match,
//! here a `FLOAT`, the `NUM` is lost.

use super::Matcher;
use super::dfa::DEAD;
use super::samples::Paths;
use super::selection::live_tokens;
use ll1_model::collections::Set;
use ll1_model::{ModeId, TokenId, TokenSet};

/// How many classes of characters count as one step.
const CLASSES_PER_STEP: usize = 8;

/// How many characters count as the start of a range. No range of ASCII has more.
const RANGE_START: usize = 128;

pub struct Overruns<'a> {
    matcher: &'a Matcher,
    /// For each state, the tokens that match in it or in a later one.
    live: Vec<TokenSet>,
    paths: Paths,
}

impl<'a> Overruns<'a> {
    pub fn new(matcher: &'a Matcher) -> Overruns<'a> {
        let dfa = &matcher.subsets.dfa;
        let live = live_tokens(dfa, &|state| matcher.matches(state));
        Overruns { matcher, live, paths: Paths::new(dfa, &matcher.alphabet) }
    }

    /// Every state in which some token can match, those with the better text first.
    pub fn states(&self) -> &[usize] {
        &self.paths.order
    }

    /// A short, readable text that leads to `state`.
    pub fn text(&self, state: usize) -> String {
        self.paths.text(state)
    }

    /// Whether `token` has texts, and each begins with a letter, digit or `_`. Of a long range of
    /// characters, only the start and the last are looked at.
    pub fn goes_on_word(&self, token: TokenId, mode: ModeId) -> bool {
        let start = self.matcher.start(mode);
        let row = self.matcher.subsets.dfa.row(start);
        let is_in_word = |character| self.matcher.alphabet.is_in_word(character);
        self.live[start].contains(token)
            && self.matcher.alphabet.ranges().all(|(first, last, class)| {
                !self.live[row[class]].contains(token)
                    || (first..=last).take(RANGE_START).chain([last]).all(is_in_word)
            })
    }

    /// The states that an overrun in `state` can be in after some text of `token`, which is of
    /// `mode`, without passing a state that `is_lost`. `None` if it can die, or if the steps run out.
    pub fn across(
        &self,
        state: usize,
        (token, mode): (TokenId, ModeId),
        is_lost: &dyn Fn(usize) -> bool,
        steps: &mut usize,
    ) -> Option<Vec<usize>> {
        let dfa = &self.matcher.subsets.dfa;
        let (mut pairs, mut done, mut ends) = (Set::default(), 0, Vec::new());
        pairs.insert((self.matcher.start(mode), state));
        while let Some(&(own, overrun)) = pairs.keys().get(done) {
            done += 1;
            *steps = steps.saturating_sub(1 + dfa.classes / CLASSES_PER_STEP);
            if *steps == 0 {
                return None;
            }
            if self.matcher.matches(own).contains(&token) {
                ends.push(overrun);
            }
            let mut previous = None;
            for (&own, &overrun) in dfa.row(own).iter().zip(dfa.row(overrun)) {
                let is_repeat = previous.replace((own, overrun)) == Some((own, overrun));
                if is_repeat || !self.live[own].contains(token) {
                    continue;
                }
                if overrun == DEAD {
                    return None;
                }
                if !is_lost(overrun) {
                    pairs.insert((own, overrun));
                }
            }
        }
        Some(ends)
    }
}
