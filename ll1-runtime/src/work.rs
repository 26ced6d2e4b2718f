//! Counts the runtime's steps, so that tests can check how work grows without reading a clock.
//!
//! Only the `count-work` feature turns this on. Without it, [`add`] is empty.

#[cfg(feature = "count-work")]
extern crate std;

#[cfg(feature = "count-work")]
std::thread_local! {
    static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

/// Counts `steps` units of work. A unit is one instruction, one byte read or one item copied.
#[inline(always)]
pub(crate) fn add(steps: usize) {
    #[cfg(feature = "count-work")]
    STEPS.set(STEPS.get() + steps as u64);
    let _ = steps;
}

/// How many steps `job` takes on this thread.
#[cfg(feature = "count-work")]
pub fn count_work(job: impl FnOnce()) -> u64 {
    let before = STEPS.get();
    job();
    STEPS.get() - before
}
