//! What right recursion and operators leave to do, kept off the native stack.

use super::Stop;
use alloc::vec::Vec;
use core::mem::{self, ManuallyDrop};

/// With `UNUSED`, nothing is ever pushed, and no code is left of it.
pub struct Frames<F, const UNUSED: bool>(ManuallyDrop<Stack<F>>);

struct Stack<F> {
    /// One frame, which is all that most expressions have, needs no allocation.
    top: Option<F>,
    below: Vec<F>,
}

impl<F, const UNUSED: bool> Frames<F, UNUSED> {
    #[inline]
    pub fn empty() -> Self {
        Frames(ManuallyDrop::new(Stack { top: None, below: Vec::new() }))
    }

    #[inline]
    pub fn height(&self) -> usize {
        self.0.below.len() + usize::from(self.0.top.is_some())
    }

    /// Pushes `rest`: the rest of an alternative, which waits for its last value. The frame is put
    /// together here, as unoptimised code would keep room for it at each call.
    #[inline]
    pub fn defer<K, S>(&mut self, frame: impl FnOnce((K, S)) -> F, saved: S, rest: K) {
        if let Some(older) = self.0.top.replace(frame((rest, saved))) {
            self.0.below.push(older);
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<F> {
        if UNUSED { None } else { self.0.top.take().or_else(|| self.0.below.pop()) }
    }
}

impl<F, const UNUSED: bool> Drop for Frames<F, UNUSED> {
    #[inline]
    fn drop(&mut self) {
        if !UNUSED {
            drop(mem::replace(&mut *self.0, Stack { top: None, below: Vec::new() }));
        }
    }
}

/// Gives the rest of an alternative its signature, before it is either run or deferred.
#[inline]
pub fn later<P, V, R, K: FnOnce(&mut P, V) -> Result<R, Stop>>(_: &P, rest: K) -> K {
    rest
}
