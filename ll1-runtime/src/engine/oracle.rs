//! Answers `#[when]` conditions on paths that the real parse did not take.
//!
//! With `s ::= t | "y"; t ::= #[when(c)] "f" | "c"`, an error at the start of `s` expects `"f"` only
//! if `c` holds, although the parser never entered `t`. So the condition is run after the fact,
//! provided that all it reads is as it would have been there.

use super::{Input, Interpreter};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use ll1_format::Reads;

/// Runs the condition of the alternative with this index. It gives `None` if that fails.
pub(crate) type Evaluate<'a> = &'a mut dyn FnMut(usize) -> Option<bool>;

/// A hash of the *effects* so far, which are the actions that can change what some condition reads.
/// If a trial has the same hash as the real parse, the parameters are as that trial would have left
/// them.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Effects(u64);

impl Effects {
    pub fn add(&mut self, address: usize) {
        self.0 = (self.0 ^ address as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29);
    }
}

/// Identifies one run of a condition within a parse.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Occasion {
    /// Where the next token starts.
    pub position: usize,
    pub depth: usize,
    pub site: usize,
}

/// What the real parse did near its error.
#[derive(Default)]
pub(super) struct Evidence {
    /// For each occasion, the kind of the next token and the outcome.
    pub answers: BTreeMap<Occasion, (u16, bool)>,
    /// The effects before the place where trials start.
    pub effects_before: Effects,
    /// The effects that the parameters have seen, if that is known.
    pub effects_run: Option<Effects>,
}

pub(crate) struct Oracle<'a> {
    pub(super) evidence: Evidence,
    /// The trials for an input's first error may ask about every frame of a deep stack. That
    /// happens only once, so the work stays linear.
    pub(super) is_first_error: bool,
    evaluate: Evaluate<'a>,
    /// By site: what `evaluate` gave, if it has been called.
    evaluated: Vec<Option<Option<bool>>>,
}

impl<'a> Oracle<'a> {
    pub(super) fn new(evidence: Evidence, is_first_error: bool, evaluate: Evaluate<'a>) -> Self {
        Oracle { evidence, is_first_error, evaluate, evaluated: Vec::new() }
    }

    /// The outcome at `site` for a trial that has had `effects`, or `None` if nobody can know it.
    ///
    /// A trial that has guessed at another condition passes no effects. It may be on a path that no
    /// real parse takes, where the user's code could panic.
    pub(super) fn answer(
        &mut self,
        input: &mut Input<'_>,
        interpreter: &Interpreter<'_>,
        site: usize,
        effects: Option<Effects>,
    ) -> Option<bool> {
        let condition = input.table.condition(site);
        let occasion =
            Occasion { position: interpreter.token.start, depth: interpreter.depth(), site };
        if let Some(&(kind, holds)) = self.evidence.answers.get(&occasion)
            && (condition.reads != Reads::NextToken || kind == interpreter.token.kind)
        {
            return Some(holds);
        }
        let may_run = match condition.reads {
            Reads::Constants => effects.is_some(),
            Reads::State => effects.is_some() && effects == self.evidence.effects_run,
            Reads::Bindings | Reads::NextToken => false,
        };
        if !may_run {
            return input.constant_answer(site);
        }
        if self.evaluated.len() <= site {
            self.evaluated.resize(site + 1, None);
        }
        let evaluate = || (self.evaluate)(condition.alternative);
        let holds = (*self.evaluated[site].get_or_insert_with(evaluate))?;
        input.learn(site, holds);
        Some(holds)
    }
}
