//! Looks for one sentence with two parse trees. Finding none proves nothing.

use super::Search;
use super::example::Example;
use super::fork::Fork;
use super::race::Goal;
use crate::analyse::{Conflict, Pick};
use crate::collections::{Grow, Set};
use crate::model::RuleId;

/// Ruling a pair of productions out is much less work than a step of the search.
const PAIRS_PER_STEP: usize = 8;

/// The points at which two trees may part, gathered until there are more than could be searched.
struct Candidates {
    forks: Vec<Fork>,
    max_forks: usize,
    pairs_left: usize,
}

impl Candidates {
    fn for_steps(steps: usize) -> Candidates {
        let pairs_left = steps.saturating_mul(PAIRS_PER_STEP);
        Candidates { forks: Vec::new(), max_forks: steps, pairs_left }
    }
}

impl Search<'_> {
    /// Searches the whole grammar, as far as its `pub` rules reach, for `steps` steps at most.
    ///
    /// Attributes are ignored: a sentence counts even if precedence settles it.
    pub fn ambiguity(&self, mut steps: usize) -> Option<Example> {
        let mut found = Candidates::for_steps(steps);
        for (root, node) in self.bnf.nodes.iter().enumerate() {
            let context = self.contexts(None).of(root, false);
            if context.is_some_and(|context| self.grammar[context.start].visibility.is_some()) {
                for (index, &production) in node.productions.iter().enumerate() {
                    self.add_forks(production, &node.productions[..index], true, &mut found);
                }
            }
        }
        self.witness(&found.forks, &mut steps)
    }

    /// Two trees that part at the picks of a conflict.
    pub(in crate::explain) fn ambiguity_at(
        &self,
        conflict: &Conflict,
        steps: &mut usize,
    ) -> Option<Example> {
        let is_operator = |pick: Pick| pick.is_operator(self.grammar);
        match conflict.picks {
            // Two operators always have two trees, between which their levels choose.
            [a, b] if is_operator(a) && is_operator(b) => None,
            // Seen from the top, such trees part where the recursion is chosen.
            [_, Pick::Return(rule)] => self.ambiguity_in(rule, steps),
            _ => self.witness(&self.forks(conflict), steps),
        }
    }

    /// Two trees that part in `rule` or its left recursion, and that precedence does not tell apart.
    pub(in crate::explain) fn ambiguity_in(
        &self,
        rule: RuleId,
        steps: &mut usize,
    ) -> Option<Example> {
        let rule_at = |production: usize| {
            self.bnf.rule_of(self.grammar, self.bnf.productions[production].node)
        };
        let mut rules = Set::default();
        for at in self.left_cycle(rule) {
            rules.insert(rule_at(at.production));
        }
        rules.insert(Some(rule));
        let mut found = Candidates::for_steps(*steps);
        for production in (0..self.bnf.productions.len()).filter(|&p| rules.contains(&rule_at(p))) {
            let siblings = &self.bnf.nodes[self.bnf.productions[production].node].productions;
            let later = &siblings[siblings.partition_point(|&other| other <= production)..];
            self.add_forks(production, later, !self.is_operator(production), &mut found);
        }
        self.witness(&found.forks, steps)
    }

    /// Adds the forks between a production and its siblings that one token does not rule out.
    fn add_forks(
        &self,
        production: usize,
        others: &[usize],
        with_operators: bool,
        found: &mut Candidates,
    ) {
        let own = &self.bnf.productions[production];
        let (first, nullable) = (self.shortest.first(&own.parts), self.nullable(&own.parts));
        for &other in others {
            if found.forks.len() == found.max_forks || found.pairs_left == 0 {
                break;
            }
            found.pairs_left -= 1;
            let parts = &self.bnf.productions[other].parts;
            if (with_operators || !self.is_operator(other))
                && (nullable
                    || self.nullable(parts)
                    || first.intersects(&self.shortest.first(parts)))
            {
                found.forks.push_some(self.fork(own.node, [Some(production), Some(other)]));
            }
        }
    }

    fn witness(&self, forks: &[Fork], steps: &mut usize) -> Option<Example> {
        let fork = self.race(forks, Goal::SameText, steps)?;
        let example = self.complete(&fork, &self.contexts(None).of(fork.root, false)?, None)?;
        let [a, b] = &example.parses;
        (a.tokens == b.tokens && a.steps != b.steps).then_some(example)
    }
}
