//! Each choice is deterministic, and refers only to what exists.

use super::{Verdict, ensure};
use ll1_model::TokenSet;
use ll1_plan::program::{Arm, Choice, ExactErrors, Function, Guard, Program, Target};

pub(super) fn verify(program: &Program, function: &Function, choice: &Choice) -> Verdict {
    let is_branch = |index: &usize| *index < choice.branches.len();
    ensure(choice.fallback.iter().all(is_branch), "the fallback is no branch")?;
    verify_arms(choice, &choice.arms)?;
    for state in &choice.lookahead {
        verify_arms(choice, &state.arms)?;
        ensure(
            state.otherwise.iter().chain(&state.candidates).all(is_branch),
            "lookahead names no branch",
        )?;
        let is_alike = |arm: &Arm| match arm.target {
            Target::Branch(index) => state.candidates.contains(&index),
            Target::Lookahead(index) => choice.lookahead[index].is_far() == state.is_far(),
        };
        ensure(state.arms.iter().all(is_alike), "a state leads to a stranger")?;
        ensure(!state.is_far() || choice.far_site.is_some(), "a far state has no site")?;
        ensure(state.is_far() || state.passes.is_none(), "a near state passes over something")?;
    }
    for arm in &choice.arms {
        if let Target::Branch(index) = arm.target
            && let Some(possible) = &choice.branches[index].possible
        {
            ensure(
                arm.tokens.is_subset(possible),
                "a token leads to a branch that holds it impossible",
            )?;
        }
    }

    let by_notes = program.errors == ExactErrors::ByNotes;
    let says_what_it_expects = choice.fallback.is_some() || choice.expects.is_some();
    ensure(!by_notes || says_what_it_expects, "a choice can fail without a note")?;
    let mut notes = Vec::from_iter(choice.expects);
    for (index, branch) in choice.branches.iter().enumerate() {
        notes.extend(branch.offer.into_iter().chain(branch.note));
        let is_tried = choice.conditional.iter().any(|(other, _)| *other == index);
        ensure(
            is_tried || (branch.condition().is_none() && branch.tests.is_empty()),
            "a condition and its branch do not go together",
        )?;
        for guard in &branch.guards {
            match *guard {
                Guard::Binds(_) => {
                    ensure(function.takes_floor, "a guard reads a floor that is not passed")?
                }
                Guard::Unbarred(level) => ensure(level < program.bars, "a guard names no level")?,
                Guard::Condition(alt) => {
                    ensure(program[alt].condition.is_some(), "a guard names no condition")?
                }
            }
        }
    }
    ensure(notes.iter().all(|note| note.0 < program.notes.len()), "a note does not exist")
}

fn verify_arms(choice: &Choice, arms: &[Arm]) -> Verdict {
    let mut taken = TokenSet::new();
    for arm in arms {
        ensure(!arm.tokens.is_empty(), "an arm has no token")?;
        ensure(!arm.tokens.intersects(&taken), "a token has two arms")?;
        taken.add(&arm.tokens);
        let exists = match arm.target {
            Target::Branch(index) => index < choice.branches.len(),
            Target::Lookahead(index) => index < choice.lookahead.len(),
        };
        ensure(exists, "an arm leads nowhere")?;
    }
    Ok(())
}
