//! Follows every way through the rules at once, as Earley's parser does.
//!
//! An *item* is a production with a *dot*, as in `sum → NUM • "+" NUM`, at a *node*. To parse a text,
//! the nodes count its tokens. To search all sentences, the nodes are states of the scanner's
//! automaton. There are only so many of those, so such a search ends.
//!
//! A search begins at a dot in the middle of the grammar. Such an item has no caller, and when it
//! ends it goes on after every use of its nonterminal.
//!
//! The *gap* before a token is *tight* if `#[no_skip]` lets nothing be skipped there.

use super::{Sentence, Subject};
use crate::search::{Part, Production, Use};
use ll1_model::collections::Set;
use ll1_model::{RuleId, TokenId};

/// Stands among the parts of a sentence at the dot where a search began.
const MARK: Part = Part::Token(TokenId::END);

/// The most tokens in an example.
const MAX_TOKENS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Item {
    pub production: usize,
    pub dot: usize,
    pub node: usize,
    /// An index into [`Chart::calls`].
    call: Option<usize>,
    /// Whether it holds the last token, so that its rule has the say about the next gap.
    has_begun: bool,
}

/// An item that can take a token next, or [`TokenId::END`] if the input may end after it.
pub struct Want {
    pub index: usize,
    pub item: Item,
    pub token: TokenId,
    pub is_tight: bool,
}

pub struct Chart<'s, 'a> {
    subject: &'s Subject<'a>,
    items: Set<Item>,
    /// For each item, the parts that first led to it from the start of its production.
    trails: Vec<Vec<Part>>,
    /// How many items have been looked at.
    done: usize,
    /// A nonterminal, the node at which it is called, and whether the gap there is tight.
    calls: Set<(usize, usize, bool)>,
    /// For each call, the items that wait for it, and those that have ended it.
    waiting: Vec<Vec<usize>>,
    ended: Vec<Vec<usize>>,
    /// The call of the start rule, in a parse.
    root: Option<usize>,
}

impl<'s, 'a> Chart<'s, 'a> {
    pub fn new(subject: &'s Subject<'a>) -> Self {
        Chart {
            subject,
            items: Set::default(),
            trails: Vec::new(),
            done: 0,
            calls: Set::default(),
            waiting: Vec::new(),
            ended: Vec::new(),
            root: None,
        }
    }

    /// A chart that parses `start` from node 0.
    pub fn parsing(subject: &'s Subject<'a>, start: RuleId) -> Self {
        let mut chart = Chart::new(subject);
        chart.root = Some(chart.call(start.index(), 0, false));
        chart
    }

    /// Begins a search at a dot. `has_begun` says that the token before it is of the same rule.
    pub fn seed(&mut self, dot: Use, node: usize, has_begun: bool) {
        let item = Item { production: dot.production, dot: dot.index, node, call: None, has_begun };
        self.add(item, [self.subject.search().bnf.before(dot), &[MARK]].concat());
    }

    /// Lets an item take its token, and so come to `node`.
    pub fn take(&mut self, want: &Want, node: usize) {
        self.advance(want.index, &[Part::Token(want.token)], node, true);
    }

    /// Follows the new items as far as they go without a token. `None` if the steps run out.
    pub fn wants(&mut self) -> Option<Vec<Want>> {
        let mut wants = Vec::new();
        while let Some(&item) = self.items.keys().get(self.done) {
            let (index, is_tight) = (self.done, self.is_tight(item));
            self.subject.spend(1)?;
            self.done += 1;
            match self.production(item).parts.get(item.dot) {
                Some(&Part::Token(token)) => wants.push(Want { index, item, token, is_tight }),
                Some(&part @ Part::Nonterminal(nonterminal)) => {
                    let call = self.call(nonterminal, item.node, is_tight);
                    self.waiting[call].push(index);
                    if self.subject.search().nullable(&[part]) {
                        self.advance(index, &[], item.node, item.has_begun);
                    }
                    for inner in self.ended[call].clone() {
                        self.resume(index, inner);
                    }
                }
                None => {
                    self.end(index);
                    if item.call == self.root && self.subject.is_start(self.production(item).left) {
                        wants.push(Want { index, item, token: TokenId::END, is_tight: false });
                    }
                }
            }
        }
        Some(wants)
    }

