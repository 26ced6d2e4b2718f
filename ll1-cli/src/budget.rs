//! Some questions about a grammar can take very long to answer.
//!
//! Each search gets a budget of steps. It is not bounded by the clock, so the answer is the same on
//! every machine.

/// The search needed more steps than it had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

pub struct Budget(pub usize);

impl Budget {
    pub fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.0 = self.0.checked_sub(steps).ok_or(TooLarge)?;
        Ok(())
    }
}
