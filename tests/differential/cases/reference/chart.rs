//! Earley's method, where the next token may close a production.

use super::bnf::Bnf;
use super::claims::Restrictions;
use super::productions::Target;
use super::sets::{END, Sets};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(PartialEq)]
pub enum Tree {
    /// The token at this index of the input.
    Token(usize),
    /// It covers the tokens `start..end`.
    Node { production: usize, start: usize, end: usize, children: Vec<Rc<Tree>> },
}

/// A production that began at the token `start`, with the trees of its parts so far.
#[derive(Clone, PartialEq)]
struct Item {
    production: usize,
    start: usize,
    children: Vec<Rc<Tree>>,
}

impl Item {
    fn with(&self, child: &Rc<Tree>) -> Item {
        let mut item = self.clone();
        item.children.push(child.clone());
        item
    }
}

#[derive(Default)]
struct Column {
    items: Vec<Item>,
    /// The trees of the start rule over all tokens so far.
    whole: Vec<Rc<Tree>>,
    /// How many readings of one item it keeps, and whether it has dropped any.
    room: usize,
    is_cut: bool,
}

impl Column {
    fn add(&mut self, item: Item) {
        let key = |item: &Item| (item.production, item.start, item.children.len());
        let alike: Vec<&Item> = self.items.iter().filter(|old| key(old) == key(&item)).collect();
        if alike.len() < self.room && !alike.contains(&&item) {
            self.items.push(item);
        } else if !self.is_cut {
            self.is_cut = !alike.contains(&&item);
        }
    }
}

/// All that the items at the current place depend on.
#[derive(Clone, Copy)]
pub struct Question<'q> {
    pub next: &'static str,
    /// Whether skipped text stands before the next token.
    pub after_gap: bool,
    /// They are told apart by address, so they must outlive the chart.
    pub restrictions: &'q Restrictions,
}

type Key = (&'static str, bool, *const Restrictions);

pub struct Chart<'b> {
    bnf: &'b Bnf,
    start: usize,
    room: usize,
    /// By token taken: the items that stood before it.
    columns: Vec<Rc<Column>>,
    /// The items that took the last token.
    scanned: Vec<Item>,
    answered: RefCell<BTreeMap<Key, Rc<Column>>>,
}

