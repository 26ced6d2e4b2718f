//! Chooses the calls at which the parser counts how deeply its input is nested.
//!
//! Deep input such as `((((…))))` must give an error before it overflows the stack, so every cycle
//! of calls needs a counted call. Counting all of them would be slow, and the count would mean
//! nothing to a user. So a recursive call inside brackets is always counted, as in `"(" expr ")"`,
//! and as few others as it takes to leave no cycle uncounted. Tail calls do not grow the stack, and
//! never count.

use super::functions::callees;
use super::{Block, Function, Op};
use ll1_model::graph;
use ll1_model::{Brackets, Grammar};

/// How much a call looks like the inside of a bracket. Calls are left uncounted in this order, for
/// as long as that closes no cycle.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    RightRecursion,
    Leading,
    AfterToken,
    BetweenTokens,
    InBrackets,
}

/// The tokens around a step. The steps that read input are numbered in the order of a function's
/// text, and these are such numbers.
#[derive(Clone, Copy, Default)]
struct Surroundings {
    last_token: Option<usize>,
    bracket: Option<usize>,
    token_follows: bool,
}

struct CallSite {
    caller: usize,
    callee: usize,
    rank: Rank,
    step: usize,
    /// The step before which the level opens.
    opener: usize,
}

/// Sets `Call::nested` and `Step::opens_level`.
pub(super) fn mark(functions: &mut [Option<Function>], grammar: &Grammar) {
    let calls: Vec<Vec<usize>> = functions
        .iter()
        .map(|function| function.as_ref().map(|f| callees(&f.body)).unwrap_or_default())
        .collect();
    let mut counted: Vec<Vec<CallSite>> = functions.iter().map(|_| Vec::new()).collect();
    let mut uncounted: Vec<Vec<usize>> = vec![Vec::new(); calls.len()];
    let mut has_uncounted_caller = vec![false; calls.len()];
    for cycle in graph::cycles(&calls) {
        let mut sites = Vec::new();
        for function in cycle.iter().filter_map(|&rule| functions[rule].as_ref()) {
            let mut finder =
                CallFinder { grammar, caller: function.rule.index(), steps: 0, sites: &mut sites };
            finder.block(&function.body, Surroundings::default());
        }
        sites.retain(|site| cycle.binary_search(&site.callee).is_ok());
        sites.sort_by_key(|site| site.rank);
        for site in sites {
            let counts = match site.rank {
                Rank::RightRecursion => false,
                Rank::InBrackets => true,
                // No uncounted call leads back here. Knowing that saves a search from each call of
                // a long cycle, which would be slow.
                _ if !has_uncounted_caller[site.caller] => site.callee == site.caller,
                _ => graph::reachable(&uncounted, [site.callee])[site.caller],
            };
            if counts {
                counted[site.caller].push(site);
            } else if !uncounted[site.caller].contains(&site.callee) {
                uncounted[site.caller].push(site.callee);
                has_uncounted_caller[site.callee] = true;
            }
        }
    }
    for (function, sites) in functions.iter_mut().zip(&counted) {
        if let Some(function) = function.as_mut().filter(|_| !sites.is_empty()) {
            count(&mut function.body, sites, &mut 0);
        }
    }
}

struct CallFinder<'f> {
    grammar: &'f Grammar,
    caller: usize,
    steps: usize,
    sites: &'f mut Vec<CallSite>,
}

impl CallFinder<'_> {
    fn block(&mut self, block: &Block, outer: Surroundings) {
        let last_token = block.steps.iter().rposition(|step| matches!(step.op, Op::Token(_)));
        let mut around = outer;
        let mut brackets: Vec<usize> = outer.bracket.as_slice().to_vec();
        for (index, step) in block.steps.iter().enumerate().filter(|(_, step)| step.op.reads()) {
            let number = self.steps;
            self.steps += 1;
            around.bracket = brackets.last().copied();
            around.token_follows = outer.token_follows || last_token > Some(index);
            match &step.op {
                Op::Token(token) => {
                    around.last_token = Some(number);
                    let own = Brackets::of(&self.grammar[*token]);
                    if own.surely_closes() {
                        brackets.pop();
                    }
                    if own.surely_opens() {
                        brackets.push(number);
                    }
                }
                Op::Call(call) => {
                    let (rank, opener) = match around {
                        _ if call.tail => (Rank::RightRecursion, number),
                        Surroundings { bracket: Some(bracket), .. } => (Rank::InBrackets, bracket),
                        Surroundings { last_token: None, .. } => (Rank::Leading, number),
                        Surroundings { last_token: Some(token), token_follows: true, .. } => {
                            (Rank::BetweenTokens, token)
                        }
                        Surroundings { last_token: Some(token), .. } => (Rank::AfterToken, token),
                    };
                    self.sites.push(CallSite {
                        caller: self.caller,
                        callee: call.rule.index(),
                        rank,
                        step: number,
                        opener,
                    });
                }
                op => {
                    for inner in op.blocks() {
                        self.block(inner, around);
                    }
                }
            }
        }
    }
}

fn count(block: &mut Block, sites: &[CallSite], steps: &mut usize) {
    for step in &mut block.steps {
        if !step.op.reads() {
            continue;
        }
        let number = *steps;
        *steps += 1;
        step.opens_level = sites.iter().any(|site| site.opener == number);
        if let Op::Call(call) = &mut step.op {
            call.nested = sites.iter().any(|site| site.step == number);
        }
        for inner in step.op.blocks_mut() {
            count(inner, sites, steps);
        }
    }
}
