//! The invariants of a program, on which both back ends rely.
//!
//! A broken one would show only as a confusing error from rustc, or as a wrong tree on some rare input.
//! Here it has a name.

mod choices;
mod paths;

use ll1_model::{RuleId, graph};
use ll1_plan::program::{Block, Call, CallKind, ExactErrors, Exit, Function, Op, Program, Step};

/// An error says which invariant is broken.
type Verdict<T = ()> = Result<T, String>;

fn ensure(holds: bool, otherwise: &str) -> Verdict {
    if holds { Ok(()) } else { Err(otherwise.to_owned()) }
}

pub fn verify(program: &Program) -> Result<(), String> {
    for rule in program.entry_points() {
        ensure(program[rule].function.is_some(), "an entry point has no function")?;
    }
    ensure(
        program.errors == ExactErrors::ByEngine
            || (program.lookahead == 1 && !program.has_conditions()),
        "notes cannot make errors exact with lookahead or conditions",
    )?;
    let mut uncounted_calls = vec![Vec::new(); program.rules.len()];
    for function in program.functions() {
        let name = &program[function.rule].name;
        verify_function(program, function, &mut uncounted_calls)
            .map_err(|broken| format!("function {name}: {broken}"))?;
    }
    ensure(graph::cycles(&uncounted_calls).is_empty(), "a cycle of calls has no check of its depth")
}

/// Adds the function's calls that grow the stack without a check. A tail group counts as its first rule.
fn verify_function(
    program: &Program,
    function: &Function,
    uncounted_calls: &mut [Vec<usize>],
) -> Verdict {
    let mut steps: Vec<&Step> = Vec::new();
    function.body.visit(&mut |step| steps.push(step));
    for op in steps.into_iter().filter_map(Step::op) {
        match op {
            Op::Choice(choice) => choices::verify(program, function, choice)?,
            Op::Take(take) => {
                ensure(take.accepts.contains(take.token), "a take refuses its own token")?
            }
            Op::Call(call) => {
                verify_call(program, function.rule, call)?;
                if call.kind == CallKind::Plain {
                    let [caller, callee] = [function.rule, call.rule]
                        .map(|rule| group_of(program, rule).unwrap_or(rule));
                    uncounted_calls[caller.index()].push(callee.index());
                }
            }
            _ => {}
        }
    }
    verify_frames(function, &function.body)?;
    paths::verify(function)
}

/// A saved frame can go back only to the states of the function's own loop.
fn verify_frames(function: &Function, block: &Block) -> Verdict {
    if block.steps.iter().any(Step::is_tail_call) {
        let can_resume = match (block.exit, &function.body.steps[..]) {
            (Exit::Value(_), _) => true,
            (Exit::Extend(id, _), [Step::Fill(_, Op::Machine(machine))]) => {
                machine.states.iter().any(|state| state.id == id)
            }
            _ => false,
        };
        ensure(
            can_resume,
            "a frame jumps to something other than the machine that is the whole body",
        )?;
    }
    for op in block.steps.iter().filter_map(Step::op) {
        for inner in op.blocks() {
            verify_frames(function, inner)?;
        }
    }
    Ok(())
}

fn verify_call(program: &Program, caller: RuleId, call: &Call) -> Verdict {
    ensure(program[call.rule].function.is_some(), "a call goes to no function")?;
    let group = group_of(program, caller);
    let stays_in_group = group.is_some() && group == group_of(program, call.rule);
    ensure(call.kind != CallKind::Tail || stays_in_group, "a tail call leaves its group")
}

/// The first rule of the tail group of `rule`.
fn group_of(program: &Program, rule: RuleId) -> Option<RuleId> {
    program.tail_groups.iter().find(|group| group.contains(&rule)).map(|group| group[0])
}
