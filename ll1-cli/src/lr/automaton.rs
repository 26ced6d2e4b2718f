//! A bottom-up parser must know which productions it may be in the middle of.
//!
//! An item is a production with a dot at the point that has been reached, as in `E → E • "+" T`. A
//! state is a set of items, and its kernel is those that the move into it advanced. This module
//! builds the states and the moves between them.

use crate::budget::{Budget, TooLarge};
use crate::plain::Plain;
use ll1_explain::search::Part;
use ll1_model::{RuleId, TokenId, TokenSet};
use ll1_plan::analyse::Start;
use std::collections::{BTreeMap, BTreeSet};

/// How many items building one automaton may look at.
const MAX_ITEMS: usize = 5_000_000;

/// An item holds a set of tokens, so it counts once for each this many in the grammar.
const TOKENS_PER_ITEM: usize = 512;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    /// The dot is before the start rule.
    Start(RuleId),
    /// The dot is after the start rule.
    Accept,
    /// A production, and how many of its parts have been read.
    Dotted(usize, usize),
}

/// The items of a kernel in sorted order, each with the tokens that can follow it.
type Kernel = Vec<(Item, TokenSet)>;

#[derive(Default)]
pub struct State {
    pub kernel: Kernel,
    pub moves: BTreeMap<Part, usize>,
    /// Finished productions in the order written, with their lookaheads.
    pub reductions: Vec<(usize, TokenSet)>,
    pub accepts: bool,
    /// The state and move that first led here.
    parent: Option<(usize, Part)>,
}

impl State {
    pub fn shifts(&self) -> TokenSet {
        let token = |part: &Part| if let Part::Token(token) = part { Some(*token) } else { None };
        self.moves.keys().filter_map(token).collect()
    }
}

/// The first states are those of the start rules.
pub struct Automaton {
    pub states: Vec<State>,
}

impl Automaton {
    /// The states of LR(0), with the lookaheads of LALR(1).
    pub fn lalr(plain: &Plain, starts: &[RuleId]) -> Result<Automaton, TooLarge> {
        Builder::new(plain, true).build(starts)
    }

    pub fn lr1(plain: &Plain, starts: &[RuleId]) -> Result<Automaton, TooLarge> {
        Builder::new(plain, false).build(starts)
    }

    /// A stack on which the parser is in `state`.
    pub fn way_to(&self, state: usize) -> Vec<Part> {
        let parent = |state: usize| self.states[state].parent;
        let mut parts: Vec<Part> = std::iter::successors(parent(state), |step| parent(step.0))
            .map(|step| step.1)
            .collect();
        parts.reverse();
        parts
    }
}

struct Builder<'a> {
    plain: &'a Plain<'a>,
    /// Whether states that differ only in their lookaheads are one.
    merges: bool,
    /// For each production and each place of its dot, what the rest can begin with.
    rests: Vec<Vec<Start>>,
    states: Vec<State>,
    index: BTreeMap<Kernel, usize>,
    pending: BTreeSet<usize>,
    budget: Budget,
}

impl<'a> Builder<'a> {
    fn new(plain: &'a Plain<'a>, merges: bool) -> Builder<'a> {
        let (states, index, pending) = Default::default();
        let budget = Budget(MAX_ITEMS / plain.grammar.tokens.len().div_ceil(TOKENS_PER_ITEM));
        let rests = (0..plain.bnf.productions.len()).map(|p| plain.rests(p)).collect();
        Builder { plain, merges, rests, states, index, pending, budget }
    }

    fn build(mut self, starts: &[RuleId]) -> Result<Automaton, TooLarge> {
        for &start in starts {
            self.state(vec![(Item::Start(start), TokenSet::of(TokenId::END))], None);
        }
        while let Some(state) = self.pending.pop_first() {
            self.expand(state)?;
        }
        Ok(Automaton { states: self.states })
    }

    /// Finds or adds the state of `kernel`. It is expanded again if its lookaheads grow.
    fn state(&mut self, kernel: Kernel, parent: Option<(usize, Part)>) -> usize {
        let key = |(item, lookahead): &(Item, TokenSet)| {
            (*item, if self.merges { TokenSet::new() } else { lookahead.clone() })
        };
        let id = *self.index.entry(kernel.iter().map(key).collect()).or_insert(self.states.len());
        if id == self.states.len() {
            self.states.push(State { kernel, parent, ..State::default() });
            self.pending.insert(id);
            return id;
        }
        for ((_, known), (_, new)) in self.states[id].kernel.iter_mut().zip(&kernel) {
            if known.add(new) {
                self.pending.insert(id);
            }
        }
        id
    }

    fn expand(&mut self, id: usize) -> Result<(), TooLarge> {
        let mut items = self.states[id].kernel.clone();
        for (node, lookahead) in self.closure(&items)? {
            let productions = self.plain.productions(node).iter();
            items.extend(
                productions.map(|&production| (Item::Dotted(production, 0), lookahead.clone())),
            );
        }
        self.budget.spend(items.len())?;
        items.sort_by_key(|(item, _)| *item);
        let mut next: BTreeMap<Part, Kernel> = BTreeMap::new();
        let mut reductions = Vec::new();
        for (item, lookahead) in items {
            match (self.advance(item), item) {
                (Some((part, moved)), _) => next.entry(part).or_default().push((moved, lookahead)),
                (None, Item::Dotted(production, _)) => reductions.push((production, lookahead)),
                (None, _) => self.states[id].accepts = true,
            }
        }
        reductions.sort_by_key(|(production, _)| self.plain.number(*production));
        self.states[id].reductions = reductions;
        for (part, kernel) in next {
            let target = self.state(kernel, Some((id, part)));
            self.states[id].moves.insert(part, target);
        }
        Ok(())
    }

    /// What stands after the dot, and the item with the dot behind that.
    fn advance(&self, item: Item) -> Option<(Part, Item)> {
        match item {
            Item::Start(rule) => Some((Part::Nonterminal(rule.index()), Item::Accept)),
            Item::Accept => None,
            Item::Dotted(production, dot) => {
                Some((*self.plain.parts(production).get(dot)?, Item::Dotted(production, dot + 1)))
            }
        }
    }

    /// The nonterminals that can begin at the dots of `kernel`, each with what can follow it.
    fn closure(&mut self, kernel: &Kernel) -> Result<BTreeMap<usize, TokenSet>, TooLarge> {
        let mut found: BTreeMap<usize, TokenSet> = BTreeMap::new();
        let mut grown = BTreeSet::new();
        let mut items = kernel.clone();
        loop {
            self.budget.spend(items.len())?;
            for (item, lookahead) in items {
                let Some((Part::Nonterminal(node), moved)) = self.advance(item) else { continue };
                let after = match moved {
                    Item::Dotted(production, dot) => {
                        self.rests[production][dot].lookahead(&lookahead)
                    }
                    _ => lookahead,
                };
                let is_new = !found.contains_key(&node);
                if found.entry(node).or_default().add(&after) || is_new {
                    grown.insert(node);
                }
            }
            let Some(node) = grown.pop_first() else { return Ok(found) };
            let productions = self.plain.productions(node).iter();
            items = productions.map(|&p| (Item::Dotted(p, 0), found[&node].clone())).collect();
        }
    }
}
