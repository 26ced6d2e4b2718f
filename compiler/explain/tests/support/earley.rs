//! An Earley parser over plain BNF: the reference that tests compare `ll1` with.
//!
//! It shares no code with the product, and takes any context-free grammar.

// Several test binaries include this file, and each uses a part of it.
#![allow(dead_code)]

use std::collections::{BTreeSet, HashSet};

/// What [`Bnf::next_tokens`] calls the end of input.
pub const END: &str = "end of input";

#[derive(Clone, Debug)]
pub struct Bnf {
    /// Of rules and tokens alike. A name that is never on the left is a token.
    names: Vec<String>,
    productions: Vec<(usize, Vec<usize>)>,
    is_rule: Vec<bool>,
    /// By name: its productions that derive some sentence.
    usable: Vec<Vec<usize>>,
    nullable: Vec<bool>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tree {
    /// The token at this index of the input.
    Token(usize),
    /// Productions count from 0 in the order given; the node covers the tokens `start..end`.
    Node { production: usize, start: usize, end: usize, children: Vec<Tree> },
}

impl Tree {
    /// The productions in the order of a leftmost derivation, each with its first token's index.
    pub fn leftmost(&self) -> Vec<(usize, usize)> {
        let Tree::Node { production, start, children, .. } = self else { return Vec::new() };
        [(*production, *start)]
            .into_iter()
            .chain(children.iter().flat_map(Tree::leftmost))
            .collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: usize,
    dot: usize,
    origin: usize,
}

#[derive(Default)]
struct Column {
    items: Vec<Item>,
    seen: HashSet<Item>,
}

impl Column {
    fn add(&mut self, item: Item) {
        if self.seen.insert(item) {
            self.items.push(item);
        }
    }
}

impl Bnf {
    /// Reads one rule a line: `A -> x y | z`. An empty alternative is nothing at all.
    pub fn parse(text: &str) -> Bnf {
        let mut productions = Vec::new();
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            let words: Vec<&str> = line.split_whitespace().collect();
            assert_eq!(words.get(1), Some(&"->"), "not a rule: {line}");
            productions.extend(words[2..].split(|&w| w == "|").map(|w| (words[0], w.to_vec())));
        }
        Bnf::new(&productions)
    }

    pub fn new<S: AsRef<str>>(written: &[(S, Vec<S>)]) -> Bnf {
        let mut names: Vec<String> = Vec::new();
        let mut number = |name: &S| {
            names.iter().position(|known| known == name.as_ref()).unwrap_or_else(|| {
                names.push(name.as_ref().to_owned());
                names.len() - 1
            })
        };
        let productions: Vec<(usize, Vec<usize>)> = written
            .iter()
            .map(|(left, right)| (number(left), right.iter().map(&mut number).collect()))
            .collect();
        let mut is_rule = vec![false; names.len()];
        productions.iter().for_each(|(left, _)| is_rule[*left] = true);
        let nullable = closure(&productions, vec![false; names.len()]);
        let productive = closure(&productions, is_rule.iter().map(|rule| !rule).collect());
        let mut usable = vec![Vec::new(); names.len()];
        for (index, (left, right)) in productions.iter().enumerate() {
            if right.iter().all(|&symbol| productive[symbol]) {
                usable[*left].push(index);
            }
        }
        Bnf { names, productions, is_rule, usable, nullable }
    }

    pub fn productions(&self) -> Vec<(&str, Vec<&str>)> {
        let name = |symbol: &usize| self.names[*symbol].as_str();
        self.productions.iter().map(|(l, r)| (name(l), r.iter().map(name).collect())).collect()
    }

    pub fn is_rule(&self, name: &str) -> bool {
        self.names.iter().position(|known| known == name).is_some_and(|index| self.is_rule[index])
    }

    pub fn accepts<S: AsRef<str>>(&self, start: &str, input: &[S]) -> bool {
        self.next_tokens(start, input).contains(END)
    }

    /// How many tokens of `input` begin some sentence: the index of the first that cannot.
    pub fn viable_length<S: AsRef<str>>(&self, start: &str, input: &[S]) -> usize {
        self.chart(self.rule(start), input).len() - 1
    }

    /// Exactly the tokens that can come after `prefix`, with [`END`] if it is a sentence.
    pub fn next_tokens<S: AsRef<str>>(&self, start: &str, prefix: &[S]) -> BTreeSet<&str> {
        let start = self.rule(start);
        let chart = self.chart(start, prefix);
        let items = chart.get(prefix.len()).into_iter().flat_map(|column| &column.items);
        let next = |item: &Item| match self.after_dot(item) {
            Some(symbol) => (!self.is_rule[symbol]).then(|| self.names[symbol].as_str()),
            None => {
                (item.origin == 0 && self.productions[item.production].0 == start).then_some(END)
            }
        };
        items.filter_map(next).collect()
    }

    /// The parse trees of `input`, `limit` at most. A cycle of rules is gone round once at most.
    pub fn trees<S: AsRef<str>>(&self, start: &str, input: &[S], limit: usize) -> Vec<Tree> {
        let start = self.rule(start);
        let chart = self.chart(start, input);
        if chart.len() <= input.len() {
            return Vec::new();
        }
        Forest { bnf: self, chart, limit, path: Vec::new() }.nodes(start, 0, input.len())
    }

