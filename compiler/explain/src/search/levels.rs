//! Checks a derivation against the attributes, which the searches themselves ignore.
//!
//! `1 + 2 * 3` has two trees in plain BNF, but precedence rules one of them out, so it shows no
//! ambiguity. The check uses the planner's numbers: level `n` has the *power* `2n`, and its right
//! operand takes only operators whose power reaches the *floor* `2n + 1`.

use super::SentenceSearch;
use super::bnf::Part;
use super::example::{Example, Parse};
use ll1_model::{Fixity, Operator, TokenId, TokenSet};
use ll1_plan::analyse::Pick;

/// How firmly an operand holds together at its two ends.
#[derive(Clone, Copy)]
struct Edges {
    /// The least power among the operators that take its first token as their left operand.
    power: u32,
    /// The least floor among the right operands that end with it.
    floor: u32,
}

/// An operand with no operator at either end, which holds together more firmly than any level.
const SOLID: Edges = Edges { power: u32::MAX, floor: u32::MAX };

impl SentenceSearch<'_> {
    /// Whether it is one sentence with two trees, neither of which the levels rule out.
    pub(crate) fn is_witness(&self, example: &Example) -> bool {
        example.is_ambiguous() && example.parses.iter().all(|it| self.obeys_levels(it))
    }

    /// Whether every operator in a tree has the operands that its level and grouping give it.
    fn obeys_levels(&self, parse: &Parse) -> bool {
        // Backwards, the children of each step are on top of the stack, the first uppermost.
        let mut finished: Vec<Edges> = Vec::new();
        for &step in parse.steps.iter().rev() {
            let production = &self.bnf.productions[step];
            let count =
                production.parts.iter().filter(|it| matches!(it, Part::Nonterminal(_))).count();
            let children = finished.split_off(finished.len() - count);
            let operator = match production.pick {
                Some(Pick::Alternative(alt)) => self.grammar[alt].operator,
                _ => None,
            };
            let edges = match (operator, children.last(), children.first()) {
                (Some(operator), Some(&left), Some(&right)) => applied(operator, left, right),
                _ => Some(SOLID),
            };
            let Some(edges) = edges else { return false };
            finished.push(edges);
        }
        true
    }

    /// Whether a derivation goes by one of `picks` where one of `tokens` comes next.
    pub(crate) fn takes_before(&self, parse: &Parse, picks: &[Pick], tokens: &TokenSet) -> bool {
        let (mut pending, mut taken) = (Vec::new(), 0);
        for &step in &parse.steps {
            let next = parse.tokens.get(taken).copied().unwrap_or(TokenId::END);
            let pick = self.bnf.productions[step].pick;
            if tokens.contains(next) && pick.is_some_and(|pick| picks.contains(&pick)) {
                return true;
            }
            pending.pop();
            self.bnf.push_parts(step, &mut pending);
            while pending.pop_if(|part| matches!(part, Part::Token(_))).is_some() {
                taken += 1;
            }
        }
        false
    }
}

/// `None` if the parser would never give the operator these operands.
fn applied(operator: Operator, left: Edges, right: Edges) -> Option<Edges> {
    let floor = 2 * operator.level + 1;
    let power = if operator.fixity == Fixity::Right { floor } else { floor - 1 };
    let mut edges = SOLID;
    if operator.fixity.has_left_operand() {
        let chains = operator.fixity == Fixity::Nonassoc && left.floor == floor;
        if power >= left.floor || chains {
            return None;
        }
        edges.power = power.min(left.power);
    }
    if operator.fixity.has_right_operand() {
        if right.power < floor {
            return None;
        }
        edges.floor = floor.min(right.floor);
    }
    Some(edges)
}
