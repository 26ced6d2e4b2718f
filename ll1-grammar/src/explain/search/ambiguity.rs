//! Looks for one sentence with two parse trees. Finding none proves nothing.

use super::Search;
use super::example::Example;
use super::fork::Fork;
use super::race::Goal;
use crate::analyse::{Conflict, Pick};
use crate::collections::{Grow, Set};
use crate::model::RuleId;

impl Search<'_> {
    /// Searches the whole grammar, as far as its `pub` rules reach, for `steps` steps at most.
    ///
    /// Attributes are ignored: a sentence counts even if precedence settles it.
    pub fn ambiguity(&self, mut steps: usize) -> Option<Example> {
        let mut forks = Vec::new();
        for (root, node) in self.bnf.nodes.iter().enumerate() {
            let context = self.contexts(None).of(root, false);
            if context.is_some_and(|context| self.grammar[context.start].visibility.is_some()) {
                for (index, &production) in node.productions.iter().enumerate() {
                    let room = steps.saturating_sub(forks.len());
                    forks.push_all(self.forks_against(
                        production,
                        &node.productions[..index],
                        room,
                    ));
                }
            }
        }
        self.witness(&forks, &mut steps)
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
        let mut forks = Vec::new();
        for production in (0..self.bnf.productions.len()).filter(|&p| rules.contains(&rule_at(p))) {
            let mut others =
                self.bnf.nodes[self.bnf.productions[production].node].productions.clone();
            others.retain(|&other| {
                other > production && !(self.is_operator(other) && self.is_operator(production))
            });
            forks.push_all(self.forks_against(
                production,
                &others,
                steps.saturating_sub(forks.len()),
            ));
        }
        self.witness(&forks, steps)
    }

    /// The forks between a production and its siblings that one token does not rule out.
    fn forks_against(&self, production: usize, others: &[usize], room: usize) -> Vec<Fork> {
        let own = &self.bnf.productions[production];
        let first = self.shortest.first(&own.parts);
        let mut forks = Vec::new();
        for &other in others {
            if forks.len() == room {
                break;
            }
            let parts = &self.bnf.productions[other].parts;
            if self.nullable(&own.parts)
                || self.nullable(parts)
                || first.intersects(&self.shortest.first(parts))
            {
                forks.push_some(self.fork(own.node, [Some(production), Some(other)]));
            }
        }
        forks
    }

    fn witness(&self, forks: &[Fork], steps: &mut usize) -> Option<Example> {
        let fork = self.race(forks, Goal::SameText, steps)?;
        let example = self.complete(&fork, &self.contexts(None).of(fork.root, false)?, None)?;
        let [a, b] = &example.parses;
        (a.tokens == b.tokens && a.steps != b.steps).then_some(example)
    }
}
