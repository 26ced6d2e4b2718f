//! The states of one choice's lookahead, which are made as the search asks for them.
//!
//! A state is known by its *kernel*: the positions of the ways just after a token. Tokens that every
//! way treats alike share one arm, so 500 soft keywords cost no more than one name.

use super::passing::SharedCalls;
use super::paths::SetId;
use super::positions::{Frame, Position};
use super::search::{Looker, Undecided};
use super::walk::{Move, Purpose, Walked};
use crate::MAX_PEEKS;
use crate::analyse::{Likeness, LookaheadLimit};
use ll1_model::collections::{Map, Set};
use ll1_model::{RuleId, TokenId, TokenSet};

/// Ways with their positions, sorted.
pub(super) type Kernel = Vec<(usize, Position)>;

/// A way, and a later one of which order has dropped some position in its favour.
pub(super) type Outranking = [usize; 2];

#[derive(Default)]
pub(super) struct Automaton {
    /// Whether stacks are kept finite. Without that, the search must bound how far it looks.
    pub is_finite: bool,
    pub kernels: Set<Kernel>,
    /// By kernel, for those that have been looked past.
    pub states: Map<usize, State>,
}

pub(super) struct State {
    /// In the order of their first tokens.
    pub arms: Vec<(TokenSet, Outcome)>,
    /// The way to take if no arm fits. It will meet an error.
    pub default: usize,
}

/// Where a token, or a whole group, leads.
#[derive(Clone)]
pub(super) struct Outcome {
    /// The rule that the token begins, if that is passed over whole.
    pub rule: Option<RuleId>,
    pub next: Next,
    pub outrankings: Vec<Outranking>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Way(usize),
    /// The number of a kernel.
    State(usize),
    /// No later token will tell these two ways apart.
    Clash([usize; 2], Likeness),
}

impl Looker<'_, '_> {
    /// The arms for those of the first `tokens` that some way can take.
    pub(super) fn first_arms(
        &mut self,
        automaton: &mut Automaton,
        tokens: &TokenSet,
    ) -> Result<Vec<(TokenSet, Outcome)>, Undecided> {
        let stack = self.known_callers;
        let ways =
            self.contest.ways.iter().enumerate().filter(|(_, way)| way.tokens.intersects(tokens));
        let starts = &self.analyser.paths.choices[self.contest.rule.index()][self.contest.choice];
        let kernel = ways
            .map(|(index, way)| {
                (index, Position::start(starts[way.branch], stack, way.is_nonassoc))
            })
            .collect();
        let walked =
            self.walk(automaton, &kernel, Purpose { first_tokens: Some(tokens), passes: None })?;
        self.arms(automaton, &kernel, Some(tokens), &walked)
    }

    /// Makes the state of a kernel, unless it is there.
    pub(super) fn expand(
        &mut self,
        automaton: &mut Automaton,
        number: usize,
    ) -> Result<(), Undecided> {
        if automaton.states.get(&number).is_some() {
            return Ok(());
        }
        if automaton.states.keys().len() >= MAX_PEEKS {
            return Err(Undecided::TooLarge(LookaheadLimit::Peeks));
        }
        let kernel = automaton.kernels.keys()[number].clone();
        let walked = self.walk(automaton, &kernel, Purpose { first_tokens: None, passes: None })?;
        let state = match walked.ends_guard {
            Some(way) => {
                let any = self.analyser.grammar.token_ids().collect();
                State {
                    arms: vec![(
                        any,
                        Outcome { rule: None, next: Next::Way(way), outrankings: Vec::new() },
                    )],
                    default: way,
                }
            }
            // How far a way gets that has left its function depends on the real caller, so it is tried.
            None => State {
                arms: self.arms(automaton, &kernel, None, &walked)?,
                default: walked.leaving.unwrap_or(kernel[kernel.len() - 1].0),
            },
        };
        automaton.states.insert(number, state);
        Ok(())
    }

