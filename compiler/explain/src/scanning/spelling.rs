//! Spells a sentence of tokens as text.
//!
//! `KEY "=" REST` becomes `x = x`. A blank stands wherever the mode skips one and `#[no_skip]` allows
//! it, so that tokens do not run together for want of it.

use super::chart::Chart;
use super::{Sentence, Subject};
use ll1_model::{Effect, Layout, ModeId, Pattern, RuleId, TokenId};
use std::ops::Range;

/// A token in a text.
#[derive(Clone)]
pub struct Word {
    pub token: TokenId,
    pub span: Range<usize>,
}

/// A text, and the tokens that it is meant as.
pub struct Spelled {
    pub start: RuleId,
    pub text: String,
    pub words: Vec<Word>,
}

impl Subject<'_> {
    /// Puts a blank wherever one is skipped, but before the tokens at `joined` only if two names
    /// would meet. The `plainest` text of a token is its shortest, even if another token would win that.
    pub(super) fn spell(
        &self,
        sentence: &Sentence,
        plainest: bool,
        joined: Range<usize>,
    ) -> Option<Spelled> {
        let (grammar, matcher) = (self.grammar, self.lexicon.matcher());
        let mut chart = Chart::parsing(self, sentence.start);
        let (mut text, mut words) = (String::new(), Vec::new());
        let mut modes = vec![ModeId::MAIN];
        for (index, &token) in sentence.tokens.iter().enumerate() {
            let word = match &grammar[token].pattern {
                Pattern::Literal { text, .. } => text.clone(),
                Pattern::Layout(Layout::Newline) => String::new(),
                Pattern::Regex { .. } if plainest => {
                    let states = self.overruns().states();
                    self.spend(states.len() / 32)?;
                    let state = states.iter().find(|&&it| matcher.matches(it).contains(&token))?;
                    self.overruns().text(*state)
                }
                _ => self.lexicon.sample(token)?,
            };
            let mut wants = chart.wants()?;
            wants.retain(|want| want.token == token);
            let is_visible = |character: char| !character.is_whitespace();
            let names_meet =
                text.ends_with(char::is_alphanumeric) && word.starts_with(char::is_alphanumeric);
            let has_blank = text.ends_with(is_visible)
                && word.starts_with(is_visible)
                && (names_meet || !joined.contains(&index))
                && wants.iter().any(|want| !want.is_tight)
                && self.skips_blank(*modes.last()?);
            if has_blank {
                text.push(' ');
            }
            for want in wants.iter().filter(|want| !(has_blank && want.is_tight)) {
                chart.take(want, index + 1);
            }
            switch(&mut modes, &grammar[token].effect)?;
            words.push(Word { token, span: text.len()..text.len() + word.len() });
            text += &word;
        }
        Some(Spelled { start: sentence.start, text, words })
    }
}

/// Lets a token push or pop. `None` if there is nothing to pop.
pub fn switch(modes: &mut Vec<ModeId>, effect: &Option<Effect>) -> Option<()> {
    match effect {
        Some(Effect::Push(mode)) => modes.push(*mode),
        Some(Effect::Pop) => _ = modes.pop(),
        _ => {}
    }
    modes.last().map(|_| ())
}
