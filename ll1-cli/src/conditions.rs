//! A `#[when]` condition is Rust, which the command cannot run.
//!
//! So each condition gets a fixed answer. The answers go into the plan that has been proved, and
//! nothing is proved again: without its conditions, `(#[when(a)] "l")? (#[when(b)] "l" ":")?` would
//! have a conflict, and `parse` would refuse a grammar that `check` passes.

use ll1_model::print;
use ll1_model::{Grammar, Rust, SymbolKind};
use ll1_plan::{Arm, Choice, Op, Outcome, Plan};

/// A grammar and its plan, with no condition left to ask.
pub struct Settled {
    pub grammar: Grammar,
    pub plan: Plan,
    /// Whether some condition is more than the word `true` or `false`.
    pub has_guessed: bool,
}

pub fn settle(grammar: &Grammar, plan: &Plan) -> Settled {
    let mut holds = guesses(grammar);
    let (mut grammar, mut plan, mut has_guessed) = (grammar.clone(), plan.clone(), false);
    for (alternative, holds) in grammar.alternatives.iter_mut().zip(&mut holds) {
        let Some(condition) = alternative.when.take() else { continue };
        match constant(&condition) {
            Some(value) => *holds = value,
            None => has_guessed = true,
        }
    }
    for function in plan.functions.iter_mut().flatten() {
        function.body.visit_mut(&mut |step| {
            if let Op::Choice(choice) = &mut step.op {
                settle_choice(choice, &holds);
            }
        });
    }
    Settled { grammar, plan, has_guessed }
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

/// A branch whose condition holds takes its tokens from all later ones, and any other gets none.
fn settle_choice(choice: &mut Choice, holds: &[bool]) {
    let decision = &mut choice.decision;
    for (branch, tokens) in std::mem::take(&mut decision.conditional).into_iter().rev() {
        if choice.branches[branch].when.is_some_and(|alt| holds[alt.index()]) {
            for arm in &mut decision.arms {
                arm.tokens = arm.tokens.without(&tokens);
            }
            decision.arms.push(Arm { tokens, outcome: Outcome::Branch(branch) });
        }
    }
}
