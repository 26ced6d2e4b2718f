//! Sentences of a grammar: random ones, and short ones that use a given production.

mod spelling;

pub use spelling::Speller;

use crate::plain::Plain;
use fastrand::Rng;
use ll1_grammar::explain::search::{Part, Search, Use};
use ll1_grammar::model::{RuleId, TokenId};
use std::collections::VecDeque;

/// How many free choices a sentence gets for each token, as choices need not add tokens.
const CHOICES_PER_TOKEN: usize = 40;

pub struct Sentence {
    pub tokens: Vec<TokenId>,
    pub productions: Vec<usize>,
}

/// From a start rule down to a production.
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
    /// By nonterminal: the length and first production of its shortest text.
    shortest: Vec<Option<(usize, usize)>>,
    /// By nonterminal: the use by which a start rule comes to it first.
    via: Vec<Option<Use>>,
    starts: Vec<RuleId>,
}

impl<'a> Generator<'a> {
    pub fn new(plain: &'a Plain<'a>, starts: Vec<RuleId>) -> Generator<'a> {
        let search = Search::new(plain.grammar);
        let shortest = |node| {
            let steps = search.shortest_steps(&[Part::Node(node)])?;
            let parts = steps.iter().flat_map(|&production| plain.parts(production));
            Some((parts.filter(|part| matches!(part, Part::Token(_))).count(), *steps.first()?))
        };
        let nodes = plain.bnf.nodes.len();
        let shortest = (0..nodes).map(shortest).collect();
        let mut generator = Generator { plain, shortest, via: vec![None; nodes], starts };
        generator.find_ways();
        generator
    }

    fn find_ways(&mut self) {
        let mut pending: VecDeque<usize> = self.starts.iter().map(|rule| rule.index()).collect();
        let mut seen = vec![false; self.via.len()];
        pending.iter().for_each(|&node| seen[node] = true);
        while let Some(node) = pending.pop_front() {
            for &production in self.plain.productions(node) {
                let parts =
                    self.length(production).map_or(&[][..], |_| self.plain.parts(production));
                for (index, &part) in parts.iter().enumerate() {
                    if let Part::Node(inner) = part
                        && !std::mem::replace(&mut seen[inner], true)
                    {
                        self.via[inner] = Some(Use { production, index });
                        pending.push_back(inner);
                    }
                }
            }
        }
    }

    /// The fewest tokens that a production gives. `None` if it gives no text that could be shown.
    fn length(&self, production: usize) -> Option<usize> {
        let length = |part: &Part| match *part {
            Part::Token(_) => Some(1),
            Part::Node(node) => Some(self.shortest[node]?.0),
        };
        self.plain.parts(production).iter().map(length).sum()
    }

    /// `None` if no sentence uses `production`.
    pub fn route_to(&self, production: usize) -> Option<Route> {
        self.length(production)?;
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
            parts: vec![(Part::Node(root), 0..0)],
            open: vec![(0, root)],
            least: self.shortest[root]?.0,
            productions: Vec::new(),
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
            // In random order, or the leftmost part would use up all the room.
            let (index, node) = growth.open.swap_remove(below(rng, growth.open.len()));
            let (least, shortest) = self.shortest[node]?;
            let room = (max_tokens + least).saturating_sub(growth.least);
            let fits =
                |&&p: &&usize| choices > 0 && self.length(p).is_some_and(|length| length <= room);
            let fitting: Vec<usize> =
                self.plain.productions(node).iter().filter(fits).copied().collect();
            let production =
                if fitting.is_empty() { shortest } else { fitting[below(rng, fitting.len())] };
            choices = choices.saturating_sub(1);
            growth.expand(index, production)?;
        }
        Some(growth.finish())
    }
}

/// The same on machines of any word size.
fn below(rng: &mut Rng, count: usize) -> usize {
    rng.u64(..count as u64) as usize
}

/// A tree that is still growing.
struct Growth<'a> {
    generator: &'a Generator<'a>,
    /// Each with the range of its children.
    parts: Vec<(Part, std::ops::Range<usize>)>,
    /// The index and nonterminal of each part that is still to be expanded.
    open: Vec<(usize, usize)>,
    /// The fewest tokens that it can still end with.
    least: usize,
    productions: Vec<usize>,
}

impl Growth<'_> {
    fn expand_part(&mut self, index: usize, production: usize) -> Option<usize> {
        self.open.remove(self.open.iter().rposition(|open| open.0 == index)?);
        self.expand(index, production)
    }

    /// Gives the index of the first child.
    fn expand(&mut self, index: usize, production: usize) -> Option<usize> {
        let Generator { plain, shortest, .. } = self.generator;
        self.least += self.generator.length(production)? - shortest[plain.left(production)]?.0;
        self.productions.push(production);
        let first = self.parts.len();
        for &part in plain.parts(production) {
            if let Part::Node(node) = part {
                self.open.push((self.parts.len(), node));
            }
            self.parts.push((part, 0..0));
        }
        self.parts[index].1 = first..self.parts.len();
        Some(first)
    }

    fn finish(self) -> Sentence {
        let mut tokens = Vec::new();
        let mut pending = vec![0];
        while let Some(index) = pending.pop() {
            match &self.parts[index] {
                (Part::Token(token), _) => tokens.push(*token),
                (_, children) => pending.extend(children.clone().rev()),
            }
        }
        Sentence { tokens, productions: self.productions }
    }
}
