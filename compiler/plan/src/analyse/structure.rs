//! Finds the faults that show in the shape of the rules, whatever tokens come next.
//!
//! - *Left recursion*: `a ::= a "x" | "y"` would call itself before it takes a token.
//! - An *empty repetition*: `("x"?)*` could go round without taking one.
//! - An *endless* rule: `a ::= "x" a` can never finish.

use super::guards::guard_faults;
use super::sets::rules_used;
use super::{Fault, Sets};
use ll1_model::graph::{self, Worklist};
use ll1_model::{AltId, Grammar, RuleId, SymbolId, SymbolKind};

/// Which rules each rule can begin with.
pub struct LeftEdges {
    edges: Vec<Vec<usize>>,
    cycles: Vec<Vec<RuleId>>,
    cycle_of: Vec<Option<usize>>,
    heights: Vec<usize>,
}

impl LeftEdges {
    pub fn new(grammar: &Grammar, sets: &Sets) -> LeftEdges {
        let edges = leading_rules_by_rule(grammar, sets);
        let cycles = rule_ids(&graph::cycles(&edges));
        let mut cycle_of = vec![None; edges.len()];
        let mut heights = vec![0; edges.len()];
        for (height, &rule) in graph::postorder(&edges).iter().enumerate() {
            heights[rule] = height;
        }
        for (index, cycle) in cycles.iter().enumerate() {
            let top = cycle.iter().fold(0, |top, rule| heights[rule.index()].max(top));
            for rule in cycle {
                cycle_of[rule.index()] = Some(index);
                heights[rule.index()] = top;
            }
        }
        LeftEdges { edges, cycles, cycle_of, heights }
    }

    /// The rules that `rule` is left-recursive with, itself included.
    pub fn cycle(&self, rule: RuleId) -> Option<&[RuleId]> {
        self.cycle_of[rule.index()].map(|index| &self.cycles[index][..])
    }

    /// A rule is higher than all that it can begin with, except those of its own cycle.
    pub fn height(&self, rule: RuleId) -> usize {
        self.heights[rule.index()]
    }

    /// For each rule, the outermost labelled rules that it can begin with: itself, if it has a label.
    pub fn leading_labels(&self, grammar: &Grammar) -> Vec<Vec<RuleId>> {
        let mut labels: Vec<Vec<RuleId>> = vec![Vec::new(); self.edges.len()];
        for rule in graph::postorder(&self.edges) {
            let mut own = Vec::new();
            if grammar.rules[rule].label.is_some() {
                own.push(RuleId::new(rule));
            } else {
                for &next in &self.edges[rule] {
                    own.extend_from_slice(&labels[next]);
                }
            }
            own.sort();
            own.dedup();
            labels[rule] = own;
        }
        labels
    }
}

/// The faults of the grammar's structure. An endless rule is not also called left-recursive.
pub fn structural_faults(grammar: &Grammar, sets: &Sets, left: &LeftEdges) -> Vec<Fault> {
    let finishes = finishing_rules(grammar);
    let mut faults = Vec::new();
    for rules in endless_cycles(grammar, &finishes) {
        faults.push(Fault::Endless(rules));
    }
    for cycle in &left.cycles {
        if cycle.iter().all(|rule| finishes[rule.index()]) && !opted_in(grammar, sets, cycle) {
            faults.push(Fault::LeftRecursion(cycle.clone()));
        }
    }
    for rule in grammar.rule_ids() {
        for symbol in grammar.symbols_of(rule) {
            if repeats_nothing(grammar, sets, symbol) {
                faults.push(Fault::EmptyRepetition(symbol));
            }
        }
    }
    faults.extend(guard_faults(grammar, sets));
    faults
}

/// Whether an attribute allows the left recursion of `cycle`.
pub fn opted_in(grammar: &Grammar, sets: &Sets, cycle: &[RuleId]) -> bool {
    if grammar.header.rewrite || cycle.iter().any(|&rule| grammar[rule].rewrite) {
        return true;
    }
    let &[rule] = cycle else { return false };
    let mut others = grammar[rule].alternatives.clone();
    others.retain(|&alt| !grammar[alt].operator.is_some_and(|op| op.fixity.has_left_operand()));
    !leading_rules(grammar, sets, &others).contains(&rule.index())
}

