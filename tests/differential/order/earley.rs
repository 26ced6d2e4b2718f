//! Earley's method, which says what a grammar accepts and whether it does so in two ways.

use super::bnf::{Bnf, Part};
use std::collections::BTreeSet;

/// Stands for the end of input among expected tokens.
pub const END: u8 = b'$';

#[derive(Clone, Copy)]
struct Item {
    production: usize,
    /// How many of its parts have matched, from the token `start` on.
    done: usize,
    start: usize,
    link: Option<Link>,
    has_two_links: bool,
}

/// How an item came about: from an item of some column, and a finished one of its own or a token.
#[derive(Clone, Copy, PartialEq)]
struct Link {
    column: usize,
    earlier: usize,
    child: Option<usize>,
}

pub struct Chart<'b> {
    bnf: &'b Bnf,
    entry: usize,
    /// The longest beginning of the last input that some sentence has too.
    viable: Vec<u8>,
    /// One more than there are viable tokens.
    columns: Vec<Vec<Item>>,
}

impl<'b> Chart<'b> {
    pub fn new(bnf: &'b Bnf, entry: usize) -> Chart<'b> {
        let mut chart = Chart { bnf, entry, viable: Vec::new(), columns: vec![Vec::new()] };
        chart.predict(entry);
        chart.close();
        chart
    }

    /// Gives the index of the first impossible token, or the length. It keeps the work that the last
    /// input shares with this one.
    pub fn read(&mut self, tokens: &[u8]) -> usize {
        let shared = self.viable.iter().zip(tokens).take_while(|(old, new)| old == new).count();
        self.viable.truncate(shared);
        self.columns.truncate(shared + 1);
        for (column, &token) in tokens.iter().enumerate().skip(shared) {
            self.columns.push(Vec::new());
            for earlier in 0..self.columns[column].len() {
                let awaited = self.awaited(&self.columns[column][earlier]);
                if matches!(awaited, Some(Part::Token(wanted)) if self.bnf.fits(wanted, token)) {
                    self.advance(Link { column, earlier, child: None });
                }
            }
            if self.columns.pop_if(|items| items.is_empty()).is_some() {
                break;
            }
            self.viable.push(token);
            self.close();
        }
        self.viable.len()
    }

    /// What could stand after so many viable tokens. A soft keyword is there only as itself.
    pub fn expected(&self, after: usize) -> BTreeSet<u8> {
        let token = |item| match self.awaited(item) {
            Some(Part::Token(token)) => Some(token),
            _ => self.is_whole(item).then_some(END),
        };
        self.columns[after].iter().filter_map(token).collect()
    }

    pub fn accepts(&mut self, tokens: &[u8]) -> bool {
        self.read(tokens) == tokens.len() && self.expected(tokens.len()).contains(&END)
    }

    /// Of the last input, which it has accepted.
    pub fn has_two_trees(&self) -> bool {
        let column = self.viable.len();
        let items = &self.columns[column];
        let mut whole = (0..items.len()).filter(|&index| self.is_whole(&items[index]));
        let first = whole.next().expect("an accepted input");
        whole.next().is_some() || self.forks(column, first)
    }

    fn forks(&self, column: usize, index: usize) -> bool {
        let Item { link, has_two_links, .. } = self.columns[column][index];
        let Some(link) = link else { return false };
        has_two_links
            || self.forks(link.column, link.earlier)
            || link.child.is_some_and(|child| self.forks(column, child))
    }

    fn awaited(&self, item: &Item) -> Option<Part> {
        self.bnf.productions[item.production].right.get(item.done).copied()
    }

    /// The rule that the item has matched in full.
    fn finished(&self, item: &Item) -> Option<usize> {
        let production = &self.bnf.productions[item.production];
        (item.done == production.right.len()).then_some(production.left)
    }

    fn is_whole(&self, item: &Item) -> bool {
        item.start == 0 && self.finished(item) == Some(self.entry)
    }

    fn add(&mut self, new: Item) {
        let items = self.columns.last_mut().unwrap();
        let is_same = |old: &&mut Item| {
            old.production == new.production && old.done == new.done && old.start == new.start
        };
        match items.iter_mut().find(is_same) {
            Some(old) => old.has_two_links |= old.link != new.link,
            None => items.push(new),
        }
    }

    fn advance(&mut self, link: Link) {
        let item = self.columns[link.column][link.earlier];
        self.add(Item { done: item.done + 1, link: Some(link), has_two_links: false, ..item });
    }

    fn predict(&mut self, rule: usize) {
        let start = self.viable.len();
        for &production in &self.bnf.ways[rule] {
            self.add(Item { production, done: 0, start, link: None, has_two_links: false });
        }
    }

    fn close(&mut self) {
        let here = self.viable.len();
        // The rules that have matched nothing here, for the items that come to wait for them later.
        let mut empty = Vec::new();
        let mut index = 0;
        while let Some(&item) = self.columns[here].get(index) {
            if let Some(Part::Rule(rule)) = self.awaited(&item) {
                self.predict(rule);
                for &(_, child) in empty.iter().filter(|&&(ended, _)| ended == rule) {
                    self.advance(Link { column: here, earlier: index, child: Some(child) });
                }
            } else if let Some(rule) = self.finished(&item) {
                for earlier in 0..self.columns[item.start].len() {
                    if self.awaited(&self.columns[item.start][earlier]) == Some(Part::Rule(rule)) {
                        self.advance(Link { column: item.start, earlier, child: Some(index) });
                    }
                }
                empty.extend((item.start == here).then_some((rule, index)));
            }
            index += 1;
        }
    }
}
