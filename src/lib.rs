//! A parser generator: inline BNF, proved LL(1) at compile time.

#![no_std]
#![forbid(unsafe_code)]

pub use ll1_runtime::{Alternative, Grammar, Rule, Token, Trace};
pub use ll1_runtime::{Error, ErrorKind, Lines, Location, Slice, Span, Spanned, Stream};
pub use ll1_runtime::{Node, Parse, Recovered, Tree};

// The other pages are not part of the rustdoc. The first definition of a link wins.
/// [tokens]: #other-pages
/// [recovery]: #other-pages
/// [streams]: #other-pages
/// [errors]: #other-pages
/// [limits]: #other-pages
///
#[doc = include_str!("../docs/reference.md")]
#[macro_export]
macro_rules! ll1 {
    ($($grammar:tt)*) => {
        $crate::__private::grammar! { $crate; $($grammar)* }
    };
}

/// For generated code. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use ll1_macros::grammar;
    pub use ll1_runtime::__private::*;
}

/// Makes the snippets of each page a test. `docs/errors.md` has a test of its own.
#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/limits.md")]
    mod limits {}
    #[doc = include_str!("../docs/recipes.md")]
    mod recipes {}
    #[doc = include_str!("../docs/recovery.md")]
    mod recovery {}
    #[doc = include_str!("../docs/streams.md")]
    mod streams {}
    #[doc = include_str!("../docs/tokens.md")]
    mod tokens {}
    #[doc = include_str!("../docs/tutorial.md")]
    mod tutorial {}
}
