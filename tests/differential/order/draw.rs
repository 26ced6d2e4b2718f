//! Small grammars over few tokens, so that most have conflicts and many are ambiguous.
//!
//! Chance alone seldom makes two ways that run alike for long. So many alternatives and rules are
//! copies of others, with a small change.

use crate::cases::grammar::{Alternative, Count, Grammar, Rule, Symbol};
use fastrand::Rng;

const BRACKETS: [[&str; 2]; 6] =
    [["(", ")"], ["(", ")"], ["(", ")"], ["[", "]"], ["[", "]"], ["<", ">"]];

struct Drawing<'r> {
    rng: &'r mut Rng,
    letters: Vec<&'static str>,
    rules: usize,
    /// Of ten symbols, how many are in brackets.
    bracketed: u8,
    /// Whether some brackets lack their partner, or have the wrong one.
    has_strays: bool,
}

/// It has no attribute but those of operators, and may be ill-formed.
pub fn grammar(rng: &mut Rng) -> Grammar {
    let soft = rng.u8(..5) == 0;
    let mut letters = ["a", "b", "c", "d", "e"][..rng.usize(2..6)].to_vec();
    if soft {
        letters.splice(..2, ["ID", "k", "a"]);
    }
    let (rules, bracketed) = (rng.usize(1..5), [0, 1, 2, 4][rng.usize(..4)]);
    let mut drawing = Drawing { has_strays: rng.u8(..8) == 0, rng, letters, rules, bracketed };
    let mut all: Vec<Rule> = Vec::new();
    for rule in (0..rules).rev() {
        let alternatives = match (drawing.rng.u8(..10), all.first()) {
            (0 | 1, _) => drawing.operators(rule),
            (2, Some(next)) if rule > 0 => drawing.twin(rule, next),
            _ => drawing.alternatives(rule),
        };
        let is_public = drawing.rng.u8(..8) == 0;
        all.insert(0, Rule { alternatives, is_public, ..Rule::default() });
    }
    Grammar { rules: all, soft, ..Grammar::default() }
}

fn way(symbols: Vec<Symbol>) -> Alternative {
    Alternative { symbols, ..Alternative::default() }
}

