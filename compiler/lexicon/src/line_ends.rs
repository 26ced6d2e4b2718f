//! Finds out whether a line feed always ends the scanner's work, as it does in most formats of lines.

use super::Lexicon;
use super::dfa::DEAD;
use ll1_model::{Effect, Token, TokenSet};

impl Lexicon {
    /// The tokens that have a line feed. `None` unless it is their last character, no skip has one, and
    /// nothing after it is read to find a token before it.
    pub fn line_ends(&self, tokens: &[Token]) -> Option<TokenSet> {
        if tokens.iter().any(|it| it.is_layout() || matches!(it.effect, Some(Effect::Callback(_))))
        {
            return None;
        }
        let (dfa, class, mut ends) = (&self.dfa, self.alphabet.class_of('\n'), TokenSet::new());
        for state in (0..dfa.len()).map(|state| dfa.row(state)[class]).filter(|&it| it != DEAD) {
            let matches = self.selection.matches(dfa, state);
            let reads_on = matches.iter().any(|token| {
                tokens[token.index()].skip || self.matcher.contexts[token.index()].ending.is_some()
            });
            if reads_on || dfa.row(state).iter().any(|&target| target != DEAD) {
                return None;
            }
            ends.extend(matches.iter().copied());
        }
        Some(ends)
    }
}
