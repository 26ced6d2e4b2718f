//! Changes to a draft that call for one feature each. Many make it ambiguous, and are thrown away.

use super::draft::{Draft, optional, star};
use super::features::Feature;
use super::grammar::{Alternative, Condition, Gap, Guard, Lookahead, Mark, Symbol};

impl Draft {
    pub fn bend(&mut self, feature: Feature) {
        let first_new = self.grammar.rules.len();
        let rule = self.rng.usize(..first_new);
        let changed = |draft: &Draft| (first_new..draft.grammar.rules.len()).chain([rule]);
        match feature {
            Feature::Rewrite => {
                match self.rng.bool() {
                    true => self.share_prefix(rule),
                    false => self.recurse_on_the_left(rule),
                }
                match self.rng.bool() {
                    true => self.grammar.rewrite = true,
                    false => changed(self).for_each(|rule| self.grammar.rules[rule].rewrite = true),
                }
            }
            Feature::Lookahead => {
                self.share_prefix(rule);
                let k = Lookahead::Tokens(self.rng.usize(2..5));
                changed(self).for_each(|rule| self.grammar.rules[rule].lookahead = Some(k));
            }
            Feature::Operators => {
                let mut symbols = vec![self.token(), Symbol::Rule(self.operator_rule())];
                symbols.extend(self.symbols(0..2, 0));
                self.add(rule, symbols);
            }
            Feature::Prefer => self.contest(rule, Some(Mark::Prefer), &[]),
            Feature::When => {
                let mark = Mark::When(match self.rng.usize(..4) {
                    flag @ 0..2 => Condition::Flag(flag),
                    _ => Condition::Constant(self.rng.u8(..3) == 0),
                });
                match self.rng.bool() {
                    true => self.contest(rule, Some(mark), &[]),
                    false => self.alternative_of(rule).mark = Some(mark),
                }
            }
            Feature::Soft => {
                let token = self.alike(&Symbol::Token("ID"));
                let symbols = &mut self.alternative_of(rule).symbols;
                match symbols.iter_mut().find(|symbol| matches!(symbol, Symbol::Token(_))) {
                    Some(symbol) => *symbol = token,
                    None => self.add(rule, vec![token]),
                }
            }
            Feature::Recover => {
                self.grammar.rules.iter_mut().for_each(|rule| rule.recover = self.rng.bool());
            }
            // Any grammar can have these tokens, so this only adds right recursion.
            Feature::Extern => {
                let own = Symbol::Rule(rule);
                let symbols = vec![self.token(), if self.rng.bool() { own } else { optional(own) }];
                self.add(rule, symbols);
            }
            Feature::Counted => self.count(rule),
            Feature::NoSkip => self.forbid_skips(rule),
            Feature::ContextualTokens | Feature::ContextualGrammar | Feature::Split => {
                self.call_twice(rule, false);
            }
            Feature::Unbounded => self.look_far(rule),
            Feature::Ordered => self.make_ambiguous(rule),
            Feature::Ahead | Feature::NotAhead => {
                self.guard(
                    rule,
                    Guard::Ahead { wanted: feature == Feature::Ahead, ways: Vec::new() },
                );
            }
            Feature::SameLine => self.guard(rule, Guard::Gap(Gap::SameLine)),
            Feature::NewLine => self.guard(rule, Guard::Gap(Gap::NewLine)),
            Feature::Adjacent => self.guard(rule, Guard::Gap(Gap::Adjacent)),
            // The scanner has these from the start.
            Feature::Context | Feature::Indent | Feature::KeepBom => {}
        }
    }

    /// Gives some rule so many calls that the emitter puts its branches in closures.
    pub fn widen(&mut self) {
        let rule = self.rng.usize(..self.grammar.rules.len());
        let token = self.token();
        let leaf = Symbol::Rule(self.new_rule(vec![token]));
        for _ in 0..2 {
            let mut symbols = vec![Symbol::Token(self.literal())];
            symbols.resize(7, leaf.clone());
            self.add(rule, symbols);
        }
    }

    pub fn alternative_of(&mut self, rule: usize) -> &mut Alternative {
        let alternatives = &mut self.grammar.rules[rule].alternatives;
        let chosen = self.rng.usize(..alternatives.len());
        &mut alternatives[chosen]
    }

