//! What the hand-written parsers share.

use std::mem::ManuallyDrop;

/// The nesting that `ll1` allows by default.
pub const MAX_DEPTH: u32 = 256;

/// Writes the item straight to its place, without the copy that `Vec::push` keeps for unwinding.
#[inline(always)]
pub fn push<T>(list: &mut Vec<T>, item: T) {
    let item = ManuallyDrop::new(item);
    while list.len() == list.capacity() {
        std::hint::cold_path();
        list.reserve(1);
    }
    list.push(ManuallyDrop::into_inner(item));
}
