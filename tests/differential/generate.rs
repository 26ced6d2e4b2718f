//! Makes a grammar that is likely to be LL(1), then bends it in the ways that opt-ins allow.

use crate::grammar::{Alternative, Grammar, Rule, Symbol};
use fastrand::Rng;

pub const LITERALS: [&str; 20] = [
    "a", "b", "c", "d", "e", "f", "ab", "+", "-", "*", "/", ",", ";", "(", ")", "=", "é", "→",
    "get", ">>",
];

struct Maker<'r> {
    rng: &'r mut Rng,
    rules: Vec<Rule>,
    /// The rules that the first draft may name.
    drafted: usize,
    unused_literals: Vec<&'static str>,
    actions: usize,
}

pub fn grammar(rng: &mut Rng) -> Grammar {
    let mut maker = Maker::draft(rng);
    let rewrite = maker.rng.u8(..5) > 0;
    for _ in 0..maker.rng.usize(1..4) {
        let rule = maker.rng.usize(..maker.rules.len());
        maker.bend(rule, rewrite);
    }
    for rule in &mut maker.rules {
        rule.lookahead = (!rewrite || maker.rng.u8(..8) == 0).then(|| maker.rng.usize(2..5));
    }
    Grammar { rules: maker.rules, rewrite }
}

/// Its only opt-in is `#[prefer]`, on alternatives that begin with a token.
pub fn preferring(rng: &mut Rng) -> Grammar {
    let mut maker = Maker::draft(rng);
    for _ in 0..maker.rng.usize(1..4) {
        let rule = maker.rng.usize(..maker.rules.len());
        maker.contest(rule);
    }
    Grammar { rules: maker.rules, rewrite: false }
}