    pub fn optional_or_list(&mut self, item: Symbol) -> Symbol {
        if self.rng.bool() { star(item) } else { optional(item) }
    }

    pub fn perhaps_in_a_rule(&mut self, part: Symbol) -> Symbol {
        if self.rng.bool() { Symbol::Rule(self.new_rule(vec![part])) } else { part }
    }

    fn share_prefix(&mut self, rule: usize) {
        let written = self.alternative_of(rule).symbols.clone();
        let length = self.rng.usize(written.len().min(1)..=written.len());
        let mut prefix: Vec<Symbol> = written[..length].iter().map(|s| self.alike(s)).collect();
        let symbols = match self.rng.u8(..6) {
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
            _ => {
                let shared = self.token();
                let after = self.alike(&shared);
                let longer =
                    if self.rng.u8(..4) > 0 { self.extended(vec![shared]) } else { vec![shared] };
                let longer = self.group(longer);
                let part = self.optional_or_list(longer);
                prefix.truncate(self.rng.usize(..2));
                prefix.extend([self.token(), self.perhaps_in_a_rule(part)]);
                prefix.push(if self.rng.bool() { optional(after) } else { after });
                prefix.extend(self.symbols(0..2, 0));
                prefix
            }
        };
        self.add(rule, symbols);
    }

    fn recurse_on_the_left(&mut self, rule: usize) {
        let own = Symbol::Rule(rule);
        let symbols = match self.rng.u8(..8) {
            0..3 => self.extended(vec![own]),
            3 => self.extended(vec![Symbol::Spanned(Box::new(own))]),
            4 => self.extended(vec![optional(own)]),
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

    /// Adds an alternative with the mark and the guards, and a rival for its first token.
    pub fn contest(&mut self, rule: usize, mark: Option<Mark>, guards: &[Guard]) {
        let own = Symbol::Rule(rule);
        let extends = |alternative: &Alternative| matches!(alternative.symbols[..], [Symbol::Rule(first), ..] if first == rule);
        let alternatives = &mut self.grammar.rules[rule].alternatives;
        if alternatives.iter().any(extends) && self.rng.bool() {
            // As `return a + b`, where `+` could extend either expression.
            alternatives
                .iter_mut()
                .filter(|a| extends(a))
                .for_each(|a| (a.mark, a.guards) = (mark, guards.into()));
            let symbols = vec![self.token(), own];
            return self.add(rule, symbols);
        }
        // A token that already begins an alternative brings the other features into this choice.
        let shared = match self.alternative_of(rule).symbols.first().cloned() {
            Some(token @ Symbol::Token(_)) if self.rng.u8(..3) == 0 => token,
            _ => self.token(),
        };
        let mut symbols = vec![self.alike(&shared)];
        symbols.extend(self.symbols(0..3, 0));
        let marked = Alternative { mark, guards: guards.into(), ..self.acting(symbols) };
        let part = self.optional_or_list(Symbol::Group(vec![marked.clone()]));
        let symbols = match self.rng.u8(..6) {
            // As the `else` of an `if`.
            0 | 1 => vec![self.token(), own, part],
            2 | 3 => vec![self.token(), self.perhaps_in_a_rule(part), self.rival(shared)],
            4 => {
                let alternatives = &mut self.grammar.rules[rule].alternatives;
                alternatives.insert(self.rng.usize(..=alternatives.len()), marked);
                vec![self.rival(shared)]
            }
            // The empty way wins the token that follows it.
            _ => {
                let empty = Alternative { mark, guards: guards.into(), ..self.acting(Vec::new()) };
                let rival = vec![self.rival(shared.clone())];
                vec![self.token(), Symbol::Group(vec![empty, self.acting(rival)]), shared]
            }
        };
        self.add(rule, symbols);
    }

    /// A rule that can begin with `shared`, and also with a token of its own.
    fn rival(&mut self, shared: Symbol) -> Symbol {
        let (contested, own) = (self.extended(vec![shared]), self.extended(Vec::new()));
        let rival = self.new_rule(contested);
        self.add(rival, own);
        Symbol::Rule(rival)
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
            self.grammar.rules[rule].alternatives.push(alternative);
        }
        rule
    }
}
