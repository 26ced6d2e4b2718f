//! One `--seed` must give the same sentences everywhere, but a random `usize` depends on the
//! machine's word size.

use fastrand::Rng;

/// A random number below `count`, drawn from 64 bits on every machine.
pub fn below(rng: &mut Rng, count: usize) -> usize {
    rng.u64(..count as u64) as usize
}