impl Drawing<'_> {
    fn letter(&mut self) -> &'static str {
        self.letters[self.rng.usize(..self.letters.len())]
    }

    fn token(&mut self) -> Symbol {
        let is_stray = self.has_strays && self.rng.u8(..6) == 0;
        Symbol::Token(if is_stray { self.brackets()[self.rng.usize(..2)] } else { self.letter() })
    }

    fn brackets(&mut self) -> [&'static str; 2] {
        if self.has_strays && self.rng.u8(..4) == 0 {
            return ["(", "]"];
        }
        BRACKETS[self.rng.usize(..BRACKETS.len())]
    }

    fn enclose(&mut self, inner: Vec<Symbol>) -> Vec<Symbol> {
        let [open, close] = self.brackets().map(Symbol::Token);
        [vec![open], inner, vec![close]].concat()
    }

    /// A rule from `first` on is the likeliest, so that most recursion is inside brackets.
    fn symbol(&mut self, first: usize, depth: usize) -> Symbol {
        match self.rng.u8(..if depth == 0 { 11 } else { 18 }) {
            0..4 if first < self.rules => Symbol::Rule(self.rng.usize(first..self.rules)),
            4 if self.rng.bool() => Symbol::Rule(self.rng.usize(..self.rules)),
            0..11 => self.token(),
            11 | 12 => Symbol::Optional(self.item(first, depth - 1)),
            13 => {
                Symbol::Group((0..2).map(|_| way(self.symbols(0..3, first, depth - 1))).collect())
            }
            kind => {
                let least = self.rng.usize(..if kind == 14 { 3 } else { 2 });
                let most = least + self.rng.usize(..3);
                let count = Count { least, most: (kind == 14 && most > 1).then_some(most) };
                let separator = (self.rng.u8(..4) == 0).then(|| (self.letter(), self.rng.bool()));
                Symbol::Repeat { item: self.item(first, depth - 1), count, separator }
            }
        }
    }

    fn item(&mut self, first: usize, depth: usize) -> Box<Symbol> {
        Box::new(match self.rng.u8(..3) {
            0 => Symbol::Group(vec![way(self.symbols(1..3, first, depth))]),
            _ => self.symbol(first, depth),
        })
    }

    fn symbols(
        &mut self,
        count: std::ops::Range<usize>,
        first: usize,
        depth: usize,
    ) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for _ in 0..self.rng.usize(count) {
            if self.rng.u8(..10) < self.bracketed {
                let inner = vec![self.symbol(0, depth)];
                symbols.extend(self.enclose(inner));
            } else {
                symbols.push(self.symbol(first, depth));
            }
        }
        symbols
    }

    /// The same symbols with one change, most often at the end.
    fn changed(&mut self, symbols: &[Symbol], first: usize) -> Vec<Symbol> {
        let mut symbols = symbols.to_vec();
        let is_letter = |symbol: &Symbol| match symbol {
            Symbol::Token(token) => token.starts_with(char::is_alphabetic),
            _ => true,
        };
        let places = (0..symbols.len()).filter(|&at| is_letter(&symbols[at]));
        let place = self.rng.choice(Vec::from_iter(places));
        match (self.rng.u8(..6), place) {
            (0, Some(at)) => drop(symbols.remove(at)),
            (1 | 2, Some(at)) => symbols[at] = self.symbol(first, 1),
            _ => {}
        }
        if self.rng.u8(..4) > 0 {
            symbols.push(self.token());
        }
        symbols
    }

    fn alternatives(&mut self, rule: usize) -> Vec<Alternative> {
        let (own, next) = (Symbol::Rule(rule), rule + 1);
        let mut all = vec![self.symbols(1..4, next, 2)];
        if next < self.rules && self.rng.bool() {
            let at = self.rng.usize(..=all[0].len());
            all[0].insert(at, Symbol::Rule(next));
        }
        for _ in 0..self.rng.usize(..3) {
            let symbols = match self.rng.u8(..16) {
                0 => Vec::new(),
                1 => [vec![own.clone()], self.symbols(1..3, next, 1)].concat(),
                2 => [self.symbols(1..3, next, 1), vec![own.clone()]].concat(),
                3 => vec![self.token(), own.clone(), self.symbol(next, 1)],
                // As `if` with an optional `else`.
                4 => {
                    let tail = Symbol::Group(vec![way(vec![self.token(), own.clone()])]);
                    vec![self.token(), own.clone(), Symbol::Optional(Box::new(tail))]
                }
                5 | 6 => self.enclose(vec![own.clone()]),
                7..12 => {
                    let original = self.rng.usize(..all.len());
                    self.changed(&all[original], next)
                }
                _ => self.symbols(1..4, next, 1),
            };
            all.push(symbols);
        }
        self.rng.shuffle(&mut all);
        all.into_iter().map(way).collect()
    }

    /// A rule that recurs as the next one does, as patterns do beside expressions.
    fn twin(&mut self, rule: usize, next: &Rule) -> Vec<Alternative> {
        let mut all = next.alternatives.clone();
        for symbol in all.iter_mut().flat_map(|way| &mut way.symbols) {
            if matches!(symbol, Symbol::Rule(it) if *it == rule + 1) {
                *symbol = Symbol::Rule(rule);
            }
        }
        if let Some(way) = all.iter_mut().find(|way| way.operator.is_none()) {
            way.symbols = self.changed(&way.symbols, rule + 1);
        }
        all
    }

    /// Each level has one fixity. Signs are few, so operators share them.
    fn operators(&mut self, rule: usize) -> Vec<Alternative> {
        let (own, next) = (Symbol::Rule(rule), rule + 1);
        let operand = if self.rng.bool() { Symbol::Token("n") } else { self.symbol(next, 0) };
        let mut all = vec![way(vec![operand])];
        match self.rng.u8(..8) {
            0..3 => all.push(way(self.enclose(vec![own.clone()]))),
            3 => all.push(way(vec![self.token(), own.clone()])),
            _ => {}
        }
        let mut signs: Vec<Vec<Symbol>> = Vec::new();
        for level in 1..self.rng.usize(2..5) {
            let fixities =
                ["left", "left", "left", "right", "nonassoc", "prefix", "postfix", "postfix"];
            let fixity = fixities[self.rng.usize(..fixities.len())];
            let sign = match (self.rng.u8(..12), self.rng.choice(&signs)) {
                (0, _) if fixity == "left" => Vec::new(),
                (1, Some(other)) if !other.is_empty() => self.changed(other, next),
                (2, Some(other)) => [vec![self.token(), own.clone()], other.clone()].concat(),
                (3, _) => vec![self.token(), own.clone(), self.token()],
                (4 | 5, _) => self.enclose(vec![own.clone()]),
                (6, _) => self.symbols(1..3, next, 1),
                _ => vec![self.token()],
            };
            let left = (fixity != "prefix").then(|| own.clone());
            let right = (fixity != "postfix").then(|| own.clone());
            let symbols = left.into_iter().chain(sign.clone()).chain(right).collect();
            all.push(Alternative { operator: Some((fixity, level)), ..way(symbols) });
            signs.push(sign);
        }
        self.rng.shuffle(&mut all);
        all
    }
}
