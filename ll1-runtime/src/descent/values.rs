//! Small helpers for the values of generated code.

use crate::Span;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Deref;

/// From the start of a first token to the end of a last. With no token between, it is empty.
#[inline]
pub fn span(start: usize, end: usize) -> Span {
    Span { start: start.min(end), end }
}

#[inline]
pub fn prepend<T>(item: T, mut list: Vec<T>) -> Vec<T> {
    list.insert(0, item);
    list
}

/// Ties together the types of values that rewriting has put on different branches.
#[inline]
pub fn typed<T>(_: PhantomData<fn(T) -> T>, value: T) -> T {
    value
}

/// The value of a branch that is never taken, and that the compiler must not know to diverge.
pub fn never<T>() -> T {
    unreachable!()
}

/// `Lend::new(&parameter).get()` is a copy of a `Copy` parameter, and a reference to any other.
pub struct Lend<'a, T>(Borrowed<'a, T>);

pub struct Borrowed<'a, T>(&'a T);

impl<'a, T> Lend<'a, T> {
    #[inline]
    pub fn new(parameter: &'a T) -> Self {
        Lend(Borrowed(parameter))
    }
}

impl<T: Copy> Lend<'_, T> {
    #[inline]
    pub fn get(&self) -> T {
        *self.0.0
    }
}

impl<'a, T> Borrowed<'a, T> {
    #[inline]
    pub fn get(&self) -> &'a T {
        self.0
    }
}

impl<'a, T> Deref for Lend<'a, T> {
    type Target = Borrowed<'a, T>;

    #[inline]
    fn deref(&self) -> &Borrowed<'a, T> {
        &self.0
    }
}
