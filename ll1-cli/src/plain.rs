//! A textbook's tables and parsers work on plain productions, but a grammar also has groups,
//! options and repetitions.
//!
//! This module gives each of those a nonterminal of its own: `list ::= item*` becomes
//! `list → list.1` and `list.1 → item list.1 | ε`. It numbers the productions and keeps their sets.

use ll1_explain::search::{Bnf, Origin, Part};
use ll1_model::graph;
use ll1_model::{AltId, Grammar, RuleId, TokenId, TokenSet};
use ll1_plan::analyse::{Pick, Sets, Start};

/// A group, option or repetition of `expr` is a nonterminal of its own: `expr.1`, `expr.2`.
pub struct Plain<'a> {
    pub grammar: &'a Grammar,
    pub bnf: Bnf,
    /// Every nonterminal: each written rule, then those inside it.
    pub order: Vec<usize>,
    names: Vec<String>,
    numbers: Vec<usize>,
    starts: Vec<Start>,
    follows: Vec<TokenSet>,
}

impl<'a> Plain<'a> {
    pub fn new(grammar: &'a Grammar, sets: &Sets) -> Plain<'a> {
        let bnf = Bnf::as_written(grammar);
        let mut rank = vec![0; grammar.symbols.len()];
        for (place, symbol) in
            (1..).zip(grammar.rule_ids().flat_map(|rule| grammar.symbols_of(rule)))
        {
            rank[symbol.index()] = place;
        }
        let mut order: Vec<usize> = (0..bnf.nonterminals.len()).collect();
        order.retain(|&node| grammar.rules.get(node).is_none_or(|rule| rule.made_for.is_none()));
        order.sort_by_key(|&node| match bnf.nonterminals[node].origin {
            Origin::Rule(rule) => (rule.index(), 0),
            Origin::Symbol(symbol) | Origin::Rest(symbol) => {
                (grammar[symbol].rule.index(), rank[symbol.index()])
            }
            Origin::Soft(_) => (usize::MAX, 0),
        });
        let (names, numbers, starts, follows) = Default::default();
        let mut plain = Plain { grammar, bnf, order, names, numbers, starts, follows };
        plain.name_and_number();
        plain.take_sets(sets);
        plain
    }

    fn name_and_number(&mut self) {
        self.names = vec![String::new(); self.bnf.nonterminals.len()];
        self.numbers = vec![0; self.bnf.productions.len()];
        let mut last: usize =
            self.grammar.written_rules().map(|rule| self.grammar[rule].alternatives.len()).sum();
        let mut inner = 0;
        for &node in &self.order {
            let origin = self.bnf.nonterminals[node].origin;
            inner = if matches!(origin, Origin::Rule(_)) { 0 } else { inner + 1 };
            self.names[node] = match origin {
                Origin::Rule(rule) => self.grammar[rule].name.clone(),
                Origin::Symbol(symbol) | Origin::Rest(symbol) => {
                    format!("{}.{inner}", self.grammar[self.grammar[symbol].rule].name)
                }
                Origin::Soft(token) => format!("{}.soft", self.grammar[token].name),
            };
            for &production in &self.bnf.nonterminals[node].productions {
                let own = self.alternative(production).and_then(|alt| self.grammar[alt].number);
                last += usize::from(own.is_none());
                self.numbers[production] = own.map_or(last, |number| number as usize);
            }
        }
    }

    fn take_sets(&mut self, sets: &Sets) {
        let grammar = self.grammar;
        for node in &self.bnf.nonterminals {
            let (start, follow) = match node.origin {
                Origin::Rule(rule) => (sets.rule(rule).clone(), sets.follow(rule).clone()),
                Origin::Symbol(symbol) => {
                    (sets.symbol(grammar, symbol), sets.follow_symbol(symbol).clone())
                }
                Origin::Rest(symbol) => (Start::EMPTY, sets.follow_symbol(symbol).clone()),
                Origin::Soft(token) => {
                    let follows =
                        node.uses.iter().map(|&at| sets.follow_symbol(self.bnf.symbol(at)));
                    (Start::token(token), follows.flat_map(TokenSet::iter).collect())
                }
            };
            self.starts.push(Start { tokens: grammar.with_soft_keywords(&start.tokens), ..start });
            self.follows.push(grammar.with_soft_keywords(&follow));
        }
        // The two rests of a `%%` list lead to each other, so this takes two rounds.
        for production in self.bnf.productions.iter().chain(&self.bnf.productions) {
            if let Origin::Rest(_) = self.bnf.nonterminals[production.left].origin {
                let start = self.start(&production.parts);
                self.starts[production.left].or(&start);
            }
        }
    }

    pub fn parts(&self, production: usize) -> &[Part] {
        &self.bnf.productions[production].parts
    }

    /// The nonterminal on the left of a production.
    pub fn left(&self, production: usize) -> usize {
        self.bnf.productions[production].left
    }

    pub fn productions(&self, node: usize) -> &[usize] {
        &self.bnf.nonterminals[node].productions
    }

    pub fn alternative(&self, production: usize) -> Option<AltId> {
        match self.bnf.productions[production].pick {
            Some(Pick::Alternative(alt)) => Some(alt),
            _ => None,
        }
    }

    /// A rule's own alternatives keep their numbers. The other productions come after them.
    pub fn number(&self, production: usize) -> usize {
        self.numbers[production]
    }

    /// The productions, in the order of their numbers.
    pub fn by_number(&self) -> Vec<usize> {
        let mut productions: Vec<usize> = (0..self.numbers.len()).collect();
        productions.sort_by_key(|&production| self.numbers[production]);
        productions
    }

    pub fn name(&self, part: Part) -> &str {
        match part {
            Part::Token(token) => &self.grammar[token].name,
            Part::Nonterminal(node) => &self.names[node],
        }
    }

    /// The names of `parts`, or `ε`.
    pub fn spell(&self, parts: &[Part]) -> String {
        let names: Vec<&str> = parts.iter().map(|&part| self.name(part)).collect();
        if names.is_empty() { "ε".into() } else { names.join(" ") }
    }

    /// Spells a production, as in `E → T "+" E`.
    pub fn show(&self, production: usize) -> String {
        format!("{} → {}", self.names[self.left(production)], self.spell(self.parts(production)))
    }

    pub fn start(&self, parts: &[Part]) -> Start {
        let mut start = Start::EMPTY;
        for &part in parts {
            match part {
                _ if !start.nullable => break,
                Part::Token(token) => start.then(&Start::token(token)),
                Part::Nonterminal(node) => start.then(&self.starts[node]),
            }
        }
        start
    }

    /// [`Plain::start`] of a production from each of its parts on, and from its end.
    pub fn rests(&self, production: usize) -> Vec<Start> {
        let mut rests = vec![Start::EMPTY];
        for &part in self.parts(production).iter().rev() {
            let mut start = self.start(&[part]);
            if start.nullable {
                start.then(&rests[rests.len() - 1]);
            }
            rests.push(start);
        }
        rests.reverse();
        rests
    }

    pub fn follow(&self, node: usize) -> &TokenSet {
        &self.follows[node]
    }

    /// The tokens that select a production.
    pub fn lookahead(&self, production: usize) -> TokenSet {
        self.start(self.parts(production)).lookahead(&self.follows[self.left(production)])
    }

    /// A row of the LL(1) table: the tokens that select some production, each with all it selects.
    pub fn row(&self, node: usize) -> Vec<(TokenId, Vec<usize>)> {
        let mut cells = std::collections::BTreeMap::<TokenId, Vec<usize>>::new();
        for &production in self.productions(node) {
            for token in self.lookahead(production).iter() {
                cells.entry(token).or_default().push(production);
            }
        }
        cells.into_iter().collect()
    }

    /// For each nonterminal, the nonterminals in its productions. `front` says how many leading
    /// parts of a production count.
    pub fn edges(&self, front: impl Fn(&[Part]) -> usize) -> Vec<Vec<usize>> {
        let mut edges = vec![Vec::new(); self.bnf.nonterminals.len()];
        for production in &self.bnf.productions {
            for part in production.parts.iter().take(front(&production.parts)) {
                if let Part::Nonterminal(node) = *part {
                    edges[production.left].push(node);
                }
            }
        }
        edges
    }

    /// The sets of nonterminals that reach each other before any token.
    pub fn left_recursions(&self) -> Vec<Vec<usize>> {
        let is_nullable =
            |part: &&Part| matches!(part, Part::Nonterminal(node) if self.starts[*node].nullable);
        graph::cycles(&self.edges(|parts| parts.iter().take_while(is_nullable).count() + 1))
    }

    /// Whether one of `roots` leads to each nonterminal.
    pub fn reachable(&self, roots: impl Iterator<Item = RuleId>) -> Vec<bool> {
        graph::reachable(&self.edges(<[Part]>::len), roots.map(|rule| rule.index()))
    }
}
