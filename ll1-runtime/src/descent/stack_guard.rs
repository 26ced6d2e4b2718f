//! Stops a parse before it overflows the native stack.
//!
//! Counting levels of nesting is not enough, because the size of a level depends on the grammar,
//! its values and the build. A hundred `[` may be harmless in one parser and fatal in another. So
//! at each level the guard also compares the stack pointer with a budget of bytes.

/// How much stack a parse may use without `#[max_stack]`: most of the smallest usual thread's.
pub const DEFAULT_MAX_STACK: usize =
    if cfg!(any(windows, target_family = "wasm")) { 768 << 10 } else { 1792 << 10 };

/// Parses that stay within this much never leave the quick test.
const UNWATCHED: usize = 8 << 10;

/// Operators may make real calls, which are quicker, within the budget divided by this. That is 28
/// KiB of the default.
const SHALLOW_SHARE: usize = 64;

/// The budget divided by this is always there for nesting, however large the estimate of the rest
/// is.
const LEAST_SHARE: usize = 8;

/// Watches the stack of one parse. The stack grows downwards on all of Rust's targets.
pub(crate) struct StackGuard {
    base: usize,
    budget: usize,
    /// Where the shallow part ends.
    shallow_end: usize,
    /// The lowest address known to be fine.
    deepest: usize,
    /// The most that one level has added.
    largest_step: usize,
    /// Estimates the most that the parser can add between two checks. Few parses need to know.
    estimate: fn() -> usize,
    estimated: Option<usize>,
}

impl StackGuard {
    #[inline]
    pub fn new(budget: usize, estimate: fn() -> usize) -> StackGuard {
        let base = here();
        StackGuard {
            base,
            budget,
            shallow_end: base.saturating_sub(budget / SHALLOW_SHARE),
            deepest: base.saturating_sub(UNWATCHED.min(budget)),
            largest_step: 0,
            estimate,
            estimated: None,
        }
    }

    pub fn budget(&self) -> usize {
        self.budget
    }

    #[inline]
    pub fn is_shallow(&self) -> bool {
        !cfg!(miri) && here() > self.shallow_end
    }

    /// Whether two more levels fit, were they as large as the largest so far. The second stands for
    /// the copies of a large value in the entry point and its caller, which lie above `base`.
    /// The largest rules of the grammar must fit too, although no level may have called them yet.
    #[inline]
    pub fn has_room(&mut self) -> bool {
        let here = here();
        here >= self.deepest || self.go_deeper(here)
    }

    #[cold]
    fn go_deeper(&mut self, here: usize) -> bool {
        self.largest_step = self.largest_step.max(self.deepest - here);
        let used = self.base - here;
        let mut room = self.largest_step.saturating_mul(2);
        if used > self.budget / LEAST_SHARE {
            room = room.max(*self.estimated.get_or_insert_with(self.estimate));
        }
        let fits = used.saturating_add(room) <= self.budget;
        if fits {
            self.deepest = here;
        }
        fits
    }
}

#[inline(always)]
fn here() -> usize {
    // Miri has no stack to overflow.
    if cfg!(miri) { usize::MAX } else { stack_pointer() }
}

// Reading the register is preferred to a local's address, since AddressSanitizer moves locals off
// the stack.
core::cfg_select! {
    all(any(target_arch = "x86_64", target_arch = "aarch64"), target_pointer_width = "64") => {
        #[inline(always)]
        #[expect(unsafe_code)]
        fn stack_pointer() -> usize {
            let pointer: usize;
            // SAFETY: the instruction only copies one register to another.
            unsafe {
                core::arch::asm!(
                    #[cfg(target_arch = "x86_64")]
                    "mov {}, rsp",
                    #[cfg(target_arch = "aarch64")]
                    "mov {}, sp",
                    out(reg) pointer,
                    options(nomem, nostack, preserves_flags),
                );
            }
            pointer
        }
    }
    _ => {
        #[inline(always)]
        fn stack_pointer() -> usize {
            let local = core::mem::MaybeUninit::<u8>::uninit();
            local.as_ptr().addr()
        }
    }
}

/// CI also builds this file alone, with AddressSanitizer.
#[cfg(test)]
mod tests {
    use super::StackGuard;
    use core::hint::black_box;

    const FRAME: usize = 1000;

    fn levels(guard: &mut StackGuard) -> usize {
        let frame = black_box([0u8; FRAME]);
        let levels = if guard.has_room() { 1 + levels(guard) } else { 0 };
        black_box(&frame);
        levels
    }

    #[test]
    fn recursion_stops_within_the_budget_and_not_long_before() {
        let levels = levels(&mut StackGuard::new(500 * FRAME, || 0));
        assert!((100..=500).contains(&levels), "{levels}");
    }

    #[test]
    fn room_is_kept_for_the_estimate_but_never_all_of_it() {
        let with_estimate = levels(&mut StackGuard::new(500 * FRAME, || 400 * FRAME));
        assert!((20..=100).contains(&with_estimate), "{with_estimate}");
        let with_too_much = levels(&mut StackGuard::new(500 * FRAME, || usize::MAX));
        assert!((12..=63).contains(&with_too_much), "{with_too_much}");
    }
}
