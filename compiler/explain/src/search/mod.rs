//! Finds real inputs that show a fault.
//!
//! An example of a conflict is two sentences that are alike up to the choice, and go different ways
//! there. `fork` makes the two derivations that part, `lockstep` takes them further over the same
//! tokens if need be, `context` finds the shortest way to them from a `pub` rule, and `shortest`
//! fills in the rest. All of them work on the plain productions of `bnf`.
//!
//! Every search is bounded by steps, never by the clock, so that messages are the same on every
//! machine.

mod ambiguity;
mod bnf;
mod context;
mod example;
mod fork;
mod gaps;
mod levels;
mod lockstep;
mod prefix;
mod shortest;
mod winner;

pub use bnf::{Bnf, Nonterminal, Origin, Part, Production, Use};
pub(super) use example::Evidence;
pub use example::{Example, Parse};
pub use gaps::Gap;
pub(super) use shortest::MAX_DERIVATION;

use context::Contexts;
use ll1_model::{Grammar, RuleId, TokenId, TokenSet};
use shortest::{Leading, Shortest};
use std::cell::OnceCell;

/// A grammar, made ready for questions about its sentences.
pub struct SentenceSearch<'a> {
    pub grammar: &'a Grammar,
    pub bnf: Bnf,
    shortest: Shortest,
    anywhere: OnceCell<Contexts>,
    /// By token: the shortest texts that begin with it.
    leading: Vec<OnceCell<Leading>>,
    /// By token: the shortest contexts in which it comes next.
    before: Vec<OnceCell<Contexts>>,
}

impl<'a> SentenceSearch<'a> {
    pub fn new(grammar: &'a Grammar) -> SentenceSearch<'a> {
        SentenceSearch::in_bnf(grammar, Bnf::new(grammar))
    }

    pub fn in_bnf(grammar: &'a Grammar, bnf: Bnf) -> SentenceSearch<'a> {
        SentenceSearch {
            grammar,
            shortest: Shortest::new(&bnf),
            bnf,
            anywhere: OnceCell::new(),
            leading: grammar.tokens.iter().map(|_| OnceCell::new()).collect(),
            before: grammar.tokens.iter().map(|_| OnceCell::new()).collect(),
        }
    }

    /// The productions by which `parts` derive their shortest text.
    pub fn shortest_steps(&self, parts: &[Part]) -> Option<Vec<usize>> {
        let mut steps = Vec::new();
        self.shortest.derive(&self.bnf, parts, &mut steps).map(|()| steps)
    }

    /// The shortest sentence in which `nonterminal` derives `parts`, and the rule that it starts at.
    pub(super) fn sentence_around(
        &self,
        nonterminal: usize,
        mut parts: Vec<Part>,
    ) -> Option<(RuleId, Vec<TokenId>)> {
        let context = self.contexts(None).of(nonterminal, false)?;
        for &at in context.path.iter().rev() {
            parts = [self.bnf.before(at), &parts, self.bnf.after(at)].concat();
        }
        let steps = self.shortest_steps(&parts)?;
        let (mut steps, mut tokens) = (steps.iter(), Vec::new());
        parts.reverse();
        while let Some(part) = parts.pop() {
            match part {
                Part::Token(token) => tokens.push(token),
                Part::Nonterminal(_) => self.bnf.push_parts(*steps.next()?, &mut parts),
            }
        }
        Some((context.start, tokens))
    }

    /// Which of `parts` can give `token` as their first, and the way down from that part to it.
    pub(super) fn path_to(&self, parts: &[Part], token: TokenId) -> Option<(usize, Vec<Use>)> {
        let (cost, index) = self.leading(token).cost(&self.shortest, parts);
        (cost != shortest::NEVER)
            .then(|| (index, self.leading(token).path(&self.bnf, parts[index])))
    }

    /// Whether, since this was last asked, a derivation was given up as too long.
    pub(super) fn met_length_limit(&self) -> bool {
        self.shortest.met_limit.take()
    }

    pub(super) fn first(&self, parts: &[Part]) -> TokenSet {
        self.shortest.first(parts)
    }

    pub(super) fn nullable(&self, parts: &[Part]) -> bool {
        self.shortest.nullable(parts)
    }

    fn leading(&self, token: TokenId) -> &Leading {
        self.leading[token.index()].get_or_init(|| Leading::new(&self.bnf, &self.shortest, token))
    }

    fn contexts(&self, token: Option<TokenId>) -> &Contexts {
        let cell = token.map_or(&self.anywhere, |token| &self.before[token.index()]);
        cell.get_or_init(|| {
            let token = token.map(|token| (token, self.leading(token)));
            Contexts::new(self.grammar, &self.bnf, &self.shortest, token)
        })
    }
}
