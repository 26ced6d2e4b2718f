//! Shares out the work of checking fixes.
//!
//! Each check plans a whole copy of the grammar, so a large grammar with many errors could take
//! minutes. Work is counted, and not timed, so that the messages are the same on every machine.
//! Analysing one symbol of a copy is one unit of work, and one rule is three.

use ll1_plan::Effort;

/// A reader mends the first errors first, so each of them has work of its own. Each may also check
/// a few copies even if those take more than that, up to a ceiling.
const FIRST_ERRORS: usize = 5;
const OWN_WORK: usize = 40_000;
const SURE_COPIES: usize = 8;
const CEILING: usize = 150_000;

/// What the later errors share. None of them may take more than a first one.
const SHARED_WORK: usize = 200_000;

/// The least that a copy is charged, which bounds their number.
const LEAST_WORK: usize = 250;

/// The work of one step of rewriting, and of one fault.
const STEP_WORK: usize = 24;
const FAULT_WORK: usize = 4;

/// How many points `#[lookahead]` visits for one unit, and in one copy beyond those of the grammar.
const VISITS_PER_UNIT: usize = 3;
pub const VISITS_PER_COPY: usize = 45_000;

pub struct Budget {
    errors: usize,
    shared: usize,
    /// What the current error has left.
    work: usize,
    copies: usize,
    spent: usize,
}

impl Budget {
    pub fn new() -> Budget {
        Budget { errors: 0, shared: SHARED_WORK, work: 0, copies: 0, spent: 0 }
    }

    pub fn begin_error(&mut self) {
        self.errors += 1;
        self.spent = 0;
        (self.work, self.copies) = if self.errors <= FIRST_ERRORS {
            (OWN_WORK, SURE_COPIES)
        } else {
            (OWN_WORK.min(self.shared), 0)
        };
    }

    pub fn is_spent(&self) -> bool {
        self.work == 0 && (self.copies == 0 || self.spent >= CEILING)
    }

    /// Whether earlier errors have left nothing for this one.
    pub fn is_spent_by_others(&self) -> bool {
        self.errors > FIRST_ERRORS && self.shared == 0
    }

    pub fn charge_copy(&mut self, size: usize, effort: &Effort, faults: usize) {
        self.copies = self.copies.saturating_sub(1);
        let work = size * effort.attempts
            + effort.rewriting_steps * STEP_WORK
            + effort.visits / VISITS_PER_UNIT
            + faults * FAULT_WORK;
        self.charge(work.max(LEAST_WORK));
    }

    pub fn charge(&mut self, work: usize) {
        self.spent += work;
        self.work = self.work.saturating_sub(work);
        if self.errors > FIRST_ERRORS {
            self.shared = self.shared.saturating_sub(work);
        }
    }
}
