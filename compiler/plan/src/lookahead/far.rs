//! Searches without a bound, and chooses the brackets to look into.
//!
//! At first it passes over every group, which makes few states. Where two ways then prove alike, as
//! `"[" e "]"` and `"[" e ":" e "]"` do, it looks inside the groups on the way there, and tries again.

use super::automaton::{Automaton, Next, Outcome};
use super::search::{Looker, Undecided};
use super::spelling::Spelling;
use crate::analyse::{Likeness, Stage};
use ll1_model::collections::{Map, Set};
use ll1_model::{Brackets, TokenId, TokenSet};

/// How many levels of brackets the search may look into.
const MAX_LEVELS: usize = 4;

/// The automaton without a bound, and what the search has chosen to do at its brackets.
#[derive(Default)]
pub(super) struct Far {
    pub automaton: Automaton,
    /// By the kernel after an opener. One that is `None` is looked into.
    groups: Map<usize, Option<Group>>,
}

/// A group of brackets that is passed over whole.
pub(super) struct Group {
    pub shape: usize,
    /// One of the tokens that can close it, for messages.
    closer: TokenId,
    pub after: Outcome,
}

/// Two ways that go on alike after the tokens `seen`.
struct Clash {
    ways: [usize; 2],
    likeness: Likeness,
    seen: Vec<TokenId>,
    /// The kernels of the groups that were passed over.
    passed: Vec<usize>,
}

impl Looker<'_, '_> {
    /// Chooses the groups to look into, until every path from an arm decides. It gives the conflict if
    /// there is no such choice.
    pub(super) fn separate(
        &mut self,
        far: &mut Far,
        tokens: &TokenSet,
        outcome: &Outcome,
    ) -> Result<Option<Undecided>, Undecided> {
        let mut first_failure = None;
        loop {
            let found = match (self.find_clash(far, tokens, outcome), first_failure.take()) {
                // Looking inside has only made it larger, so what was found before says more.
                (Err(Undecided::TooLarge(_)), Some(first)) => return Err(first),
                (found, first) => {
                    first_failure = first;
                    found?
                }
            };
            let Some(Clash { ways, likeness, seen, passed }) = found else { return Ok(None) };
            let is_too_deep = self.depth(&seen) > MAX_LEVELS;
            let failure = self.both(ways, Stage::Inseparable(seen, likeness));
            if passed.is_empty() || likeness != Likeness::InsideBrackets {
                return Ok(Some(failure));
            }
            first_failure.get_or_insert(failure);
            if is_too_deep {
                return Ok(first_failure);
            }
            for kernel in passed {
                far.groups.insert(kernel, None);
            }
        }
    }

    /// How deep the brackets of `tokens` nest.
    fn depth(&self, tokens: &[TokenId]) -> usize {
        let (mut depth, mut deepest) = (0usize, 0);
        for brackets in tokens.iter().map(|&token| Brackets::of(&self.analyser.grammar[token])) {
            depth = depth.saturating_sub(brackets.surely_closes().into())
                + usize::from(brackets.surely_opens());
            deepest = deepest.max(depth);
        }
        deepest
    }

    /// Goes through the states from an arm, the nearest first.
    fn find_clash(
        &mut self,
        far: &mut Far,
        tokens: &TokenSet,
        outcome: &Outcome,
    ) -> Result<Option<Clash>, Undecided> {
        // Each arm that was reached, with the index of the one before it.
        let mut arms: Vec<(TokenSet, Outcome, Option<usize>)> =
            vec![(tokens.clone(), outcome.clone(), None)];
        let mut reached = Set::default();
        let mut index = 0;
        while let Some((tokens, outcome, _)) = arms.get(index) {
            if let Outcome { rule: None, next: Next::State(inside), .. } = *outcome
                && far.groups.get(&inside).is_none()
                && self.facts().shapes_opened(tokens).next().is_some()
            {
                let group = self.pass_group(&mut far.automaton, tokens, inside)?;
                far.groups.insert(
                    inside,
                    group.map(|(shape, closer, after)| Group { shape, closer, after }),
                );
            }
            match self.group(far, tokens, outcome).map_or(outcome, |group| &group.after).next {
                Next::Clash(ways, likeness) => {
                    let mut clash = Clash { ways, likeness, seen: Vec::new(), passed: Vec::new() };
                    for at in std::iter::successors(Some(index), |&at| arms[at].2) {
                        let (tokens, outcome, _) = &arms[at];
                        let group = self.group(far, tokens, outcome);
                        if let (Some(_), Next::State(inside)) = (group, outcome.next) {
                            clash.passed.push(inside);
                        }
                        clash.seen.splice(..0, self.spelled(tokens, outcome, group));
                    }
                    return Ok(Some(clash));
                }
                Next::State(number) if reached.insert(number) => {
                    self.expand(&mut far.automaton, number)?;
                    let before = arms.len();
                    for (tokens, outcome) in &far.automaton.states[&number].arms {
                        if !matches!(outcome.next, Next::Way(_)) {
                            arms.push((tokens.clone(), outcome.clone(), Some(index)));
                        }
                    }
                    self.spend(arms.len() - before)?;
                }
                _ => {}
            }
            index += 1;
        }
        Ok(None)
    }

    /// The group that an arm passes over, if it does.
    pub(super) fn group<'f>(
        &self,
        far: &'f Far,
        tokens: &TokenSet,
        outcome: &Outcome,
    ) -> Option<&'f Group> {
        let Outcome { rule: None, next: Next::State(inside), .. } = *outcome else { return None };
        let group = far.groups.get(&inside)?.as_ref()?;
        self.facts().shapes_opened(tokens).any(|shape| shape == group.shape).then_some(group)
    }

    /// Some tokens that an arm could move over.
    pub(super) fn spelled(
        &self,
        tokens: &TokenSet,
        outcome: &Outcome,
        group: Option<&Group>,
    ) -> Vec<TokenId> {
        let paths = &self.analyser.paths;
        match outcome.rule {
            Some(rule) => {
                self.analyser.spelling.get_or_init(|| Spelling::new(paths)).of(paths, rule)
            }
            None => tokens.iter().take(1).chain(group.map(|it| it.closer)).collect(),
        }
    }
}
