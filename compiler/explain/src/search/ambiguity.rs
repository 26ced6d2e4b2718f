//! Looks for a *witness* of ambiguity: one sentence with two parse trees.
//!
//! With `e ::= e "+" e | NUM`, `1 + 1 + 1` is one. It tells the author that no amount of lookahead
//! will help. Ambiguity is undecidable, so the search is bounded, and finding no witness proves
//! nothing.

use super::SentenceSearch;
use super::bnf::{Part, Use};
use super::example::{Evidence, Example};
use super::fork::Fork;
use super::lockstep::Goal;
use ll1_model::RuleId;
use ll1_model::collections::Set;
use ll1_plan::analyse::{Conflict, Pick};

/// Ruling a pair of productions out is much less work than a step of the search.
const PAIRS_PER_STEP: usize = 8;

/// The steps of a search for two trees under one further operator.
const STEPS_PER_OPERATOR: usize = 200;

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

impl SentenceSearch<'_> {
    /// Searches the whole grammar, as far as its `pub` rules reach, for `steps` steps at most.
    ///
    /// Attributes are ignored: a sentence counts even if precedence settles it.
    pub fn ambiguity(&self, mut steps: usize) -> Option<Example> {
        let mut found = Candidates::for_steps(steps);
        for (root, nonterminal) in self.bnf.nonterminals.iter().enumerate() {
            let context = self.contexts(None).of(root, false);
            if context.is_some_and(|context| self.grammar[context.start].visibility.is_some()) {
                for (index, &production) in nonterminal.productions.iter().enumerate() {
                    self.add_forks(production, &nonterminal.productions[..index], &mut found);
                }
            }
        }
        self.witness(&found.forks, &mut steps)
    }

    /// Two trees that part at the picks of a conflict.
    pub(crate) fn ambiguity_at(
        &self,
        conflict: &Conflict,
        evidence: Option<&Evidence>,
        steps: &mut usize,
    ) -> Option<Example> {
        let mut forks = self.forks(conflict);
        if let Pick::Return(rule) = conflict.picks[1] {
            // The rule must end as a whole where it is called, and not as its own left operand.
            let follow = evidence?.follow.as_ref()?;
            forks.retain(|fork| fork.root == rule.index());
            forks = forks.iter().flat_map(|fork| self.around_call(fork, follow)).collect();
        } else if conflict.picks.iter().all(|pick| pick.is_operator(self.grammar)) {
            // Before their left operand, two operators part only over how they group.
            let takes_operand = |fork: &Fork| fork.sides[0].steps.len() > 1;
            forks.retain(takes_operand);
            let (kept, mut left) = (*steps / 2, *steps - *steps / 2);
            let direct = self.witness(&forks, &mut left).filter(|it| self.is_witness(it));
            *steps = kept + left;
            return direct.or_else(|| self.witness_under_operator(&forks, steps));
        }
        self.witness(&forks, steps)
    }

    /// Two trees of which only one goes on with a further operator: `(9 %) - 1` and `9 % (- 1)`.
    fn witness_under_operator(&self, forks: &[Fork], steps: &mut usize) -> Option<Example> {
        for (fork, side) in forks.iter().flat_map(|fork| [(fork, 0), (fork, 1)]) {
            for &outer in &self.bnf.nonterminals[fork.root].productions {
                let parts = &self.bnf.productions[outer].parts;
                let is_rival = fork.sides[1 - side].steps.first() == Some(&outer);
                if *steps == 0 || is_rival || parts.first() != Some(&Part::Nonterminal(fork.root)) {
                    continue;
                }
                let mut fork = fork.clone();
                fork.sides[side].steps.insert(0, outer);
                fork.sides[side].rest.extend_from_slice(&parts[1..]);
                let granted = STEPS_PER_OPERATOR.min(*steps);
                let mut left = granted;
                let found = self.witness(&[fork], &mut left).filter(|it| self.is_witness(it));
                *steps -= granted - left;
                if found.is_some() {
                    return found;
                }
            }
        }
        None
    }

    /// The forks in which a rule goes on or ends at the bottom of `follow`.
    fn around_call(&self, fork: &Fork, follow: &[Use]) -> Vec<Fork> {
        let Some(whole) = self.lifted(fork, follow) else { return Vec::new() };
        // If the token after the call is an operator of the same rule, one of it is enough: the
        // inner rule takes it in one tree, and the outer in the other.
        let inner = follow.split_first().and_then(|(_, below)| self.lifted(fork, below));
        match inner.filter(|inner| inner.root == whole.root && inner.mark == whole.mark) {
            Some(Fork { sides: [going_on, _], .. }) => {
                vec![Fork { sides: [going_on, whole.sides[1].clone()], ..whole }, whole]
            }
            None => vec![whole],
        }
    }

    /// Two trees that part where one of them takes the left recursion of `rule`.
    pub(crate) fn ambiguity_in(&self, rule: RuleId, steps: &mut usize) -> Option<Example> {
        let rule_at = |production: usize| {
            self.bnf.rule_of(self.grammar, self.bnf.productions[production].left)
        };
        let mut rules = Set::default();
        for at in self.left_cycle(rule) {
            rules.insert(rule_at(at.production));
        }
        rules.insert(Some(rule));
        let mut found = Candidates::for_steps(*steps);
        // What stands before the recursion takes part in it by being empty.
        for at in self.left_cycle(rule) {
            for &part in self.bnf.before(at) {
                let Part::Nonterminal(nonterminal) = part else { continue };
                let all = &self.bnf.nonterminals[nonterminal].productions;
                let is_empty = |&&it: &&usize| self.nullable(&self.bnf.productions[it].parts);
                if let Some(&empty) = all.iter().find(is_empty) {
                    let others: Vec<usize> =
                        all.iter().copied().filter(|&it| it != empty).collect();
                    self.add_forks(empty, &others, &mut found);
                }
            }
        }
        let mut recursive = Set::default();
        for production in (0..self.bnf.productions.len()).filter(|&p| rules.contains(&rule_at(p))) {
            if found.pairs_left > 0 && self.can_begin_with(production, rule) {
                recursive.insert(production);
                let mut others = self.bnf.nonterminals[self.bnf.productions[production].left]
                    .productions
                    .clone();
                // Levels choose between two operators.
                let is_operator = self.is_operator(production);
                others.retain(|&it| {
                    !(recursive.contains(&it) || is_operator && self.is_operator(it))
                });
                self.add_forks(production, &others, &mut found);
            }
        }
        self.witness(&found.forks, steps)
    }

    fn can_begin_with(&self, production: usize, rule: RuleId) -> bool {
        for &part in &self.bnf.productions[production].parts {
            if matches!(part, Part::Nonterminal(nonterminal) if self.left_path(nonterminal, rule.index()).is_some())
            {
                return true;
            }
            if !self.nullable(&[part]) {
                break;
            }
        }
        false
    }

    /// Adds the forks between a production and its siblings that one token does not rule out.
    fn add_forks(&self, production: usize, others: &[usize], found: &mut Candidates) {
        let own = &self.bnf.productions[production];
        let (first, nullable) = (self.shortest.first(&own.parts), self.nullable(&own.parts));
        for &other in others {
            if found.forks.len() == found.max_forks || found.pairs_left == 0 {
                break;
            }
            found.pairs_left -= 1;
            let parts = &self.bnf.productions[other].parts;
            if nullable || self.nullable(parts) || first.intersects(&self.shortest.first(parts)) {
                found.forks.extend(self.fork(own.left, [Some(production), Some(other)]));
            }
        }
    }

    fn witness(&self, forks: &[Fork], steps: &mut usize) -> Option<Example> {
        let fork = self.lockstep(forks, Goal::SameText, steps)?;
        let example = self.complete(&fork, &self.contexts(None).of(fork.root, false)?, None)?;
        example.is_ambiguous().then_some(example)
    }
}
