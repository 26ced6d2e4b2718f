//! Computes nullable, FIRST and FOLLOW for the grammar as written.
//!
//! A rule is *nullable* if it can match nothing. Its FIRST set has the tokens that it can begin
//! with, and its FOLLOW set those that can come right after it. With `s ::= a "y"` and `a ::=
//! "x"?`, `a` is nullable, its FIRST is `"x"` and its FOLLOW is `"y"`. Rules depend on each other,
//! so the sets grow until nothing changes.

use ll1_model::graph;
use ll1_model::{AltId, Grammar, Repeat, RuleId, SymbolId, SymbolKind, TokenId, TokenSet};

/// How something can begin.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Start {
    /// FIRST, without ε.
    pub tokens: TokenSet,
    /// Whether it can match nothing.
    pub nullable: bool,
}

impl Start {
    /// The start of the empty sequence.
    pub const EMPTY: Start = Start { tokens: TokenSet::new(), nullable: true };

    pub fn token(token: TokenId) -> Start {
        Start { tokens: TokenSet::of(token), nullable: false }
    }

    /// Becomes the start of "this, then `next`".
    pub fn then(&mut self, next: &Start) {
        if self.nullable {
            self.tokens.add(&next.tokens);
            self.nullable = next.nullable;
        }
    }

    /// Becomes the start of "this or `other`", and says whether that changed it.
    pub fn or(&mut self, other: &Start) -> bool {
        let became_nullable = other.nullable && !self.nullable;
        self.nullable |= other.nullable;
        self.tokens.add(&other.tokens) | became_nullable
    }

    /// The tokens that can come first, where `follow` can come after.
    pub fn lookahead(&self, follow: &TokenSet) -> TokenSet {
        if self.nullable { self.tokens.union(follow) } else { self.tokens.clone() }
    }
}

/// The sets hold tokens as written: a soft keyword is not added where its name stands.
pub struct Sets {
    starts: Vec<Start>,
    follows: Vec<TokenSet>,
    symbol_follows: Vec<TokenSet>,
    reachable: Vec<bool>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Sets {
        let uses = rules_used(grammar);
        let mut sets = Sets {
            starts: vec![Start::default(); grammar.rules.len()],
            follows: vec![TokenSet::new(); grammar.rules.len()],
            symbol_follows: vec![TokenSet::new(); grammar.symbols.len()],
            reachable: graph::reachable(
                &with_tried(grammar, uses.clone()),
                grammar.entry_points().map(RuleId::index),
            ),
        };
        sets.find_starts(grammar, &uses);
        sets.find_follows(grammar, &uses);
        sets
    }

    pub fn rule(&self, rule: RuleId) -> &Start {
        &self.starts[rule.index()]
    }

    /// FOLLOW, with every `pub` rule as a start symbol. Unused rules add nothing to used ones.
    pub fn follow(&self, rule: RuleId) -> &TokenSet {
        &self.follows[rule.index()]
    }

    /// What can come after this occurrence of a symbol.
    pub fn follow_symbol(&self, symbol: SymbolId) -> &TokenSet {
        &self.symbol_follows[symbol.index()]
    }

    /// Whether a `pub` rule leads to it, perhaps through a guard.
    pub fn is_reachable(&self, rule: RuleId) -> bool {
        self.reachable[rule.index()]
    }

    /// The tokens that select one of a rule's own alternatives.
    pub fn lookahead(&self, grammar: &Grammar, alt: AltId) -> TokenSet {
        self.alternative(grammar, alt).lookahead(self.follow(grammar[alt].rule))
    }

    pub fn alternative(&self, grammar: &Grammar, alt: AltId) -> Start {
        self.sequence(grammar, grammar.sequence(alt))
    }

    pub fn sequence(
        &self,
        grammar: &Grammar,
        symbols: impl IntoIterator<Item = SymbolId>,
    ) -> Start {
        let mut start = Start::EMPTY;
        for symbol in symbols {
            start.then(&self.symbol(grammar, symbol));
            if !start.nullable {
                break;
            }
        }
        start
    }

    pub fn symbol(&self, grammar: &Grammar, symbol: SymbolId) -> Start {
        match &grammar[symbol].kind {
            SymbolKind::Token(token) => Start::token(*token),
            SymbolKind::Rule(rule) => self.rule(*rule).clone(),
            SymbolKind::Group { alternatives, .. } => self.any_of(grammar, alternatives),
            SymbolKind::Optional(inner) => Start { nullable: true, ..self.symbol(grammar, *inner) },
            SymbolKind::Spanned(inner) => self.symbol(grammar, *inner),
            SymbolKind::Repeat(repeat) if !repeat.allows(1) => Start::EMPTY,
            SymbolKind::Repeat(repeat) => {
                let mut start = self.symbol(grammar, repeat.item);
                if let Some(separator) = repeat.used_separator().filter(|_| start.nullable) {
                    let separator = self.symbol(grammar, separator.symbol);
                    start.tokens.add(&separator.tokens);
                    start.nullable = repeat.least() < 2 || separator.nullable;
                }
                start.nullable |= !repeat.at_least_one;
                start
            }
        }
    }

