//! Follows each way from its positions to the tokens that it can take next.

use super::automaton::{Automaton, Kernel, Outranking};
use super::paths::{AT_END, Edge, NO_TOKENS, Point, SetId, Transition};
use super::positions::{Base, Frame, Position, Stack, mark};
use super::search::{Looker, Undecided};
use ll1_model::collections::{Map, Set};
use ll1_model::{MadeFor, RuleId, TokenSet};

/// A way can take one of `tokens`, and is then at `next`.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub way: usize,
    pub tokens: SetId,
    pub next: Position,
}

#[derive(Default)]
pub(super) struct Walked {
    /// In the order of their ways.
    pub moves: Vec<Move>,
    /// The first way that can leave the calls that the choice knows of.
    pub leaving: Option<usize>,
    /// The first way that can end a guard's symbols. The guard then holds, whatever follows.
    pub ends_guard: Option<usize>,
    pub outrankings: Vec<Outranking>,
    /// The calls that were followed of rules that could be passed whole, each with its way.
    pub calls: Vec<(usize, RuleId)>,
    /// The calls of the rule that was not entered, as moves on the tokens that it can begin with.
    pub passes: Vec<Move>,
}

/// What a walk is for.
#[derive(Clone, Copy)]
pub(super) struct Purpose<'p> {
    /// Before any token has been taken since the choice: the tokens that matter.
    pub first_tokens: Option<&'p TokenSet>,
    /// A rule that is not entered.
    pub passes: Option<RuleId>,
}

/// The state of the walk of one way.
struct Walk {
    way: usize,
    /// Whether no token has been taken since the choice.
    is_first: bool,
    passes: Option<RuleId>,
    pending: Vec<Position>,
    /// The functions that it has returned from to unknown callers, each as a position at no point.
    returned: Set<(RuleId, Position)>,
}

impl Looker<'_, '_> {
    pub(super) fn walk(
        &mut self,
        automaton: &Automaton,
        kernel: &Kernel,
        purpose: Purpose<'_>,
    ) -> Result<Walked, Undecided> {
        let (is_first, passes) = (purpose.first_tokens.is_some(), purpose.passes);
        let mut walked = Walked::default();
        // The earliest way that has been at each place, and is sure to get there.
        let mut owners: Map<(Point, Stack), usize> = Map::default();
        for positions in kernel.chunk_by(|a, b| a.0 == b.0) {
            let way = positions[0].0;
            let pending = positions.iter().map(|&(_, position)| position).collect();
            let mut walk = Walk { way, is_first, passes, pending, returned: Set::default() };
            let may_own = !(is_first && self.contest.ways[way].has_lost_tokens);
            let mut seen = Set::default();
            while let Some(mut here) = walk.pending.pop() {
                if !seen.insert(here) {
                    continue;
                }
                self.spend(1)?;
                if self.contest.limit.is_none() && here.base == Base::Inside {
                    match owners.get(&(here.at, here.stack)) {
                        Some(&owner) if owner == way => {}
                        Some(&owner)
                            if self.may_outrank(owner, way)
                                && here.marks & mark::REGROUPED == 0 =>
                        {
                            walked.outrankings.push([owner, way]);
                            continue;
                        }
                        Some(_) => here.marks |= mark::TWIN,
                        None if may_own && here.is_exact() && here.marks & mark::NONASSOC == 0 => {
                            owners.insert((here.at, here.stack), way);
                        }
                        None => {}
                    }
                }
                self.visit(automaton, here, &mut walk, &mut walked)?;
            }
        }
        walked.outrankings.dedup();
        if let Some(tokens) = purpose.first_tokens {
            let paths = &mut self.analyser.paths;
            for step in walked.moves.iter_mut().chain(&mut walked.passes) {
                let wanted = paths.tokens(step.tokens).intersection(tokens);
                step.tokens =
                    paths.sets.number(wanted.intersection(&self.contest.ways[step.way].tokens));
            }
        }
        Ok(walked)
    }

    fn visit(
        &mut self,
        automaton: &Automaton,
        here: Position,
        walk: &mut Walk,
        walked: &mut Walked,
    ) -> Result<(), Undecided> {
        let paths = &self.analyser.paths;
        match paths.transitions[here.at] {
            Transition::Take(tokens, at) => {
                walked.moves.push(self.taking(walk.way, here, tokens, at))
            }
            Transition::Fork(ref edges) => {
                for edge in edges.clone() {
                    let next = self.along(edge, here, walk);
                    walk.pending.extend(next);
                }
            }
            Transition::Call(rule, to) if walk.passes == Some(rule) => {
                let first =
                    self.analyser.grammar.with_soft_keywords(&self.analyser.sets.rule(rule).tokens);
                let tokens = self.analyser.paths.sets.number(first);
                walked.passes.push(self.taking(walk.way, here, tokens, to));
            }
            Transition::Call(rule, to) => {
                let start = self.analyser.sets.rule(rule);
                if automaton.is_finite
                    && !start.nullable
                    && self.facts().is_worth_parsing[rule.index()]
                {
                    walked.calls.push((walk.way, rule));
                }
                if !walk.is_first || start.nullable || start.tokens.intersects(&self.first_tokens) {
                    walk.pending.push(self.call(automaton, rule, to, here));
                }
            }
            Transition::End => self.end(here, walk, walked),
            _ => return Err(Undecided::Unknown),
        }
        Ok(())
    }

