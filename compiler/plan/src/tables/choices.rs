//! The instructions of a choice: its conditions, its row of tokens, its lookahead and its branches.

use super::flatten::{FAIL, Flattener, Instruction, Label};
use super::pending::CellId;
use crate::program::{Arm, Choice, Guard, Target};
use ll1_model::TokenSet;

impl Flattener<'_> {
    pub(super) fn choice(&mut self, choice: &Choice, here: CellId, after: CellId) {
        let branches: Vec<Label> = choice.branches.iter().map(|_| self.label()).collect();
        let states: Vec<Label> = choice.lookahead.iter().map(|_| self.label()).collect();
        let arms = |arms: &[Arm]| -> Vec<(TokenSet, Label)> {
            let label = |arm: &Arm| match arm.target {
                Target::Branch(index) => branches[index],
                Target::Lookahead(index) => states[index],
            };
            arms.iter().map(|arm| (arm.tokens.clone(), label(arm))).collect()
        };
        let fallback = choice.fallback.map_or(FAIL, |index| branches[index]);
        self.conditions(choice, &branches);
        let decide = Instruction::Decide {
            arms: arms(&choice.arms),
            fallback,
            branches: branches.clone(),
            conditional: choice.conditional.iter().map(|(index, _)| branches[*index]).collect(),
        };
        self.push_traced(decide, here);
        if let Some(site) = choice.far_site {
            self.push(Instruction::Branches(site, branches.clone()));
        }
        for (state, &label) in choice.lookahead.iter().zip(&states) {
            self.place(label);
            self.push(Instruction::Peek {
                arms: arms(&state.arms),
                otherwise: state.otherwise.map(|index| branches[index]),
                passes: state.passes,
                cut: state.cut,
                candidates: state.candidates.iter().map(|&index| branches[index]).collect(),
            });
        }
        let end = self.label();
        for (index, branch) in choice.branches.iter().enumerate() {
            if index > 0 {
                self.push(Instruction::Jump(end));
            }
            self.place(branches[index]);
            let otherwise = if choice.fallback == Some(index) { FAIL } else { fallback };
            self.operator_guard(&branch.guards, otherwise);
            if self.is_replayed {
                self.push(Instruction::Branch(index));
            }
            self.block(&branch.block, after, None);
        }
        self.place(end);
    }

    /// Tries the conditional branches of `choice` in order.
    fn conditions(&mut self, choice: &Choice, branches: &[Label]) {
        let first_site = self.code.conditions.len();
        let count = choice.branches.iter().filter(|branch| branch.condition().is_some()).count();
        if count > 0 {
            self.push(Instruction::Conditions { first_site, count });
        }
        for (index, tokens) in &choice.conditional {
            let (branch, otherwise) = (&choice.branches[*index], self.label());
            // A guard says which operator this is, whichever call takes it. The branch tests its level.
            if branch.condition().is_some() {
                self.operator_guard(&branch.guards, otherwise);
            }
            for &test in &branch.tests {
                let then = self.label();
                self.push(Instruction::Test { test: Some(test), tokens: tokens.clone(), then });
                self.push(Instruction::Jump(otherwise));
                self.place(then);
            }
            let (tokens, then) = (tokens.clone(), branches[*index]);
            match branch.condition() {
                Some(alt) => {
                    let condition =
                        self.program[alt].condition.as_ref().expect("its alternative has it");
                    let site = self.code.conditions.len();
                    self.code.conditions.push([
                        *index as u32,
                        alt.index() as u32,
                        condition.reads as u32,
                    ]);
                    self.push(Instruction::When { site, tokens, then });
                }
                None if branch.tests.is_empty() => {
                    self.push(Instruction::Test { test: None, tokens, then })
                }
                None => self.push(Instruction::Jump(then)),
            }
            self.place(otherwise);
        }
    }

    /// One instruction for those of `guards` that the engine can test by itself.
    fn operator_guard(&mut self, guards: &[Guard], otherwise: Label) {
        let (mut power, mut bar) = (None, None);
        for guard in guards {
            match *guard {
                Guard::Binds(least) => power = Some(least),
                Guard::Unbarred(level) => bar = Some(level),
                Guard::Condition(_) => {}
            }
        }
        if power.is_some() || bar.is_some() {
            self.push(Instruction::Guard { power, bar, otherwise });
        }
    }
}
