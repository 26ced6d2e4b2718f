//! Keeps what right recursion and operators leave to do off the native stack.
//!
//! With `list ::= x:item rest:list { cons(x, rest) }`, real calls would overflow the stack on a
//! long list. So the generated function pushes a *frame*, which is a closure for the rest of the
//! alternative, and loops. At the end of the list it pops the frames and hands each the value so
//! far.

use super::Stop;
use alloc::vec::Vec;
use core::mem::{self, ManuallyDrop};

/// A stack of frames.
///
/// Optimised code has a second copy of the function, which makes real calls while the native stack
/// is shallow. That copy sets `UNUSED`: nothing is ever pushed, and no code is left of the stack.
/// Only `OPTIMISED` code may set it.
pub struct Frames<F, const UNUSED: bool, const OPTIMISED: bool>(ManuallyDrop<Stack<F>>);

struct Stack<F> {
    /// One frame, which is all that most expressions have, needs no allocation.
    top: Option<F>,
    below: Vec<F>,
}

impl<F, const UNUSED: bool, const OPTIMISED: bool> Frames<F, UNUSED, OPTIMISED> {
    #[inline]
    pub fn empty() -> Self {
        Frames(ManuallyDrop::new(Stack { top: None, below: Vec::new() }))
    }

    #[inline]
    pub fn height(&self) -> usize {
        self.0.below.len() + usize::from(self.0.top.is_some())
    }

    #[inline]
    fn push(&mut self, frame: F) {
        if let Some(older) = self.0.top.replace(frame) {
            self.0.below.push(older);
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<F> {
        if UNUSED { None } else { self.0.top.take().or_else(|| self.0.below.pop()) }
    }
}

impl<F, const UNUSED: bool> Frames<F, UNUSED, false> {
    /// Pushes `rest`: the rest of an alternative, which waits for its last value. The frame is put
    /// together here, as unoptimised code would keep room for it at each call.
    #[inline]
    pub fn defer<P, V, R, K, S>(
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
}

impl<F, const UNUSED: bool> Frames<F, UNUSED, true> {
    /// As for unoptimised code, but with `UNUSED` it gives `rest` back, to follow a real call.
    #[inline]
    pub fn defer<P, V, R, K, S>(
        &mut self,
        _: &P,
        frame: impl FnOnce((K, S)) -> F,
        saved: S,
        rest: K,
    ) -> Option<K>
    where
        K: FnOnce(&mut P, V) -> Result<R, Stop>,
    {
        if UNUSED {
            return Some(rest);
        }
        self.push(frame((rest, saved)));
        None
    }
}

impl<F, const UNUSED: bool, const OPTIMISED: bool> Drop for Frames<F, UNUSED, OPTIMISED> {
    #[inline]
    fn drop(&mut self) {
        if !UNUSED {
            drop(mem::replace(&mut *self.0, Stack { top: None, below: Vec::new() }));
        }
    }
}
