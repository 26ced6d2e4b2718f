//! A first grammar, which is likely to be LL(1), and the parts that later changes are made of.

use super::grammar::{Alternative, Count, Grammar, Rule, Symbol};
use fastrand::Rng;

#[derive(Clone)]
pub struct Draft {
    pub rng: Rng,
    pub grammar: Grammar,
    /// The rules that a random symbol may name.
    drafted: std::ops::Range<usize>,
    unused_literals: Vec<&'static str>,
    actions: usize,
}

impl Draft {
    /// Gives rules to a `grammar` that has none.
    pub fn new(mut rng: Rng, grammar: Grammar) -> Draft {
        let first = if grammar.scanner.indent { 2 } else { 0 };
        let end = first + rng.usize(2..4);
        let grammar = Grammar { rules: vec![Rule::default(); end], ..grammar };
        let mut draft =
            Draft { rng, grammar, drafted: first..end, unused_literals: Vec::new(), actions: 0 };
        if draft.grammar.scanner.indent {
            draft.lines();
        }
        for rule in first..end {
            for index in 0..draft.rng.usize(1..3) {
                let mut symbols = draft.symbols(0..3, 1);
                if index == 0 && rule + 1 < end {
                    symbols.insert(draft.rng.usize(..=symbols.len()), Symbol::Rule(rule + 1));
                }
                if draft.rng.u8(..4) > 0 {
                    symbols.insert(0, draft.token());
                }
                draft.add(rule, symbols);
            }
        }
        draft
    }

    /// Makes the first rule a list of lines, and the second a line that may have a block.
    fn lines(&mut self) {
        let [newline, indent, dedent] = ["NEWLINE", "INDENT", "DEDENT"].map(Symbol::Token);
        let (line, content) = (Symbol::Rule(1), Symbol::Rule(2));
        let count = Count { least: 1, most: None };
        let some = Symbol::Repeat { item: Box::new(line.clone()), count, separator: None };
        let all = if self.rng.u8(..4) == 0 { star(line) } else { some.clone() };
        self.add(0, vec![all]);
        let lines = if self.rng.bool() { Symbol::Rule(0) } else { some };
        let block = vec![indent, lines, dedent];
        if self.rng.bool() {
            let block = optional(self.group(block));
            self.add(1, vec![content.clone(), newline.clone(), block]);
        } else {
            self.add(1, vec![content.clone(), newline.clone()]);
            let head = vec![self.token(), newline.clone()];
            self.add(1, [head, block].concat());
        }
        self.add(1, vec![Symbol::Token("("), content, Symbol::Token(")"), newline]);
    }

    pub fn literal(&mut self) -> &'static str {
        if self.unused_literals.is_empty() {
            self.unused_literals = self.grammar.scanner.literals.clone();
            self.rng.shuffle(&mut self.unused_literals);
        }
        self.unused_literals.pop().unwrap()
    }

    pub fn token(&mut self) -> Symbol {
        let names = self.grammar.scanner.named().filter(|it| !it.in_mode).map(|it| it.name);
        let others = Vec::from_iter(names.filter(|name| !matches!(*name, "ID" | "NUM" | "OPEN")));
        Symbol::Token(match self.rng.u8(..10) {
            0 => "ID",
            1 => "NUM",
            2 if self.grammar.soft => "ID",
            3 if self.grammar.soft => "get",
            4..7 if !others.is_empty() => others[self.rng.usize(..others.len())],
            _ => self.literal(),
        })
    }

    /// A symbol that some token fits as well as it fits `symbol`.
    pub fn alike(&mut self, symbol: &Symbol) -> Symbol {
        match symbol {
            Symbol::Token("ID" | "get") if self.grammar.soft => {
                Symbol::Token(if self.rng.bool() { "ID" } else { "get" })
            }
            _ => symbol.clone(),
        }
    }

    pub fn acting(&mut self, symbols: Vec<Symbol>) -> Alternative {
        self.actions += 1;
        Alternative { symbols, action: Some(self.actions), ..Alternative::default() }
    }

    pub fn add(&mut self, rule: usize, symbols: Vec<Symbol>) {
        let mut alternative = self.acting(symbols);
        if matches!(alternative.symbols[..], [Symbol::Rule(_)]) && self.rng.bool() {
            alternative.action = None;
        }
        self.grammar.rules[rule].alternatives.push(alternative);
    }

    pub fn new_rule(&mut self, symbols: Vec<Symbol>) -> usize {
        self.grammar.rules.push(Rule::default());
        self.add(self.grammar.rules.len() - 1, symbols);
        self.grammar.rules.len() - 1
    }

    pub fn symbols(&mut self, count: std::ops::Range<usize>, depth: usize) -> Vec<Symbol> {
        (0..self.rng.usize(count)).map(|_| self.symbol(depth)).collect()
    }

    /// `before`, a token, and perhaps more.
    pub fn extended(&mut self, mut before: Vec<Symbol>) -> Vec<Symbol> {
        before.push(self.token());
        before.extend(self.symbols(0..2, 0));
        before
    }

    pub fn group(&mut self, symbols: Vec<Symbol>) -> Symbol {
        let alternative = if self.rng.bool() {
            self.acting(symbols)
        } else {
            Alternative { symbols, ..Alternative::default() }
        };
        Symbol::Group(vec![alternative])
    }

    fn symbol(&mut self, depth: usize) -> Symbol {
        let kind = self.rng.u8(..if depth == 0 { 7 } else { 15 });
        let mut inner = || Box::new(self.symbol(depth - 1));
        match kind {
            0..5 => self.token(),
            5 | 6 => Symbol::Rule(self.rng.usize(self.drafted.clone())),
            7 => Symbol::Optional(inner()),
            8 => Symbol::Spanned(inner()),
            9 => Symbol::Boxed(inner()),
            10 | 11 => Symbol::Repeat {
                item: inner(),
                count: Count { least: self.rng.bool().into(), most: None },
                separator: self.rng.bool().then(|| (self.literal(), self.rng.bool())),
            },
            12 => {
                let ways = [self.extended(Vec::new()), self.symbols(0..3, depth - 1)];
                let group = Symbol::Group(ways.map(|symbols| self.acting(symbols)).into());
                if self.rng.bool() { group } else { Symbol::Optional(Box::new(group)) }
            }
            13 => Symbol::Group(vec![self.acting(Vec::new())]),
            _ if !self.grammar.scanner.declares("OPEN") => self.token(),
            _ => self.group(vec![
                Symbol::Token("OPEN"),
                star(Symbol::Token("TEXT")),
                Symbol::Token("CLOSE"),
            ]),
        }
    }
}

pub fn star(item: Symbol) -> Symbol {
    Symbol::Repeat { item: Box::new(item), count: Count { least: 0, most: None }, separator: None }
}

pub fn optional(item: Symbol) -> Symbol {
    Symbol::Optional(Box::new(item))
}