    /// The items, from the one at `index` on.
    pub fn items_from(&self, index: usize) -> &[Item] {
        &self.items.keys()[index..]
    }

    /// A short sentence that goes through the item at `index`, in a search.
    pub fn sentence(&self, index: usize) -> Option<Sentence> {
        let mut item = self.items.keys()[index];
        let mut parts = [&self.trails[index], &self.production(item).parts[item.dot..]].concat();
        while let Some(call) = item.call {
            let caller = self.waiting[call][0];
            item = self.items.keys()[caller];
            let after = &self.production(item).parts[item.dot + 1..];
            parts = [&self.trails[caller], &parts, after].concat();
        }
        let search = self.subject.search();
        let (start, mut tokens) = search.sentence_around(self.production(item).left, parts)?;
        self.subject.spend(tokens.len())?;
        let mark = tokens.iter().position(|&token| Part::Token(token) == MARK)?;
        tokens.remove(mark);
        (tokens.len() <= MAX_TOKENS).then_some(Sentence { start, tokens, mark })
    }

    fn production(&self, item: Item) -> &'s Production {
        &self.subject.search().bnf.productions[item.production]
    }

    /// Where a search cannot know whose gap it is, the gap is not tight.
    fn is_tight(&self, item: Item) -> bool {
        if item.has_begun {
            let rule = self.subject.rule_of(item.production);
            return rule.is_some_and(|rule| self.subject.grammar[rule].no_skip);
        }
        item.call.is_some_and(|call| self.calls.keys()[call].2)
    }

    fn add(&mut self, item: Item, trail: Vec<Part>) {
        // A long trail takes time to copy. The loop in `wants` stops once the steps have run out.
        self.subject.spend(1 + trail.len() / 32);
        if self.items.insert(item) {
            self.trails.push(trail);
        }
    }

    fn advance(&mut self, index: usize, over: &[Part], node: usize, has_begun: bool) {
        let item = self.items.keys()[index];
        let trail = [&self.trails[index], over].concat();
        self.add(Item { dot: item.dot + 1, node, has_begun, ..item }, trail);
    }

    fn resume(&mut self, caller: usize, inner: usize) {
        self.advance(caller, &self.trails[inner].clone(), self.items.keys()[inner].node, true);
    }

    fn call(&mut self, nonterminal: usize, node: usize, is_tight: bool) -> usize {
        let call = self.calls.number((nonterminal, node, is_tight));
        if call == self.waiting.len() {
            self.waiting.push(Vec::new());
            self.ended.push(Vec::new());
            for &production in &self.subject.search().bnf.nonterminals[nonterminal].productions {
                let item = Item { production, dot: 0, node, call: Some(call), has_begun: false };
                self.add(item, Vec::new());
            }
        }
        call
    }

    fn end(&mut self, index: usize) {
        let (item, bnf) = (self.items.keys()[index], &self.subject.search().bnf);
        match item.call {
            // Its callers have already passed over it, as it can be empty.
            Some(_) if !item.has_begun => {}
            Some(call) => {
                self.ended[call].push(index);
                for caller in self.waiting[call].clone() {
                    self.resume(caller, index);
                }
            }
            None => {
                for &at in &bnf.nonterminals[self.production(item).left].uses {
                    if self.subject.is_used(at.production) {
                        let trail = [bnf.before(at), &self.trails[index]].concat();
                        self.add(
                            Item { production: at.production, dot: at.index + 1, ..item },
                            trail,
                        );
                    }
                }
            }
        }
    }
}
