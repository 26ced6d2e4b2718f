//! What a parser must answer, worked out from the manual and the grammar as written.
//!
//! The grammar becomes plain BNF (`bnf`). `#[prefer]`, `#[when]` and `guards` close some of its productions
//! to some next tokens (`claims`). Earley's method then follows all the open ones at once (`chart`),
//! so it needs no notion of rewriting or lookahead. It also says which tokens are possible, and
//! the `reader` picks the next token from what the `patterns` match and what the `lines` make.
//! If an input has several trees, `order` picks one.

mod bnf;
mod chart;
mod claims;
mod events;
mod guards;
mod lines;
mod order;
mod patterns;
mod productions;
mod progress;
mod reader;
mod readings;
mod scanning;
mod sets;

use super::Answer;
use super::grammar::{Flags, Grammar, Lookahead, is_literal};
use super::scanner::Scanner;
use bnf::Bnf;
pub use bnf::START;
use chart::{Chart, Question};
use claims::{Claims, Restrictions};
pub use events::Event;
use guards::Guards;
use patterns::Patterns;
pub use productions::{Target, Test};
use reader::{Conditions, INVALID, Reader, Token};
use sets::{END, Sets, Tokens};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// An input with more readings of one part than this is left open.
const READINGS: usize = 12;

/// How much of a text the start rule must match.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    Whole,
    Prefix,
}

pub struct Reference {
    pub bnf: Bnf,
    source: String,
    sets: Sets,
    claims: Claims,
    /// For each value of the conditions that has come up.
    known: RefCell<BTreeMap<Vec<Option<bool>>, Rc<Restrictions>>>,
    /// Where every condition may go either way.
    open: Rc<Restrictions>,
    /// The same by next token, which settles the guards of single tokens.
    open_by_token: BTreeMap<&'static str, Rc<Restrictions>>,
    scanner: Scanner,
    patterns: Patterns,
    external: bool,
    looks_ahead: bool,
    looks_far: bool,
    is_ordered: bool,
    rewrites: bool,
}

fn tokens_of(bnf: &Bnf) -> Tokens {
    let parts = bnf.productions.iter().flat_map(|production| &production.right);
    let token = |target| if let Target::Token(token) = target { Some(token) } else { None };
    parts.filter_map(|part| token(part.target)).collect()
}

/// Whether the manual says what each mark in this grammar means.
pub fn is_specified(grammar: &Grammar) -> bool {
    let bnf = Bnf::new(grammar);
    Claims::new(&bnf, &Sets::new(&bnf), grammar.rewrites()).is_some()
}

impl Reference {
    pub fn new(grammar: &Grammar) -> Reference {
        let (bnf, rewrites) = (Bnf::new(grammar), grammar.rewrites());
        let sets = Sets::new(&bnf);
        let claims = Claims::new(&bnf, &sets, rewrites).expect("a specified grammar");
        let open =
            Vec::from_iter(bnf.productions.iter().map(|it| (!it.is_conditional()).then_some(true)));
        let mut tokens = tokens_of(&bnf);
        tokens.extend(grammar.always_used());
        let restrictions = Rc::new(claims.restrictions(&bnf, &open));
        let mut reference = Reference {
            known: RefCell::new([(open, restrictions.clone())].into()),
            open: restrictions,
            open_by_token: BTreeMap::new(),
            claims,
            looks_far: grammar.lookaheads().any(|it| !matches!(it, Lookahead::Tokens(_))),
            is_ordered: grammar.lookaheads().any(|it| it == Lookahead::Ordered),
            scanner: grammar.scanner.clone(),
            patterns: Patterns::new(
                grammar,
                tokens.into_iter().filter(|it| is_literal(it)).collect(),
            ),
            external: grammar.external,
            looks_ahead: grammar.lookaheads().next().is_some(),
            rewrites,
            source: grammar.source(),
            sets,
            bnf,
        };
        let before = |token| (token, reference.restrictions(guards::before(&reference.bnf, token)));
        reference.open_by_token = reference.tokens().into_iter().chain([END]).map(before).collect();
        reference
    }

    fn restrictions(&self, holds: Vec<Option<bool>>) -> Rc<Restrictions> {
        let new = |holds: &Vec<_>| Rc::new(self.claims.restrictions(&self.bnf, holds));
        self.known.borrow_mut().entry(holds).or_insert_with_key(new).clone()
    }

    fn open_before(&self, token: &str) -> &Rc<Restrictions> {
        self.open_by_token.get(token).unwrap_or(&self.open)
    }

    pub fn has_ahead(&self) -> bool {
        self.bnf.tests.iter().any(|test| matches!(test, Test::Ahead { .. }))
    }

    /// An error may then expect a token that the skipped text before it rules out.
    fn guards_meet_no_skip(&self) -> bool {
        !self.bnf.tests.is_empty() && self.bnf.forbids_skips()
    }

    fn errors_may_vary(&self) -> bool {
        self.looks_far || self.guards_meet_no_skip() || self.has_ahead()
    }

    fn room(&self) -> usize {
        if self.is_ordered { READINGS } else { 2 }
    }