    fn any_of(&self, grammar: &Grammar, alternatives: &[AltId]) -> Start {
        let mut start = Start::default();
        for &alt in alternatives {
            start.or(&self.alternative(grammar, alt));
        }
        start
    }

    fn find_starts(&mut self, grammar: &Grammar, uses: &[Vec<usize>]) {
        let users = graph::reversed(uses);
        let mut work = graph::Worklist::new(graph::postorder(uses));
        while let Some(rule) = work.pop() {
            let start = self.any_of(grammar, &grammar.rules[rule].alternatives);
            if self.starts[rule].or(&start) {
                for &user in &users[rule] {
                    work.push(user);
                }
            }
        }
    }

    fn find_follows(&mut self, grammar: &Grammar, uses: &[Vec<usize>]) {
        for rule in grammar.entry_points() {
            self.follows[rule.index()].insert(TokenId::END);
        }
        let mut callers_first = graph::postorder(uses);
        callers_first.reverse();
        let mut work = graph::Worklist::new(callers_first);
        while let Some(rule) = work.pop() {
            let follow = self.follows[rule].clone();
            self.follow_alternatives(
                grammar,
                &grammar.rules[rule].alternatives,
                &follow,
                &mut work,
            );
        }
    }

    fn follow_alternatives(
        &mut self,
        grammar: &Grammar,
        alternatives: &[AltId],
        follow: &TokenSet,
        work: &mut graph::Worklist,
    ) {
        for &alt in alternatives {
            let mut after = follow.clone();
            for symbol in grammar.sequence(alt).rev() {
                self.spread(grammar, symbol, &after, work);
                after = self.symbol(grammar, symbol).lookahead(&after);
            }
        }
    }

    /// Records that `follow` can come after `symbol`.
    fn spread(
        &mut self,
        grammar: &Grammar,
        symbol: SymbolId,
        follow: &TokenSet,
        work: &mut graph::Worklist,
    ) {
        self.symbol_follows[symbol.index()].add(follow);
        match &grammar[symbol].kind {
            SymbolKind::Token(_) => {}
            SymbolKind::Rule(rule) => {
                let counts = self.is_reachable(grammar[symbol].rule) || !self.is_reachable(*rule);
                if counts && self.follows[rule.index()].add(follow) {
                    work.push(rule.index());
                }
            }
            SymbolKind::Group { alternatives, .. } => {
                self.follow_alternatives(grammar, alternatives, follow, work);
            }
            SymbolKind::Optional(inner) | SymbolKind::Spanned(inner) => {
                self.spread(grammar, *inner, follow, work);
            }
            SymbolKind::Repeat(repeat) => self.spread_in_repeat(grammar, repeat, follow, work),
        }
    }

    fn spread_in_repeat(
        &mut self,
        grammar: &Grammar,
        repeat: &Repeat,
        follow: &TokenSet,
        work: &mut graph::Worklist,
    ) {
        if !repeat.allows(1) {
            return;
        }
        let separator = repeat.used_separator();
        let mut again = separator.map_or(Start::EMPTY, |it| self.symbol(grammar, it.symbol));
        let trails = separator.is_some_and(|separator| separator.may_trail);
        let after_last = if trails { again.tokens.union(follow) } else { follow.clone() };
        again.then(&self.symbol(grammar, repeat.item));
        let after_any = again.tokens.union(follow);
        let after_item =
            |number: usize| if repeat.allows(number + 1) { &after_any } else { &after_last };
        self.spread(grammar, repeat.item, after_item(1), work);
        if let Some(separator) = separator {
            let mut after = TokenSet::new();
            if repeat.allows(2) {
                after = self.symbol(grammar, repeat.item).lookahead(after_item(2));
            }
            if separator.may_trail {
                after.add(follow);
            }
            self.spread(grammar, separator.symbol, &after, work);
        }
    }
}

/// For each rule, the rules that it names.
pub(crate) fn rules_used(grammar: &Grammar) -> Vec<Vec<usize>> {
    let mut uses = vec![Vec::new(); grammar.rules.len()];
    for rule in grammar.rule_ids() {
        for symbol in grammar.symbols_of(rule) {
            if let SymbolKind::Rule(used) = grammar[symbol].kind {
                uses[rule.index()].push(used.index());
            }
        }
    }
    uses
}

/// For each rule, the rules that it names, and those that hold the symbols of its guards.
pub(crate) fn rules_used_or_tried(grammar: &Grammar) -> Vec<Vec<usize>> {
    with_tried(grammar, rules_used(grammar))
}

fn with_tried(grammar: &Grammar, mut uses: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    if grammar.guard_rules().next().is_some() {
        for rule in grammar.rule_ids() {
            for alt in grammar.alternatives_of(rule) {
                let tried = grammar[alt].guards.iter().filter_map(|guard| guard.test.rule());
                uses[rule.index()].extend(tried.map(RuleId::index));
            }
        }
    }
    uses
}
