//! Finds the sentences that are misread even with blanks between all their tokens.
//!
//! With a regex literal `/[^/]+/`, the scanner takes the `/ b /` of `a / b / c` for one token. Few
//! tokens have an overrun that outlives a blank. For each of those, the search follows it through
//! the rules, with a blank and a sample text for each further token, until another token matches.

use super::chart::Chart;
use super::{Finder, Scope, Subject, Suspect};
use crate::search::{Part, Use};
use ll1_model::diagnostic::Code;
use ll1_model::{Effect, TokenId};

/// How many sentences are tried for one use of a token.
const SENTENCES: usize = 3;

impl Finder<'_, '_> {
    pub(super) fn misread_sentences(&mut self) -> Option<()> {
        let (subject, grammar) = (self.subject, self.subject.grammar);
        for victim in grammar.token_ids() {
            let Some(state) = subject.outlives_blank(victim, self.scope) else { continue };
            for (production, written) in subject.search().bnf.productions.iter().enumerate() {
                subject.spend(written.parts.len() / 8 + usize::from(production % 8 == 0))?;
                for (index, &part) in written.parts.iter().enumerate() {
                    if part == Part::Token(victim) && subject.is_examined(production) {
                        self.follow(victim, state, Use { production, index: index + 1 });
                    }
                }
            }
        }
        Some(())
    }

    /// Follows the overrun of the `victim` before `dot`, which ends in `state`.
    fn follow(&mut self, victim: TokenId, state: usize, dot: Use) -> Option<()> {
        let (subject, mut tries) = (self.subject, SENTENCES);
        let mut chart = Chart::new(subject);
        chart.seed(dot, state, true);
        while let wants = chart.wants()?
            && !wants.is_empty()
        {
            for want in &wants {
                if want.is_tight || !subject.skips_blank(subject.grammar[want.token].mode) {
                    continue;
                }
                match subject.after_blank(want.item.node, want.token) {
                    Some((state, None)) => chart.take(want, state),
                    // A comment takes the rest of its line, and that is what it is for.
                    Some((_, Some(thief))) if thief != victim => {
                        if self.warned_of.contains(thief) {
                            return None;
                        }
                        tries = tries.checked_sub(1)?;
                        let (sentence, strays) = (chart.sentence(want.index)?, Vec::new());
                        self.confirm(&Suspect { code: Code::Misread, dot, sentence, strays });
                    }
                    _ => {}
                }
            }
        }
        Some(())
    }
}

impl Subject<'_> {
    /// The state after the sample of `victim`, if another token could steal it across a blank. This
    /// lets any token follow any other, so it needs no look at the rules.
    fn outlives_blank(&self, victim: TokenId, scope: Scope) -> Option<usize> {
        let (grammar, matcher) = (self.grammar, self.lexicon.matcher());
        let token = &grammar[victim];
        if token.skip || token.contextual || matches!(token.effect, Some(Effect::Callback(_))) {
            return None;
        }
        let sample = self.after_sample(victim)?;
        matcher.step(sample, ' ')?;
        // A token for any other character also matches a lone quote, and that shows nothing.
        if self.ends(victim)?.iter().any(|&end| matcher.step(end, ' ').is_none()) {
            return None;
        }
        // Each state comes with whether all tokens so far have a fixed text, as those of a phrase do.
        let (mut states, mut done) = (vec![(sample, token.only_text().is_some())], 0);
        while let Some(&(state, is_phrase)) = states.get(done) {
            done += 1;
            self.spend(grammar.tokens.len())?;
            for next in grammar.token_ids().filter(|&next| !grammar[next].skip) {
                let is_phrase = is_phrase && grammar[next].only_text().is_some();
                match self.after_blank(state, next) {
                    Some((end, None)) if !states.contains(&(end, is_phrase)) => {
                        states.push((end, is_phrase));
                    }
                    Some((_, Some(thief)))
                        if thief != victim && (scope == Scope::All || !is_phrase) =>
                    {
                        return Some(sample);
                    }
                    _ => {}
                }
            }
        }
        None
    }

    /// The state of an overrun after a blank and the sample of `next`, or where it finds a thief.
    fn after_blank(&self, state: usize, next: TokenId) -> Option<(usize, Option<TokenId>)> {
        let matcher = self.lexicon.matcher();
        let mut state = matcher.step(state, ' ')?;
        for character in self.lexicon.sample(next)?.chars() {
            state = matcher.step(state, character)?;
            let thief = matcher.matches(state).iter().find(|&&it| !self.grammar[it].contextual);
            if thief.is_some() {
                return Some((state, thief.copied()));
            }
        }
        Some((state, None))
    }
}