    fn arms(
        &mut self,
        automaton: &mut Automaton,
        kernel: &Kernel,
        first_tokens: Option<&TokenSet>,
        walked: &Walked,
    ) -> Result<Vec<(TokenSet, Outcome)>, Undecided> {
        let mut shared = SharedCalls { kernel, first_tokens, walked, outside: Map::default() };
        let mut arms = Vec::new();
        for (tokens, indices) in self.classes(&walked.moves) {
            self.spend(indices.len())?;
            let moved: Kernel = indices
                .iter()
                .map(|&index| walked.moves[index])
                .map(|it| (it.way, it.next))
                .collect();
            let mut ways: Vec<usize> = moved.iter().map(|&(way, _)| way).collect();
            ways.sort_unstable();
            ways.dedup();
            let passed = if ways.len() > 1 {
                self.pass_rule(automaton, &mut shared, &tokens, &ways)?
            } else {
                None
            };
            let mut outcome = match passed {
                Some(outcome) => outcome,
                None => self.outcome(automaton, moved)?,
            };
            outcome
                .outrankings
                .extend(walked.outrankings.iter().filter(|[winner, _]| ways.contains(winner)));
            arms.push((tokens, outcome));
        }
        arms.sort_by_key(|(tokens, _)| tokens.iter().next());
        Ok(arms)
    }

    /// Parts the tokens of `moves` into classes, each with the moves that take all of its tokens.
    fn classes(&self, moves: &[Move]) -> Vec<(TokenSet, Vec<usize>)> {
        let mut by_set: Map<SetId, Vec<usize>> = Map::default();
        for (index, step) in moves.iter().enumerate() {
            by_set.get_or_insert_with(step.tokens, Vec::new).push(index);
        }
        // Most sets are one token, which need only be looked for in the few classes of larger ones.
        let mut classes: Vec<(TokenSet, Vec<usize>)> = Vec::new();
        let mut singles: Vec<(TokenId, &Vec<usize>)> = Vec::new();
        for set in by_set.keys() {
            let (mut tokens, indices) = (self.analyser.paths.tokens(*set).clone(), &by_set[set]);
            if tokens.len() <= 1 {
                singles.extend(tokens.iter().map(|token| (token, indices)));
                continue;
            }
            for class in 0..classes.len() {
                if classes[class].0.intersects(&tokens) {
                    let shared = classes[class].0.intersection(&tokens);
                    (classes[class].0, tokens) =
                        (classes[class].0.without(&shared), tokens.without(&shared));
                    classes.push((shared, [&classes[class].1[..], indices].concat()));
                }
            }
            classes.push((tokens, indices.clone()));
            classes.retain(|(tokens, _)| !tokens.is_empty());
        }
        let (wide, mut alone) = (classes.len(), TokenSet::new());
        for (token, indices) in singles {
            let others = classes[..wide].iter().find(|(tokens, _)| tokens.contains(token));
            classes.push((
                TokenSet::of(token),
                [others.map_or(&[][..], |it| &it.1), indices].concat(),
            ));
            alone.insert(token);
        }
        for (tokens, _) in &mut classes[..wide] {
            *tokens = tokens.without(&alone);
        }
        classes.retain(|(tokens, _)| !tokens.is_empty());
        classes
    }

    /// What becomes of the ways that have just taken a token.
    pub(super) fn outcome(
        &mut self,
        automaton: &mut Automaton,
        mut kernel: Kernel,
    ) -> Result<Outcome, Undecided> {
        let mut outrankings = Vec::new();
        let only_way =
            |kernel: &Kernel| kernel.iter().all(|it| it.0 == kernel[0].0).then_some(kernel[0].0);
        if only_way(&kernel).is_none() {
            for (_, position) in &mut kernel {
                while self.analyser.paths.is_end(position.at)
                    && let Some((Frame::Call { to, .. }, below)) =
                        self.analyser.stacks.pop(position.stack)
                {
                    (position.at, position.stack) = (to, below);
                }
            }
            kernel.sort();
            kernel.dedup();
            if self.contest.has_order {
                kernel = self.without_outranked(kernel, &mut outrankings)?;
            }
        }
        let next = match only_way(&kernel) {
            Some(way) => Next::Way(way),
            None => match self.clash(&kernel)? {
                Some(clash) => clash,
                None => Next::State(automaton.kernels.number(kernel)),
            },
        };
        Ok(Outcome { rule: None, next, outrankings })
    }
}
