//! Prepares a program whose entry points may stop before the end of the input.
//!
//! A rule leaves a loop on any token that does not continue it, so a prefix needs no other functions than a
//! whole parse. Two things are left to do.
//!
//! - A take scans the token after it. But a rule that cannot go on must not look at the rest, which may be
//!   a huge body. So the takes that nothing can follow are marked. In `list ::= "[" list* "]"` the `"]"` is
//!   one only in the outermost call, so the other calls of such a function are marked too.
//! - Where a far state has a way for the end of the input, any token that no way wants must go there too.
//!   Near states have been given that default when they were made.

use crate::program::{Block, Exit, Op, Program, Step};
use ll1_model::{RuleId, TokenId, TokenSet, graph};

pub(super) fn add(program: &mut Program) {
    let roots: Vec<usize> = program.prefix_rules().map(RuleId::index).collect();
    if roots.is_empty() {
        return;
    }
    let all_tokens: TokenSet = (0..=program.tokens.len()).map(TokenId::new).collect();
    let (mut last_calls, mut has_last_take) = (vec![Vec::new(); program.rules.len()], Vec::new());
    for function in program.rules.iter_mut().filter_map(|rule| rule.function.as_mut()) {
        let rule = function.rule.index();
        visit(&mut function.body, true, &mut |op, is_last| {
            match op {
                Op::Call(call) if is_last => last_calls[rule].push(call.rule.index()),
                Op::Take(_) if is_last => has_last_take.push(rule),
                _ => stop_far_states(op, &all_tokens),
            }
            false
        });
    }
    // Another lexer is always asked for one token more.
    if program.external_token().is_some() {
        return;
    }
    let is_at_end = graph::reachable(&last_calls, roots);
    let leads_to_last_take = graph::reachable(&graph::reversed(&last_calls), has_last_take);
    for function in program.rules.iter_mut().filter_map(|rule| rule.function.as_mut()) {
        let can_be_last = is_at_end[function.rule.index()];
        visit(&mut function.body, can_be_last, &mut |op, is_last| match op {
            Op::Take(take) => {
                take.can_end_prefix = is_last;
                false
            }
            Op::Call(call) => {
                !is_last && is_at_end[call.rule.index()] && leads_to_last_take[call.rule.index()]
            }
            _ => false,
        });
    }
}

/// Calls `each` with every operation in `block`, and with whether nothing is read after it in a function
/// that reads nothing after the block if that `is_last`. Where `each` says so, the operation is awaited.
fn visit(block: &mut Block, is_last: bool, each: &mut dyn FnMut(&mut Op, bool) -> bool) {
    let mut is_last = is_last && matches!(block.exit, Exit::Value(_));
    for index in (0..block.steps.len()).rev() {
        let Step::Fill(_, op) = &mut block.steps[index] else { continue };
        let is_awaited = each(op, is_last);
        op.blocks_mut().into_iter().for_each(|inner| visit(inner, is_last, each));
        is_last &= !block.steps[index].reads();
        if is_awaited {
            // A call stays directly between the steps that push and pop its caller.
            let is_pushed =
                usize::from(matches!(block.steps.get(index + 1), Some(Step::PopCaller)));
            block.steps.insert(index + 1 + is_pushed, Step::EndAwait);
            block.steps.insert(index - is_pushed, Step::Await);
        }
    }
}

fn stop_far_states(op: &mut Op, all_tokens: &TokenSet) {
    let Op::Choice(choice) = op else { return };
    for state in choice.lookahead.iter_mut().filter(|state| state.is_far()) {
        let unwanted =
            state.arms.iter().fold(all_tokens.clone(), |rest, arm| rest.without(&arm.tokens));
        if let Some(arm) = state.arms.iter_mut().find(|arm| arm.tokens.contains(TokenId::END)) {
            arm.tokens.add(&unwanted);
        }
    }
}
