//! A derivation that chooses freely at random may never end, and may never use a rare production.
//!
//! This module knows the shortest text of each production, so it makes only choices that leave room
//! to finish. A [`Route`] first leads the derivation to one given production.

mod random;
mod sizes;
mod spelling;

pub use spelling::{Speller, Style};

use crate::plain::Plain;
use fastrand::Rng;
use ll1_explain::search::{Gap, Part, Use};
use ll1_model::{RuleId, TokenId};
use ll1_plan::shortest::Smallest;
use random::below;
use sizes::{Sizes, is_modest, nodes};
use std::collections::VecDeque;

/// How many free choices a sentence gets for each token, as choices need not add tokens.
const CHOICES_PER_TOKEN: usize = 40;

pub struct Sentence {
    pub tokens: Vec<TokenId>,
    /// What must stand before each token.
    pub gaps: Vec<Gap>,
    /// The leftmost derivation.
    pub productions: Vec<usize>,
}

/// The steps that lead from a start rule down to a production.
pub struct Route {
    pub start: RuleId,
    way: Vec<Use>,
    last: Option<usize>,
}

impl Route {
    /// The route that asks for nothing but a start rule.
    pub fn from(start: RuleId) -> Route {
        Route { start, way: Vec::new(), last: None }
    }
}

pub struct Generator<'a> {
    plain: &'a Plain<'a>,
    sizes: Sizes,
    /// For each nonterminal, the use through which a search from the start rules first reaches it.
    via: Vec<Option<Use>>,
    /// For each nonterminal, the number of nodes in the smallest tree that reaches it through
    /// `via`.
    costs: Vec<Option<usize>>,
    starts: Vec<RuleId>,
}

impl<'a> Generator<'a> {
    pub fn new(plain: &'a Plain<'a>, starts: Vec<RuleId>) -> Generator<'a> {
        let count = plain.bnf.nonterminals.len();
        let (via, costs) = (vec![None; count], vec![None; count]);
        let mut generator = Generator { plain, sizes: Sizes::new(plain), via, costs, starts };
        generator.find_ways();
        generator
    }

    fn find_ways(&mut self) {
        let mut pending: VecDeque<usize> = self.starts.iter().map(|rule| rule.index()).collect();
        for &node in &pending {
            self.costs[node] = self.sizes.shortest[node].map(|tree| nodes(tree.size));
        }
        while let Some(node) = pending.pop_front() {
            for &production in self.plain.productions(node) {
                let Some(cost) = self.cost_of(production) else { continue };
                for (index, &part) in self.plain.parts(production).iter().enumerate() {
                    if let Part::Nonterminal(inner) = part
                        && self.costs[inner].is_none()
                    {
                        self.via[inner] = Some(Use { production, index });
                        self.costs[inner] = Some(cost);
                        pending.push_back(inner);
                    }
                }
            }
        }
    }

    /// How many nodes a smallest tree gains if it takes `production` and not the shortest one.
    fn detour(&self, production: usize) -> Option<usize> {
        let shortest = self.sizes.shortest[self.plain.left(production)]?.size;
        Some(nodes(self.sizes.of[production]?).saturating_sub(nodes(shortest)))
    }

    /// The nodes of the tree that follows the route to `production`, and is otherwise shortest.
    /// `None` if there is no such tree.
    pub fn cost_of(&self, production: usize) -> Option<usize> {
        Some(self.costs[self.plain.left(production)]?.saturating_add(self.detour(production)?))
    }

    /// `None` if no sentence uses `production`.
    pub fn route_to(&self, production: usize) -> Option<Route> {
        self.cost_of(production)?;
        let up = |at: &Use| self.via[self.plain.left(at.production)];
        let mut way: Vec<Use> =
            std::iter::successors(self.via[self.plain.left(production)], up).collect();
        way.reverse();
        let top = self.plain.left(way.first().map_or(production, |at| at.production));
        let start = self.starts.iter().copied().find(|rule| rule.index() == top)?;
        Some(Route { start, way, last: Some(production) })
    }

    /// Follows `route`, and makes all other choices at random within `max_tokens`.
    pub fn sentence(&self, route: &Route, max_tokens: usize, rng: &mut Rng) -> Option<Sentence> {
        let root = route.start.index();
        let mut growth = Growth {
            generator: self,
            parts: vec![(Part::Nonterminal(root), None)],
            open: vec![(0, root)],
            least: self.sizes.shortest[root]?.size.tokens,
        };
        let mut next = 0;
        for at in &route.way {
            next = growth.expand_part(next, at.production)? + at.index;
        }
        if let Some(production) = route.last {
            growth.expand_part(next, production)?;
        }
        let mut choices = CHOICES_PER_TOKEN * max_tokens;
        while !growth.open.is_empty() {
            // Parts are expanded in random order, or the leftmost would use up all the room.
            let (index, node) = growth.open.swap_remove(below(rng, growth.open.len()));
            let Smallest { size: least, production: shortest } = self.sizes.shortest[node]?;
            let room = max_tokens.saturating_add(least.tokens).saturating_sub(growth.least);
            let fits = |&&p: &&usize| {
                self.sizes.of[p].is_some_and(|size| size.tokens <= room && is_modest(size))
            };
            let ways = if choices > 0 { self.plain.productions(node) } else { &[] };
            let fitting: Vec<usize> = ways.iter().filter(fits).copied().collect();
            let production =
                if fitting.is_empty() { shortest } else { fitting[below(rng, fitting.len())] };
            choices = choices.saturating_sub(1);
            growth.expand(index, production)?;
        }
        Some(growth.finish())
    }
}

/// A tree that is still growing.
struct Growth<'a> {
    generator: &'a Generator<'a>,
    /// The parts of the tree, each with its production and the index of its first child.
    parts: Vec<(Part, Option<(usize, usize)>)>,
    /// The index and nonterminal of each part that is still to be expanded.
    open: Vec<(usize, usize)>,
    /// The fewest tokens that it can still end with.
    least: usize,
}

impl Growth<'_> {
    fn expand_part(&mut self, index: usize, production: usize) -> Option<usize> {
        self.open.remove(self.open.iter().rposition(|open| open.0 == index)?);
        self.expand(index, production)
    }

    /// Gives the index of the first child.
    fn expand(&mut self, index: usize, production: usize) -> Option<usize> {
        let Generator { plain, sizes, .. } = self.generator;
        self.least += sizes.of[production]?
            .tokens
            .saturating_sub(sizes.shortest[plain.left(production)]?.size.tokens);
        let first = self.parts.len();
        for &part in plain.parts(production) {
            if let Part::Nonterminal(node) = part {
                self.open.push((self.parts.len(), node));
            }
            self.parts.push((part, None));
        }
        self.parts[index].1 = Some((production, first));
        Some(first)
    }

    fn finish(self) -> Sentence {
        let plain = self.generator.plain;
        let (mut tokens, mut productions) = (Vec::new(), Vec::new());
        let mut pending = vec![0];
        while let Some(index) = pending.pop() {
            match self.parts[index] {
                (Part::Token(token), _) => tokens.push(token),
                (_, Some((production, first))) => {
                    productions.push(production);
                    pending.extend((first..first + plain.parts(production).len()).rev());
                }
                (_, None) => {}
            }
        }
        Sentence { tokens, gaps: plain.bnf.gaps(plain.grammar, &productions), productions }
    }
}
