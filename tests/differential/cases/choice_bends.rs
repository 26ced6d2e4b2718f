//! Changes to a draft that call for unbounded lookahead, for order, or for a guard.

use super::draft::{Draft, optional, star};
use super::grammar::{Alternative, Count, Guard, Lookahead, Symbol};

/// The level at which a drafted rule has its postfix operators.
const POSTFIX: Option<(&str, usize)> = Some(("postfix", 4));

impl Draft {
    /// Adds two ways that run alike for any number of tokens.
    pub fn look_far(&mut self, rule: usize) {
        let (rule, first_new) = (self.likely_with_operators(rule), self.grammar.rules.len());
        let (head, item, end) = (self.token(), self.token(), self.token());
        let bracketed = |inner| vec![Symbol::Token("("), inner, Symbol::Token(")")];
        let [first, second] = match self.rng.u8(..7) {
            0 => [(); 2].map(|()| vec![self.perhaps_in_a_rule(star(item.clone()))]),
            1 => {
                let pair = self.group(vec![item.clone(), end.clone()]);
                let either = [item, end].map(|token| self.acting(vec![token]));
                [vec![head.clone(), star(pair)], vec![head, star(Symbol::Group(either.into()))]]
            }
            2 => [(); 2].map(|()| bracketed(Symbol::Rule(rule))),
            // As a pattern beside an expression.
            3 => {
                let pattern = self.new_rule(vec![item]);
                self.add(pattern, bracketed(Symbol::Rule(pattern)));
                [bracketed(Symbol::Rule(pattern)), bracketed(Symbol::Rule(rule))]
            }
            // A right recursion beside a loop.
            4 => {
                let list = self.new_rule(vec![head.clone()]);
                self.add(list, vec![head.clone(), Symbol::Rule(list)]);
                [vec![Symbol::Rule(list)], vec![star(head)]]
            }
            // A rule that nests without brackets.
            5 => {
                let nest = self.new_rule(vec![item]);
                self.add(nest, vec![head, Symbol::Rule(nest), end]);
                [(); 2].map(|()| vec![Symbol::Rule(nest)])
            }
            // Only the end of the stretch says whether the loop goes on.
            _ => {
                let line = self.group(vec![star(item.clone()), end]);
                self.add(rule, vec![head, star(line), star(item)]);
                return self.allow(Lookahead::Unbounded, rule, first_new);
            }
        };
        let ends = if self.rng.bool() { self.rivals() } else { [self.token(), self.token()] };
        for (mut symbols, end) in [first, second].into_iter().zip(ends) {
            symbols.push(end);
            self.add_to_either_kind(rule, symbols);
        }
        self.allow(Lookahead::Unbounded, rule, first_new);
    }

    /// Adds a way that has two trees for some text.
    pub fn make_ambiguous(&mut self, rule: usize) {
        let (own, first_new) = (Symbol::Rule(rule), self.grammar.rules.len());
        let (head, item) = (self.token(), self.token());
        let symbols = match self.rng.u8(..6) {
            // As the `else` of an `if`.
            0 => {
                let tail = self.group(vec![item, own.clone()]);
                vec![head, own, optional(tail)]
            }
            1 | 2 => {
                let alike = self.alike(&item);
                let [first, second] = [item, alike].map(|token| self.optional_or_list(token));
                vec![head, self.perhaps_in_a_rule(first), self.perhaps_in_a_rule(second)]
            }
            3 => {
                let count = Count { least: 1, most: None };
                let word = Symbol::Repeat { item: Box::new(item), count, separator: None };
                vec![head, star(self.group(vec![word]))]
            }
            // The operand at the end takes what it can, or an optional part does.
            4 => vec![head, own, optional(item)],
            _ => {
                let written = self.alternative_of(rule).symbols.clone();
                let alike = written.iter().map(|symbol| self.alike(symbol)).collect();
                vec![Symbol::Rule(self.new_rule(alike))]
            }
        };
        self.add(rule, symbols);
        self.rng.shuffle(&mut self.grammar.rules[rule].alternatives);
        self.allow(Lookahead::Ordered, rule, first_new);
    }

    /// On the grammar, or on `rule` and the rules from `first_new` on.
    fn allow(&mut self, lookahead: Lookahead, rule: usize, first_new: usize) {
        if self.rng.u8(..4) == 0 {
            self.grammar.lookahead = Some(lookahead);
            return;
        }
        for rule in (first_new..self.grammar.rules.len()).chain([rule]) {
            self.grammar.rules[rule].lookahead = Some(lookahead);
        }
    }

