//! Earley's method, where the next token may close a production.

use super::bnf::{Bnf, START, Target};
use super::claims::Restrictions;
use super::sets::END;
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
}

impl Column {
    /// Two readings of one item are enough to show an ambiguity.
    fn add(&mut self, item: Item) {
        let key = |item: &Item| (item.production, item.start, item.children.len());
        let alike: Vec<&Item> = self.items.iter().filter(|old| key(old) == key(&item)).collect();
        if alike.len() < 2 && !alike.contains(&&item) {
            self.items.push(item);
        }
    }
}

pub struct Chart<'b> {
    bnf: &'b Bnf,
    restrictions: Restrictions,
    /// By token taken: the items that stood before it.
    columns: Vec<Column>,
    /// The items that took the last token.
    scanned: Vec<Item>,
}

impl<'b> Chart<'b> {
    pub fn new(bnf: &'b Bnf, restrictions: Restrictions) -> Chart<'b> {
        Chart { bnf, restrictions, columns: Vec::new(), scanned: Vec::new() }
    }

    pub fn can_take(&self, token: &str) -> bool {
        self.column(token).items.iter().any(|item| self.waits_for(item, token))
    }

    /// A soft keyword is not expected where it could only be taken as a name.
    pub fn expects(&self, token: &str) -> bool {
        let as_itself = |item: &Item| token == "ID" || !self.bnf.takes_a_name(item.production);
        self.column(token).items.iter().any(|item| self.waits_for(item, token) && as_itself(item))
    }

    /// Changes nothing if it gives `false`.
    pub fn take(&mut self, token: &str) -> bool {
        let (column, leaf) = (self.column(token), Rc::new(Tree::Token(self.columns.len())));
        let takers = column.items.iter().filter(|item| self.waits_for(item, token));
        let scanned: Vec<Item> = takers.map(|item| item.with(&leaf)).collect();
        if scanned.is_empty() {
            return false;
        }
        self.scanned = scanned;
        self.columns.push(column);
        true
    }

    /// The trees of the input, if it ends here.
    pub fn trees(&self) -> Vec<Rc<Tree>> {
        self.column(END).whole
    }

    fn awaited(&self, item: &Item) -> Option<Target> {
        let parts = &self.bnf.productions[item.production].right;
        parts.get(item.children.len()).map(|part| part.target)
    }

    fn waits_for(&self, item: &Item, token: &str) -> bool {
        matches!(self.awaited(item), Some(Target::Token(awaited)) if awaited == token)
    }

    /// All the items at the current place, if `next` comes next.
    fn column(&self, next: &str) -> Column {
        let here = self.columns.len();
        let mut column = Column { items: self.scanned.clone(), whole: Vec::new() };
        if here == 0 {
            self.predict(START, next, &mut column);
        }
        // The rules that have matched nothing here, for the items that come to wait for them later.
        let mut empty: Vec<(usize, Rc<Tree>)> = Vec::new();
        let mut done = 0;
        while let Some(item) = column.items.get(done).cloned() {
            done += 1;
            match self.awaited(&item) {
                Some(Target::Token(_)) => {}
                Some(Target::Rule(rule)) => {
                    self.predict(rule, next, &mut column);
                    for (_, tree) in empty.iter().filter(|(ended, _)| *ended == rule) {
                        if self.may_receive(&item, rule, next) {
                            column.add(item.with(tree));
                        }
                    }
                }
                None => {
                    let Item { production, start, children } = item;
                    let rule = self.bnf.productions[production].left;
                    let tree = Rc::new(Tree::Node { production, start, end: here, children });
                    let waiting = self.columns.get(start).unwrap_or(&column).items.iter();
                    let waiting = waiting.filter(|item| self.may_receive(item, rule, next));
                    let advanced: Vec<Item> = waiting.map(|item| item.with(&tree)).collect();
                    advanced.into_iter().for_each(|item| column.add(item));
                    if rule == START && start == 0 {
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

    fn predict(&self, rule: usize, next: &str, column: &mut Column) {
        let Restrictions { absent, lost, .. } = &self.restrictions;
        for &production in self.bnf.ways[rule].iter().filter(|&&way| !absent[way]) {
            if self.bnf.productions[production].extends || !lost[production].contains(next) {
                column.add(Item { production, start: self.columns.len(), children: Vec::new() });
            }
        }
    }

    /// Whether `item` may go on with a `rule` that has ended before `next`.
    fn may_receive(&self, item: &Item, rule: usize, next: &str) -> bool {
        if self.awaited(item) != Some(Target::Rule(rule)) {
            return false;
        }
        let production = &self.bnf.productions[item.production];
        let is_left_operand = production.extends && item.children.is_empty();
        if is_left_operand && self.restrictions.lost[item.production].contains(next) {
            return false;
        }
        let extends_it = is_left_operand && production.left == rule;
        extends_it || !self.restrictions.must_extend[rule].contains(next)
    }
}
