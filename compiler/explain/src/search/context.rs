//! Finds the shortest input that leads from a `pub` rule to each nonterminal.
//!
//! An example must be a whole sentence, so a conflict in `args` needs a *context* around it, such
//! as `f ( … )`. A conflict with what follows also needs a given token right after the nonterminal.
//! This is Dijkstra's search, from the start rules down.

use super::bnf::{Bnf, Part, Use};
use super::shortest::{Cost, Leading, NEVER, Shortest, add, tokens_in};
use ll1_model::{Grammar, RuleId, TokenId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Where a nonterminal stands in a sentence.
pub struct Context {
    pub start: RuleId,
    /// From the start rule down to the nonterminal.
    pub path: Vec<Use>,
    /// The step of the path after which the token asked for comes. `None` for the end of input.
    pub source: Option<usize>,
}

/// The tokens before a nonterminal, then the cost of all around it.
type Distance = (usize, Cost);

/// Greater than the distance of any context.
const UNREACHED: Distance = (usize::MAX, NEVER);

/// The distance at which a rule that is not `pub` starts. It is so great that a context starts at
/// such a rule only if no `pub` rule leads to the nonterminal.
const PRIVATE: Distance = (1 << 29, 0);

/// What the other parts of its production cost a part.
#[derive(Clone, Copy)]
struct SiblingCosts {
    before: Cost,
    after: Cost,
    /// The parts after it, if they must begin with the token.
    led: Cost,
}

impl SiblingCosts {
    fn each(parts: &[Part], shortest: &Shortest, leading: Option<&Leading>) -> Vec<SiblingCosts> {
        let mut all = vec![SiblingCosts { before: 0, after: 0, led: NEVER }; parts.len()];
        for index in 1..parts.len() {
            all[index].before = add(all[index - 1].before, shortest.cost_of(parts[index - 1]));
        }
        for index in (1..parts.len()).rev() {
            let SiblingCosts { after, led, .. } = all[index];
            all[index - 1].after = add(shortest.cost_of(parts[index]), after);
            if let Some(leading) = leading {
                all[index - 1].led = leading.cost_before(shortest, parts[index], after, led);
            }
        }
        all
    }
}

/// Shortest paths over two states for each nonterminal `n`. State `2n` is that nonterminal
/// anywhere, and state `2n + 1` is that nonterminal with the token right after it.
pub struct Contexts {
    distance: Vec<Distance>,
    /// The use that leads to a state, and the state that it is made from.
    via: Vec<Option<(Use, usize)>>,
}

impl Contexts {
    pub fn new(
        grammar: &Grammar,
        bnf: &Bnf,
        shortest: &Shortest,
        token: Option<(TokenId, &Leading)>,
    ) -> Contexts {
        let states = 2 * bnf.nonterminals.len();
        let mut this = Contexts { distance: vec![UNREACHED; states], via: vec![None; states] };
        let mut queue = BinaryHeap::new();
        for rule in grammar.rule_ids() {
            let public = grammar[rule].visibility.is_some();
            let ends = public && matches!(token, Some((TokenId::END, _)));
            for state in 2 * rule.index()..=2 * rule.index() + usize::from(ends) {
                this.distance[state] = if public { (0, 0) } else { PRIVATE };
                queue.push(Reverse((this.distance[state], state)));
            }
        }
        let leading = token.map(|(_, leading)| leading);
        while let Some(Reverse((distance, from))) = queue.pop() {
            if distance > this.distance[from] {
                continue;
            }
            for &production in &bnf.nonterminals[from / 2].productions {
                let parts = &bnf.productions[production].parts;
                let around = SiblingCosts::each(parts, shortest, leading);
                for (index, &part) in parts.iter().enumerate() {
                    let Part::Nonterminal(nonterminal) = part else { continue };
                    let at = Use { production, index };
                    for to in [2 * nonterminal, 2 * nonterminal + 1] {
                        let distance = this.step(from, around[index], to % 2 == 1);
                        if distance < this.distance[to] {
                            (this.distance[to], this.via[to]) = (distance, Some((at, from)));
                            queue.push(Reverse((distance, to)));
                        }
                    }
                }
            }
        }
        this
    }

    /// The distance of a nonterminal, coming from the state `from` of its user.
    fn step(&self, from: usize, around: SiblingCosts, before_token: bool) -> Distance {
        let SiblingCosts { before, after, led } = around;
        let after = match (from % 2 == 1, before_token) {
            (false, false) => after,
            (false, true) => led,
            (true, true) if tokens_in(after) == 0 => after,
            _ => return UNREACHED,
        };
        match add(add(self.distance[from].1, 1), add(before, after)) {
            NEVER => UNREACHED,
            cost => (self.distance[from].0.saturating_add(tokens_in(before)), cost),
        }
    }

    /// The shortest context of `nonterminal`: any, or one in which the token comes next.
    pub fn of(&self, nonterminal: usize, before_token: bool) -> Option<Context> {
        let state = 2 * nonterminal + usize::from(before_token);
        (self.distance[state] != UNREACHED).then(|| self.trace(state, self.via[state]))
    }

    /// The shortest context in which the token comes right after one of `uses`.
    pub fn through(
        &self,
        bnf: &Bnf,
        shortest: &Shortest,
        leading: &Leading,
        uses: &[Use],
    ) -> Option<Context> {
        let mut best = (UNREACHED, None);
        for alike in uses.chunk_by(|a, b| a.production == b.production) {
            let production = &bnf.productions[alike[0].production];
            let around = SiblingCosts::each(&production.parts, shortest, Some(leading));
            for &at in alike {
                for from in [2 * production.left, 2 * production.left + 1] {
                    let distance = self.step(from, around[at.index], true);
                    if distance < best.0 {
                        best = (distance, Some((at, from)));
                    }
                }
            }
        }
        let (at, from) = best.1?;
        let Part::Nonterminal(nonterminal) = bnf.productions[at.production].parts[at.index] else {
            unreachable!("only nonterminals have uses")
        };
        Some(self.trace(2 * nonterminal + 1, Some((at, from))))
    }

    fn trace(&self, mut state: usize, mut via: Option<(Use, usize)>) -> Context {
        let mut path = Vec::new();
        let mut below_source = None;
        while let Some((at, from)) = via {
            if from % 2 != state % 2 {
                below_source = Some(path.len());
            }
            path.push(at);
            (state, via) = (from, self.via[from]);
        }
        path.reverse();
        let source = below_source.map(|below| path.len() - 1 - below);
        Context { start: RuleId::new(state / 2), path, source }
    }
}
