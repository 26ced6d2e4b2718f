//! Finds the guards that cannot be tested.
//!
//! - `#[ahead("x"?)]` holds on every input.
//! - A guard whose symbols lead to a `#[when]` would need Rust to be run.
//! - `e ::= #[ahead(e "=")] …` would be tested again before a token is taken.

use super::sets::rules_used_or_tried;
use super::{Fault, GuardFault, Sets};
use ll1_model::graph;
use ll1_model::{AltId, Grammar, RuleId, SymbolId, SymbolKind};

/// At most one fault for each guard.
pub(super) fn guard_faults(grammar: &Grammar, sets: &Sets) -> Vec<Fault> {
    if grammar.guard_rules().next().is_none() {
        return Vec::new();
    }
    let conditions = conditions_reached(grammar);
    let mut first_steps = vec![Vec::new(); grammar.rules.len()];
    for (rule, found) in grammar.rules.iter().zip(&mut first_steps) {
        add_first_steps(grammar, sets, &rule.alternatives, found);
    }
    let mut is_recursive = vec![false; grammar.rules.len()];
    for rule in graph::cycles(&first_steps).concat() {
        is_recursive[rule] = true;
    }
    let fault = |rule: RuleId| match conditions[rule.index()] {
        _ if sets.rule(rule).nullable => Some(GuardFault::Empty),
        _ if is_recursive[rule.index()] => Some(GuardFault::Recursive),
        condition => condition.map(GuardFault::Condition),
    };
    grammar.guard_rules().filter_map(|rule| Some(Fault::Guard(rule, fault(rule)?))).collect()
}

/// For each rule, an alternative with a `#[when]` that it leads to.
fn conditions_reached(grammar: &Grammar) -> Vec<Option<AltId>> {
    let own =
        |rule| grammar.alternatives_of(rule).into_iter().find(|&it| grammar[it].when.is_some());
    let mut reached: Vec<Option<AltId>> = grammar.rule_ids().map(own).collect();
    let mut pending: Vec<usize> = (0..reached.len()).filter(|&it| reached[it].is_some()).collect();
    let users = graph::reversed(&rules_used_or_tried(grammar));
    while let Some(rule) = pending.pop() {
        for &user in &users[rule] {
            if reached[user].is_none() {
                reached[user] = reached[rule];
                pending.push(user);
            }
        }
    }
    reached
}

/// Adds the rules that `alternatives` can call, or try as guards, before they take a token.
fn add_first_steps(grammar: &Grammar, sets: &Sets, alternatives: &[AltId], found: &mut Vec<usize>) {
    for &alt in alternatives {
        let written = &grammar[alt];
        let has_left_operand = written.operator.is_some_and(|it| it.fixity.has_left_operand());
        if !has_left_operand || sets.rule(written.rule).nullable {
            found.extend(written.guards.iter().filter_map(|it| it.test.rule()).map(RuleId::index));
        }
        add_sequence(grammar, sets, grammar.sequence(alt).collect(), found);
    }
}

fn add_sequence(grammar: &Grammar, sets: &Sets, sequence: Vec<SymbolId>, found: &mut Vec<usize>) {
    for symbol in sequence {
        match &grammar[symbol].kind {
            SymbolKind::Rule(rule) => found.push(rule.index()),
            SymbolKind::Group { alternatives, .. } => {
                add_first_steps(grammar, sets, alternatives, found);
            }
            _ => add_sequence(grammar, sets, grammar.children(symbol), found),
        }
        if !sets.symbol(grammar, symbol).nullable {
            break;
        }
    }
}
