//! The rewritten grammar as plain BNF: no groups, no repetition and no left recursion.

use super::functions::Functions;
use super::rewrite::Strategy;
use super::{Block, End, Op, StateId};
use crate::analyse::{Fault, Sets};
use ll1_model::Grammar;
use ll1_model::collections::{Map, Set};
use std::fmt;

/// Operator levels and conditions have no plain form, and are left out.
#[derive(Default)]
pub struct Bnf {
    pub rules: Vec<BnfRule>,
}

pub struct BnfRule {
    /// A rule's own name, or that name with `'`, `''`, `'3`, … for a part of it.
    pub name: String,
    /// Names of rules and of tokens.
    pub alternatives: Vec<Vec<String>>,
}

/// Rewrites as far as the grammar's attributes allow. Conflicts may remain; other faults may not.
pub fn bnf(grammar: &Grammar, sets: &Sets) -> Result<Bnf, Vec<Fault>> {
    let strategy = Strategy { opens: vec![true; grammar.rules.len()], ..Strategy::default() };
    let functions = Functions::new(grammar, sets, &strategy);
    if !functions.faults.is_empty() {
        return Err(functions.faults);
    }
    let mut used = Set::default();
    for rule in &grammar.rules {
        used.insert(rule.name.clone());
    }
    for token in &grammar.tokens {
        used.insert(token.name.clone());
    }
    let mut printer =
        Printer { grammar, bnf: Bnf::default(), used, base: "", targets: Map::default() };
    for (rule, body) in grammar.rules.iter().zip(&functions.bodies) {
        if let Some(body) = body {
            printer.base = &rule.name;
            let index = printer.declare(rule.name.clone());
            printer.bnf.rules[index].alternatives = printer.alternatives(body);
        }
    }
    Ok(printer.bnf)
}

struct Printer<'g> {
    grammar: &'g Grammar,
    bnf: Bnf,
    used: Set<String>,
    base: &'g str,
    targets: Map<StateId, String>,
}

impl Printer<'_> {
    fn declare(&mut self, name: String) -> usize {
        self.bnf.rules.push(BnfRule { name, alternatives: Vec::new() });
        self.bnf.rules.len() - 1
    }

    fn declare_part(&mut self) -> usize {
        let mut name = String::new();
        for primes in 1.. {
            name = if primes < 3 {
                format!("{}{}", self.base, "'".repeat(primes))
            } else {
                format!("{}'{primes}", self.base)
            };
            if self.used.insert(name.clone()) {
                break;
            }
        }
        self.declare(name)
    }

    fn define(&mut self, index: usize, block: &Block) {
        self.bnf.rules[index].alternatives = self.alternatives(block);
    }

    fn alternatives(&mut self, block: &Block) -> Vec<Vec<String>> {
        let reading = block.reading_ops();
        match (&reading[..], block.end) {
            ([only], End::Value(_)) if !matches!(only, Op::Token(_) | Op::Call(_)) => {
                self.ways_through(only)
            }
            _ => {
                let mut sequence = Vec::new();
                for op in &reading {
                    sequence.append(&mut self.symbols(op));
                }
                if let End::Repeat(id) | End::Jump(id, _) = block.end {
                    sequence.push(self.targets[&id].clone());
                }
                vec![sequence]
            }
        }
    }

    fn ways_through(&mut self, op: &Op) -> Vec<Vec<String>> {
        let bodies = match op {
            Op::Loop(looping) => vec![(looping.id, &looping.body)],
            Op::Machine(machine) => {
                machine.states.iter().map(|state| (state.id, &state.body)).collect()
            }
            _ => {
                let mut ways = Vec::new();
                for block in op.blocks() {
                    ways.append(&mut self.alternatives(block));
                }
                return ways;
            }
        };
        let parts: Vec<usize> = bodies.iter().map(|_| self.declare_part()).collect();
        for (&(id, _), &part) in bodies.iter().zip(&parts) {
            self.targets.insert(id, self.bnf.rules[part].name.clone());
        }
        for (&(_, body), &part) in bodies.iter().zip(&parts) {
            self.define(part, body);
        }
        match op {
            Op::Machine(machine) => self.alternatives(&machine.seed),
            _ => vec![vec![self.bnf.rules[parts[0]].name.clone()]],
        }
    }

    fn symbols(&mut self, op: &Op) -> Vec<String> {
        match op {
            Op::Token(token) => vec![self.grammar[*token].name.clone()],
            Op::Call(call) => vec![self.grammar[call.rule].name.clone()],
            _ => {
                let mut ways = self.ways_through(op);
                if ways.len() == 1 {
                    return ways.remove(0);
                }
                let part = self.declare_part();
                self.bnf.rules[part].alternatives = ways;
                vec![self.bnf.rules[part].name.clone()]
            }
        }
    }
}

impl fmt::Display for Bnf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.rules.iter().map(|rule| rule.name.chars().count()).max().unwrap_or(0);
        for rule in &self.rules {
            let spell = |symbols: &Vec<String>| {
                if symbols.is_empty() { "ε".to_owned() } else { symbols.join(" ") }
            };
            let alternatives: Vec<String> = rule.alternatives.iter().map(spell).collect();
            writeln!(f, "{:width$} ::= {}", rule.name, alternatives.join(" | "))?;
        }
        Ok(())
    }
}
