//! The system allocator, which counts only when asked to and otherwise costs one test.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

static COUNTING: AtomicBool = AtomicBool::new(false);
static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);
static LIVE: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

pub struct Usage {
    /// Reallocations count too.
    pub allocations: usize,
    pub peak_bytes: usize,
}

pub fn measure<T>(work: impl FnOnce() -> T) -> Usage {
    ALLOCATIONS.store(0, Relaxed);
    LIVE.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    COUNTING.store(true, Relaxed);
    drop(std::hint::black_box(work()));
    COUNTING.store(false, Relaxed);
    Usage { allocations: ALLOCATIONS.load(Relaxed), peak_bytes: PEAK.load(Relaxed) as usize }
}

/// Stops glibc from handing freed memory back to the kernel. Whether it does depends on the order
/// of earlier allocations, and then page faults take longer than the faster parsers do.
pub fn keep_heap() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        use std::ffi::c_int;
        const M_TRIM_THRESHOLD: c_int = -1;
        const M_MMAP_MAX: c_int = -4;
        unsafe extern "C" {
            safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
        }
        mallopt(M_TRIM_THRESHOLD, -1);
        mallopt(M_MMAP_MAX, 0);
    }
}

#[inline(always)]
fn resize(old: usize, new: usize) {
    if COUNTING.load(Relaxed) {
        std::hint::cold_path();
        let change = new as isize - old as isize;
        ALLOCATIONS.fetch_add(usize::from(new > 0), Relaxed);
        PEAK.fetch_max(LIVE.fetch_add(change, Relaxed) + change, Relaxed);
    }
}

struct Counting;

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        resize(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        resize(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        resize(layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }
}
