//! The textbook's sets, by rule. They take no notice of conditions, as they are settled at compile time.

use super::bnf::{Bnf, START};
use super::productions::{Part, Production, Target};
use std::collections::BTreeSet;

pub type Tokens = BTreeSet<&'static str>;

pub const END: &str = "$";

#[derive(Clone, PartialEq)]
pub struct Sets {
    nullable: Vec<bool>,
    first: Vec<Tokens>,
    follow: Vec<Tokens>,
    /// The rules that it can begin with.
    corners: Vec<BTreeSet<usize>>,
    /// As `first` and `follow`, but only tokens that begin a `#[prefer]` of the same written rule.
    preferred_first: Vec<Tokens>,
    preferred_follow: Vec<Tokens>,
}

impl Sets {
    pub fn new(bnf: &Bnf) -> Sets {
        let empty = vec![Tokens::new(); bnf.ways.len()];
        let mut sets = Sets {
            nullable: vec![false; bnf.ways.len()],
            first: empty.clone(),
            follow: empty.clone(),
            corners: vec![BTreeSet::new(); bnf.ways.len()],
            preferred_first: empty.clone(),
            preferred_follow: empty,
        };
        sets.follow[START].insert(END);
        loop {
            let before = sets.clone();
            bnf.productions.iter().for_each(|production| sets.learn(production));
            if sets == before {
                return sets;
            }
        }
    }

    fn learn(&mut self, production: &Production) {
        let Production { left, ref right, .. } = *production;
        self.nullable[left] |= self.is_nullable(right);
        let (first, corners) = (self.first(right), self.corners(right));
        let preferred =
            if production.is_preferred() { first.clone() } else { self.preferred_first(right) };
        self.first[left].extend(first);
        self.corners[left].extend(corners);
        self.preferred_first[left].extend(preferred);
        for (index, part) in right.iter().enumerate() {
            let Target::Rule(rule) = part.target else { continue };
            let rest = &right[index + 1..];
            let (next, preferred) = (self.next(left, rest), self.preferred_next(left, rest));
            self.follow[rule].extend(next);
            if !part.is_call {
                self.preferred_follow[rule].extend(preferred);
            }
        }
    }

    fn is_nullable(&self, parts: &[Part]) -> bool {
        parts.iter().all(|part| matches!(part.target, Target::Rule(rule) if self.nullable[rule]))
    }

    /// The parts that can hold the first token.
    fn leading<'p>(&self, parts: &'p [Part]) -> &'p [Part] {
        let solid = parts.iter().position(|&part| !self.is_nullable(&[part]));
        &parts[..solid.map_or(parts.len(), |index| index + 1)]
    }

    pub fn first(&self, parts: &[Part]) -> Tokens {
        let mut tokens = Tokens::new();
        for part in self.leading(parts) {
            match part.target {
                Target::Token(token) => tokens.extend([token]),
                Target::Rule(rule) => tokens.extend(&self.first[rule]),
            }
        }
        tokens
    }

    fn preferred_first(&self, parts: &[Part]) -> Tokens {
        let mut tokens = Tokens::new();
        for part in self.leading(parts).iter().filter(|part| !part.is_call) {
            if let Target::Rule(rule) = part.target {
                tokens.extend(&self.preferred_first[rule]);
            }
        }
        tokens
    }

    pub fn corners(&self, parts: &[Part]) -> BTreeSet<usize> {
        let mut rules = BTreeSet::new();
        for part in self.leading(parts) {
            if let Target::Rule(rule) = part.target {
                rules.insert(rule);
                rules.extend(&self.corners[rule]);
            }
        }
        rules
    }

    /// The tokens that can come next, where `rest` is what remains of a production of `left`.
    pub fn next(&self, left: usize, rest: &[Part]) -> Tokens {
        let mut tokens = self.first(rest);
        if self.is_nullable(rest) {
            tokens.extend(&self.follow[left]);
        }
        tokens
    }

    pub fn preferred_next(&self, left: usize, rest: &[Part]) -> Tokens {
        let mut tokens = self.preferred_first(rest);
        if self.is_nullable(rest) {
            tokens.extend(&self.preferred_follow[left]);
        }
        tokens
    }
}