    pub fn tokens(&self) -> Tokens {
        tokens_of(&self.bnf)
    }

    /// `None` if the answer depends on something that the manual leaves open.
    pub fn answer(&self, text: &str, flags: Flags) -> Option<(Answer, BTreeSet<Event>)> {
        self.answer_for(Extent::Whole, text, flags)
    }

    /// The same for `#[partial]`. Each value ends with the offset of the rest.
    pub fn prefix(&self, text: &str, flags: Flags) -> Option<Answer> {
        Some(self.answer_for(Extent::Prefix, text, flags)?.0)
    }

    fn guards<'r>(&'r self, text: &'r str, flags: Flags) -> Guards<'r> {
        let mut guards = Guards::new(self, text, flags);
        if self.has_ahead() {
            let mut reader = Reader::new(guards.clone(), Conditions::Open);
            reader.read();
            (guards.foreseen, guards.bounds) = (reader.tokens, reader.bounds);
        }
        guards
    }

    fn answer_for(
        &self,
        extent: Extent,
        text: &str,
        flags: Flags,
    ) -> Option<(Answer, BTreeSet<Event>)> {
        let guards = self.guards(text, flags);
        let (answer, events) =
            self.read(Reader::new(guards.clone(), Conditions::Settled), extent)?;
        // A parser that looks ahead or rewrites may scan a token before it runs an earlier condition.
        let has_conditions = self.bnf.productions.iter().any(|it| it.is_conditional());
        let may_wait = has_conditions && (self.looks_ahead || self.rewrites);
        if may_wait && self.read(Reader::new(guards, Conditions::Waiting), extent)?.0 != answer {
            return None;
        }
        Some((answer, events))
    }

    fn read(&self, mut reader: Reader, extent: Extent) -> Option<(Answer, BTreeSet<Event>)> {
        let settled = reader.read()?;
        reader.events.append(&mut reader.guards.events);
        let (mut trees, has_all) = reader.chart.trees(&settled);
        if (extent == Extent::Whole && reader.tokens.last()?.name != END) || trees.is_empty() {
            return Some((self.refusal(&mut reader)?, reader.events));
        }
        let text = reader.place.text;
        assert!(self.is_ordered || trees.len() == 1, "two trees for {text:?} in\n{}", self.source);
        if self.is_ordered && !has_all {
            return None;
        }
        reader.note(Event::OrderPicked, trees.len() > 1);
        trees.sort_by_cached_key(|tree| order::choices(&self.bnf, tree));
        // Rewriting reads a shared beginning first, and that takes what it can.
        trees.truncate(if self.rewrites { trees.len() } else { 1 });
        let mut readings = Vec::from_iter(trees.iter().map(|tree| self.reading(tree, &reader)));
        if extent == Extent::Prefix {
            let end = reader.tokens.iter().nth_back(1).map_or(0, |last| last.end);
            readings.iter_mut().for_each(|it| it.value += &format!(" up to {end}"));
        }
        Some((Answer::Accepted(readings), reader.events))
    }

    fn expected(&self, chart: &Chart, after_gap: bool, restrictions: &Restrictions) -> Tokens {
        let all = self.tokens().into_iter().chain([END]);
        all.filter(|next| chart.takes_as_itself(Question { next, after_gap, restrictions }))
            .collect()
    }

    fn refusal(&self, reader: &mut Reader) -> Option<Answer> {
        // Where no way fits, a far choice scans as each way would alone.
        if self.looks_far && reader.ways_scan_apart {
            return None;
        }
        let last = reader.tokens.len() - 1;
        // Another token in the place of one that a guard saw could have turned that guard.
        if !self.looks_far && !self.guards_meet_no_skip() && reader.guards.seen <= last {
            let Token { start, after_gap, .. } = reader.tokens[last];
            // The end of input counts as a new line, and a token in its place need not.
            let [before_end, before_token] = [END, INVALID].map(|name| {
                reader.tokens[last].name = name;
                reader.guards.settle(&reader.chart, &reader.tokens)
            });
            let mut expected = self.expected(&reader.chart, after_gap, &*before_token?);
            expected.remove(END);
            expected.extend(self.expected(&reader.chart, after_gap, &*before_end?).get(END));
            let expected = expected.into_iter().map(str::to_owned).collect();
            return Some(Answer::Refused { at: start, expected });
        }
        let mut bounds = BTreeMap::<usize, BTreeSet<String>>::new();
        let first = if self.looks_far { 0 } else { last };
        let Guards { foreseen, bounds: later, seen, .. } = &reader.guards;
        // Where a guard leaves no way open, the error may lie in the text that it looked over.
        let looked_over = foreseen.iter().zip(later).skip(last).filter(|_| *seen > last);
        for (token, possible) in
            reader.tokens.iter().zip(&reader.bounds).skip(first).chain(looked_over)
        {
            let others = possible.iter().filter(|name| **name != token.name);
            bounds.entry(token.start).or_default().extend(others.map(|name| name.to_string()));
        }
        Some(Answer::RefusedWithin(bounds))
    }
}