    /// Every sentence of up to `max_length` tokens.
    pub fn sentences(&self, start: &str, max_length: usize) -> BTreeSet<Vec<&str>> {
        let mut sentences = BTreeSet::new();
        let mut prefixes = vec![Vec::new()];
        while let Some(prefix) = prefixes.pop() {
            for token in self.next_tokens(start, &prefix) {
                if token == END {
                    sentences.insert(prefix.clone());
                } else if prefix.len() < max_length {
                    prefixes.push([prefix.as_slice(), &[token]].concat());
                }
            }
        }
        sentences
    }

    fn rule(&self, name: &str) -> usize {
        assert!(self.is_rule(name), "no rule {name}");
        self.names.iter().position(|known| known == name).unwrap()
    }

    fn after_dot(&self, item: &Item) -> Option<usize> {
        self.productions[item.production].1.get(item.dot).copied()
    }

    /// A column for each position, as far as the input is viable.
    fn chart<S: AsRef<str>>(&self, start: usize, input: &[S]) -> Vec<Column> {
        let mut chart = Vec::new();
        let mut column = Column::default();
        self.predict(start, 0, &mut column);
        loop {
            self.close(&chart, &mut column);
            let mut next = Column::default();
            if let Some(token) = input.get(chart.len()) {
                let fits = |s: usize| !self.is_rule[s] && self.names[s] == token.as_ref();
                for item in column.items.iter().filter(|i| self.after_dot(i).is_some_and(fits)) {
                    next.add(Item { dot: item.dot + 1, ..*item });
                }
            }
            chart.push(column);
            if next.items.is_empty() {
                return chart;
            }
            column = next;
        }
    }

    fn predict(&self, rule: usize, origin: usize, column: &mut Column) {
        for &production in &self.usable[rule] {
            column.add(Item { production, dot: 0, origin });
        }
    }

    fn close(&self, earlier: &[Column], column: &mut Column) {
        let mut done = 0;
        while let Some(&item) = column.items.get(done) {
            done += 1;
            if let Some(symbol) = self.after_dot(&item) {
                self.predict(symbol, earlier.len(), column);
                // Stepping over what can be empty stands for completing it within this column.
                if self.nullable[symbol] {
                    column.add(Item { dot: item.dot + 1, ..item });
                }
            } else if let Some(origin) = earlier.get(item.origin) {
                let rule = Some(self.productions[item.production].0);
                for waiting in origin.items.iter().filter(|other| self.after_dot(other) == rule) {
                    column.add(Item { dot: waiting.dot + 1, ..*waiting });
                }
            }
        }
    }
}

/// Marks each rule that has a production of marked symbols only.
fn closure(productions: &[(usize, Vec<usize>)], mut marked: Vec<bool>) -> Vec<bool> {
    while let Some((left, _)) =
        productions.iter().find(|(left, right)| !marked[*left] && right.iter().all(|&s| marked[s]))
    {
        marked[*left] = true;
    }
    marked
}

struct Forest<'a> {
    bnf: &'a Bnf,
    chart: Vec<Column>,
    limit: usize,
    path: Vec<(usize, usize, usize)>,
}

impl Forest<'_> {
    fn nodes(&mut self, symbol: usize, start: usize, end: usize) -> Vec<Tree> {
        let mut trees = Vec::new();
        if !self.bnf.is_rule[symbol] {
            trees.extend((end == start + 1).then_some(Tree::Token(start)));
        } else if self.path.iter().filter(|&&node| node == (symbol, start, end)).count() < 2 {
            self.path.push((symbol, start, end));
            for &production in &self.bnf.usable[symbol] {
                let dot = self.bnf.productions[production].1.len();
                for children in self.children(Item { production, dot, origin: start }, end) {
                    trees.push(Tree::Node { production, start, end, children });
                }
                if trees.len() >= self.limit {
                    break;
                }
            }
            self.path.pop();
        }
        trees.truncate(self.limit);
        trees
    }

    /// The ways in which the symbols before the item's dot cover the input up to `end`.
    fn children(&mut self, item: Item, end: usize) -> Vec<Vec<Tree>> {
        if !self.chart[end].seen.contains(&item) {
            return Vec::new();
        }
        let Some(dot) = item.dot.checked_sub(1) else { return vec![Vec::new()] };
        let before = Item { dot, ..item };
        let mut ways = Vec::new();
        for split in item.origin..=end {
            if ways.len() >= self.limit || !self.chart[split].seen.contains(&before) {
                continue;
            }
            let lasts = self.nodes(self.bnf.productions[item.production].1[dot], split, end);
            let firsts = if lasts.is_empty() { Vec::new() } else { self.children(before, split) };
            let pairs = firsts.iter().flat_map(|first| lasts.iter().map(move |last| (first, last)));
            for (first, last) in pairs.take(self.limit) {
                ways.push([first.as_slice(), std::slice::from_ref(last)].concat());
            }
        }
        ways.truncate(self.limit);
        ways
    }
}