impl Maker<'_> {
    fn draft(rng: &mut Rng) -> Maker<'_> {
        let drafted = rng.usize(2..5);
        let rules = vec![Rule::default(); drafted];
        let mut maker = Maker { rng, rules, drafted, unused_literals: Vec::new(), actions: 0 };
        for rule in 0..drafted {
            for index in 0..maker.rng.usize(1..3) {
                let mut symbols = maker.symbols(0..3, 1);
                if index == 0 && rule + 1 < drafted {
                    symbols.insert(maker.rng.usize(..=symbols.len()), Symbol::Rule(rule + 1));
                }
                if maker.rng.u8(..4) > 0 {
                    symbols.insert(0, maker.token());
                }
                maker.add(rule, symbols);
            }
        }
        maker
    }

    fn literal(&mut self) -> &'static str {
        if self.unused_literals.is_empty() {
            self.unused_literals = LITERALS.to_vec();
            self.rng.shuffle(&mut self.unused_literals);
        }
        self.unused_literals.pop().unwrap()
    }

    fn token(&mut self) -> Symbol {
        Symbol::Token(match self.rng.u8(..10) {
            0 => "ID",
            1 => "NUM",
            _ => self.literal(),
        })
    }

    fn acting(&mut self, symbols: Vec<Symbol>) -> Alternative {
        self.actions += 1;
        Alternative { symbols, action: Some(self.actions), ..Alternative::default() }
    }

    fn add(&mut self, rule: usize, symbols: Vec<Symbol>) {
        let mut alternative = self.acting(symbols);
        if matches!(alternative.symbols[..], [Symbol::Rule(_)]) && self.rng.bool() {
            alternative.action = None;
        }
        self.rules[rule].alternatives.push(alternative);
    }

    fn new_rule(&mut self, symbols: Vec<Symbol>) -> usize {
        self.rules.push(Rule::default());
        self.add(self.rules.len() - 1, symbols);
        self.rules.len() - 1
    }

    fn symbols(&mut self, count: std::ops::Range<usize>, depth: usize) -> Vec<Symbol> {
        (0..self.rng.usize(count)).map(|_| self.symbol(depth)).collect()
    }

    /// `before`, a token, and perhaps more.
    fn extended(&mut self, mut before: Vec<Symbol>) -> Vec<Symbol> {
        before.push(self.token());
        before.extend(self.symbols(0..2, 0));
        before
    }

    fn group(&mut self, symbols: Vec<Symbol>) -> Symbol {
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
            5 | 6 => Symbol::Rule(self.rng.usize(..self.drafted)),
            7 => Symbol::Optional(inner()),
            8 => Symbol::Spanned(inner()),
            9 => Symbol::Boxed(inner()),
            10 | 11 => Symbol::Repeat {
                item: inner(),
                at_least_one: self.rng.bool(),
                separator: self.rng.bool().then(|| (self.literal(), self.rng.bool())),
            },
            12 => {
                let ways = [self.extended(Vec::new()), self.symbols(0..3, depth - 1)];
                let group = Symbol::Group(ways.map(|symbols| self.acting(symbols)).into());
                if self.rng.bool() { group } else { Symbol::Optional(Box::new(group)) }
            }
            13 => Symbol::Group(vec![self.acting(Vec::new())]),
            _ => self.group(vec![
                Symbol::Token("OPEN"),
                star(Symbol::Token("TEXT")),
                Symbol::Token("CLOSE"),
            ]),
        }
    }

    fn bend(&mut self, rule: usize, rewrite: bool) {
        let own = Symbol::Rule(rule);
        let chosen = self.rng.usize(..self.rules[rule].alternatives.len());
        let written = self.rules[rule].alternatives[chosen].symbols.clone();
        let mut prefix = written[..self.rng.usize(written.len().min(1)..=written.len())].to_vec();
        let symbols = match self.rng.u8(..if rewrite { 12 } else { 8 }) {
            0 | 1 => self.extended(prefix),
            2 => {
                let through = Symbol::Rule(self.new_rule(prefix));
                self.extended(vec![through])
            }
            3 => {
                let through = self.extended(prefix);
                vec![Symbol::Rule(self.new_rule(through))]
            }
            // An optional part, or a list, that begins like what follows it.
            4 | 5 => {
                let shared = self.token();
                let longer = self.extended(vec![shared.clone()]);
                let longer = self.group(longer);
                let mut part =
                    if self.rng.bool() { star(longer) } else { Symbol::Optional(Box::new(longer)) };
                if self.rng.bool() {
                    part = Symbol::Rule(self.new_rule(vec![part]));
                }
                prefix.truncate(self.rng.usize(..2));
                prefix.extend([self.token(), part]);
                prefix.push(if self.rng.bool() {
                    Symbol::Optional(Box::new(shared))
                } else {
                    shared
                });
                prefix
            }
            6 => vec![self.token(), Symbol::Rule(self.operator_rule())],
            7 => vec![
                self.token(),
                if self.rng.bool() { own } else { Symbol::Optional(Box::new(own)) },
            ],
            8 => self.extended(vec![own]),
            9 => {
                let hidden = if self.rng.bool() {
                    Symbol::Spanned(Box::new(own))
                } else {
                    Symbol::Optional(Box::new(own))
                };
                self.extended(vec![hidden])
            }
            _ => {
                let grown = self.extended(vec![own]);
                let other = self.new_rule(grown);
                if self.rng.bool() {
                    let seed = self.extended(Vec::new());
                    self.add(other, seed);
                }
                let through = vec![Symbol::Rule(other)];
                if self.rng.bool() { through } else { self.extended(through) }
            }
        };
        self.add(rule, symbols);
    }

    /// Adds a preferred alternative, and a rival for its first token.
    fn contest(&mut self, rule: usize) {
        let shared = self.token();
        let mut symbols = vec![shared.clone()];
        symbols.extend(self.symbols(0..3, 0));
        let preferred = Alternative { prefer: true, ..self.acting(symbols) };
        let rival = if self.rng.bool() {
            // As the `else` of an `if`.
            None
        } else {
            let (contested, own) = (self.extended(vec![shared]), self.extended(Vec::new()));
            let rival = self.new_rule(contested);
            self.add(rival, own);
            Some(Symbol::Rule(rival))
        };
        let group = Symbol::Group(vec![preferred.clone()]);
        let part = if self.rng.bool() { star(group) } else { Symbol::Optional(Box::new(group)) };
        let symbols = match rival {
            None => vec![self.token(), Symbol::Rule(rule), part],
            Some(rival) if self.rng.bool() => vec![self.token(), part, rival],
            Some(rival) => {
                let alternatives = &mut self.rules[rule].alternatives;
                alternatives.insert(self.rng.usize(..=alternatives.len()), preferred);
                vec![rival]
            }
        };
        self.add(rule, symbols);
    }

    /// Infix levels, then a prefix one, then a postfix one: the shape that plain BNF can say too.
    fn operator_rule(&mut self) -> usize {
        let atom = self.extended(Vec::new());
        let rule = self.new_rule(atom);
        let infix = ["left", "right", "nonassoc"];
        let fixities =
            [infix[self.rng.usize(..3)], infix[self.rng.usize(..3)], "prefix", "postfix"];
        for (level, fixity) in fixities.into_iter().enumerate() {
            let mut symbols =
                vec![Symbol::Rule(rule), Symbol::Token(self.literal()), Symbol::Rule(rule)];
            match fixity {
                _ if self.rng.u8(..3) == 0 => continue,
                "prefix" => drop(symbols.remove(0)),
                "postfix" => drop(symbols.pop()),
                _ => {}
            }
            let alternative =
                Alternative { operator: Some((fixity, level + 1)), ..self.acting(symbols) };
            self.rules[rule].alternatives.push(alternative);
        }
        rule
    }
}

fn star(item: Symbol) -> Symbol {
    Symbol::Repeat { item: Box::new(item), at_least_one: false, separator: None }
}
