//! A `#[when]` condition is Rust, which the command cannot run.
//!
//! So each condition gets a fixed answer. The answers go into the proved program, and
//! nothing is proved again: without its conditions, `(#[when(a)] "l")? (#[when(b)] "l" ":")?` would
//! have a conflict, and `parse` would refuse a grammar that `check` passes.

use ll1_model::print;
use ll1_model::{Grammar, Rust, SymbolKind, TokenSet};
use ll1_plan::Plan;
use ll1_plan::analyse::Sets;
use ll1_plan::program::{Block, Choice, Guard, Op, Program, Step};

/// A program with no condition left to ask.
pub struct Settled {
    pub program: Program,
    /// Whether some condition is more than the word `true` or `false`.
    pub has_guessed: bool,
}

pub fn settle(grammar: &Grammar, sets: &Sets, plan: &Plan, rivals: &TokenSet) -> Settled {
    let mut holds = guesses(grammar);
    let mut has_guessed = false;
    for (alternative, holds) in grammar.alternatives.iter().zip(&mut holds) {
        let Some(condition) = &alternative.when else { continue };
        match constant(condition) {
            Some(value) => *holds = value,
            None => has_guessed = true,
        }
    }
    let mut program = ll1_plan::finish(grammar, sets, Some(plan), rivals);
    for function in program.rules.iter_mut().filter_map(|rule| rule.function.as_mut()) {
        settle_block(&mut function.body, &holds);
    }
    Settled { program, has_guessed }
}

fn constant(condition: &Rust) -> Option<bool> {
    print::rust(&condition.tokens).parse().ok()
}

/// For each alternative, whether its condition is taken to hold. Only the first of a rule or group
/// does, and only if no other way leads through it.
fn guesses(grammar: &Grammar) -> Vec<bool> {
    let rules = grammar.rules.iter().map(|rule| &rule.alternatives);
    let groups = grammar.symbols.iter().filter_map(|symbol| match &symbol.kind {
        SymbolKind::Group { alternatives, .. } => Some(alternatives),
        _ => None,
    });
    let mut holds = vec![false; grammar.alternatives.len()];
    for alternatives in rules.chain(groups) {
        if let Some(first) = alternatives.first() {
            holds[first.index()] = alternatives.iter().all(|&alt| grammar[alt].when.is_some());
        }
    }
    holds
}

fn settle_block(block: &mut Block, holds: &[bool]) {
    for step in &mut block.steps {
        let Step::Fill(_, op) = step else { continue };
        if let Op::Choice(choice) = op {
            settle_choice(choice, holds);
        }
        for inner in op.blocks_mut() {
            settle_block(inner, holds);
        }
    }
}

/// A branch whose `#[when]` holds is left to its tokens and its guards, and any other is not tried.
fn settle_choice(choice: &mut Choice, holds: &[bool]) {
    let Choice { conditional, branches, .. } = choice;
    conditional
        .retain(|&(branch, _)| branches[branch].condition().is_none_or(|alt| holds[alt.index()]));
    for branch in &mut choice.branches {
        branch.guards.retain(|guard| !matches!(guard, Guard::Condition(_)));
    }
}
