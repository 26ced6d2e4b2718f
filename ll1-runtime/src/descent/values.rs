//! Small helpers for the values of generated code.

use super::Stop;
use crate::Span;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::ops::Deref;

/// The span from the start of a first token to the end of a last. If no token was taken, `start`
/// lies after `end` and the span is empty.
#[inline]
pub fn span(start: usize, end: usize) -> Span {
    Span { start: start.min(end), end }
}

/// Pushes without a copy. `Vec::push` first copies the item to the stack, so that it can drop it if
/// growing panics. Only a list of more than `isize::MAX` bytes can cause that, so here the item
/// goes straight to its place.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push<T>(list: &mut Vec<T>, item: T) {
    let item = ManuallyDrop::new(item);
    while list.len() == list.capacity() {
        core::hint::cold_path();
        list.reserve(1);
    }
    list.push(ManuallyDrop::into_inner(item));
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

/// It has no values, and its name explains the compiler's error about a `return Ok(…)`.
pub enum NoEarlyValueWhileAnOuterBindingIsMoved {}

/// Never called. It takes a copy of an action, in which only an error may be returned.
pub fn refuse_return(
    _: impl FnOnce() -> Result<NoEarlyValueWhileAnOuterBindingIsMoved, Stop>,
) -> ! {
    unreachable!()
}

/// The value of an action in a rule without `-> Type`.
pub struct Untyped<T>(pub T);

#[diagnostic::on_unimplemented(
    message = "this action gives `{T}`, but its rule has no type",
    label = "a rule without `-> Type` gives `()`",
    note = "write `-> {T}` before the rule's `::=`, or end the action with `;` to drop the value"
)]
pub trait Nothing<T> {}

impl Nothing<()> for () {}

impl<T> Untyped<T> {
    /// Compiles only for `()`, with a better message than a type annotation would give.
    #[inline]
    pub fn nothing(self)
    where
        (): Nothing<T>,
    {
    }
}

/// `Lend::new(&parameter).get()` is a copy of a `Copy` parameter, and a reference to any other.
pub struct Lend<'a, T: ?Sized>(Borrowed<'a, T>);

pub struct Borrowed<'a, T: ?Sized>(&'a T);

impl<'a, T: ?Sized> Lend<'a, T> {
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

impl<'a, T: ?Sized> Borrowed<'a, T> {
    #[inline]
    pub fn get(&self) -> &'a T {
        self.0
    }
}

impl<'a, T: ?Sized> Deref for Lend<'a, T> {
    type Target = Borrowed<'a, T>;

    #[inline]
    fn deref(&self) -> &Borrowed<'a, T> {
        &self.0
    }
}
