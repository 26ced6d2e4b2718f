//! Estimates the most stack that a parser can take between two checks of the stack guard.
//!
//! The guard runs only where input nests. The rules that are called from the deepest level may be
//! far larger than any that it has seen, so it keeps room for them. Frame sizes are not known to a
//! program, but an unoptimised frame is close to a sum over the values that it handles.

use crate::engine::Section;
use alloc::vec::Vec;

/// How many copies of a value an unoptimised function keeps for one call, and for one other step.
const COPIES_FOR_CALL: usize = 4;
const COPIES_FOR_STEP: usize = 3;
/// What a call or step takes apart from its value.
const BYTES_FOR_STEP: usize = 96;

/// The estimate in bytes. `table` has two sections, and `sizes` has the size of each type that they
/// name by index.
///
/// - The first has a row for each frame, callees first: the type of its value, how many steps it
///   has other than calls, whether it is a part of a function that was set apart, and how many rows
///   of calls it has.
/// - The second has the rows of calls: the type of the value, how many such calls there are, and
///   the callee's frame plus one. That last number is 0 if the guard is checked on the way there,
///   since a table of plain numbers has no `None`.
#[cold]
pub fn stack_estimate(table: &'static [u8], sizes: &[usize]) -> usize {
    let frames = Section::of(table, 0);
    let mut calls = Section::of(table, 1).rows::<3>();
    // For each frame: its own size, and that of the longest chain of calls from it.
    let mut needs: Vec<usize> = Vec::new();
    let mut largest_part = 0;
    for [own_type, steps, is_part, call_rows] in frames.rows() {
        let (mut own, mut largest_value, mut below) = (0usize, sizes[own_type], 0);
        for [ty, count, callee] in calls.by_ref().take(call_rows) {
            own = own.saturating_add(cost(count, COPIES_FOR_CALL, sizes[ty]));
            largest_value = largest_value.max(sizes[ty]);
            below = below.max(callee.checked_sub(1).map_or(0, |frame| needs[frame]));
        }
        own = own.saturating_add(cost(steps, COPIES_FOR_STEP, largest_value));
        needs.push(own.saturating_add(below));
        if is_part != 0 {
            largest_part = largest_part.max(own);
        }
    }
    // A check may come just before a part, whose own call then starts a whole chain.
    needs.into_iter().max().unwrap_or(0).saturating_add(largest_part)
}

fn cost(count: usize, copies: usize, size: usize) -> usize {
    size.saturating_mul(copies).saturating_add(BYTES_FOR_STEP).saturating_mul(count)
}