impl<'b> Chart<'b> {
    /// It has `room` for so many readings of one item. Two are enough to show an ambiguity.
    pub fn new(bnf: &'b Bnf, start: usize, room: usize) -> Chart<'b> {
        let (columns, scanned, answered) = Default::default();
        Chart { bnf, start, room, columns, scanned, answered }
    }

    /// A soft keyword does not count where it could only be taken as a name.
    pub fn takes_as_itself(&self, question: Question) -> bool {
        let (column, token) = (self.column(question), question.next);
        if token == END {
            return !column.whole.is_empty();
        }
        let as_itself = |item: &Item| token == "ID" || !self.bnf.takes_a_name(item.production);
        column.items.iter().any(|item| self.waits_for(item, token) && as_itself(item))
    }

    /// The productions that could be chosen here, whatever comes next.
    pub fn on_offer(&self, restrictions: &Restrictions) -> Vec<usize> {
        let column = self.column(Question { next: "", after_gap: false, restrictions });
        let is_at_choice = |item: &&Item| {
            item.children.len() == usize::from(self.bnf.productions[item.production].extends)
        };
        column.items.iter().filter(is_at_choice).map(|item| item.production).collect()
    }

    /// Whether `token` could be next, to one who knew the last production but not its callers.
    pub fn may_follow(&self, sets: &Sets, token: &str) -> bool {
        self.scanned.iter().filter(|item| !self.bnf.takes_a_name(item.production)).any(|item| {
            let production = &self.bnf.productions[item.production];
            sets.next(production.left, &production.right[item.children.len()..]).contains(token)
        })
    }

    /// Whether the last token left a choice undecided.
    pub fn has_rival_ways(&self) -> bool {
        self.scanned.iter().any(|item| item.production != self.scanned[0].production)
    }

    /// Changes nothing if it gives `false`.
    pub fn take(&mut self, question: Question) -> bool {
        let column = self.column(question);
        let leaf = Rc::new(Tree::Token(self.columns.len()));
        let takers = column.items.iter().filter(|item| self.waits_for(item, question.next));
        let scanned: Vec<Item> = takers.map(|item| item.with(&leaf)).collect();
        if scanned.is_empty() {
            return false;
        }
        self.scanned = scanned;
        self.columns.push(column);
        self.answered.take();
        true
    }

    /// The trees of the input if it ends here, and whether there was room for all.
    pub fn trees(&self, restrictions: &Restrictions) -> (Vec<Rc<Tree>>, bool) {
        let last = self.column(Question { next: END, after_gap: false, restrictions });
        (last.whole.clone(), !self.columns.iter().chain([&last]).any(|column| column.is_cut))
    }

    fn awaited(&self, item: &Item) -> Option<Target> {
        let parts = &self.bnf.productions[item.production].right;
        parts.get(item.children.len()).map(|part| part.target)
    }

    fn waits_for(&self, item: &Item, token: &str) -> bool {
        matches!(self.awaited(item), Some(Target::Token(awaited)) if awaited == token)
    }

    /// The items at the current place. All the tokens that close no production share one answer.
    fn column(&self, mut question: Question) -> Rc<Column> {
        if !question.restrictions.contested.contains(question.next) {
            question.next = "";
        }
        question.after_gap &= self.bnf.forbids_skips() && !self.columns.is_empty();
        let mut answered = self.answered.borrow_mut();
        let key: Key = (question.next, question.after_gap, question.restrictions);
        let column = answered.entry(key).or_insert_with(|| {
            let mut column = self.closure(question);
            if question.after_gap {
                self.keep_those_that_cross_a_gap(&mut column.items);
            }
            Rc::new(column)
        });
        column.clone()
    }

    /// The gap belongs to the innermost rule that holds the tokens on both sides. That is an item
    /// which has tokens already, and takes the next one itself or through rules that begin here.
    fn keep_those_that_cross_a_gap(&self, items: &mut Vec<Item>) {
        let production = |item: &Item| &self.bnf.productions[item.production];
        let (mut fresh, mut kept): (Vec<Item>, Vec<Item>) =
            items.drain(..).partition(|item| item.start == self.columns.len());
        kept.retain(|item| !production(item).no_skip);
        let mut done = 0;
        while let Some(awaited) = kept.get(done).map(|item| self.awaited(item)) {
            done += 1;
            let is_called = |item: &mut Item| awaited == Some(Target::Rule(production(item).left));
            kept.extend(fresh.extract_if(.., is_called));
        }
        *items = kept;
    }

    fn closure(&self, question: Question) -> Column {
        let here = self.columns.len();
        let mut column =
            Column { items: self.scanned.clone(), room: self.room, ..Column::default() };
        if here == 0 {
            self.predict(self.start, question, &mut column);
        }
        // The rules that have matched nothing here, for the items that come to wait for them later.
        let mut empty: Vec<(usize, Rc<Tree>)> = Vec::new();
        let mut done = 0;
        while let Some(item) = column.items.get(done).cloned() {
            done += 1;
            match self.awaited(&item) {
                Some(Target::Token(_)) => {}
                Some(Target::Rule(rule)) => {
                    self.predict(rule, question, &mut column);
                    for (_, tree) in empty.iter().filter(|(ended, _)| *ended == rule) {
                        if self.may_receive(&item, rule, question) {
                            column.add(item.with(tree));
                        }
                    }
                }
                None => {
                    let Item { production, start, children } = item;
                    let rule = self.bnf.productions[production].left;
                    let tree = Rc::new(Tree::Node { production, start, end: here, children });
                    let waiting = self.columns.get(start).map_or(&column, Rc::as_ref).items.iter();
                    let waiting = waiting.filter(|item| self.may_receive(item, rule, question));
                    let advanced: Vec<Item> = waiting.map(|item| item.with(&tree)).collect();
                    advanced.into_iter().for_each(|item| column.add(item));
                    if rule == self.start && start == 0 {
                        column.whole.push(tree.clone());
                    }
                    if start == here {
                        empty.push((rule, tree));
                    }
                }
            }
        }
        column
    }

    fn predict(&self, rule: usize, question: Question, column: &mut Column) {
        let Restrictions { absent, lost, .. } = question.restrictions;
        for &production in &self.bnf.ways[rule] {
            let is_closed = absent[production] || lost[production].contains(question.next);
            if self.bnf.productions[production].extends || !is_closed {
                column.add(Item { production, start: self.columns.len(), children: Vec::new() });
            }
        }
    }

    /// Whether `item` may go on with a `rule` that has ended before the next token.
    fn may_receive(&self, item: &Item, rule: usize, question: Question) -> bool {
        let (Restrictions { absent, lost, must_extend, .. }, next) =
            (question.restrictions, question.next);
        if self.awaited(item) != Some(Target::Rule(rule)) {
            return false;
        }
        let production = &self.bnf.productions[item.production];
        let is_left_operand = production.extends && item.children.is_empty();
        if is_left_operand && (absent[item.production] || lost[item.production].contains(next)) {
            return false;
        }
        let extends_it = is_left_operand && production.left == rule;
        extends_it || !must_extend[rule].contains(next)
    }
}
