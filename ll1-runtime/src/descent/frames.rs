//! What right recursion and operators leave to do, kept off the native stack.

use super::Stop;
use alloc::vec::Vec;
use core::mem::ManuallyDrop;

/// How many frames need no allocation. Unoptimised code would copy them all over its stack frame.
const INLINE: usize = if cfg!(debug_assertions) { 1 } else { 6 };

pub struct Frames<F> {
    length: usize,
    /// `Some` exactly below `length`, so an empty stack has nothing here to drop.
    inline: ManuallyDrop<[Option<F>; INLINE]>,
    spilled: Vec<F>,
}

impl<F> Frames<F> {
    /// Not a constant, which would be copied whole.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn empty() -> Frames<F> {
        let inline = ManuallyDrop::new(core::array::from_fn(|_| None));
        Frames { length: 0, inline, spilled: Vec::new() }
    }

    #[inline]
    pub fn height(&self) -> usize {
        self.length
    }

    /// Pushes `rest`: the rest of an alternative, which waits for its last value. The parser is
    /// only there to give that closure its signature.
    #[inline]
    pub fn defer<P, V, R, S, K>(
        &mut self,
        _: &P,
        frame: impl FnOnce((K, S)) -> F,
        saved: S,
        rest: K,
    ) where
        K: FnOnce(&mut P, V) -> Result<R, Stop>,
    {
        self.push(frame((rest, saved)));
    }

    #[inline]
    fn push(&mut self, frame: F) {
        match self.inline.get_mut(self.length) {
            Some(free) => core::mem::forget(free.replace(frame)),
            None => self.spilled.push(frame),
        }
        self.length += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<F> {
        self.length = self.length.checked_sub(1)?;
        match self.inline.get_mut(self.length) {
            Some(top) => top.take(),
            None => self.spilled.pop(),
        }
    }

    #[cold]
    fn abandon(&mut self) {
        drop(core::mem::replace(&mut *self.inline, [const { None }; INLINE]));
    }
}

impl<F> Drop for Frames<F> {
    #[inline]
    fn drop(&mut self) {
        if self.length > 0 {
            self.abandon();
        }
    }
}

/// Gives the rest of an alternative its signature, before it is either run or deferred.
#[inline]
pub fn later<P, V, R, K: FnOnce(&mut P, V) -> Result<R, Stop>>(_: &P, rest: K) -> K {
    rest
}
