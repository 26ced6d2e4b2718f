//! The automaton for one place in the rules, at which it is known which tokens are possible.
//!
//! After the `=` of `KEY "=" REST`, only `REST` is possible, so the automaton there has only its
//! states. Generated code never backs up. It goes on while a token that matters can, and then accepts
//! or gives up. So each state is labelled with what both rules of contextual scanning give if the match
//! ends there, and keeps the edges on which a longer match could change that.

use super::{ByteAutomata, ByteDfa};
use crate::dfa::{DEAD, Dfa, Label};
use ll1_model::collections::Set;
use ll1_model::{ModeId, TokenId, TokenSet};

/// The label of a state that accepts nothing. It must not be taken for the dead state, or a match
/// before it would seem to be the longest.
const UNDECIDED: Label = Label { token: None, name: Some(TokenId::END), matches: None };

/// What the parser can take at one place.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Possible {
    /// These are possible, or are scanned alike whether they are or not.
    pub surely: TokenSet,
    /// These depend on the callers. The code must ask before it accepts one.
    pub perhaps: TokenSet,
    /// Whether a skip may be possible, and whether what follows one is then scanned in the same way.
    pub may_skip: bool,
    pub ignores_gap: bool,
}

impl ByteAutomata<'_> {
    /// Counts as possible each token that no possible contextual one begins like. Such a token is
    /// scanned alike whether it is possible or not, so that many places then have the same code.
    pub fn simplified(&self, possible: Possible) -> Possible {
        let (whole, contextual) = (&self.lexicon.dfa, &self.lexicon.selection.contextual);
        let rivals = possible.surely.union(&possible.perhaps).intersection(contextual);
        // Whether a `split` token is cut depends on what is possible.
        let mut kept: TokenSet =
            (0..self.tokens.len()).filter(|&it| self.tokens[it].split).map(TokenId::new).collect();
        let matters = kept.union(&rivals);
        for &target in whole.row(whole.starts[ModeId::MAIN.index()]) {
            if self.live[target].intersects(&matters) {
                kept.add(&self.live[target]);
            }
        }
        let free = (0..self.tokens.len())
            .map(TokenId::new)
            .collect::<TokenSet>()
            .without(&kept.union(contextual));
        Possible {
            surely: possible.surely.union(&free),
            perhaps: possible.perhaps.without(&free),
            ..possible
        }
    }

    /// The automaton for the hard bytes of the main mode. It takes its states from `budget`, and there
    /// is none if they run out.
    pub fn in_place(&self, possible: &Possible, budget: &mut usize) -> Option<ByteDfa> {
        let (whole, contextual) = (&self.lexicon.dfa, &self.lexicon.selection.contextual);
        let tokens = possible.surely.union(&possible.perhaps).without(&self.skips);
        let by_first_rule =
            if possible.may_skip { tokens.union(&self.skips) } else { tokens.clone() };
        let all: TokenSet = (0..self.tokens.len()).map(TokenId::new).collect();
        let by_second_rule = all.without(contextual);
        let by_either_rule = by_first_rule.union(&by_second_rule);

        // The start is a state of its own, as it has fewer edges than one that a text leads back to.
        let start = whole.row(whole.starts[ModeId::MAIN.index()]);
        let (mut states, mut labels) = (Set::default(), vec![Label::default(), UNDECIDED]);
        let mut live = vec![TokenSet::new(), by_first_rule.clone()];
        let mut targets = vec![DEAD; whole.classes];
        for &target in start {
            let matters = self.live[target].intersects(&self.hard)
                && self.live[target].intersects(&by_first_rule);
            targets.push(if matters { 2 + states.number(target) } else { DEAD });
        }
        while let Some(&state) = states.keys().get(labels.len() - 2) {
            *budget = budget.checked_sub(1)?;
            let matches = self.lexicon.selection.matches(whole, state);
            let best = |among: &TokenSet| matches.iter().copied().find(|&it| among.contains(it));
            let first = best(&tokens).or(best(&by_first_rule));
            let (winner, matter) = match first {
                Some(first) if !contextual.contains(first) => {
                    (best(&by_second_rule), &by_either_rule)
                }
                _ => (first, &by_first_rule),
            };
            labels.push(
                first.zip(winner).and_then(|both| self.label(both, possible)).unwrap_or(UNDECIDED),
            );
            live.push(self.live[state].clone());
            for &target in whole.row(state) {
                let matters = self.live[target].intersects(matter);
                targets.push(if matters { 2 + states.number(target) } else { DEAD });
            }
        }
        let dfa = Dfa { classes: whole.classes, targets, labels: labels.clone(), starts: vec![1] };
        Some(self.finish(self.narrowed(&dfa, labels, &[]), &live))
    }

    /// The label for `winner`, where the first rule gives `first`. `None` if the tables must decide.
    fn label(&self, (first, winner): (TokenId, TokenId), possible: &Possible) -> Option<Label> {
        let (contexts, token) = (&self.lexicon.matcher.contexts, &self.tokens[winner.index()]);
        let context = &contexts[winner.index()];
        let is_sure = |id: TokenId| possible.surely.contains(id) || self.skips.contains(id);
        let holds = (first == winner || (is_sure(first) && contexts[first.index()].is_none()))
            && !context.starts_line
            && (!token.skip || possible.ignores_gap)
            && (!token.split || first == winner);
        // Only a label with `matches` has its ending tested.
        holds.then(|| Label {
            token: Some(winner),
            name: None,
            matches: context.ending.as_ref().map(|_| 0),
        })
    }
}
