//! A *fork* is two derivations from one nonterminal, its root, that go different ways at a choice.
//!
//! Both *sides* stop where they have taken the same tokens. For `s ::= "a" x | "a" y`, the first
//! fork has taken none: one side has `"a" x` left to derive, and the other `"a" y`.

use super::SentenceSearch;
use super::bnf::{Part, Use};
use super::shortest::{NEVER, tokens_in};
use ll1_model::RuleId;
use ll1_plan::analyse::{Conflict, Pick};
use std::collections::VecDeque;

/// How many of the first and of the last productions of one pick are tried.
const AT_EACH_END: usize = 3;

#[derive(Clone)]
pub struct Fork {
    pub root: usize,
    pub sides: [Side; 2],
    /// How many tokens of the root come before the point of choice.
    pub mark: usize,
}

#[derive(Clone)]
pub struct Side {
    /// The productions of a leftmost derivation from the root.
    pub steps: Vec<usize>,
    /// What is still to be derived.
    pub rest: Vec<Part>,
}

impl SentenceSearch<'_> {
    /// The points at which the picks of a conflict part, the likeliest first.
    pub(super) fn forks(&self, conflict: &Conflict) -> Vec<Fork> {
        let [first, second] = conflict.picks.each_ref().map(|&pick| self.productions_of(pick));
        let mut forks = Vec::new();
        for &a in &first {
            for &b in &second {
                let from = |root: usize| self.fork(root, [a, b]);
                let from_own = |production: usize| from(self.bnf.productions[production].left);
                let own = match (a, b) {
                    (Some(a), Some(b)) => from_own(a).or_else(|| from_own(b)),
                    _ => None,
                };
                if let Some(fork) = own.or_else(|| from(conflict.rule.index())) {
                    forks.extend(self.past_left_operand(&fork));
                    if a.is_some() && b.is_some() {
                        forks.push(fork);
                    }
                }
            }
        }
        forks
    }

    /// `None` stands for [`Pick::Return`], which applies no production.
    fn productions_of(&self, pick: Pick) -> Vec<Option<usize>> {
        if let Pick::Return(_) = pick {
            return vec![None];
        }
        let mut productions = self.bnf.productions_of(pick);
        // A wide count has hundreds, and only those near its two ends differ from the others.
        if productions.len() > 2 * AT_EACH_END {
            productions.drain(AT_EACH_END..productions.len() - AT_EACH_END);
        }
        productions.iter().map(|&production| Some(production)).collect()
    }

    pub(super) fn fork(&self, root: usize, productions: [Option<usize>; 2]) -> Option<Fork> {
        let [a, b] = productions.each_ref().map(|&production| match production {
            Some(production) => self.side(root, production),
            None => Some(Side { steps: Vec::new(), rest: vec![Part::Nonterminal(root)] }),
        });
        Some(Fork { root, sides: [a?, b?], mark: 0 })
    }

    /// The derivation that applies `production` at the very start of `root`.
    fn side(&self, root: usize, production: usize) -> Option<Side> {
        let path = self.left_path(root, self.bnf.productions[production].left)?;
        let mut side = Side { steps: Vec::new(), rest: vec![Part::Nonterminal(root)] };
        self.descend(&mut side, &path)?;
        side.steps.push(production);
        side.rest.splice(0..1, self.bnf.productions[production].parts.clone());
        (self.shortest.cost(&side.rest) != NEVER).then_some(side)
    }

    fn descend(&self, side: &mut Side, path: &[Use]) -> Option<()> {
        for &at in path {
            side.steps.push(at.production);
            self.shortest.derive(&self.bnf, self.bnf.before(at), &mut side.steps)?;
            let parts = &self.bnf.productions[at.production].parts[at.index..];
            side.rest.splice(0..1, parts.to_vec());
        }
        Some(())
    }

    /// The same fork, seen from the top of `path`, which leads down to its root.
    pub(super) fn lifted(&self, fork: &Fork, path: &[Use]) -> Option<Fork> {
        let mut fork = fork.clone();
        for &at in path.iter().rev() {
            let mut above = vec![at.production];
            self.shortest.derive(&self.bnf, self.bnf.before(at), &mut above)?;
            for side in &mut fork.sides {
                side.steps.splice(0..0, above.iter().copied());
                side.rest.extend_from_slice(self.bnf.after(at));
            }
            fork.mark += tokens_in(self.shortest.cost(self.bnf.before(at)));
            fork.root = self.bnf.user(at);
        }
        Some(fork)
    }

    /// Where left recursion runs as a loop, the choice comes after the operand that both begin with.
    fn past_left_operand(&self, fork: &Fork) -> Option<Fork> {
        let reach = |side: &Side, operand: usize| {
            for (index, &part) in side.rest.iter().enumerate() {
                if let Part::Nonterminal(lead) = part
                    && let Some(path) = self.left_path(lead, operand)
                {
                    return Some((index, path));
                }
                if !self.shortest.nullable(&[part]) {
                    break;
                }
            }
            None
        };
        let lead_of = |side: &Side| {
            let &Part::Nonterminal(operand) = side.rest.first()? else { return None };
            if operand >= self.grammar.rules.len() {
                return None;
            }
            self.left_path(operand, fork.root)?;
            Some((operand, [reach(&fork.sides[0], operand)?, reach(&fork.sides[1], operand)?]))
        };
        let (operand, routes) = lead_of(&fork.sides[1]).or_else(|| lead_of(&fork.sides[0]))?;
        let mut fork = fork.clone();
        for (side, (index, path)) in fork.sides.iter_mut().zip(&routes) {
            self.shortest.derive(&self.bnf, &side.rest[..*index], &mut side.steps)?;
            side.rest = side.rest.split_off(*index);
            self.descend(side, path)?;
            self.shortest.derive(&self.bnf, &[side.rest.remove(0)], &mut side.steps)?;
        }
        fork.mark = tokens_in(self.shortest.cost_of(Part::Nonterminal(operand)));
        Some(fork)
    }

    /// The shortest way from `from` down to `to` that takes no token.
    pub fn left_path(&self, from: usize, to: usize) -> Option<Vec<Use>> {
        if from == to { Some(Vec::new()) } else { self.left_steps(from, to) }
    }

    /// The shortest way by which a rule begins with itself. Empty if there is none.
    pub fn left_cycle(&self, rule: RuleId) -> Vec<Use> {
        self.left_steps(rule.index(), rule.index()).unwrap_or_default()
    }

    fn left_steps(&self, from: usize, to: usize) -> Option<Vec<Use>> {
        let mut via: Vec<Option<Use>> = vec![None; self.bnf.nonterminals.len()];
        let mut queue = VecDeque::from([from]);
        while via[to].is_none() {
            for &production in &self.bnf.nonterminals[queue.pop_front()?].productions {
                for (index, &part) in self.bnf.productions[production].parts.iter().enumerate() {
                    if let Part::Nonterminal(nonterminal) = part
                        && via[nonterminal].is_none()
                    {
                        via[nonterminal] = Some(Use { production, index });
                        queue.push_back(nonterminal);
                    }
                    if !self.shortest.nullable(&[part]) {
                        break;
                    }
                }
            }
        }
        let mut path = vec![via[to]?];
        while let Some(user) = path.last().map(|&at| self.bnf.user(at)).filter(|&n| n != from) {
            path.push(via[user]?);
        }
        path.reverse();
        Some(path)
    }
}
