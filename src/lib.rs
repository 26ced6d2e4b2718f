//! A parser generator: inline BNF, proved LL(1) at compile time.

#![no_std]
#![forbid(unsafe_code)]

pub use ll1_runtime::{Error, ErrorKind, Lines, Location, Span, Spanned};

#[doc(hidden)]
pub use ll1_runtime::__private;
