//! Passes a binding from the pattern of an `extern` token to a function or a comparison in its guard.
//!
//! In `Token::Num(n) if is_small(n)`, the parser only looks at the token, so `n` is a reference.
//! Plain Rust would give the value, so `is_small` may take either `i64` or `&i64`. The macro cannot
//! see which, and these types let the compiler choose.

use core::marker::PhantomData;
use core::ops::Deref;

/// `Argument::new(binding).get(0)` is the value if that is a scalar and the function asks for it,
/// and otherwise the reference. The type of the `0` chooses. Where the function leaves the choice
/// open, Rust's default of `i32` settles it.
pub struct Argument<'a, T: ?Sized>(Reference<'a, T>);

pub struct Reference<'a, T: ?Sized>(&'a T);

pub trait Scalar: Copy {}

macro_rules! scalars {
    ($($ty:ty)*) => { $(impl Scalar for $ty {})* };
}

scalars!(bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

pub trait Passed<Wanted, Choice> {
    fn pass(self) -> Wanted;
}

impl<'a, T> Passed<&'a T, i32> for &'a T {
    #[inline]
    fn pass(self) -> &'a T {
        self
    }
}

impl<T: Scalar> Passed<T, u8> for &T {
    #[inline]
    fn pass(self) -> T {
        *self
    }
}

impl<'a, T: ?Sized> Argument<'a, T> {
    #[inline]
    pub fn new(binding: &'a T) -> Self {
        Argument(Reference(binding))
    }
}

impl<'a, T: Scalar> Argument<'a, T> {
    #[inline]
    pub fn get<Wanted, Choice>(&self, _: Choice) -> Wanted
    where
        &'a T: Passed<Wanted, Choice>,
    {
        self.0.0.pass()
    }
}

impl<'a, T: ?Sized> Reference<'a, T> {
    #[inline]
    pub fn get(&self, _: i32) -> &'a T {
        self.0
    }
}

impl<'a, T: ?Sized> Deref for Argument<'a, T> {
    type Target = Reference<'a, T>;

    #[inline]
    fn deref(&self) -> &Reference<'a, T> {
        &self.0
    }
}

/// `*Compared::new(binding, &other).get()` is `other`, or its value if it is a reference of the
/// binding's own type. The binding gives its value in a comparison, so the other side must too.
pub struct Compared<'a, T: ?Sized, Other: ?Sized>(Unchanged<'a, Other>, PhantomData<&'a T>);

pub struct Unchanged<'a, Other: ?Sized>(&'a Other);

impl<'a, T: ?Sized, Other: ?Sized> Compared<'a, T, Other> {
    #[inline]
    pub fn new(_: &'a T, other: &'a Other) -> Self {
        Compared(Unchanged(other), PhantomData)
    }
}

impl<'a, T: Copy> Compared<'a, T, &T> {
    #[inline]
    pub fn get(&self) -> &'a T {
        self.0.0
    }
}

impl<'a, Other: ?Sized> Unchanged<'a, Other> {
    #[inline]
    pub fn get(&self) -> &'a Other {
        self.0
    }
}

impl<'a, T: ?Sized, Other: ?Sized> Deref for Compared<'a, T, Other> {
    type Target = Unchanged<'a, Other>;

    #[inline]
    fn deref(&self) -> &Unchanged<'a, Other> {
        &self.0
    }
}