/// Whether `symbol` repeats something that can be empty. `field?+ % ","` does not: its separators
/// tell how many items there are. Nor does an exact count.
pub fn repeats_nothing(grammar: &Grammar, sets: &Sets, symbol: SymbolId) -> bool {
    let SymbolKind::Repeat(repeat) = &grammar[symbol].kind else { return false };
    if repeat.most() == Some(repeat.least()) {
        return false;
    }
    let counted = repeat.separator.is_some_and(|separator| {
        repeat.at_least_one
            && !separator.may_trail
            && !sets.symbol(grammar, separator.symbol).nullable
    });
    !counted && sets.symbol(grammar, repeat.item).nullable
}

/// Converts sets of nodes to rules, in a graph that has one node for each rule.
pub(crate) fn rule_ids(sets: &[Vec<usize>]) -> Vec<Vec<RuleId>> {
    sets.iter().map(|set| set.iter().map(|&index| RuleId::new(index)).collect()).collect()
}

/// For each rule, the rules that it names before it must take a token.
pub(crate) fn leading_rules_by_rule(grammar: &Grammar, sets: &Sets) -> Vec<Vec<usize>> {
    grammar.rules.iter().map(|rule| leading_rules(grammar, sets, &rule.alternatives)).collect()
}

fn leading_rules(grammar: &Grammar, sets: &Sets, alternatives: &[AltId]) -> Vec<usize> {
    let mut found = Vec::new();
    for &alt in alternatives {
        add_leading(grammar, sets, grammar.sequence(alt).collect(), &mut found);
    }
    found
}

fn add_leading(grammar: &Grammar, sets: &Sets, sequence: Vec<SymbolId>, found: &mut Vec<usize>) {
    for symbol in sequence {
        match &grammar[symbol].kind {
            SymbolKind::Rule(rule) => found.push(rule.index()),
            SymbolKind::Group { alternatives, .. } => {
                found.extend(leading_rules(grammar, sets, alternatives));
            }
            _ => add_leading(grammar, sets, grammar.children(symbol), found),
        }
        if !sets.symbol(grammar, symbol).nullable {
            break;
        }
    }
}

/// Which rules derive some sentence.
fn finishing_rules(grammar: &Grammar) -> Vec<bool> {
    let uses = rules_used(grammar);
    let users = graph::reversed(&uses);
    let mut finishes = vec![false; uses.len()];
    let mut work = Worklist::new(graph::postorder(&uses));
    while let Some(rule) = work.pop() {
        if !finishes[rule] && any_finishes(grammar, &grammar.rules[rule].alternatives, &finishes) {
            finishes[rule] = true;
            for &user in &users[rule] {
                work.push(user);
            }
        }
    }
    finishes
}

fn any_finishes(grammar: &Grammar, alternatives: &[AltId], finishes: &[bool]) -> bool {
    alternatives
        .iter()
        .any(|&alt| grammar.sequence(alt).all(|symbol| symbol_finishes(grammar, symbol, finishes)))
}

fn symbol_finishes(grammar: &Grammar, symbol: SymbolId, finishes: &[bool]) -> bool {
    match &grammar[symbol].kind {
        SymbolKind::Token(_) | SymbolKind::Optional(_) => true,
        SymbolKind::Rule(rule) => finishes[rule.index()],
        SymbolKind::Group { alternatives, .. } => any_finishes(grammar, alternatives, finishes),
        SymbolKind::Spanned(inner) => symbol_finishes(grammar, *inner, finishes),
        SymbolKind::Repeat(repeat) => {
            let separator = repeat.separator.filter(|_| repeat.least() > 1);
            (!repeat.at_least_one || symbol_finishes(grammar, repeat.item, finishes))
                && separator.is_none_or(|it| symbol_finishes(grammar, it.symbol, finishes))
        }
    }
}

/// The cycles that are endless by their own fault, and not because they use another endless rule.
fn endless_cycles(grammar: &Grammar, finishes: &[bool]) -> Vec<Vec<RuleId>> {
    let mut needs = rules_used(grammar);
    for (rule, used) in needs.iter_mut().enumerate() {
        used.retain(|&other| !finishes[rule] && !finishes[other]);
    }
    let mut endless = Vec::new();
    for cycle in graph::cycles(&needs) {
        let is_inside = |rule: &usize| cycle.binary_search(rule).is_ok();
        if cycle.iter().all(|&rule| needs[rule].iter().all(is_inside)) {
            endless.push(cycle);
        }
    }
    rule_ids(&endless)
}