    fn taking(&self, way: usize, here: Position, tokens: SetId, at: Point) -> Move {
        let paths = &self.analyser.paths;
        let is_claimed = here.claimed != NO_TOKENS
            && paths.tokens(here.claimed).intersects(paths.tokens(tokens));
        let marks = here.marks | if is_claimed { mark::REFUSABLE } else { 0 };
        let base = if let Base::Leaving(site) = here.base { Base::Left(site) } else { here.base };
        Move { way, tokens, next: Position { at, base, marks, claimed: NO_TOKENS, ..here } }
    }

    fn along(&mut self, edge: Edge, here: Position, walk: &Walk) -> Option<Position> {
        // Guards are tried before lookahead, and give the same answer in every call at one place.
        if walk.is_first
            && edge.condition.is_some_and(|alt| self.contest.failed_guards.contains(&alt))
        {
            return None;
        }
        let mut next = Position { at: edge.to, ..here };
        if !self.contest.has_order {
            return Some(next);
        }
        if edge.is_nonassoc {
            next.marks |= mark::NONASSOC;
        }
        if edge.extends.is_some() && edge.extends == self.contest.ways[walk.way].ends {
            next.marks |= mark::REGROUPED;
        }
        // Only a position that may yet drop another needs to know that it can be refused.
        if here.base == Base::Inside && walk.way + 1 < self.contest.ways.len() {
            if edge.is_refusable() {
                next.marks |= mark::REFUSABLE;
            } else if edge.claimed != NO_TOKENS {
                let paths = &mut self.analyser.paths;
                let both = paths.tokens(here.claimed).union(paths.tokens(edge.claimed));
                next.claimed = paths.sets.number(both);
            }
        }
        Some(next)
    }

    fn call(&mut self, automaton: &Automaton, rule: RuleId, to: Point, here: Position) -> Position {
        let analyser = &mut *self.analyser;
        let at = analyser.paths.starts[rule.index()];
        if analyser.paths.is_end(to) {
            return Position { at, ..here };
        }
        if let Some(facts) = analyser.facts.as_ref().filter(|_| automaton.is_finite)
            && facts.nest_together(rule, rule)
            && !facts.is_in_brackets(to)
            && let Some(stack) = analyser.stacks.nested(facts, rule, here.stack)
        {
            return Position { at, stack, marks: here.marks | mark::NESTED, ..here };
        }
        Position {
            at,
            stack: analyser.stacks.push(Frame::Call { to, callee: Some(rule) }, here.stack),
            ..here
        }
    }

    fn end(&mut self, here: Position, walk: &mut Walk, walked: &mut Walked) {
        let analyser = &mut *self.analyser;
        let paths = &analyser.paths;
        match analyser.stacks.pop(here.stack) {
            Some((Frame::Call { to, .. }, stack)) => {
                walk.pending.push(Position { at: to, stack, ..here })
            }
            Some((Frame::Nested { inner, outer }, below)) => {
                let facts = analyser.facts.as_ref().expect("only unbounded lookahead nests");
                if inner == outer {
                    walk.pending.push(Position { stack: below, ..here });
                }
                for &site in &paths.returns[inner.index()] {
                    let site = paths.sites[site];
                    if facts.nest_together(site.caller, outer)
                        && !facts.is_in_brackets(site.to)
                        && site.to != AT_END
                    {
                        let stack = analyser
                            .stacks
                            .push(Frame::Nested { inner: site.caller, outer }, below);
                        walk.pending.push(Position { at: site.to, stack, ..here });
                    }
                }
            }
            None => {
                let (rule, is_traced) = match here.base {
                    Base::Inside => (self.root, self.contest.limit.is_none()),
                    Base::Leaving(site) => (paths.sites[site].caller, true),
                    Base::Left(site) => (paths.sites[site].caller, false),
                    Base::Lost(rule) => (rule, false),
                };
                walked.leaving.get_or_insert(walk.way);
                if here.is_exact() && analyser.grammar[rule].made_for == Some(MadeFor::Guard) {
                    walked.ends_guard.get_or_insert(walk.way);
                }
                let base = if is_traced { Base::Inside } else { Base::Lost(rule) };
                let here = Position { claimed: NO_TOKENS, base, ..here };
                if !walk.returned.insert((rule, here)) {
                    return;
                }
                for &index in &paths.returns[rule.index()] {
                    let site = paths.sites[index];
                    let base =
                        if is_traced { Base::Leaving(index) } else { Base::Lost(site.caller) };
                    walk.pending.push(Position { at: site.to, base, ..here });
                }
            }
        }
    }
}
