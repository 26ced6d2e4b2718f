//! Gives each choice its decision, or finds the conflicts that stand in the way.
//!
//! Each branch wants the tokens that it can begin with. If it can be empty, it also wants those
//! that can follow. In `s ::= "a" | "b"` no token is wanted twice, and that is the decision.
//! Otherwise `preferences` applies `#[prefer]`, and `rivals` tries lookahead on what is still
//! contested.

mod choice;

mod preferences;
mod report;
mod rivals;
mod shadows;
mod splits;

use super::flow::{Ahead, Flow};
use super::follows::Follow;
use super::functions::Functions;
use super::lookahead::Analyser;
use super::{Block, DeadPart, End, Expectation, Function, Op, Plan};
use crate::analyse::{Conflict, Fault, Pick, Sets};
use ll1_model::collections::Set;
use ll1_model::{Grammar, RuleId, TokenId, TokenSet};

struct Decider<'g> {
    grammar: &'g Grammar,
    /// Only for a grammar that may look ahead.
    analyser: Option<Analyser<'g>>,
    /// Each `split` token with the literals that it can be cut down to.
    splits: Vec<(TokenId, Vec<(TokenId, usize)>)>,
    budget: Budget,
    /// The distinct expectations so far. A note is the number of one.
    notes: Set<Expectation>,
    found: Decisions,
    /// The picks of each conflict, and of each that order settles. Copies of a choice would repeat them.
    reported: Set<[Pick; 2]>,
    ordered: Set<[Pick; 2]>,
    /// The picks that some token leads to.
    taken: Set<Pick>,
    /// Picks that lost all their tokens at some choice, each with the pick that won.
    starved: Vec<(Pick, Pick)>,
    /// Alternatives that order left without any text at some choice.
    outranked: Vec<DeadPart>,
}

/// How many more points of the grammar lookahead may visit, beside the limit that each choice has.
#[derive(Clone, Copy)]
pub(super) enum Budget {
    /// Only the choices that it fails to decide count.
    ForFailures(usize),
    ForAll(usize),
}

#[derive(Default)]
pub(super) struct Decisions {
    /// With faults, it has choices without a decision, and cannot be run.
    pub plan: Plan,
    pub faults: Vec<Fault>,
    pub settled_by_order: Vec<Conflict>,
    /// The alternatives that an earlier one always wins over.
    pub outranked_parts: Vec<DeadPart>,
    /// The tokens at which the choices of a rule look far without letting order pick.
    pub far_looks: Vec<(RuleId, TokenSet)>,
    /// At how many choices that rewriting has changed order picks.
    pub late_picks: usize,
    pub visits: usize,
}

/// Where a choice stands.
struct ChoiceSite<'s> {
    rule: RuleId,
    /// How many choices come before it in its function.
    index: usize,
    after: &'s Ahead,
    follow: &'s Follow,
    /// The pick by which the function always ends, if there is one.
    only_exit: Option<Pick>,
}

pub(super) fn plan(
    grammar: &Grammar,
    sets: &Sets,
    mut functions: Functions,
    budget: Budget,
) -> Decisions {
    let follows = functions.follows(grammar, sets);
    let has_soft_keywords = grammar.tokens.iter().any(|token| !token.soft_keywords.is_empty());
    let looks_ahead = grammar.rule_ids().any(|rule| grammar.lookahead(rule).is_some())
        || has_soft_keywords && grammar.rewrites();

    let mut decider = Decider {
        grammar,
        analyser: looks_ahead.then(|| Analyser::new(grammar, sets, &functions)),
        splits: grammar.splits(),
        budget,
        notes: Set::default(),
        found: Decisions { faults: functions.faults, ..Decisions::default() },
        ordered: Set::default(),
        reported: Set::default(),
        taken: Set::default(),
        starved: Vec::new(),
        outranked: Vec::new(),
    };

    let mut planned = Vec::new();
    for (rule, mut body) in grammar.rule_ids().zip(functions.bodies) {
        let is_left_out = functions.broken[rule.index()] || functions.set_aside[rule.index()];
        if let Some(body) = body.as_mut().filter(|_| !is_left_out) {
            let mut index = 0;
            let only_exit = match exits(body, None)[..] {
                [pick] => pick,
                _ => None,
            };
            Flow::new(grammar, sets, &functions.labels).walk(
                body,
                &Ahead::end(),
                &mut |flow, step, after| {
                    if let Op::Choice(choice) = &mut step.op {
                        decider.decide(
                            choice,
                            flow,
                            &ChoiceSite {
                                rule,
                                index,
                                after,
                                follow: &follows[rule.index()],
                                only_exit,
                            },
                        );
                        index += 1;
                    }
                },
            );
        }
        planned.push(body.map(|body| {
            let label = || Expectation { tokens: TokenSet::new(), labels: vec![rule] };
            let label_note = grammar[rule].label.as_ref().map(|_| decider.note(label()));
            Function { rule, body, label_note }
        }));
    }
    for &(loser, winner) in &decider.starved {
        if decider.taken.insert(loser) {
            decider.found.faults.push(Fault::Unreachable { loser, winner, before: None });
        }
    }
    let mut found = decider.found;
    // An instance of a template, or a copy of a rule, shares its text with others.
    let mut written = Set::default();
    for pick in decider.taken.keys() {
        written.insert(pick.key(grammar));
    }
    found.outranked_parts = decider.outranked;
    found.outranked_parts.retain(|part| written.insert(part.pick.key(grammar)));
    found.plan = Plan {
        functions: planned,
        notes: decider.notes.keys().to_vec(),
        bars: functions.bars,
        tail_groups: functions.tail_groups,
        ..found.plan
    };
    found
}

/// Each way in which `block` can end with a value: the pick that ends it, or `None` after a symbol.
fn exits(block: &Block, pick: Option<Pick>) -> Vec<Option<Pick>> {
    let last = block.reading_ops().pop();
    match (block.end, last) {
        (End::Repeat(_) | End::Jump(..), _) => Vec::new(),
        (_, None) => vec![pick],
        (_, Some(Op::Token(_) | Op::Call(_))) => vec![None],
        (_, Some(op)) => {
            let mut found = Vec::new();
            for (index, inner) in op.blocks().iter().enumerate() {
                let pick = if let Op::Choice(choice) = op {
                    Some(choice.branches[index].picks[0])
                } else {
                    None
                };
                found.append(&mut exits(inner, pick));
            }
            found
        }
    }
}
