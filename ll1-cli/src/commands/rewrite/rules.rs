//! A rewritten grammar exists only as the steps of a parser, with choices and loops inside each
//! other.
//!
//! This module spells those steps as rules. Each inner choice, loop or state gets a name with
//! primes, so the function for `E ::= E "+" T | T` becomes `E -> T E'` and `E' -> "+" T E' | ε`.
//! Operator levels and conditions have no such form, and are left out.

use ll1_plan::program::{Block, Exit, Op, Program, StateId, Step};
use serde::Serialize;
use std::collections::{HashMap, HashSet};

#[derive(Serialize)]
pub struct Rule {
    /// A rule's own name, or that name with `'`, `''`, `'3`, … for a part of it.
    pub name: String,
    /// Names of rules and of tokens.
    pub alternatives: Vec<Vec<String>>,
}

pub fn of(program: &Program) -> Vec<Rule> {
    let rule_names = program.rules.iter().map(|rule| &rule.name);
    let used = rule_names.chain(program.tokens.iter().map(|token| &token.name)).cloned().collect();
    let mut printer =
        Printer { program, rules: Vec::new(), used, base: "", targets: HashMap::new() };
    for rule in &program.rules {
        if let Some(function) = &rule.function {
            printer.base = &rule.name;
            let index = printer.declare(rule.name.clone());
            printer.define(index, &function.body);
        }
    }
    printer.rules
}

struct Printer<'a> {
    program: &'a Program,
    rules: Vec<Rule>,
    used: HashSet<String>,
    /// The name of the rule whose parts are being named.
    base: &'a str,
    targets: HashMap<StateId, String>,
}

impl Printer<'_> {
    fn declare(&mut self, name: String) -> usize {
        self.rules.push(Rule { name, alternatives: Vec::new() });
        self.rules.len() - 1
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
        self.rules[index].alternatives = self.alternatives(block);
    }

    fn alternatives(&mut self, block: &Block) -> Vec<Vec<String>> {
        let reading: Vec<&Op> =
            block.steps.iter().filter(|step| step.reads()).filter_map(Step::op).collect();
        match (&reading[..], block.exit) {
            ([only], Exit::Value(_)) if !matches!(only, Op::Take(_) | Op::Call(_)) => {
                self.ways_through(only)
            }
            _ => {
                let mut sequence = Vec::new();
                for op in &reading {
                    sequence.append(&mut self.symbols(op));
                }
                if let Exit::Repeat(id) | Exit::Extend(id, _) = block.exit {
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
            self.targets.insert(id, self.rules[part].name.clone());
        }
        for (&(_, body), &part) in bodies.iter().zip(&parts) {
            self.define(part, body);
        }
        match op {
            Op::Machine(machine) => self.alternatives(&machine.seed),
            _ => vec![vec![self.rules[parts[0]].name.clone()]],
        }
    }

    fn symbols(&mut self, op: &Op) -> Vec<String> {
        match op {
            Op::Take(take) => vec![self.program.tokens[take.token.index()].name.clone()],
            Op::Call(call) => vec![self.program.rules[call.rule.index()].name.clone()],
            _ => {
                let mut ways = self.ways_through(op);
                if ways.len() == 1 {
                    return ways.remove(0);
                }
                let part = self.declare_part();
                self.rules[part].alternatives = ways;
                vec![self.rules[part].name.clone()]
            }
        }
    }
}
