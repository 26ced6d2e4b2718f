//! The shortest way to the end of each function, which recovery takes where input is missing.
//!
//! Code can be read as a grammar. Each instruction is a nonterminal that derives the input from
//! there to the end of its function, and it has one production for each way to go on.

use super::flatten::{Code, FAIL, Instruction, Label};
use crate::shortest::{Production, Size, smallest_trees};

/// A branch with a guard is for when there is no other, so a guard counts as this many tokens.
const GUARD_COST: usize = 1000;

/// For each instruction that decides, the branch to take.
pub(super) fn shortest_branches(code: &Code) -> Vec<Label> {
    shortest_ways(code, true).into_iter().map(|(branch, _)| branch).collect()
}

/// By instruction: whether its function is sure to be able to end from there without a token.
pub(super) fn endings(code: &Code) -> Vec<bool> {
    shortest_ways(code, false).into_iter().map(|(_, tokens)| tokens == Some(0)).collect()
}

/// By instruction: the branch to take, and how many tokens that takes to the end.
fn shortest_ways(code: &Code, with_conditions: bool) -> Vec<(Label, Option<usize>)> {
    let mut productions = Vec::new();
    let mut branch_of = Vec::new();
    for (index, instruction) in code.instructions.iter().enumerate() {
        let mut add = |tokens: usize, inner: Vec<usize>, branch: Option<Label>| {
            let own_size = Size { tokens, productions: 0 };
            productions.push(Production { left: index, own_size, inner });
            branch_of.push(branch);
        };
        let next = index + 1;
        match instruction {
            Instruction::Fail | Instruction::Peek { .. } | Instruction::Branches(..) => {}
            Instruction::Return => add(0, Vec::new(), None),
            Instruction::Jump(label) => add(0, vec![code.labels[*label]], None),
            Instruction::Decide { branches, conditional, .. } => {
                // The lowest label wins a tie.
                let mut branches = branches.clone();
                branches.retain(|branch| with_conditions || !conditional.contains(branch));
                branches.sort();
                for label in branches {
                    add(0, vec![code.labels[label]], Some(label));
                }
            }
            Instruction::Call { function, .. } => add(0, vec![code.labels[*function], next], None),
            Instruction::Token(..) => add(1, vec![next], None),
            Instruction::Guard { .. } => add(GUARD_COST, vec![next], None),
            _ => add(0, vec![next], None),
        }
    }
    let mut chosen = Vec::new();
    for smallest in smallest_trees(code.instructions.len() + 1, &productions, None) {
        let branch = smallest.and_then(|it| branch_of[it.production]).unwrap_or(FAIL);
        chosen.push((branch, smallest.map(|it| it.size.tokens)));
    }
    chosen
}
