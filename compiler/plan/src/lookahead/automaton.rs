//! The states of one choice's lookahead, which are made as the search asks for them.
//!
//! A state is known by its *kernel*: the positions of the ways just after a token. Tokens that every
//! way treats alike share one arm, so 500 soft keywords cost no more than one name.

use super::cover::{Claim, Group};
use super::paths::{AT_END, Point, SetId, Transition};
use super::positions::{Base, Frame, Position, mark};
use super::search::{Looker, Undecided};
use super::walk::Move;
use crate::MAX_PEEKS;
use crate::analyse::{Likeness, LookaheadLimit};
use ll1_model::collections::{Map, Set};
use ll1_model::{TokenId, TokenSet};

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
    /// The arms for the first token, if they are not made yet.
    pub(super) fn first_arms(
        &mut self,
        automaton: &mut Automaton,
        tokens: &TokenSet,
    ) -> Result<Vec<(TokenSet, Outcome)>, Undecided> {
        let stack = self.known_callers;
        let ways =
            self.contest.ways.iter().enumerate().filter(|(_, way)| way.tokens.intersects(tokens));
        let starts = &self.analyser.paths.choices[self.contest.rule.index()][self.contest.choice];
        let kernel =
            ways.map(|(index, way)| (index, Position::start(starts[way.branch], stack))).collect();
        let mut walked = self.walk(automaton, &kernel, true)?;
        let paths = &mut self.analyser.paths;
        for step in &mut walked.moves {
            let wanted = paths.tokens(step.tokens).intersection(tokens);
            step.tokens =
                paths.sets.number(wanted.intersection(&self.contest.ways[step.way].tokens));
        }
        self.arms(automaton, &walked.moves, &walked.outrankings)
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
        let walked = self.walk(automaton, &kernel, false)?;
        let state = match walked.ends_guard {
            Some(way) => {
                let any = self.analyser.grammar.token_ids().collect();
                State {
                    arms: vec![(any, Outcome { next: Next::Way(way), outrankings: Vec::new() })],
                    default: way,
                }
            }
            // How far a way gets that has left its function depends on the real caller, so it is tried.
            None => State {
                arms: self.arms(automaton, &walked.moves, &walked.outrankings)?,
                default: walked.leaving.unwrap_or(kernel[kernel.len() - 1].0),
            },
        };
        automaton.states.insert(number, state);
        Ok(())
    }

    fn arms(
        &mut self,
        automaton: &mut Automaton,
        moves: &[Move],
        outrankings: &[Outranking],
    ) -> Result<Vec<(TokenSet, Outcome)>, Undecided> {
        let mut arms = Vec::new();
        for (tokens, indices) in self.classes(moves) {
            self.spend(indices.len())?;
            let kernel =
                indices.iter().map(|&index| (moves[index].way, moves[index].next)).collect();
            let mut outcome = self.outcome(automaton, kernel)?;
            let takes = |way: usize| indices.iter().any(|&index| moves[index].way == way);
            outcome.outrankings.extend(outrankings.iter().filter(|[winner, _]| takes(*winner)));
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
    fn outcome(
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
        Ok(Outcome { next, outrankings })
    }

    fn without_outranked(
        &mut self,
        kernel: Kernel,
        outrankings: &mut Vec<Outranking>,
    ) -> Result<Kernel, Undecided> {
        let (mut kept, mut exact): (Kernel, Kernel) = (Vec::new(), Vec::new());
        'positions: for (way, position) in kernel {
            for &(earlier, wide) in exact.iter().filter(|_| position.marks & mark::REGROUPED == 0) {
                if earlier < way && self.may_outrank(earlier, way) && self.covers(wide, position)? {
                    outrankings.push([earlier, way]);
                    continue 'positions;
                }
            }
            kept.push((way, position));
            exact.extend(position.is_exact().then_some((way, position)));
        }
        if self.contest.is_delayed {
            kept = self.without_outer_calls(kept, outrankings)?;
        }
        outrankings.dedup();
        Ok(kept)
    }

    /// In `"if" e s | "if" e s "else" s`, the earlier way can leave an `else` to an outer `if`. But that
    /// one comes first as written, and is the one to get the earlier way. So here the later way wins.
    fn without_outer_calls(
        &mut self,
        kernel: Kernel,
        outrankings: &mut Vec<Outranking>,
    ) -> Result<Kernel, Undecided> {
        let own = self.analyser.paths.choices[self.contest.rule.index()][self.contest.choice]
            .last()
            .copied();
        let mut kept = Vec::new();
        'positions: for &(way, position) in &kernel {
            if matches!(position.base, Base::Left(site) if Some(self.analyser.paths.sites[site].to) == own)
            {
                for &(later, wide) in kernel.iter().filter(|it| it.0 > way) {
                    if self.may_outrank(way, later) && self.covers(wide, position)? {
                        outrankings.push([later, way]);
                        continue 'positions;
                    }
                }
            }
            kept.push((way, position));
        }
        Ok(kept)
    }

    /// Two ways that will go on alike, if the search has no bound that would stop it anyway.
    fn clash(&mut self, kernel: &Kernel) -> Result<Option<Next>, Undecided> {
        if self.contest.limit.is_some() {
            return Ok(None);
        }
        let mut places = Map::default();
        for &(way, position) in kernel {
            let outside = match position.base {
                Base::Inside => None,
                Base::Leaving(site) | Base::Left(site) => {
                    Some(self.analyser.paths.sites[site].caller)
                }
                Base::Lost(rule) => Some(rule),
            };
            let place = (position.at != AT_END).then_some((position.at, position.stack, outside));
            let (earlier, other) = *places.get_or_insert(place, (way, position));
            if earlier != way {
                return Ok(Some(Next::Clash([earlier, way], self.likeness(other, position))));
            }
        }
        // Only a way that has left its function can be covered without coming to the same place.
        let Some(&(earlier, wide)) = kernel.first().filter(|it| it.1.is_exact()) else {
            return Ok(None);
        };
        for &(way, narrow) in
            kernel.iter().filter(|it| it.0 != earlier && it.1.marks & mark::INEXACT == 0)
        {
            let is_regrouped = narrow.marks & mark::REGROUPED != 0;
            if (is_regrouped || !self.may_outrank(earlier, way)) && self.covers(wide, narrow)? {
                let likeness = if is_regrouped { Likeness::NoLevels } else { Likeness::SameText };
                return Ok(Some(Next::Clash([earlier, way], likeness)));
            }
        }
        Ok(None)
    }

    fn likeness(&self, earlier: Position, later: Position) -> Likeness {
        let both = earlier.marks | later.marks;
        if both & mark::PASSED != 0 {
            Likeness::InsideBrackets
        } else if both & mark::NESTED != 0 {
            Likeness::Nesting
        } else if later.marks & mark::REGROUPED != 0 {
            Likeness::NoLevels
        } else if earlier.marks & (mark::REFUSABLE | mark::NONASSOC) != 0 {
            Likeness::Refusable
        } else if later.marks & mark::TWIN != 0
            || (earlier.base, later.base) == (Base::Inside, Base::Inside)
        {
            Likeness::SameText
        } else {
            Likeness::Callers
        }
    }

    /// Passes over the group that `tokens` open, which lead to the kernel `number`. It gives the
    /// group's shape, a closer and the outcome after that, or `None` if the brackets cannot be counted.
    pub(super) fn pass_group(
        &mut self,
        automaton: &mut Automaton,
        tokens: &TokenSet,
        number: usize,
    ) -> Result<Option<(usize, TokenId, Outcome)>, Undecided> {
        let facts = self.facts();
        let inside = &automaton.kernels.keys()[number];
        let is_counted = |&shape: &usize| inside.iter().all(|it| facts.pending(shape, it.1.at) > 0);
        let Some(shape) = facts.shapes_opened(tokens).find(is_counted) else { return Ok(None) };
        let (mut kernel, mut closer) = (Vec::new(), TokenId::END);
        for &(way, position) in inside {
            let exits = self.closers(shape, position.at)?;
            // The text inside fits some way. It is sure to fit one that covers all the later ones.
            let mut is_exact = exits.len() == 1 && position.is_exact();
            for &(_, later) in inside.iter().filter(|it| it.0 > way) {
                let pending = [position.at, later.at].map(|at| self.facts().pending(shape, at));
                let group = Some(Group { shape, pending });
                is_exact = is_exact
                    && self.claim_holds(Claim { wide: position.at, narrow: later.at, group })?;
            }
            for (tokens, at) in exits {
                closer = self.analyser.paths.tokens(tokens).iter().next().unwrap_or(closer);
                let marks = position.marks | if is_exact { 0 } else { mark::PASSED };
                kernel.push((way, Position { at, marks, ..position }));
            }
        }
        Ok(Some((shape, closer, self.outcome(automaton, kernel)?)))
    }

    /// The takes that close the innermost group around `start`, each with the point after it.
    fn closers(&mut self, shape: usize, start: Point) -> Result<Vec<(SetId, Point)>, Undecided> {
        let (paths, facts) = (&self.analyser.paths, self.facts());
        let level = facts.pending(shape, start);
        let (mut pending, mut seen, mut closers) = (vec![start], Set::default(), Vec::new());
        while let Some(at) = pending.pop() {
            match &paths.transitions[at] {
                _ if !seen.insert(at) => {}
                &Transition::Take(tokens, to) if facts.pending(shape, to) < level => {
                    closers.push((tokens, to))
                }
                Transition::Take(_, to) | Transition::Call(_, to) => pending.push(*to),
                Transition::Fork(edges) => pending.extend(edges.iter().map(|edge| edge.to)),
                _ => {}
            }
        }
        self.spend(seen.keys().len())?;
        Ok(closers)
    }
}
