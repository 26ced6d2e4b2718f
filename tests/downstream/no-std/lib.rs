//! Only `core` and `alloc`.

#![no_std]

extern crate alloc;

use ll1 as generator;

#[path = "../shared/grammars.rs"]
pub mod grammars;

// If anything linked `std`, this would be a second panic handler, which is an error.
#[cfg(not(test))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
