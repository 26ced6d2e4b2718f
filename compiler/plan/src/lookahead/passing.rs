//! Passes over a whole group of brackets, or a whole rule, in one move.
//!
//! Brackets are only counted, so that says nothing of the text inside. A rule is passed by parsing it,
//! where every way that takes the next token does so in a call of that rule. Its choices do not depend
//! on its caller, so it ends at the same place for all of them.

use super::automaton::{Automaton, Kernel, Outcome};
use super::cover::{Claim, Group};
use super::paths::{Point, SetId, Transition};
use super::positions::{Base, Position, mark};
use super::search::{Looker, Undecided};
use super::walk::{Purpose, Walked};
use ll1_model::collections::{Map, Set};
use ll1_model::{RuleId, TokenId, TokenSet};

/// The rules that the ways of one state might pass.
pub(super) struct SharedCalls<'s> {
    pub kernel: &'s Kernel,
    pub first_tokens: Option<&'s TokenSet>,
    /// The walk that enters every rule.
    pub walked: &'s Walked,
    /// By rule: the walk that does not enter it, and the tokens that are taken outside it.
    pub outside: Map<RuleId, (Walked, TokenSet)>,
}

impl Looker<'_, '_> {
    /// Passes over the outermost rule in which all of `ways` take `tokens`, if there is one.
    pub(super) fn pass_rule(
        &mut self,
        automaton: &mut Automaton,
        shared: &mut SharedCalls<'_>,
        tokens: &TokenSet,
        ways: &[usize],
    ) -> Result<Option<Outcome>, Undecided> {
        let calls = &shared.walked.calls;
        let is_shared = |rule: &RuleId| ways.iter().all(|&way| calls.contains(&(way, *rule)));
        for rule in
            calls.iter().filter(|(way, _)| *way == ways[0]).map(|&(_, rule)| rule).filter(is_shared)
        {
            if shared.outside.get(&rule).is_none() {
                let purpose = Purpose { first_tokens: shared.first_tokens, passes: Some(rule) };
                let (walked, mut taken) =
                    (self.walk(automaton, shared.kernel, purpose)?, TokenSet::new());
                for step in &walked.moves {
                    taken.add(self.analyser.paths.tokens(step.tokens));
                }
                shared.outside.insert(rule, (walked, taken));
            }
            let (walked, taken) = &shared.outside[&rule];
            let passes = walked
                .passes
                .iter()
                .filter(|step| self.analyser.paths.tokens(step.tokens).intersects(tokens));
            let kernel: Kernel = passes.map(|step| (step.way, step.next)).collect();
            // Ways that have all left the function could call it again, and come to this very choice.
            let may_loop =
                shared.first_tokens.is_some() && kernel.iter().all(|it| it.1.base != Base::Inside);
            if !taken.intersects(tokens) && !kernel.is_empty() && !may_loop {
                self.spend(kernel.len())?;
                return Ok(Some(Outcome { rule: Some(rule), ..self.outcome(automaton, kernel)? }));
            }
        }
        Ok(None)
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
