//! Changes to a draft that make scanning depend on the parser, and counted repetition.

use super::draft::{Draft, optional, star};
use super::grammar::{Count, Lookahead, Symbol, is_literal};
use super::scanner::RIVALS;

impl Draft {
    /// Adds a rule with two callers, after which different tokens compete for one text. With
    /// `lookahead`, that rule's last choice looks at those tokens. Gives the new rule.
    pub fn call_twice(&mut self, rule: usize, lookahead: bool) -> usize {
        let [first, second] = self.rivals();
        let (head, tail) = (self.token(), self.token());
        let callee = self.new_rule(vec![head.clone()]);
        let mut between = Vec::new();
        if lookahead {
            self.grammar.rules[callee].lookahead = Some(Lookahead::Tokens(self.rng.usize(2..5)));
            if self.rng.bool() {
                self.add(callee, vec![head, tail]);
            } else {
                // The optional part begins like what follows the rule.
                between = vec![self.token(); self.rng.usize(1..3)];
                let part = self.group([between.clone(), vec![tail]].concat());
                self.alternative_of(callee).symbols.push(optional(part));
            }
        } else {
            let end = match self.rng.u8(..4) {
                0 => None,
                1 => Some(star(tail)),
                2 => Some(optional(Symbol::Rule(callee))),
                _ => Some(optional(self.perhaps_in_a_rule(tail))),
            };
            self.alternative_of(callee).symbols.extend(end);
        }
        // One caller may end with the call, so that the answer lies two frames up.
        for next in [first, second] {
            let mut symbols = vec![self.token(), self.perhaps_in_a_rule(Symbol::Rule(callee))];
            symbols.extend(between.clone());
            symbols.push(next.clone());
            if matches!(next, Symbol::Token(">")) || self.rng.bool() {
                symbols.push(next);
            }
            self.add(rule, symbols);
        }
        callee
    }

    pub fn rivals(&mut self) -> [Symbol; 2] {
        let scanner = &self.grammar.scanner;
        let family = RIVALS[self.rng.usize(..RIVALS.len())].iter().copied();
        let mut known = Vec::from_iter(family.filter(|it| is_literal(it) || scanner.declares(it)));
        self.rng.shuffle(&mut known);
        // The plain rules of scanning would pick the same token after either caller.
        known.sort_by_key(|it| !scanner.named().any(|token| token.name == *it && token.contextual));
        match known[..] {
            [first, .., last] if scanner.split.is_empty() || self.rng.u8(..3) == 0 => [first, last],
            _ => [">", ">>"],
        }
        .map(Symbol::Token)
    }

    pub fn forbid_skips(&mut self, rule: usize) {
        // A rule that may end or go on, in a caller that may skip, makes a gap rule out some tokens.
        let lookahead = self.grammar.rules.iter().any(|rule| rule.lookahead.is_some());
        let rule = if self.rng.bool() { self.call_twice(rule, lookahead) } else { rule };
        self.grammar.rules[rule].no_skip = true;
        self.grammar.rules.iter_mut().for_each(|rule| rule.no_skip |= self.rng.u8(..4) == 0);
        self.grammar.template_has_no_skip = self.rng.u8(..4) == 0;
    }

    /// Repeats a symbol of the rule. The same symbol may follow, which only a full count allows.
    pub fn count(&mut self, rule: usize) {
        let least = self.rng.usize(..4);
        let most = match self.rng.u8(..5) {
            0 => None,
            1 => Some(least.max(1)),
            // More than eight optional items are planned in another way.
            2 => Some(least + self.rng.usize(8..11)),
            _ => Some(least + self.rng.usize(1..3)),
        };
        let has_separator = self.rng.bool() && most != Some(1);
        let separator = has_separator.then(|| (self.literal(), self.rng.u8(..3) == 0));
        let (mut random, token) = (self.rng.fork(), self.token());
        let symbols = &mut self.alternative_of(rule).symbols;
        if symbols.is_empty() || random.u8(..4) == 0 {
            symbols.push(token);
        }
        let at = random.usize(..symbols.len());
        let item = Box::new(symbols[at].clone());
        let counted = Symbol::Repeat { item, count: Count { least, most }, separator };
        if random.u8(..4) == 0 {
            symbols.insert(at, counted);
        } else {
            symbols[at] = counted;
        }
        let action = self.acting(Vec::new()).action;
        for alternative in &mut self.grammar.rules[rule].alternatives {
            if !matches!(alternative.symbols[..], [Symbol::Rule(_)]) {
                alternative.action = alternative.action.or(action);
            }
        }
    }
}
