//! Looks at the tokens that the scanner *falls back* to when the input ends inside a longer one.
//!
//! In JSON, `1.` is scanned as the number `1` and a wrong dot. More text could only make that a number
//! again, which the parser has just taken. So the input is incomplete, and no parse is needed to tell.

use super::Lexicon;
use super::selection::live_tokens;
use ll1_model::{Token, TokenId, TokenSet};

impl Lexicon {
    /// Whether every longer match that is cut short can be finished as the token that the scanner falls
    /// back to, or as skipped text.
    pub fn falls_back_alike(&self, tokens: &[Token]) -> bool {
        if self.selection.is_needed() {
            return false;
        }
        let (dfa, successors) = (&self.dfa, self.dfa.successors());
        let live = live_tokens(dfa, &|state| self.selection.matches(dfa, state));
        let skips: TokenSet =
            (0..tokens.len()).filter(|&it| tokens[it].skip).map(TokenId::new).collect();
        // By state: the tokens that the scanner may fall back to from there.
        let mut fallbacks: Vec<TokenSet> =
            dfa.labels.iter().map(|it| it.token.into_iter().collect()).collect();
        let mut pending: Vec<usize> =
            (0..dfa.len()).filter(|&it| dfa.labels[it].token.is_some()).collect();
        while let Some(state) = pending.pop() {
            let tokens = fallbacks[state].clone();
            for &next in successors[state].iter().filter(|&&it| dfa.labels[it].token.is_none()) {
                if !live[next].intersects(&skips) && !tokens.is_subset(&live[next]) {
                    return false;
                }
                if fallbacks[next].add(&tokens) {
                    pending.push(next);
                }
            }
        }
        true
    }
}
