//! Errors in a form that is short to compare.

use ll1::{Error, ErrorKind};
use std::fmt::Debug;
use std::ops::Range;

/// The kind, the span, and the expected tokens in sorted order.
#[track_caller]
pub fn fails<T: Debug>(
    result: Result<T, Error>,
    kind: ErrorKind,
    span: Range<usize>,
    expected: &[&str],
) -> Error {
    let error = result.unwrap_err();
    let names = crate::support::expected(&error);
    assert_eq!((error.kind(), error.span().into(), &names[..]), (kind, span, expected), "{error}");
    error
}

/// `nested(n)` has `n` levels, and `parse` allows `limit`.
#[track_caller]
pub fn nests_to(limit: usize, nested: fn(usize) -> String, parse: fn(&str) -> Option<Error>) {
    assert!(parse(&nested(limit)).is_none());
    for depth in [limit + 1, 100_000] {
        assert_eq!(parse(&nested(depth)).map(|error| error.kind()), Some(ErrorKind::TooDeep));
    }
}
