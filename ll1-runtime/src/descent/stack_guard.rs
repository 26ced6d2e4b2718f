//! Backs the count of levels with the stack that they really use.

/// How much stack a parse may use without `#[max_stack]`: most of the smallest usual thread's.
pub const DEFAULT_MAX_STACK: usize =
    if cfg!(any(windows, target_family = "wasm")) { 768 << 10 } else { 1536 << 10 };

/// Parses that stay within this much never leave the quick test.
const UNWATCHED: usize = 8 << 10;

/// The stack grows downwards on every target of Rust's.
pub(super) struct StackGuard {
    base: usize,
    budget: usize,
    /// The lowest address known to be fine.
    deepest: usize,
    /// The most that one level has added.
    largest_step: usize,
}

impl StackGuard {
    #[inline]
    pub fn new(budget: usize) -> StackGuard {
        let base = here();
        StackGuard {
            base,
            budget,
            deepest: base.saturating_sub(UNWATCHED.min(budget)),
            largest_step: 0,
        }
    }

    pub fn budget(&self) -> usize {
        self.budget
    }

    /// Whether one more level fits, were it as large as the largest so far.
    #[inline]
    pub fn has_room(&mut self) -> bool {
        let here = here();
        here >= self.deepest || self.go_deeper(here)
    }

    #[cold]
    fn go_deeper(&mut self, here: usize) -> bool {
        self.largest_step = self.largest_step.max(self.deepest - here);
        let fits = (self.base - here).saturating_add(self.largest_step) <= self.budget;
        if fits {
            self.deepest = here;
        }
        fits
    }
}

#[inline(always)]
fn here() -> usize {
    let local = core::mem::MaybeUninit::<u8>::uninit();
    local.as_ptr().addr()
}