    fn signs(&self, rule: usize) -> Vec<Symbol> {
        let operators = self.grammar.rules[rule].alternatives.iter();
        let infix =
            operators.filter(|way| way.operator.is_some_and(|(fixity, _)| fixity != "prefix"));
        infix.map(|way| way.symbols[1].clone()).collect()
    }

    fn likely_with_operators(&mut self, otherwise: usize) -> usize {
        let found = (0..self.grammar.rules.len()).find(|&rule| !self.signs(rule).is_empty());
        found.filter(|_| self.rng.bool()).unwrap_or(otherwise)
    }

    /// As a postfix operator if the rule has operators, and as a plain alternative if not.
    fn add_to_either_kind(&mut self, rule: usize, mut symbols: Vec<Symbol>) {
        let operator = POSTFIX.filter(|_| !self.signs(rule).is_empty());
        symbols.splice(..0, operator.map(|_| Symbol::Rule(rule)));
        let alternative = Alternative { operator, ..self.acting(symbols) };
        self.grammar.rules[rule].alternatives.push(alternative);
    }

    /// An `#[ahead]` comes without symbols, and gets them here.
    pub fn guard(&mut self, rule: usize, guard: Guard) {
        let rule = self.likely_with_operators(rule);
        let signs = self.signs(rule);
        match (self.rng.u8(..4), self.rng.choice(signs)) {
            // A second guard on one alternative, or one beside a `#[when]`, can only come about so.
            (0, _) => {
                let ways = &mut self.grammar.rules[rule].alternatives;
                let marked =
                    ways.iter().position(|way| way.mark.is_some() || !way.guards.is_empty());
                let chosen = marked.unwrap_or(self.rng.usize(..ways.len()));
                ways[chosen].guards.push(guard);
            }
            // As a generic call beside a comparison.
            (_, Some(sign)) => {
                let symbols = self.extended(vec![sign]);
                self.add_to_either_kind(rule, symbols);
                self.grammar.rules[rule].alternatives.last_mut().unwrap().guards.push(guard);
            }
            _ => self.contest(rule, None, &[guard]),
        }
        self.give_guards_symbols();
    }

    /// They are taken from the way itself or from one that begins alike, so that they often match.
    fn give_guards_symbols(&mut self) {
        let (mut rng, mut all) = (self.rng.fork(), Vec::new());
        self.grammar.for_each_choice(|ways| all.extend(ways.iter().map(bare_symbols)));
        all.retain(|symbols| !symbols.is_empty());
        let first = |symbols: &[Symbol]| format!("{:?}", symbols.first());
        self.grammar.for_each_choice(|ways| {
            for way in ways {
                let own = bare_symbols(way);
                let rivals = all.iter().filter(|it| own.is_empty() || first(it) == first(&own));
                let rivals = Vec::from_iter(rivals.cloned());
                for guard in &mut way.guards {
                    let Guard::Ahead { ways, .. } = guard else { continue };
                    while ways.is_empty() || (ways.len() == 1 && rng.u8(..8) == 0) {
                        let mut symbols = rng.choice(&rivals).cloned().unwrap_or_default();
                        let other = rng.choice(&all).map(|other| other[0].clone());
                        match rng.u8(..8) {
                            0 => symbols.truncate(1),
                            1 => symbols.truncate(2),
                            2 => symbols.extend(other),
                            3 => drop(symbols.splice(
                                symbols.len().min(1)..symbols.len().min(1),
                                other.map(star),
                            )),
                            _ => {}
                        }
                        ways.push(Alternative { symbols, ..Alternative::default() });
                    }
                }
            }
        });
    }
}

/// What a way matches after its left operand, in a form that a guard may hold.
fn bare_symbols(way: &Alternative) -> Vec<Symbol> {
    let has_operand = way.operator.is_some_and(|(fixity, _)| fixity != "prefix");
    way.symbols[has_operand.into()..].iter().map(bare).collect()
}

fn bare(symbol: &Symbol) -> Symbol {
    let plain =
        |way: &Alternative| Alternative { symbols: bare_symbols(way), ..Alternative::default() };
    match symbol {
        Symbol::Token(_) | Symbol::Rule(_) => symbol.clone(),
        Symbol::Group(ways) => Symbol::Group(ways.iter().map(plain).collect()),
        Symbol::Optional(item) => optional(bare(item)),
        Symbol::Spanned(item) => bare(item),
        Symbol::Boxed(item) => Symbol::Boxed(Box::new(bare(item))),
        &Symbol::Repeat { ref item, count, separator } => {
            Symbol::Repeat { item: Box::new(bare(item)), count, separator }
        }
    }
}
