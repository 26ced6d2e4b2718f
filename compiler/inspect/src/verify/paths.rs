//! Follows every path through a function: slots are filled before they are read, jumps have a target,
//! and the steps that shape a tree pair up.

use super::{Verdict, ensure};
use ll1_plan::program::{Block, CallKind, Exit, Function, Op, Slot, StateId, Step, TreeStep};
use std::collections::{BTreeMap, BTreeSet};

/// The unfinished work on the tree. It must be the same wherever paths join.
#[derive(Clone, Default, PartialEq, Eq)]
struct OpenTree {
    /// Each `Begin` and `Gather` that is not yet closed.
    open: Vec<TreeStep>,
    held: BTreeSet<Slot>,
}

#[derive(Clone, Default)]
struct Point {
    tree: OpenTree,
    filled: BTreeSet<Slot>,
    has_checked_depth: bool,
    /// The loops and states around, each with the tree as a jump must bring it.
    targets: BTreeMap<StateId, OpenTree>,
}

pub(super) fn verify(function: &Function) -> Verdict {
    let end = block(&function.body, Point::default())?;
    ensure(end.is_none_or(|tree| tree == OpenTree::default()), "a node is left open or held")
}

/// The tree where the block gives its value. It is `None` if the block always jumps.
fn block(block: &Block, mut point: Point) -> Verdict<Option<OpenTree>> {
    for (index, step) in block.steps.iter().enumerate() {
        match step {
            Step::Fill(out, op) => {
                let is_last = index + 1 == block.steps.len() && block.exit == Exit::Value(*out);
                ensure(
                    is_last || op.escapes().is_empty(),
                    "a step with a jump in it is not the last",
                )?;
                let takes = |step: &Step| matches!(step.op(), Some(Op::Take(_)));
                let saved = &block.steps[index + 1..];
                ensure(!step.is_tail_call() || !saved.iter().any(takes), "a frame takes input")?;
                let Some(tree) = operation(op, &point)? else { return Ok(None) };
                point.tree = tree;
                point.filled.insert(*out);
            }
            Step::Nest => point.has_checked_depth = true,
            Step::PushCaller(_) => {
                let call_and_pop = block.steps.get(index + 1..index + 3);
                let is_paired =
                    matches!(call_and_pop, Some([Step::Fill(_, Op::Call(_)), Step::PopCaller]));
                ensure(is_paired, "a caller is pushed, and not popped after one call")?;
            }
            Step::Await => {
                let mut later = block.steps[index + 1..]
                    .iter()
                    .filter(|it| !matches!(it, Step::PushCaller(_) | Step::PopCaller));
                let is_paired = later.next().is_some_and(|it| it.call().is_some())
                    && matches!(later.next(), Some(Step::EndAwait));
                ensure(is_paired, "more is awaited, and not only for one call")?;
            }
            Step::Bar(_) | Step::PopCaller | Step::EndAwait => {}
            Step::Tree(step) => tree_step(*step, &mut point.tree)?,
        }
    }
    if let Exit::Value(value) | Exit::Extend(_, value) = block.exit {
        ensure(point.filled.contains(&value), "a block ends with an empty slot")?;
    }
    let (Exit::Repeat(id) | Exit::Extend(id, _)) = block.exit else { return Ok(Some(point.tree)) };
    let target = point.targets.get(&id).ok_or("a jump goes to nothing around it")?;
    ensure(*target == point.tree, "a jump leaves a node open or held")?;
    Ok(None)
}

fn operation(op: &Op, point: &Point) -> Verdict<Option<OpenTree>> {
    match op {
        Op::Take(_) => {}
        Op::Call(call) => {
            ensure(
                call.kind != CallKind::Nested || point.has_checked_depth,
                "a nested call is not checked",
            )?;
        }
        Op::Value(value) => {
            ensure(
                value.inputs().iter().all(|slot| point.filled.contains(slot)),
                "an empty slot is read",
            )?;
        }
        Op::Choice(_) | Op::Scope(_) | Op::Loop(_) | Op::Machine(_) => {
            return compound(op, point.clone());
        }
    }
    Ok(Some(point.tree.clone()))
}

fn compound(op: &Op, mut inside: Point) -> Verdict<Option<OpenTree>> {
    // The slot that each inner block receives.
    let mut received: Vec<Option<Slot>> = vec![None; op.blocks().len()];
    if let Op::Loop(repetition) = op {
        inside.filled.insert(repetition.list);
        inside.targets.insert(repetition.id, inside.tree.clone());
    } else if let Op::Machine(machine) = op {
        inside.filled.insert(machine.start);
        for (index, state) in machine.states.iter().enumerate() {
            inside.targets.insert(state.id, inside.tree.clone());
            received[index + 1] = Some(state.value);
        }
    }
    let mut joined: Option<OpenTree> = None;
    for (inner, received) in op.blocks().into_iter().zip(received) {
        let mut start = inside.clone();
        start.filled.extend(received);
        if let Some(tree) = block(inner, start)? {
            ensure(
                joined.is_none_or(|other| other == tree),
                "two ways leave different nodes open",
            )?;
            joined = Some(tree);
        }
    }
    Ok(joined)
}

fn tree_step(step: TreeStep, tree: &mut OpenTree) -> Verdict {
    match step {
        TreeStep::Begin(_) | TreeStep::Gather => {
            tree.open.push(step);
            Ok(())
        }
        TreeStep::Finish(alt) => {
            ensure(tree.open.pop() == Some(TreeStep::Begin(alt)), "a node ends that did not begin")
        }
        TreeStep::Hold(slot) => {
            ensure(
                tree.open.pop() == Some(TreeStep::Gather),
                "a stretch is held that was not gathered",
            )?;
            ensure(tree.held.insert(slot), "a slot holds two stretches")
        }
        TreeStep::HoldLast(slot) => ensure(tree.held.insert(slot), "a slot holds two stretches"),
        TreeStep::Release(slot) => {
            ensure(tree.held.remove(&slot), "a slot is released that holds nothing")
        }
    }
}
