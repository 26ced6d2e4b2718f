//! The shortest way to the end of each function, which recovery takes where input is missing.
//!
//! Code can be read as a grammar. Each instruction is a nonterminal that derives the input from
//! there to the end of its function, and it has one production for each way to go on.

use super::flatten::{Code, FAIL, Instruction, Label};
use crate::shortest::{Production, Size, smallest_trees};

/// A branch with a guard is for when there is no other, so a guard counts as this many tokens.
const GUARD_COST: usize = 1000;

/// The shortest way from one instruction.
#[derive(Clone, Copy)]
pub(super) struct Shortest {
    /// The branch to take, if the instruction decides.
    pub branch: Label,
    /// Whether the function can end from here without a token.
    pub is_empty: bool,
}

/// By instruction.
pub(super) fn shortest_ways(code: &Code) -> Vec<Shortest> {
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
            Instruction::Decide { branches, .. } => {
                // The lowest label wins a tie.
                let mut branches = branches.clone();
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
        chosen.push(Shortest { branch, is_empty: smallest.is_some_and(|it| it.size.tokens == 0) });
    }
    chosen
}
