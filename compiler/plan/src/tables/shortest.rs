//! The shortest way to the end of each function, which recovery takes where input is missing.
//!
//! This is Dijkstra's search from every `Return` backwards, as Knuth extended it to grammars: a call
//! is settled once both its function and what follows it are. Each choice leads to an instruction
//! that was settled before it, so following the choices always ends.

use super::flatten::{Code, FAIL, Instruction, Label};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A branch with a guard is for when there is no other.
const GUARD_COST: u64 = 1000;

/// For each instruction that decides, the branch to take.
pub(super) fn shortest_branches(code: &Code) -> Vec<Label> {
    let count = code.instructions.len();
    let mut users: Vec<Vec<(usize, Label)>> = vec![Vec::new(); count + 1];
    let mut queue = BinaryHeap::new();
    for (index, instruction) in code.instructions.iter().enumerate() {
        let mut leads_to = |label: Label| users[code.labels[label]].push((index, label));
        match instruction {
            Instruction::Fail | Instruction::Peek { .. } => {}
            Instruction::Return => queue.push(Reverse((0, index, FAIL))),
            Instruction::Jump(label) => leads_to(*label),
            Instruction::Decide { branches, .. } => branches.iter().copied().for_each(leads_to),
            Instruction::Call { function, .. } => {
                leads_to(*function);
                users[index + 1].push((index, FAIL));
            }
            _ => users[index + 1].push((index, FAIL)),
        }
    }
    let mut costs: Vec<Option<u64>> = vec![None; count + 1];
    let mut chosen = vec![FAIL; count];
    while let Some(Reverse((cost, index, branch))) = queue.pop() {
        if costs[index].is_some() {
            continue;
        }
        (costs[index], chosen[index]) = (Some(cost), branch);
        for &(user, label) in &users[index] {
            let total = match &code.instructions[user] {
                Instruction::Token(_) => cost.saturating_add(1),
                Instruction::Guard { .. } => cost.saturating_add(GUARD_COST),
                Instruction::Call { function, .. } => {
                    match (costs[code.labels[*function]], costs[user + 1]) {
                        (Some(inside), Some(after)) => inside.saturating_add(after),
                        _ => continue,
                    }
                }
                _ => cost,
            };
            queue.push(Reverse((total, user, label)));
        }
    }
    chosen
}
